"""What only a real server process can show."""

import json
import os
import shutil
import signal
import socket
import sqlite3
import subprocess
import sys
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families
from redis import Redis

from bot.api.bodies import MOST_BODY_BYTES

APP = Path(__file__).parents[2] / "app.py"
QUOTE = {"plan": "haloo-pricaj-m", "service": "call", "seconds": 600, "location": "HR"}
FRESH = {"Connection": "close"}  # each new connection may reach another worker


def metric(server, name, **labels):
    families = text_string_to_metric_families(server.http.get("/metrics", headers=FRESH).text)
    samples = [sample for family in families for sample in family.samples]
    return sum(each.value for each in samples if each.name == name and labels.items() <= each.labels.items())


def logged(server, answer, eventually):
    wanted = answer.headers["X-Request-ID"]
    return eventually(lambda: next((each for each in server.log() if each.get("request_id") == wanted), None))


def ask_until_both_workers_answer(server, eventually, after=0):
    """The log entries of all the quotes that it took."""
    entries = []

    def ask():
        entries.append(logged(server, server.http.post("/v1/quote", json=QUOTE, headers=FRESH), eventually))
        return len({entry["worker"] for entry in entries[after:]}) == 2

    eventually(ask, pause=0)
    return entries


def test_metrics_are_summed_over_workers_and_outlive_one(start_server, eventually):
    server = start_server(workers=2)

    entries = ask_until_both_workers_answer(server, eventually)
    quotes = {"route": "/v1/quote", "status": "200"}
    assert {metric(server, "tarifko_request_seconds_count", **quotes) for _ in range(6)} == {len(entries)}

    victim = entries[0]["worker"]
    os.kill(victim, signal.SIGKILL)
    eventually(lambda: len({entry["worker"] for entry in server.log()} - {server.process.pid}) == 3)
    assert metric(server, "tarifko_request_seconds_count", **quotes) == len(entries)
    assert metric(server, "tarifko_storage_up") == 1


def test_a_message_is_counted_and_logged_but_its_text_is_not(server, eventually):
    before = metric(server, "tarifko_messages_total", channel="web")
    text = "Zovem se Zlatousti, koliko je poziv na 061 123 456?"
    answer = server.http.post("/v1/chat", json={"text": text})
    logged(server, server.http.get("/v1/plans/Zlatousti?number=061123456"), eventually)
    assert metric(server, "tarifko_messages_total", channel="web") == before + 1
    entry = logged(server, answer, eventually)
    assert (entry["route"], entry["status"]) == ("/v1/chat", 200)
    assert not [word for word in ("Zlatousti", "123 456", "061123456") if word in server.log_file.read_text()]


def test_new_prices_are_picked_up_and_faulty_ones_refused_with_no_request_dropped(
    start_server, extra_list, eventually
):
    extra_list.write()
    server = start_server(pricelists=extra_list.folder, reload_seconds=1)
    seen, done = Counter(), threading.Event()

    def price():
        return server.http.post("/v1/quote", json=extra_list.SMS).json().get("total")

    def keep_asking():
        while not done.wait(0.005):
            seen[price()] += 1

    with ThreadPoolExecutor(1) as pool:
        asking = pool.submit(keep_asking)
        try:
            eventually(lambda: seen["0.10"])
            extra_list.write(sms='"dear"')
            eventually(lambda: metric(server, "tarifko_reloads_total", outcome="refused"))
            assert price() == "0.10"
            extra_list.write(sms="0.15")
            eventually(lambda: seen["0.15"])
        finally:
            done.set()
        asking.result()
    assert set(seen) == {"0.10", "0.15"}
    (fault,) = (entry["fault"] for entry in server.log() if "fault" in entry)
    assert "zmaj.toml" in fault
    assert "price" in fault


def test_shutdown_waits_for_a_request_that_has_begun(start_server, eventually):
    server = start_server()
    body = json.dumps(QUOTE).encode()
    head = (
        f"POST /v1/quote HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    with socket.create_connection(("127.0.0.1", server.port), timeout=60) as connection:
        connection.sendall(head.encode())
        assert b"100 Continue" in connection.recv(1000)
        server.process.terminate()
        eventually(lambda: any("Stopping" in entry["message"] for entry in server.log()))
        connection.sendall(body)
        assert b'"total":"34.00"' in connection.makefile("rb").read()
    assert server.process.wait(60) == 0
    assert "/v1/quote" in [entry.get("route") for entry in server.log()]


def test_after_a_shutdown_the_database_file_alone_holds_everything(start_server, tmp_path):
    server = start_server(workers=2)
    for _ in range(4):
        server.http.post("/v1/chat", json={"text": "SMS na Pričaj M"}, headers=FRESH).raise_for_status()
    assert server.stop() == 0
    with closing(sqlite3.connect(shutil.copy(server.data_dir / "storage.db", tmp_path))) as copy:
        assert copy.execute("SELECT count(*) FROM turns").fetchone() == (4,)


def test_a_locked_database_counts_as_down(start_server, eventually):
    server = start_server()
    with closing(sqlite3.connect(server.data_dir / "storage.db")) as other:
        other.execute("BEGIN IMMEDIATE")
        assert metric(server, "tarifko_storage_up") == 0
    eventually(lambda: metric(server, "tarifko_storage_up") == 1)


def test_a_full_redis_counts_as_down(start_server, redis_server, eventually):
    server = start_server(redis_url=redis_server.url)
    assert metric(server, "tarifko_storage_up") == 1
    with Redis.from_url(redis_server.url) as redis:
        redis.config_set("maxmemory", 1)
        assert metric(server, "tarifko_storage_up") == 0
        redis.config_set("maxmemory", 0)
    eventually(lambda: metric(server, "tarifko_storage_up") == 1)


def test_a_refused_list_is_named_in_full_though_its_date_looks_like_a_phone_number(
    start_server, extra_list, eventually
):
    extra_list.write()
    server = start_server(pricelists=extra_list.folder, reload_seconds=1)
    (extra_list.folder / "zmaj-20270201.toml").write_text("id =")
    (fault, *_) = eventually(lambda: [entry["fault"] for entry in server.log() if "fault" in entry])
    assert "zmaj-20270201.toml" in fault


def test_a_request_that_is_held_up_under_load_stalls_nobody_else(server):
    body = json.dumps(QUOTE).encode()
    head = f"POST /v1/quote HTTP/1.1\r\nHost: x\r\nConnection: close\r\nContent-Length: {len(body)}\r\n\r\n"

    def totals(_):
        return {server.http.post("/v1/quote", json=QUOTE).json()["total"] for _ in range(50)}

    with ThreadPoolExecutor(4) as pool, socket.create_connection(("127.0.0.1", server.port), 60) as slow:
        answers = pool.map(totals, range(8))
        assert next(answers) == {"34.00"}
        slow.sendall(head.encode())
        assert list(answers) == [{"34.00"}] * 7
        slow.sendall(body)
        assert b'"total":"34.00"' in slow.makefile("rb").read()


def test_ctrl_c_stops_every_worker_without_force(start_server, eventually):
    server = start_server(workers=4)
    eventually(lambda: server.log_file.read_text().count("Started worker") == 4)
    os.killpg(server.process.pid, signal.SIGINT)
    assert server.process.wait(60) == 0
    assert server.log_file.read_text().count("Stopping worker") == 4
    assert "Killing" not in server.log_file.read_text()


def test_a_body_beyond_the_limit_is_refused_with_or_without_its_length(server):
    body = b" " * (MOST_BODY_BYTES + 1)
    for content in (body, iter([body])):
        assert server.http.post("/v1/quote", content=content).json()["code"] == "body_too_large"
    chunked = server.http.post("/v1/quote", content=iter([json.dumps(QUOTE).encode()]))
    assert chunked.json()["total"] == "34.00"


def test_a_refused_body_is_heard_out_and_its_connection_serves_on(server):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request("POST", "/v1/quote", b" " * 20 * 2**20)  # more than the sockets can buffer
        assert json.load(connection.getresponse())["code"] == "body_too_large"
        first_socket = connection.sock
        connection.request("POST", "/v1/quote", json.dumps(QUOTE))
        assert json.load(connection.getresponse())["total"] == "34.00"
        assert connection.sock is first_socket


@pytest.mark.parametrize(
    "headers", [{"Content-Length": str(10**10)}, {"Content-Length": str(10**6), "Expect": "100-continue"}]
)
def test_a_body_that_is_not_awaited_ends_its_connection_openly(server, headers):
    with closing(HTTPConnection("127.0.0.1", server.port, timeout=60)) as connection:
        connection.request("POST", "/v1/quote", headers=headers)
        refusal = connection.getresponse()
        assert (refusal.status, refusal.headers["Connection"]) == (413, "close")


def test_the_rate_limit_is_each_clients_and_with_redis_all_servers(start_server, redis_server):
    settings = {"rate_limit": "2/hour", "trusted_proxies": "127.0.0.1", "redis_url": redis_server.url}
    first, second = start_server(**settings), start_server(**settings)

    def ask(server, client):
        return server.http.post("/v1/quote", json=QUOTE, headers={"X-Forwarded-For": client})

    answers = [ask(server, "192.0.2.1") for server in (first, second, first)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert 0 < int(answers[-1].headers["Retry-After"]) <= 3600
    assert ask(second, "192.0.2.2").status_code == 200

    redis_server.process.kill()
    redis_server.process.wait()
    assert [ask(first, "192.0.2.3").status_code for _ in range(3)] == [200, 200, 429]
    assert first.http.get("/healthz").status_code == 200
    assert metric(first, "tarifko_storage_up") == 0


def test_workers_share_one_rate_limit(start_server, eventually):
    server = start_server(workers=2, rate_limit="3/hour")

    statuses = [entry["status"] for entry in ask_until_both_workers_answer(server, eventually, after=3)]
    assert statuses == [200] * 3 + [429] * (len(statuses) - 3)


def refusal_to_start(port, **environment):
    command = [sys.executable, APP, "serve", f"--port={port}"]
    ended = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, timeout=60)
    assert ended.returncode == 1
    assert "Traceback" not in ended.stderr
    return ended.stderr


@pytest.mark.parametrize(
    ("variable", "value"),
    [("TARIFKO_RATE_LIMIT", "fast"), ("TARIFKO_OPERATOR", "nobody"), ("TARIFKO_DATA_DIR", APP / "data")],
)
def test_a_faulty_setting_stops_the_start(free_port, new_data_dir, variable, value):
    environment = {"TARIFKO_DATA_DIR": str(new_data_dir()), variable: str(value)}
    assert variable in refusal_to_start(free_port(), **environment)


def test_a_port_in_use_stops_the_start(server):
    assert "Cannot listen" in refusal_to_start(server.port)
    assert httpx.get(f"{server.url}/healthz", trust_env=False).status_code == 200

"""Real servers that share storage, lose it, and are killed."""

import os
import random
import re
import signal
import sqlite3
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from decimal import Decimal
from itertools import groupby, pairwise
from pathlib import Path

import httpx
import pytest

from bot.channels.provider import CONNECTIONS
from bot.storage import open_storage
from tests.channels.providers import (
    ACCEPT,
    CROATIA,
    HANG_UP,
    STALL,
    infobip_sms,
    post_infobip,
    post_viber,
    viber_message,
)

PER_MINUTE = Decimal("3.40")
USERS, MESSAGES_EACH = 100, 20


def minutes_priced(text):
    """Which question a reply answers, told by its price."""
    return Decimal(re.search(r"(\d+,\d\d)\sKM", text)[1].replace(",", ".")) / PER_MINUTE


def chat(http, text, conversation_id=None):
    known = {"conversation_id": conversation_id} if conversation_id else {}
    return http.post("/v1/chat", json={"text": text, **known}).raise_for_status().json()


def test_two_servers_share_a_conversation_and_an_outbox(
    start_server, redis_server, provider, eventually, delivered
):
    settings = {"redis_url": redis_server.url, **provider.viber}
    provider.otherwise = lambda: STALL
    first = start_server(**settings)
    for minutes in (1, 2, 3):
        post_viber(first.http, viber_message(CROATIA.format(minutes), minutes))
    eventually(lambda: provider.calls)
    second = start_server(**settings)

    conversation_id = chat(first.http, CROATIA.format(10))["conversation_id"]
    for server, minutes in ((second, 5), (first, 7), (second, 9)):
        assert minutes_priced(chat(server.http, f"a {minutes} minuta?", conversation_id)["text"]) == minutes
    assert "tarifko_outbox_depth 3.0" in second.http.get("/metrics").text

    first.kill()
    provider.recover()
    post_viber(second.http, viber_message(CROATIA.format(3), 3))
    sent = delivered(open_storage(second.data_dir, redis_url=redis_server.url))
    assert [minutes_priced(message["text"]) for message in sent] == [1, 2, 3]


def test_shutdown_waits_for_a_reply_under_way_and_a_restart_forgets_nothing(
    start_server, provider, eventually
):
    def accept_during_shutdown():
        server.process.terminate()
        time.sleep(0.5)
        return ACCEPT

    server = start_server(**provider.viber)
    conversation_id = chat(server.http, CROATIA.format(10))["conversation_id"]
    provider.otherwise = accept_during_shutdown
    with suppress(httpx.TransportError):
        post_viber(server.http, viber_message("zdravo", 1))
    eventually(lambda: server.process.poll() is not None)

    assert server.process.returncode == 0
    assert (len(provider.accepted), open_storage(server.data_dir).outbox.depth()) == (1, 0)
    restarted = start_server(data_dir=server.data_dir)
    assert minutes_priced(chat(restarted.http, "a 5 minuta?", conversation_id)["text"]) == 5


def test_concurrent_messages_of_one_conversation_are_all_kept(connect):
    http = connect()
    conversation_id = chat(http, CROATIA.format(10))["conversation_id"]
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda n: chat(http, f"a {n} minuta?", conversation_id), range(2, 42)))

    assert [minutes_priced(answer["text"]) for answer in answers] == list(range(2, 42))
    assert len(http.storage.conversations.transcript(conversation_id)) == 41


@pytest.fixture(params=["sqlite", "redis"])
def outage(request, new_data_dir, monkeypatch):
    """Settings, a function that takes their storage down, and one that brings it back."""
    monkeypatch.setattr("bot.storage.errors.REST_SECONDS", 0.1)
    if request.param == "redis":
        monkeypatch.setattr("bot.storage.redis.connection.TIMEOUT_SECONDS", 0.2)
        redis = request.getfixturevalue("redis_server")
        send = redis.process.send_signal
        yield {"redis_url": redis.url}, lambda: send(signal.SIGSTOP), lambda: send(signal.SIGCONT)
    else:
        monkeypatch.setattr("bot.storage.sqlite.database.BUSY_SECONDS", 0.1)
        folder = new_data_dir()
        with closing(sqlite3.connect(folder / "storage.db", isolation_level=None)) as other:
            yield {"data_dir": folder}, lambda: other.execute("BEGIN IMMEDIATE"), other.rollback


def test_without_storage_prices_are_given_and_webhooks_put_off(
    outage, connect, provider, eventually, delivered
):
    settings, take_down, bring_back = outage
    http = connect(**settings, **provider.viber, **provider.infobip, kannel_secret="s")
    question = CROATIA.format(10)
    take_down()

    quote = {"plan": "haloo-pricaj-m", "service": "call", "seconds": 600, "location": "HR"}
    assert http.post("/v1/quote", json=quote).json()["total"] == "34.00"
    assert minutes_priced(chat(http, question)["text"]) == 10
    by_sms = http.get("/v1/channels/kannel", params={"secret": "s", "from": "38761000111", "text": question})
    assert minutes_priced(by_sms.text) == 10
    assert post_viber(http, viber_message(question, 1)).status_code == 503
    assert post_infobip(http, infobip_sms(question, "1")).status_code == 503

    bring_back()
    eventually(lambda: post_viber(http, viber_message(question, 1)).status_code == 200)
    assert [minutes_priced(message["text"]) for message in delivered(http.storage)] == [10]


def test_a_server_starts_and_answers_while_redis_is_away(connect, free_port):
    http = connect(redis_url=f"redis://127.0.0.1:{free_port()}")

    assert minutes_priced(chat(http, CROATIA.format(10))["text"]) == 10


def a_worker_of(server):
    pid = server.process.pid
    return int(Path(f"/proc/{pid}/task/{pid}/children").read_text().split()[0])


@pytest.mark.parametrize("backend", ["sqlite", "redis"])
def test_2000_messages_with_repeats_kills_and_a_failing_provider(
    backend, request, start_server, provider, eventually, delivered
):
    redis = {"redis_url": request.getfixturevalue("redis_server").url} if backend == "redis" else {}
    settings = {"workers": 2, "request_log": "off", **redis, **provider.viber}
    server = start_server(**settings)
    chance = random.Random(7)
    provider.otherwise = lambda: chance.choices([ACCEPT, (503, {}), HANG_UP], [96, 3, 1])[0]
    acknowledged, kills = [], []

    def try_to_post(event):
        with suppress(httpx.TransportError):
            return post_viber(server.http, event).status_code == 200

    def write_as(user):
        for minutes in range(1, MESSAGES_EACH + 1):
            event = viber_message(CROATIA.format(minutes), user * 1000 + minutes, f"user-{user}")
            for _ in range(2 if (user + minutes) % 10 == 0 else 1):
                eventually(lambda event=event: try_to_post(event))
            acknowledged.append(event)

    with ThreadPoolExecutor(4) as pool:
        writing = pool.map(write_as, range(USERS))
        eventually(lambda: len(acknowledged) > 400)
        os.kill(a_worker_of(server), signal.SIGKILL)
        kills.append(time.monotonic())
        eventually(lambda: len(acknowledged) > 1000)
        server.kill()
        kills.append(time.monotonic())
        server = start_server(port=server.port, data_dir=server.data_dir, **settings)
        list(writing)
    delivered(open_storage(server.data_dir, **redis))

    replies = defaultdict(list)
    for call in provider.accepted:
        replies[call.body["receiver"]].append((minutes_priced(call.body["text"]), call.at))
    assert len(replies) == USERS
    for received in replies.values():
        in_order = [minutes for minutes, _ in groupby(minutes for minutes, _ in received)]
        assert in_order == list(range(1, MESSAGES_EACH + 1))
        for (earlier, first_at), (later, again_at) in pairwise(received):
            # The first copy may still have been on the wire when its sender died.
            assert earlier != later or any(first_at - 1 < kill < again_at for kill in kills)
    workers_killed = 3
    assert len(provider.accepted) - USERS * MESSAGES_EACH <= workers_killed * CONNECTIONS
    assert len(provider.calls) > len(provider.accepted)

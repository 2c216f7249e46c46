"""The measurements. Each part starts its own servers, and yields its figures."""

import compileall
import shutil
import time
from statistics import median

from knowledge import open_knowledge
from knowledge.clock import today
from tests.benchmark import growth, workloads
from tests.benchmark.bench import Figure, Load, mebibytes
from tests.processes import ROOT, eventually, running_redis

SAMPLE = 200
ANSWERS = {"answered", "unpriced", "unavailable"}


def throughput(bench):
    """Quotes and stored chat messages beside a bare echo."""
    catalogue = _catalogue(bench)
    quotes, messages = workloads.quotes(catalogue), workloads.messages(catalogue)
    (own_lists := bench.scratch / "lists").mkdir()
    with bench.echo() as bare, bench.tarifko("service", pricelists=own_lists) as server:
        yield Figure("sample messages that get an answer", _share_answered(server, messages), least=0.9)
        echo, quote, chat = bench.compare(
            Load(bare, "/echo", quotes), Load(server, "/v1/quote", quotes), Load(server, "/v1/chat", messages)
        )
        yield Figure("echo", echo.rate, "requests/s")
        for route, timing, least in (("/v1/quote", quote, 0.5), ("/v1/chat", chat, 0.35)):
            yield Figure(route, timing.rate, "requests/s")
            yield Figure(f"{route}: rate against the echo", timing.rate / echo.rate, least=least)
            yield Figure(f"{route}: p99 against the median", timing.p99_ms / timing.median_ms, most=5)
        yield Figure("a worker's memory after the load", mebibytes(server), "MiB", most=120)
        shutil.copy(ROOT / "tests/knowledge/fixtures/format-1/zmaj.toml", own_lists)
        eventually(lambda: "price lists reloaded" in server.log_file.read_text(), pause=1)
        bench.compare(Load(server, "/v1/chat", messages))
        yield Figure("the same after a reload of the price lists", mebibytes(server), "MiB", most=120)


def redis(bench):
    """Chat on a Redis that waits for the disk, as the manual advises, beside chat on SQLite."""
    messages = workloads.messages(_catalogue(bench))
    with (
        running_redis("redis-server", bench.scratch, "--appendonly", "yes", "--appendfsync", "always") as (
            url,
            _,
        ),
        bench.tarifko("sqlite") as default,
        bench.tarifko("redis", redis_url=url) as shared,
    ):
        on_sqlite, on_redis = bench.compare(*(Load(each, "/v1/chat", messages) for each in (default, shared)))
        assert "unavailable" not in shared.log_file.read_text(), "messages went unstored"
    yield Figure("/v1/chat on Redis: rate against SQLite", on_redis.rate / on_sqlite.rate)
    yield Figure("/v1/chat on Redis: p99 against the median", on_redis.p99_ms / on_redis.median_ms, most=5)


def start(bench):
    """From the command to the first answered chat message."""
    messages = workloads.messages(_catalogue(bench))
    for package in ("bot", "knowledge", "locales", "rating"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as installing does

    def seconds(name):
        with bench.tarifko(name) as server:
            server.http.post("/v1/chat", json=messages[0]).raise_for_status()
            return time.monotonic() - server.started

    first = median(seconds(f"start-{each}") for each in range(bench.rounds))
    yield Figure("ready at the first start, which builds the knowledge base", first, "s", most=2)
    yield Figure(
        "ready at a later start", median(seconds("start-0") for _ in range(bench.rounds)), "s", most=2
    )


def scale(bench):
    """Chat with ten times the price lists and a million stored messages."""
    catalogue, rivals = _catalogue(bench), bench.scratch / "rivals"
    messages = workloads.messages(catalogue)
    growth.write_rivals(rivals, catalogue, copies=9)
    with bench.tarifko("small") as small, bench.tarifko("large", pricelists=rivals) as large:
        assert large.http.get("/healthz").json()["plans"] == 10 * len(catalogue.plans)
        yield Figure("grown: sample messages that get an answer", _share_answered(large, messages), least=0.9)
        growth.multiply_messages(large.data_dir, 1_000_000)
        for name, bodies in (("chat", messages), ("chat cases", workloads.case_messages())):
            before, after = bench.compare(*(Load(each, "/v1/chat", bodies, 1) for each in (small, large)))
            yield Figure(
                f"grown, {name}: median latency against today's", after.median_ms / before.median_ms, most=1.2
            )
            yield Figure(f"grown, {name}: mean latency against today's", before.rate / after.rate, most=1.2)
        yield Figure("grown: a worker's memory", mebibytes(large), "MiB")
        stored = (large.data_dir / "storage.db").stat().st_size
        yield Figure("storage for a million messages", stored / 2**20, "MiB")


def advice(bench):
    """The mean time of a comparison and of a trip, in quote requests."""
    catalogue = _catalogue(bench)
    with bench.tarifko("service") as server:
        quote, comparison, trip = bench.compare(
            Load(server, "/v1/quote", workloads.quotes(catalogue), 1),
            Load(server, "/v1/compare", workloads.comparisons(), 1),
            Load(server, "/v1/trip", workloads.trips(catalogue), 1),
        )
    yield Figure("a comparison of all plans", quote.rate / comparison.rate, "quotes", most=30)
    yield Figure("a trip of 30 days", quote.rate / trip.rate, "quotes", most=30)


def bill_check(bench):
    """Ten times the rows may cost ten times as much. The target leaves a fifth for noise."""
    costs = []
    for rows in (10_000, 100_000):
        bill = workloads.itemised_bill(rows)
        runs = [_check_bill(bench, bill, rows) for _ in range(bench.rounds)]
        seconds, memory = map(median, zip(*runs, strict=True))
        costs.append((seconds, memory))
        yield Figure(f"bill check of {rows:,} rows: time", seconds, "s")
        yield Figure(f"bill check of {rows:,} rows: added memory at its peak", memory, "MiB")
    for name, few, many in zip(("time", "memory"), *costs, strict=True):
        yield Figure(f"bill check: {name} for ten times the rows", many / few, "times", most=12)


def _check_bill(bench, bill, rows):
    path = "/v1/bill-check?plan=haloo-pricaj-m"
    with bench.tarifko("service") as server:  # a new one, since a peak cannot be measured twice
        server.http.post(path, content=workloads.itemised_bill(100)).raise_for_status()
        memory, started = mebibytes(server), time.monotonic()
        answer = server.http.post(path, content=bill, timeout=None)
        seconds = time.monotonic() - started
        assert answer.json()["rows"] == rows, answer.text[:500]
        return seconds, mebibytes(server, "VmHWM") - memory


def _catalogue(bench):
    return open_knowledge(bench.scratch / "knowledge").on(today())


def _share_answered(server, messages):
    """A service that declined or asked back would look faster than it is."""
    replies = [server.http.post("/v1/chat", json=message).json() for message in messages[:SAMPLE]]
    return sum(reply["status"] in ANSWERS for reply in replies) / SAMPLE

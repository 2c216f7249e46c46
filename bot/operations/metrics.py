"""Prometheus metrics. Under `tarifko serve` each worker writes to files that any worker can sum."""

import os
import shutil
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from bot.turn import Turn

if TYPE_CHECKING:  # Imported on use: the library picks files or memory once, when it is first imported.
    from prometheus_client import Counter, Histogram, Metric

FOLDER_VARIABLE = "PROMETHEUS_MULTIPROC_DIR"
MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"
LATENCY_BUCKETS = (0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1, 5)


class _Instruments:
    def __init__(self) -> None:
        from prometheus_client import CollectorRegistry, Counter, Histogram

        self.registry = CollectorRegistry()
        self.requests = Histogram(
            "tarifko_request_seconds",
            "Time taken to answer an HTTP request.",
            ("route", "status"),
            buckets=LATENCY_BUCKETS,
            registry=self.registry,
        )
        self.turns = Counter(
            "tarifko_messages",
            "Chat messages answered.",
            ("channel", "intent", "status"),
            registry=self.registry,
        )
        self.reloads = Counter(
            "tarifko_reloads", "Attempts to load changed price lists.", ("outcome",), registry=self.registry
        )


_instruments = cache(_Instruments)


def share_between_workers(folder: Path) -> None:
    """Call it before the workers start, and before anything is counted."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    os.environ[FOLDER_VARIABLE] = str(folder)


@cache
def request_timer(route: str, status: str) -> "Histogram":
    return _instruments().requests.labels(route, status)


@cache
def _turn_counter(channel: str, intent: str, status: str) -> "Counter":
    return _instruments().turns.labels(channel, intent, status)


def count_turn(channel: str, turn: Turn) -> None:
    _turn_counter(channel, turn.intent, turn.status).inc()


def count_reload(outcome: str) -> None:
    _instruments().reloads.labels(outcome).inc()


def exposition(outbox_depth: int | None) -> bytes:
    """All metrics as Prometheus reads them. The depth is None when storage is down."""
    from prometheus_client import generate_latest
    from prometheus_client.core import GaugeMetricFamily
    from prometheus_client.multiprocess import MultiProcessCollector

    counted: Callable[[], Iterable[Metric]] = (
        MultiProcessCollector(None).collect  # type: ignore[no-untyped-call]
        if FOLDER_VARIABLE in os.environ
        else _instruments().registry.collect
    )
    families = [
        *counted(),
        GaugeMetricFamily(
            "tarifko_storage_up", "Whether storage can be written to.", outbox_depth is not None
        ),
    ]
    if outbox_depth is not None:
        families.append(
            GaugeMetricFamily("tarifko_outbox_depth", "Replies waiting to be sent.", outbox_depth)
        )
    return generate_latest(_Collected(families))


class _Collected(list["Metric"]):
    def collect(self) -> list["Metric"]:
        return self

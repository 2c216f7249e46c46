"""What the parts measure with: servers, wrk, and a worker's memory."""

import json
import re
import subprocess
import sys
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.processes import Server, eventually, free_port, start_tarifko

SCRIPT = Path(__file__).with_name("post_lines.lua")


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str = ""
    least: float | None = None
    most: float | None = None

    def is_missed(self):
        return self.value < (self.least or 0) or (self.most is not None and self.value > self.most)

    def row(self):
        value = f"{self.value:,.{0 if self.value >= 100 else 2}f} {self.unit}".strip()
        target = f"≥ {self.least}" if self.least else f"≤ {self.most}" if self.most else ""
        verdict = target and ("MISSED" if self.is_missed() else "met")
        return f"| {self.name} | {value} | {target} | {verdict} |"


class Load(NamedTuple):
    server: Server
    path: str
    bodies: list
    connections: int = 8


class Timing(NamedTuple):
    rate: float
    median_ms: float
    p99_ms: float


@dataclass(frozen=True)
class Bench:
    scratch: Path
    seconds: int
    rounds: int

    def tarifko(self, name, **settings):
        """One worker with the default settings, the request log included, but no rate limit."""
        return _running(start_tarifko(self.scratch / name, self.scratch / f"{name}.log", **settings))

    def echo(self):
        """With one blocking thread, which is Granian's fastest setting for it."""
        port = free_port()
        command = [sys.executable, "-m", "granian", "--interface=wsgi", f"--port={port}", "--workers=1"]
        command += ["--blocking-threads=1", "tests.benchmark.echo:app"]
        return _running(Server(command, port, self.scratch / "echo.log", {}))

    def compare(self, *loads):
        """Each load's median timing. They take turns, so that a slow spell of the machine hits all alike."""
        for load in loads:
            self._wrk(load, seconds=1)  # to warm up
        rounds = [[self._wrk(load, self.seconds) for load in loads] for _ in range(self.rounds)]
        return [Timing(*map(median, zip(*own, strict=True))) for own in zip(*rounds, strict=True)]

    def _wrk(self, load, seconds):
        bodies = self.scratch / "bodies.jsonl"
        bodies.write_text("".join(f"{json.dumps(body)}\n" for body in load.bodies))
        command = ["wrk", "-t1", f"-c{load.connections}", f"-d{seconds}s", "-s", SCRIPT]
        command += [load.server.url + load.path, "--", bodies]
        printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
        figures = json.loads(printed.splitlines()[-1])
        assert not figures.pop("failures"), f"requests to {load.path} failed:\n{printed}"
        return Timing(**figures)


@contextmanager
def _running(server):
    with closing(server):
        eventually(server.is_ready, pause=0.01)
        yield server


def mebibytes(server, measure="VmRSS"):
    """The worker's resident memory, with all that it shares with its parent. `VmHWM` is its peak."""
    worker = int(re.search(r"worker-1 with PID: (\d+)", server.log_file.read_text())[1])
    return int(re.search(rf"{measure}:\s+(\d+)", Path(f"/proc/{worker}/status").read_text())[1]) / 1024

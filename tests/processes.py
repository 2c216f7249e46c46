"""Real server processes on loopback, for the tests and the benchmark."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx

ROOT = Path(__file__).parent.parent
PATIENCE_SECONDS = 60  # only ever waited out by a test that fails


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def eventually(check, pause=0.05):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (outcome := check()):
        assert time.monotonic() < deadline, f"still not so after {PATIENCE_SECONDS} s"
        time.sleep(pause)
    return outcome


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Server:
    """A command that serves on a port, in a process group of its own."""

    def __init__(self, command, port, log_file, environment, data_dir=None):
        self.port, self.log_file, self.data_dir = port, log_file, data_dir
        self.url = f"http://127.0.0.1:{port}"
        self.http = httpx.Client(base_url=self.url, trust_env=False, timeout=PATIENCE_SECONDS)
        self.started = time.monotonic()
        with log_file.open("w") as log:
            self.process = subprocess.Popen(
                command, cwd=ROOT, env=os.environ | environment, stdout=log, stderr=log, process_group=0
            )

    def is_ready(self):
        assert self.process.poll() is None, f"the server has exited:\n{self.log_file.read_text()}"
        with suppress(httpx.TransportError):
            return self.http.get("/healthz").status_code == 200
        return False

    def log(self):
        """The entries that have been written whole."""
        return [json.loads(line) for line in self.log_file.read_text().split("\n")[:-1]]

    def stop(self):
        """Shut down gracefully, and give the exit status."""
        self.process.terminate()
        return self.process.wait(PATIENCE_SECONDS)

    def kill(self):
        """`kill -9` the server and all of its workers."""
        if self.process.poll() is None:
            os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()

    def close(self):
        self.http.close()
        self.kill()


@contextmanager
def running_redis(program, folder, *options):
    """An empty redis-server: its URL and its process."""
    port = free_port()
    options = ["--port", str(port), "--bind", "127.0.0.1", "--save", "", "--logfile", "log", *options]
    with subprocess.Popen([program, *options], cwd=folder) as process:
        try:
            eventually(lambda: listens(port))
            yield f"redis://127.0.0.1:{port}/0", process
        finally:
            process.kill()


def start_tarifko(data_dir, log_file, port=None, workers=1, **settings):
    """`tarifko serve`, not yet ready. Settings are given as their text."""
    port, settings = port or free_port(), {"data_dir": data_dir, "rate_limit": "off"} | settings
    environment = {f"TARIFKO_{name.upper()}": str(value) for name, value in settings.items()}
    command = [sys.executable, ROOT / "app.py", "serve", f"--port={port}", f"--workers={workers}"]
    return Server(command, port, log_file, environment, data_dir)

"""Fixtures that all areas share: the price lists, the application, and real server processes."""

import os
import shutil
import subprocess
from dataclasses import dataclass
from datetime import date, datetime, time
from pathlib import Path
from types import SimpleNamespace
from typing import ClassVar

import pytest
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings

from tests import processes
from tests.processes import ROOT

UNLIMITED = {"rate_limit": None, "sender_rate_limit": None}

hypothesis_settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
hypothesis_settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_environment(tmp_path_factory):
    """Keep the developer's own settings and data out of the tests."""
    with pytest.MonkeyPatch.context() as patch:
        for name in [name for name in os.environ if name.startswith("TARIFKO_")]:
            patch.delenv(name)
        patch.setenv("XDG_DATA_HOME", str(tmp_path_factory.mktemp("home")))
        yield


@pytest.fixture(scope="session", autouse=True)
def today():
    """A fixed day for all that runs in this process, so that a list's growing age changes no test."""
    day = date(2026, 12, 21)
    with pytest.MonkeyPatch.context() as patch:
        noon = SimpleNamespace(now=lambda zone: datetime.combine(day, time(12), zone))
        patch.setattr("knowledge.clock.datetime", noon)
        yield day


@pytest.fixture(scope="session")
def built_knowledge(tmp_path_factory):
    """A data folder with the knowledge base in it. Copying it is quicker than building it again."""
    from knowledge import open_knowledge

    folder = tmp_path_factory.mktemp("knowledge")
    open_knowledge(folder)
    return folder


@pytest.fixture(scope="session")
def catalogue(built_knowledge, today):
    from knowledge import open_knowledge

    return open_knowledge(built_knowledge).on(today)


@pytest.fixture(scope="session")
def new_data_dir(built_knowledge, tmp_path_factory):
    return lambda: shutil.copytree(built_knowledge, tmp_path_factory.mktemp("data"), dirs_exist_ok=True)


@dataclass
class ExtraList:
    """A fictional operator's price list, in a folder for `TARIFKO_PRICELISTS`."""

    SMS: ClassVar = {"plan": "zmaj-krilo-s", "service": "sms", "messages": 1}
    folder: Path

    def write(self, name="zmaj.toml", *, sms="0.10", effective=None):
        text = (ROOT / "tests/knowledge/fixtures/format-1/zmaj.toml").read_text("utf-8")
        text = text.replace("price = 0.10", f"price = {sms}")
        draft = self.folder / ".draft"
        draft.write_text(f"effective = {effective}\n{text}" if effective else text, "utf-8")
        draft.replace(self.folder / name)


@pytest.fixture
def extra_list(tmp_path_factory):
    return ExtraList(tmp_path_factory.mktemp("pricelists"))


def _apps(new_data_dir):
    from app import create_app
    from bot.api.context import EXTENSION
    from bot.settings import Settings

    apps = []

    def make(**settings):
        defaults = {"data_dir": new_data_dir(), "reload_seconds": 0} | UNLIMITED
        apps.append(create_app(Settings(**defaults | settings)))
        return apps[-1]

    yield make
    for app in apps:
        app.extensions[EXTENSION].close()


@pytest.fixture
def make_app(new_data_dir):
    """`make_app(operator="haloo")`: an application with those settings and a data folder of its own."""
    yield from _apps(new_data_dir)


@pytest.fixture(scope="session")
def app(new_data_dir):
    """One application with the default settings, but no rate limit, for all tests."""
    for make in _apps(new_data_dir):
        yield make()


@pytest.fixture
def client(app):
    return app.test_client()


@pytest.fixture(scope="session")
def program():
    """`program("redis-server")`: its path. Without it the test is skipped, or with NO_SKIPS set, fails."""

    def find(name, *other_folders):
        folders = [os.environ["PATH"], "/usr/sbin", *map(str, other_folders)]
        if path := shutil.which(name, path=os.pathsep.join(folders)):
            return path
        give_up = pytest.fail if os.environ.get("NO_SKIPS") else pytest.skip
        return give_up(f"{name} is not installed")

    return find


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and os.environ.get("NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"{item.nodeid} was skipped, and NO_SKIPS is set"
    return report


@pytest.fixture(scope="session")
def free_port():
    """`free_port()`: a loopback port that nothing listens on."""
    return processes.free_port


@pytest.fixture(scope="session")
def eventually():
    """`eventually(check)`: call it until it gives something true, and return that."""
    return processes.eventually


def _servers(new_data_dir, tmp_path_factory):
    servers = []

    def start(*, workers=1, port=None, data_dir=None, **settings):
        log_file = tmp_path_factory.mktemp("server") / "log"
        server = processes.start_tarifko(data_dir or new_data_dir(), log_file, port, workers, **settings)
        servers.append(server)
        processes.eventually(server.is_ready)
        return servers[-1]

    yield start
    for server in servers:
        server.close()


@pytest.fixture
def start_server(new_data_dir, tmp_path_factory):
    """`start_server(workers=2, viber_token="…")`: a real server. Settings are given as their text."""
    yield from _servers(new_data_dir, tmp_path_factory)


@pytest.fixture(scope="session")
def server(new_data_dir, tmp_path_factory):
    """One real server with the default settings, but no rate limit, for all tests."""
    for start in _servers(new_data_dir, tmp_path_factory):
        yield start()


@dataclass
class RedisServer:
    url: str
    process: subprocess.Popen


@pytest.fixture
def redis_server(program, tmp_path_factory):
    """An empty redis-server. End its `process` to see what an outage does."""
    with processes.running_redis(program("redis-server"), tmp_path_factory.mktemp("redis")) as running:
        yield RedisServer(*running)

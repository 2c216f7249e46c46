import threading
from contextlib import suppress

import httpx
import pytest

from bot.api.context import EXTENSION
from bot.storage import StorageUnavailableError
from tests.channels.providers import StandIn


@pytest.fixture
def provider():
    with StandIn() as stand_in:
        threading.Thread(target=stand_in.serve_forever, args=(0.01,), daemon=True).start()
        yield stand_in
        stand_in.recover()
        stand_in.shutdown()


@pytest.fixture
def connect(make_app):
    """`connect(**settings)`: an application in this process, spoken to as a real server is."""

    def client(**settings):
        app = make_app(**settings)
        http = httpx.Client(transport=httpx.WSGITransport(app), base_url="http://127.0.0.1", trust_env=False)
        http.storage = app.extensions[EXTENSION].storage
        return http

    return client


@pytest.fixture
def delivered(provider, eventually):
    """`delivered(storage)`: all that the provider has accepted, once the outbox is empty."""

    def is_empty(outbox):
        with suppress(StorageUnavailableError):  # a call that began during an outage may fail after it
            return outbox.depth() == 0

    def wait(storage):
        eventually(lambda: is_empty(storage.outbox))
        return [call.body for call in provider.accepted]

    return wait

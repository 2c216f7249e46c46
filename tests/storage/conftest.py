"""Every test that takes `storage` or `open_node` runs twice: on SQLite and on a real redis-server."""

import time
from functools import partial

import pytest

from bot.storage import Exchange, open_storage


class Clock:
    def __init__(self):
        self.now = time.time()

    def __call__(self):
        return self.now

    def advance(self, seconds):
        self.now += seconds


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture(params=["sqlite", "redis"])
def redis_url(request):
    return request.getfixturevalue("redis_server").url if request.param == "redis" else None


@pytest.fixture
def open_node(redis_url, tmp_path, clock):
    """Each call opens the same storage anew, as another machine or a restart would."""
    return partial(open_storage, tmp_path, redis_url=redis_url, clock=clock)


@pytest.fixture
def storage(open_node):
    return open_node()


@pytest.fixture(scope="session")
def say():
    """`say(storage, conversation_id, text)`: store a turn after the conversation's last."""

    def store(storage, conversation_id, text="poziv", *, status="answered", state=None, **options):
        exchange = Exchange("viber", "bs", "quote", status, text, f"re: {text}", state or {"asked": text})
        conversations = storage.conversations
        return conversations.record(conversations.load(conversation_id), exchange, **options)

    return store

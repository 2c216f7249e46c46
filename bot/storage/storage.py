"""Puts the stores together over the database that the settings choose."""

import time
from collections.abc import Callable
from datetime import timedelta
from pathlib import Path
from typing import NamedTuple

from bot.storage.backend import Backend
from bot.storage.conversations import Conversations
from bot.storage.errors import StorageUnavailableError
from bot.storage.keys import Keys
from bot.storage.outbox import Outbox
from bot.storage.privacy import Vault
from bot.storage.sqlite import SqliteBackend


class Storage(NamedTuple):
    """Safe to share between threads. Any call may raise StorageUnavailableError."""

    conversations: Conversations
    outbox: Outbox
    keys: Keys
    probe: Callable[[], None]  # raises unless it can be written to
    close: Callable[[], None]  # the calling thread's connection


def open_storage(
    data_dir: Path,
    *,
    redis_url: str | None = None,
    secret: str | None = None,
    conversation_lifetime: timedelta = timedelta(hours=24),
    transcript_lifetime: timedelta = timedelta(days=30),
    clock: Callable[[], float] = time.time,
) -> Storage:
    """SQLite is opened and migrated here. Redis is reached at first use, so the service starts without it."""
    kept_seconds = transcript_lifetime.total_seconds()
    backend = _redis(redis_url, kept_seconds) if redis_url else SqliteBackend(data_dir, kept_seconds)
    vault = Vault(lambda: secret or backend.default_secret())
    return Storage(
        Conversations(
            backend.conversations, vault, clock, conversation_lifetime.total_seconds(), kept_seconds
        ),
        Outbox(backend.outbox, vault, clock),
        Keys(backend.keys, clock),
        backend.probe,
        backend.close,
    )


def _redis(url: str, kept_seconds: float) -> Backend:
    try:
        from bot.storage.redis import RedisBackend
    except ModuleNotFoundError as error:
        raise StorageUnavailableError('TARIFKO_REDIS_URL needs the extra: pip install ".[redis]"') from error
    return RedisBackend(url, kept_seconds)

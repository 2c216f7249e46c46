"""The back end for several machines. docs/storage.md lists its keys."""

import secrets

from bot.storage.redis.connection import Connection
from bot.storage.redis.conversations import RedisConversations
from bot.storage.redis.keys import RedisKeys
from bot.storage.redis.outbox import RedisOutbox


class RedisBackend:
    def __init__(self, url: str, kept_seconds: float) -> None:
        self._redis = Connection(url)
        self.conversations = RedisConversations(self._redis, kept_seconds)
        self.outbox = RedisOutbox(self._redis)
        self.keys = RedisKeys(self._redis)

    def probe(self) -> None:
        self._redis.probe()

    def close(self) -> None:
        self._redis.close()

    def default_secret(self) -> str:
        """Kept in Redis, the one place that all nodes share. TARIFKO_SECRET keeps it out of there."""
        return self._redis.settle("tarifko:secret", secrets.token_hex(32))

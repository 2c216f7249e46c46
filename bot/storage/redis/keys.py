"""API keys in Redis: one hash, by digest."""

import orjson

from bot.storage.backend import KeyRow
from bot.storage.redis.connection import Connection

_KEYS = "tarifko:keys"


class RedisKeys:
    def __init__(self, redis: Connection) -> None:
        self._redis = redis

    def add(self, key: KeyRow) -> None:
        self._redis.call("HSET", _KEYS, key.digest, orjson.dumps(tuple(key)))

    def find(self, digest: str) -> KeyRow | None:
        row = self._redis.call("HGET", _KEYS, digest)
        return KeyRow(*orjson.loads(row)) if row else None

    def all(self) -> list[KeyRow]:
        return [KeyRow(*orjson.loads(row)) for row in self._redis.call("HVALS", _KEYS)]

    def remove(self, digest: str) -> None:
        self._redis.call("HDEL", _KEYS, digest)

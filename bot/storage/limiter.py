"""Counting requests in fixed windows: in Redis when there is one, else in memory that all workers share."""

import logging
import math
import mmap
import struct
import time

from bot.settings import RateLimit

REDIS_TIMEOUT_SECONDS = 0.25
REST_SECONDS = 5  # after a failure, so that a stalled Redis delays one request and not all

log = logging.getLogger(__name__)


class Limiter:
    """Make it before the workers are forked."""

    def __init__(self, redis_url: str | None) -> None:
        self._in_memory = _SharedWindows()
        self._in_redis = _RedisWindows(redis_url) if redis_url else None

    def wait(self, limit: RateLimit, who: str) -> int:
        """Count one request: 0 if it may pass, else the seconds to wait."""
        counted = self._in_redis.count(who, limit.seconds) if self._in_redis else None
        requests, seconds_left = counted or self._in_memory.count(who, limit.seconds)
        return 0 if requests <= limit.requests else max(1, math.ceil(seconds_left))


class _SharedWindows:
    """A table of fixed size, since the limiting libraries count in each process apart, and without bound.

    It takes no lock, which a killed worker might never release. A race between workers, or two clients
    in one slot, can only lose counts: nobody is refused for another's requests.
    """

    _SLOT = struct.Struct("qdq")  # the owner's hash, the window's end, and its requests
    _SLOTS = 1 << 17

    def __init__(self) -> None:
        self._table = mmap.mmap(-1, self._SLOT.size * self._SLOTS)

    def count(self, who: str, seconds: int) -> tuple[int, float]:
        key, now = hash(who), time.monotonic()
        offset = key % self._SLOTS * self._SLOT.size
        owner, end, requests = self._SLOT.unpack_from(self._table, offset)
        if owner != key or end <= now:
            end, requests = now + seconds, 0
        self._SLOT.pack_into(self._table, offset, key, end, requests + 1)
        return requests + 1, end - now


class _RedisWindows:
    def __init__(self, url: str) -> None:
        from redis import RedisError  # an optional dependency

        from bot.storage.redis.connection import client_for

        self._failures = (RedisError, OSError)
        self._resting_until = 0.0
        self._client = client_for(url, REDIS_TIMEOUT_SECONDS)

    def count(self, who: str, seconds: int) -> tuple[int, float] | None:
        """None while Redis does not answer."""
        if time.monotonic() < self._resting_until:
            return None
        key = f"tarifko:rate:{who}"
        transaction = self._client.pipeline()
        transaction.set(key, 0, ex=seconds, nx=True)
        transaction.incr(key)
        transaction.pttl(key)
        try:
            _, requests, milliseconds_left = transaction.execute()
        except self._failures:
            log.warning("Redis does not answer: rate limits count on this machine alone")
            self._resting_until = time.monotonic() + REST_SECONDS
            return None
        return requests, milliseconds_left / 1000

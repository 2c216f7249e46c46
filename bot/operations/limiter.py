"""Counting requests against a rate limit, in Redis when there is one and else in this process."""

import logging
import math
import time

from limits import RateLimitItemPerSecond
from limits.errors import StorageError
from limits.storage import MemoryStorage, RedisStorage
from limits.strategies import FixedWindowRateLimiter

from bot.settings import RateLimit

REDIS_TIMEOUT_SECONDS = 0.25
REST_SECONDS = 5  # after a failure, so that a stalled Redis delays one request and not all

log = logging.getLogger(__name__)


class Limiter:
    def __init__(self, redis_url: str | None) -> None:
        self._windows = FixedWindowRateLimiter(_redis(redis_url) if redis_url else MemoryStorage())
        self._resting_until = 0.0

    def wait(self, limit: RateLimit, who: str) -> int:
        """Count one request: 0 if it may pass, else the seconds to wait. Without its store, all pass."""
        if time.monotonic() < self._resting_until:
            return 0
        window = RateLimitItemPerSecond(limit.requests, limit.seconds, namespace="rate")
        try:
            if self._windows.hit(window, who):
                return 0
            return max(1, math.ceil(self._windows.get_window_stats(window, who).reset_time - time.time()))
        except StorageError:
            log.warning("rate limits are not enforced: Redis does not answer")
            self._resting_until = time.monotonic() + REST_SECONDS
            return 0


def _redis(url: str) -> RedisStorage:
    from redis import ConnectionPool  # an optional dependency

    pool = ConnectionPool.from_url(
        url, socket_timeout=REDIS_TIMEOUT_SECONDS, socket_connect_timeout=REDIS_TIMEOUT_SECONDS
    )
    return RedisStorage("redis://", connection_pool=pool, key_prefix="tarifko", wrap_exceptions=True)

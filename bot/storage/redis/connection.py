"""Commands and scripts on the Redis server, with short time-outs and a check of the format."""

from collections.abc import Callable
from importlib.resources import files
from typing import Any

from redis import Redis, RedisError
from redis.backoff import NoBackoff
from redis.retry import Retry

from bot.storage.errors import Breaker, StorageFormatError

FORMAT_VERSION = 1
TIMEOUT_SECONDS = 1.0
_FORMAT_KEY = "tarifko:format"


def client_for(url: str, timeout: float) -> Redis:
    # No retries: a script whose answer was lost may have run, and our callers know what to do about that.
    return Redis.from_url(
        url, socket_timeout=timeout, socket_connect_timeout=timeout, retry=Retry(NoBackoff(), 0), protocol=2
    )


class Connection:
    def __init__(self, url: str) -> None:
        self._client: Any = client_for(url, TIMEOUT_SECONDS)
        self._breaker = Breaker("Redis", RedisError, OSError)
        self._format_checked = False

    def call(self, *command: str | bytes | float) -> Any:
        with self._breaker:
            self._check_format()
            return self._client.execute_command(*command)

    def script(self, name: str) -> Callable[..., Any]:
        """One of the Lua files beside this one. Redis runs it as a single step."""
        source = files("bot.storage.redis").joinpath(f"{name}.lua").read_text(encoding="utf-8")
        registered = self._client.register_script(source)

        def run(*arguments: str | bytes | float) -> Any:
            with self._breaker:
                self._check_format()
                return registered(args=arguments)

        return run

    def settle(self, key: str, proposal: str) -> str:
        """The value that all nodes agree on: the first that was proposed."""
        with self._breaker:
            self._client.set(key, proposal, nx=True)
            return str(self._client.get(key).decode())

    def probe(self) -> None:
        """A full or read-only Redis refuses this, although it changes nothing."""
        self.call("SET", _FORMAT_KEY, FORMAT_VERSION, "NX")

    def close(self) -> None:
        self._client.close()

    def _check_format(self) -> None:
        if not self._format_checked:
            found = int(self.settle(_FORMAT_KEY, str(FORMAT_VERSION)))
            if found > FORMAT_VERSION:
                raise StorageFormatError("Redis", found, FORMAT_VERSION)
            self._format_checked = True

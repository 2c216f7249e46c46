"""How storage fails, whatever lies behind it."""

import logging
import time
from types import TracebackType

log = logging.getLogger(__name__)

REST_SECONDS = 1.0


class StorageUnavailableError(Exception):
    """Storage cannot be used just now; trying again later may help."""


class StorageFormatError(StorageUnavailableError):
    """The stored data was written by a newer release, and is left untouched."""

    def __init__(self, place: str, found: int, known: int) -> None:
        super().__init__(f"{place} has format version {found}, and this release reads up to {known}")


class Breaker:
    """Turns a driver's errors into ours, and then fails at once for a moment.

    Without the rest, every request would sit out the driver's time-out while storage is down.
    """

    def __init__(self, place: str, *driver_errors: type[Exception]) -> None:
        self._place = place
        self._driver_errors = driver_errors
        self._resting_until = 0.0
        self._cause = ""

    def __enter__(self) -> None:
        if time.monotonic() < self._resting_until:
            raise StorageUnavailableError(self._cause)

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if isinstance(error, self._driver_errors):
            self._cause = f"{self._place} is unavailable: {error}"
            self._resting_until = time.monotonic() + REST_SECONDS
            log.error(self._cause)
            raise StorageUnavailableError(self._cause) from error

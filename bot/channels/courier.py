"""Sends a channel's replies from the outbox. Every worker runs a courier, and leases keep them apart."""

import logging
import random
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from bot.channels.provider import CONNECTIONS, ProviderDownError, ProviderError, ThrottledError
from bot.storage import Delivery, StorageUnavailableError
from bot.storage.outbox import LEASE_SECONDS, Outbox

POLL_SECONDS = 0.1
FIRST_WAIT_SECONDS = 0.5
FIRST_THROTTLED_WAIT_SECONDS = 5.0
LONGEST_WAIT_SECONDS = 60.0

log = logging.getLogger(__name__)

Send = Callable[[Mapping[str, Any]], None]
"""Hands one parcel's body to the provider, or raises ProviderError."""


def back_off(attempt: int, first_seconds: float) -> float:
    """Doubles with each attempt. The jitter keeps a recovering provider from being hit by all at once."""
    return min(first_seconds * 2.0 ** min(attempt - 1, 16), LONGEST_WAIT_SECONDS) * random.uniform(0.75, 1)


class Courier:
    """Threads do the sending, so that a stalled request holds up one customer only."""

    def __init__(self, outbox: Outbox, channel: str, send: Send) -> None:
        self._outbox = outbox
        self._channel = channel
        self._send = send
        self._held: list[Delivery] = []
        self._renewed_at = 0.0
        self._to_send: SimpleQueue[Delivery | None] = SimpleQueue()
        self._tried: SimpleQueue[tuple[Delivery, float | None]] = SimpleQueue()

    def run(self, stopping: threading.Event) -> None:
        """Works until told to stop, and then records what it has begun to send."""
        # Not a ThreadPoolExecutor: that shuts down with the interpreter, before we are told to stop.
        for _ in range(CONNECTIONS):
            threading.Thread(target=self._keep_sending, name=f"{self._channel}-sender", daemon=True).start()
        while self._held or not stopping.is_set():
            try:
                self._record_one()
                self._renew_leases()
                if self._tried.empty() and not stopping.is_set():
                    self._claim()
            except StorageUnavailableError:
                if stopping.wait(POLL_SECONDS):
                    break
        for _ in range(CONNECTIONS):
            self._to_send.put(None)

    def _record_one(self) -> None:
        with suppress(Empty):
            delivery, wait = self._tried.get(timeout=POLL_SECONDS)
            try:
                if wait is None:
                    self._outbox.finish(delivery)
                else:
                    self._outbox.retry(delivery, wait)
            except StorageUnavailableError:
                self._tried.put((delivery, wait))  # forgetting that it was sent would send it again
                raise
            self._held.remove(delivery)

    def _renew_leases(self) -> None:
        now = time.monotonic()
        if self._held and now - self._renewed_at > LEASE_SECONDS / 5:
            self._outbox.renew(self._held)
            self._renewed_at = now

    def _claim(self) -> None:
        if free := CONNECTIONS - len(self._held):
            for delivery in self._outbox.claim(self._channel, free):
                self._held.append(delivery)
                self._to_send.put(delivery)

    def _keep_sending(self) -> None:
        while delivery := self._to_send.get():
            self._tried.put((delivery, self._attempt(delivery)))

    def _attempt(self, delivery: Delivery) -> float | None:
        """The seconds to wait before the next attempt, or None if there is to be none."""
        details = {"channel": self._channel, "attempt": delivery.attempt}
        try:
            self._send(delivery.parcel.body)
        except ProviderDownError as error:
            log.warning("a reply will be sent again: %s", error, extra=details)
            first = FIRST_THROTTLED_WAIT_SECONDS if isinstance(error, ThrottledError) else FIRST_WAIT_SECONDS
            return back_off(delivery.attempt, first)
        except ProviderError as error:
            log.error("a reply was refused: %s", error, extra=details)
        except Exception:  # our own fault: the reply waits for the fix
            log.exception("a reply could not be sent", extra=details)
            return LONGEST_WAIT_SECONDS
        return None

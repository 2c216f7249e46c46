"""Replies that wait to be sent. They enter with their turn, in Conversations.record."""

import logging
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import orjson

from bot.storage.backend import OutboxBackend, ParcelRow
from bot.storage.privacy import Vault, WrongSecretError

log = logging.getLogger(__name__)

LEASE_SECONDS = 4.0  # how long the parcels of a killed process wait for another
LIFETIME_SECONDS = 24 * 3600  # Viber charges for a later reply, and nobody waits for one


@dataclass(frozen=True, slots=True)
class Parcel:
    """The JSON to post to a provider. It names the addressee, so it is stored encrypted."""

    body: Mapping[str, Any]

    def seal(self, vault: Vault) -> bytes:
        return vault.seal(orjson.dumps(self.body))


@dataclass(frozen=True, slots=True)
class Delivery:
    """A parcel that one process holds for the moment."""

    parcel: Parcel
    row: ParcelRow

    @property
    def attempt(self) -> int:
        return self.row.attempt


class Outbox:
    def __init__(self, backend: OutboxBackend, vault: Vault, clock: Callable[[], float]) -> None:
        self._backend = backend
        self._vault = vault
        self._clock = clock

    def claim(self, channel: str, most: int) -> list[Delivery]:
        """Leases due parcels, never two of one conversation. Renew the lease while sending takes."""
        now = self._clock()
        deliveries = []
        for row in self._backend.claim(channel, now, now + LEASE_SECONDS, most):
            if now - row.queued_at > LIFETIME_SECONDS:
                log.error("A %s reply could not be sent for a day and is given up", channel)
                self._backend.remove(row, now)
                continue
            try:
                deliveries.append(Delivery(Parcel(orjson.loads(self._vault.unseal(row.sealed))), row))
            except WrongSecretError:
                log.error("A %s reply was stored under another TARIFKO_SECRET and is left waiting", channel)
        return deliveries

    def renew(self, deliveries: Iterable[Delivery]) -> None:
        self._backend.postpone([delivery.row for delivery in deliveries], self._clock() + LEASE_SECONDS)

    def retry(self, delivery: Delivery, after_seconds: float) -> None:
        """The conversation's later parcels wait behind this one."""
        self._backend.postpone([delivery.row], self._clock() + after_seconds)

    def finish(self, delivery: Delivery) -> None:
        self._backend.remove(delivery.row, self._clock())

    def depth(self) -> int:
        return self._backend.depth()

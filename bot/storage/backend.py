"""What a database has to do for us. Policy, privacy and the clock live above this line.

Times are seconds since the epoch. Any method may raise StorageUnavailableError.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

UNANSWERED_STATUSES = ("out_of_scope", "unpriced")
RECEIPT_SECONDS = 72 * 3600  # Infobip repeats a message for two days, Viber for an hour


class TurnRow(NamedTuple):
    conversation: str
    position: int  # from 1; two writers of one position have raced, and one of them loses
    at: float
    channel: str
    language: str
    intent: str
    status: str
    question: str
    reply: str


class Head(NamedTuple):
    """A conversation as its last turn left it."""

    position: int
    at: float
    state: bytes


class ParcelRow(NamedTuple):
    id: str
    channel: str
    conversation: str
    sealed: bytes
    queued_at: float
    attempt: int  # from 1; tells the present holder of a lease from one whose lease ran out


class KeyRow(NamedTuple):
    digest: str
    id: str
    name: str
    created_at: float


class ConversationBackend(Protocol):
    def head(self, conversation: str) -> Head | None: ...

    def append(self, turn: TurnRow, state: bytes, receipt: str | None, parcel: bytes | None) -> bool:
        """Stores all of these or, if the position or the receipt is taken, none."""

    def has_receipt(self, receipt: str) -> bool: ...

    def turns(self, conversation: str, most: int) -> list[TurnRow]:
        """The latest turns, oldest first."""

    def unanswered(self, since: float, most: int) -> list[TurnRow]:
        """The latest turns with one of UNANSWERED_STATUSES, newest first."""

    def assign_reference(self, conversation: str, proposal: str, now: float) -> str | None:
        """The conversation's reference: its old one, else the proposal; None if that is another's."""

    def referred(self, reference: str) -> str | None: ...

    def erase(self, conversation: str) -> int:
        """Removes its turns, reference and unsent parcels, and counts the turns."""

    def sweep(self, now: float) -> bool:
        """Removes a batch of what has expired, and tells whether there may be more."""


class OutboxBackend(Protocol):
    def claim(self, channel: str, now: float, until: float, most: int) -> list[ParcelRow]:
        """Leases parcels that are due and first in their conversation."""

    def postpone(self, parcels: Sequence[ParcelRow], until: float) -> None:
        """Sets when these are next due, unless they have been claimed anew."""

    def remove(self, parcel: ParcelRow, now: float) -> None:
        """Also makes the conversation's next parcel due."""

    def depth(self) -> int: ...


class KeyBackend(Protocol):
    def add(self, key: KeyRow) -> None: ...

    def find(self, digest: str) -> KeyRow | None: ...

    def all(self) -> list[KeyRow]: ...

    def remove(self, digest: str) -> None: ...


class Backend(Protocol):
    @property
    def conversations(self) -> ConversationBackend: ...

    @property
    def outbox(self) -> OutboxBackend: ...

    @property
    def keys(self) -> KeyBackend: ...

    def probe(self) -> None:
        """A write that changes nothing, since a database that is full or locked can still be read."""

    def close(self) -> None: ...

    def default_secret(self) -> str:
        """A secret that is made once and then shared by every process on this storage."""

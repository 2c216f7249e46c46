"""The outbox in SQLite: a queue for each conversation, of which only the first parcel is ever due."""

import sqlite3
from collections.abc import Sequence

from bot.storage.backend import ParcelRow, TurnRow
from bot.storage.sqlite.database import Database

_DUE = "SELECT id FROM outbox WHERE channel = ? AND due <= ? ORDER BY due LIMIT ?"
_MAKE_FIRST_DUE = """
    UPDATE outbox SET due = ?
    WHERE id = (SELECT min(id) FROM outbox WHERE conversation = ? AND channel = ?) AND due IS NULL"""


def enqueue(connection: sqlite3.Connection, turn: TurnRow, sealed: bytes) -> None:
    """Takes a connection because it is part of the transaction that stores the turn."""
    connection.execute(
        "INSERT INTO outbox (channel, conversation, sealed, queued_at) VALUES (?, ?, ?, ?)",
        (turn.channel, turn.conversation, sealed, turn.at),
    )
    connection.execute(_MAKE_FIRST_DUE, (turn.at, turn.conversation, turn.channel))


class SqliteOutbox:
    def __init__(self, database: Database) -> None:
        self._database = database

    def claim(self, channel: str, now: float, until: float, most: int) -> list[ParcelRow]:
        if not self._database.read(_DUE, (channel, now, 1)):  # an idle poll takes no write lock
            return []
        with self._database.transaction() as connection:
            rows = connection.execute(
                f"""UPDATE outbox SET due = ?, attempt = attempt + 1 WHERE id IN ({_DUE})
                RETURNING CAST(id AS TEXT), channel, conversation, sealed, queued_at, attempt""",
                (until, channel, now, most),
            )
            return [ParcelRow(*row) for row in rows]

    def postpone(self, parcels: Sequence[ParcelRow], until: float) -> None:
        with self._database.transaction() as connection:
            connection.executemany(
                "UPDATE outbox SET due = ? WHERE id = ? AND attempt = ?",
                [(until, parcel.id, parcel.attempt) for parcel in parcels],
            )

    def remove(self, parcel: ParcelRow, now: float) -> None:
        with self._database.transaction() as connection:
            connection.execute("DELETE FROM outbox WHERE id = ?", (parcel.id,))
            connection.execute(_MAKE_FIRST_DUE, (now, parcel.conversation, parcel.channel))

    def depth(self) -> int:
        return int(self._database.read("SELECT count(*) FROM outbox")[0][0])

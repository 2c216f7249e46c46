"""The schema, as the steps that lead to it. A released step is never edited: add another."""

import sqlite3
from collections.abc import Sequence

from bot.storage.errors import StorageFormatError

_VERSION_1 = (
    # A turn carries the state that it leaves, so that a chat message costs one INSERT.
    """CREATE TABLE turns (
        id INTEGER PRIMARY KEY,
        conversation TEXT NOT NULL,
        position INTEGER NOT NULL,
        at REAL NOT NULL,
        channel TEXT NOT NULL,
        language TEXT NOT NULL,
        intent TEXT NOT NULL,
        status TEXT NOT NULL,
        question TEXT NOT NULL,
        reply TEXT NOT NULL,
        state BLOB NOT NULL,
        unanswered INTEGER NOT NULL,
        UNIQUE (conversation, position)
    )""",
    "CREATE INDEX turns_unanswered ON turns (at) WHERE unanswered",
    """CREATE TABLE short_references (
        reference TEXT PRIMARY KEY,
        conversation TEXT NOT NULL UNIQUE,
        at REAL NOT NULL
    )""",
    "CREATE INDEX short_references_at ON short_references (at)",
    "CREATE TABLE receipts (id INTEGER PRIMARY KEY, receipt TEXT NOT NULL UNIQUE, at REAL NOT NULL)",
    # Only a conversation's first parcel has a due time. That is what keeps its replies in order.
    """CREATE TABLE outbox (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        channel TEXT NOT NULL,
        conversation TEXT NOT NULL,
        sealed BLOB NOT NULL,
        queued_at REAL NOT NULL,
        attempt INTEGER NOT NULL DEFAULT 0,
        due REAL
    )""",
    "CREATE INDEX outbox_queue ON outbox (conversation, channel)",
    "CREATE INDEX outbox_due ON outbox (channel, due) WHERE due IS NOT NULL",
    """CREATE TABLE api_keys (
        digest TEXT PRIMARY KEY,
        id TEXT NOT NULL,
        name TEXT NOT NULL,
        created_at REAL NOT NULL
    )""",
)

MIGRATIONS: Sequence[Sequence[str]] = (_VERSION_1,)


def migrate(connection: sqlite3.Connection, place: str, steps: Sequence[Sequence[str]] = MIGRATIONS) -> None:
    """Brings the file to the last version in one transaction: a step that fails leaves it as it was."""
    if _version(connection) == len(steps):
        return
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        found = _version(connection)  # another worker may have been quicker
        if found > len(steps):
            raise StorageFormatError(place, found, len(steps))
        for step in steps[found:]:
            for statement in step:
                connection.execute(statement)
        connection.execute(f"PRAGMA user_version = {len(steps)}")


def _version(connection: sqlite3.Connection) -> int:
    return int(connection.execute("PRAGMA user_version").fetchone()[0])

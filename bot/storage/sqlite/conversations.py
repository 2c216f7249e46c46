"""Turns, receipts and references in SQLite."""

from bot.storage.backend import RECEIPT_SECONDS, UNANSWERED_STATUSES, Head, TurnRow
from bot.storage.sqlite.database import Database
from bot.storage.sqlite.outbox import enqueue

SWEEP_BATCH = 500  # small, because a chat message may be waiting for the write lock

_COLUMNS = ", ".join(TurnRow._fields)
_INSERT_TURN = f"""
    INSERT INTO turns ({_COLUMNS}, state, unanswered) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
    ON CONFLICT DO NOTHING"""
_INSERT_RECEIPT = "INSERT INTO receipts (receipt, at) VALUES (?, ?) ON CONFLICT DO NOTHING"


class SqliteConversations:
    def __init__(self, database: Database, kept_seconds: float) -> None:
        self._database = database
        self._kept_seconds = kept_seconds

    def head(self, conversation: str) -> Head | None:
        rows = self._database.read(
            "SELECT position, at, state FROM turns WHERE conversation = ? ORDER BY position DESC LIMIT 1",
            (conversation,),
        )
        return Head(*rows[0]) if rows else None

    def append(self, turn: TurnRow, state: bytes, receipt: str | None, parcel: bytes | None) -> bool:
        values = (*turn, state, turn.status in UNANSWERED_STATUSES)
        if receipt is None and parcel is None:
            return self._database.write(_INSERT_TURN, values) == 1
        # The provider forgets a message once we acknowledge it, so this one has to reach the disk.
        with self._database.transaction(durable=True) as connection:
            is_new = receipt is None or connection.execute(_INSERT_RECEIPT, (receipt, turn.at)).rowcount
            if not (is_new and connection.execute(_INSERT_TURN, values).rowcount):
                connection.rollback()
                return False
            if parcel is not None:
                enqueue(connection, turn, parcel)
            return True

    def has_receipt(self, receipt: str) -> bool:
        return bool(self._database.read("SELECT 1 FROM receipts WHERE receipt = ?", (receipt,)))

    def turns(self, conversation: str, most: int) -> list[TurnRow]:
        query = f"SELECT {_COLUMNS} FROM turns WHERE conversation = ? ORDER BY position DESC LIMIT ?"
        return [TurnRow(*row) for row in reversed(self._database.read(query, (conversation, most)))]

    def unanswered(self, since: float, most: int) -> list[TurnRow]:
        query = f"SELECT {_COLUMNS} FROM turns WHERE unanswered AND at > ? ORDER BY at DESC LIMIT ?"
        return [TurnRow(*row) for row in self._database.read(query, (since, most))]

    def assign_reference(self, conversation: str, proposal: str, now: float) -> str | None:
        with self._database.transaction() as connection:
            rows = connection.execute(
                """INSERT INTO short_references (reference, conversation, at) VALUES (?, ?, ?)
                ON CONFLICT (conversation) DO UPDATE SET at = excluded.at
                ON CONFLICT DO NOTHING RETURNING reference""",
                (proposal, conversation, now),
            ).fetchall()
        return rows[0][0] if rows else None

    def referred(self, reference: str) -> str | None:
        rows = self._database.read(
            "SELECT conversation FROM short_references WHERE reference = ?", (reference,)
        )
        return rows[0][0] if rows else None

    def erase(self, conversation: str) -> int:
        with self._database.transaction(durable=True) as connection:
            connection.execute("DELETE FROM outbox WHERE conversation = ?", (conversation,))
            connection.execute("DELETE FROM short_references WHERE conversation = ?", (conversation,))
            erased = connection.execute("DELETE FROM turns WHERE conversation = ?", (conversation,)).rowcount
        self._empty_log()
        return erased

    def sweep(self, now: float) -> bool:
        cutoff = now - self._kept_seconds
        deleted = (
            self._delete_oldest("turns", "id", cutoff),
            self._delete_oldest("receipts", "id", now - RECEIPT_SECONDS),
            self._delete_oldest("short_references", "at", cutoff),
        )
        if any(deleted):
            self._empty_log()
        return SWEEP_BATCH in deleted

    def _empty_log(self) -> None:
        self._database.write("PRAGMA wal_checkpoint(TRUNCATE)")  # it still holds the deleted text

    def _delete_oldest(self, table: str, order: str, cutoff: float) -> int:
        # Ids rise with time, so the busy tables need no index on it.
        oldest = f"SELECT rowid FROM {table} ORDER BY {order} LIMIT {SWEEP_BATCH}"
        return self._database.write(f"DELETE FROM {table} WHERE rowid IN ({oldest}) AND at <= ?", (cutoff,))

"""Connections and transactions on the SQLite file."""

import sqlite3
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from bot.storage.errors import Breaker
from bot.storage.sqlite.migrations import migrate

BUSY_SECONDS = 2.0
_PRAGMAS = (
    "synchronous = NORMAL",  # with WAL this survives a killed process, at no fsync a commit
    "secure_delete = ON",  # erased text is overwritten, not merely unlinked
    "wal_autocheckpoint = 4000",  # a checkpoint costs its request two fsyncs, so have few
    "journal_size_limit = 33554432",
)


class Database:
    def __init__(self, path: Path) -> None:
        self.breaker = Breaker(str(path), sqlite3.DatabaseError, OSError)
        self._path = path
        self._local = threading.local()
        # SQLite makes a second writer poll with sleeps; a lock hands over between threads at once.
        self._writing = threading.Lock()
        with self.breaker:
            path.parent.mkdir(parents=True, exist_ok=True)
            if not path.exists():  # closing any descriptor of an open database would drop its locks
                path.touch(mode=0o600)
            self._enter_wal_mode()
            migrate(self._connection(), str(path))

    def read(self, query: str, values: Sequence[object] = ()) -> list[Any]:
        with self.breaker:
            return self._connection().execute(query, values).fetchall()

    def write(self, statement: str, values: Sequence[object] = ()) -> int:
        """Runs one statement as a transaction of its own, and counts the rows that it changed."""
        # The lock comes first, so that those who queued behind a failure meet the open breaker.
        with self._writing, self.breaker:
            return self._connection().execute(statement, values).rowcount

    @contextmanager
    def transaction(self, *, durable: bool = False) -> Iterator[sqlite3.Connection]:
        """A durable one waits for the disk, and so survives a power cut as well."""
        with self._writing, self.breaker:
            connection = self._connection()
            if durable:
                connection.execute("PRAGMA synchronous = FULL")
            try:
                with connection:
                    connection.execute("BEGIN IMMEDIATE")
                    yield connection
            finally:
                if durable:
                    connection.execute("PRAGMA synchronous = NORMAL")

    def close(self) -> None:
        """Ends this thread's connection. The last to end moves the write-ahead log into the file itself."""
        if connection := vars(self._local).pop("connection", None):
            connection.close()

    def _connection(self) -> sqlite3.Connection:
        connection: sqlite3.Connection | None = getattr(self._local, "connection", None)
        if connection is None:
            connection = sqlite3.connect(self._path, timeout=BUSY_SECONDS, isolation_level=None)
            for pragma in _PRAGMAS:
                connection.execute(f"PRAGMA {pragma}")
            self._local.connection = connection
        return connection

    def _enter_wal_mode(self) -> None:
        # SQLite does not wait out a busy file for this, and workers start together.
        deadline = time.monotonic() + BUSY_SECONDS
        while True:
            try:
                self._connection().execute("PRAGMA journal_mode = WAL")
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
                time.sleep(0.01)

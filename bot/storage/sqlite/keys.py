"""API keys in SQLite."""

from bot.storage.backend import KeyRow
from bot.storage.sqlite.database import Database

_COLUMNS = ", ".join(KeyRow._fields)


class SqliteKeys:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, key: KeyRow) -> None:
        with self._database.transaction(durable=True) as connection:
            connection.execute(f"INSERT INTO api_keys ({_COLUMNS}) VALUES (?, ?, ?, ?)", key)

    def find(self, digest: str) -> KeyRow | None:
        rows = self._database.read(f"SELECT {_COLUMNS} FROM api_keys WHERE digest = ?", (digest,))
        return KeyRow(*rows[0]) if rows else None

    def all(self) -> list[KeyRow]:
        return [KeyRow(*row) for row in self._database.read(f"SELECT {_COLUMNS} FROM api_keys")]

    def remove(self, digest: str) -> None:
        with self._database.transaction(durable=True) as connection:
            connection.execute("DELETE FROM api_keys WHERE digest = ?", (digest,))

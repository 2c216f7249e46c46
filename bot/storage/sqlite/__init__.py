"""The default back end: one file, shared by the workers of one machine."""

import logging
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from bot.settings import SHORTEST_SECRET
from bot.storage.sqlite.conversations import SqliteConversations
from bot.storage.sqlite.database import Database
from bot.storage.sqlite.keys import SqliteKeys
from bot.storage.sqlite.outbox import SqliteOutbox

log = logging.getLogger(__name__)


class SqliteBackend:
    def __init__(self, data_dir: Path, kept_seconds: float) -> None:
        self._secret_file = data_dir / "secret.key"
        self._database = Database(data_dir / "storage.db")
        self.conversations = SqliteConversations(self._database, kept_seconds)
        self.outbox = SqliteOutbox(self._database)
        self.keys = SqliteKeys(self._database)

    def probe(self) -> None:
        self._database.write("PRAGMA application_id = 0")  # writes the header again, as it is

    def close(self) -> None:
        self._database.close()

    def default_secret(self) -> str:
        """Kept beside the database, not in it: a copy of the database alone gives no number away."""
        with self._database.breaker:
            if not self._secret_file.exists():
                self._write_secret()
            secret = self._secret_file.read_text(encoding="utf-8").strip()
        if len(secret) < SHORTEST_SECRET:  # refusing it would lock away what it has sealed
            log.warning("%s holds too short a secret to protect phone numbers", self._secret_file)
        return secret

    def _write_secret(self) -> None:
        # Linking a finished file lets one of several starting workers win, and none read half a secret.
        with tempfile.NamedTemporaryFile("w", dir=self._secret_file.parent) as draft:
            draft.write(secrets.token_hex(32))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):
                self._secret_file.hardlink_to(draft.name)

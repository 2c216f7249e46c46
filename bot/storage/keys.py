"""API keys. Only a hash is stored, so a key is seen once: when it is made."""

import hashlib
import secrets
from collections.abc import Callable
from dataclasses import dataclass

from bot.storage.backend import KeyBackend, KeyRow


@dataclass(frozen=True, slots=True)
class ApiKey:
    id: str
    name: str
    created_at: float


class Keys:
    def __init__(self, backend: KeyBackend, clock: Callable[[], float]) -> None:
        self._backend = backend
        self._clock = clock

    def create(self, name: str) -> tuple[ApiKey, str]:
        """The key's record, and the secret to hand to its user."""
        key_id = secrets.token_hex(4)
        secret = f"tarifko_{key_id}_{secrets.token_hex(24)}"
        row = KeyRow(_digest(secret), key_id, name, self._clock())
        self._backend.add(row)
        return _public(row), secret

    def verify(self, secret: str) -> ApiKey | None:
        row = self._backend.find(_digest(secret))
        return _public(row) if row else None

    def all(self) -> list[ApiKey]:
        return sorted(map(_public, self._backend.all()), key=lambda key: key.created_at)

    def revoke(self, key_id: str) -> bool:
        digests = [row.digest for row in self._backend.all() if row.id == key_id]
        for digest in digests:
            self._backend.remove(digest)
        return bool(digests)


def _digest(secret: str) -> str:
    # A slow hash protects guessable passwords. These are 192 random bits, checked on every request.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _public(row: KeyRow) -> ApiKey:
    return ApiKey(row.id, row.name, row.created_at)

"""Turns, receipts and references in Redis. Each has a key of its own, which Redis expires."""

import math

import orjson

from bot.storage.backend import RECEIPT_SECONDS, UNANSWERED_STATUSES, Head, TurnRow
from bot.storage.redis.connection import Connection

_MGET_BATCH = 1000  # Redis serves nobody else during one command


class RedisConversations:
    def __init__(self, redis: Connection, kept_seconds: float) -> None:
        self._redis = redis
        self._kept_seconds = math.ceil(kept_seconds)
        self._append = redis.script("append")
        self._assign_reference = redis.script("assign_reference")
        self._erase = redis.script("erase")

    def head(self, conversation: str) -> Head | None:
        position, at, state = self._redis.call("HMGET", f"tarifko:head:{conversation}", *Head._fields)
        return Head(int(position), float(at), state) if position else None

    def append(self, turn: TurnRow, state: bytes, receipt: str | None, parcel: bytes | None) -> bool:
        stored = self._append(
            turn.conversation,
            turn.position,
            turn.at,
            turn.channel,
            orjson.dumps(tuple(turn)),
            state,
            int(turn.status in UNANSWERED_STATUSES),
            receipt or "",
            parcel or b"",
            self._kept_seconds,
            RECEIPT_SECONDS,
        )
        return bool(stored)

    def has_receipt(self, receipt: str) -> bool:
        return bool(self._redis.call("EXISTS", f"tarifko:receipt:{receipt}"))

    def turns(self, conversation: str, most: int) -> list[TurnRow]:
        head = self.head(conversation)
        positions = range(1, head.position + 1)[-most:] if head else ()
        return self._read_turns([f"{conversation}:{position}" for position in positions])

    def unanswered(self, since: float, most: int) -> list[TurnRow]:
        names = self._redis.call(
            "ZREVRANGEBYSCORE", "tarifko:unanswered", "+inf", f"({since}", "LIMIT", 0, most
        )
        return self._read_turns([name.decode() for name in names])

    def assign_reference(self, conversation: str, proposal: str, now: float) -> str | None:
        return _text(self._assign_reference(conversation, proposal, self._kept_seconds))

    def referred(self, reference: str) -> str | None:
        return _text(self._redis.call("GET", f"tarifko:reference:{reference}"))

    def erase(self, conversation: str) -> int:
        return int(self._erase(conversation))

    def sweep(self, now: float) -> bool:
        self._redis.call("ZREMRANGEBYSCORE", "tarifko:unanswered", "-inf", now - self._kept_seconds)
        return False

    def _read_turns(self, names: list[str]) -> list[TurnRow]:
        turns: list[TurnRow] = []
        for start in range(0, len(names), _MGET_BATCH):
            keys = [f"tarifko:turn:{name}" for name in names[start : start + _MGET_BATCH]]
            turns += [TurnRow(*orjson.loads(row)) for row in self._redis.call("MGET", *keys) if row]
        return turns


def _text(value: bytes | None) -> str | None:
    return value.decode() if value else None

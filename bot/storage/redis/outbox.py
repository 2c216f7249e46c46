"""The outbox in Redis: a stream for each conversation, and a sorted set that says which is due when.

One stream with a consumer group would either lose each customer's order or let one failing
reply hold up everybody's.
"""

from collections.abc import Sequence

from bot.storage.backend import ParcelRow
from bot.storage.redis.connection import Connection


class RedisOutbox:
    def __init__(self, redis: Connection) -> None:
        self._redis = redis
        self._claim = redis.script("claim")
        self._postpone = redis.script("postpone")
        self._remove = redis.script("remove")

    def claim(self, channel: str, now: float, until: float, most: int) -> list[ParcelRow]:
        return [
            ParcelRow(entry.decode(), channel, conversation.decode(), sealed, float(queued_at), attempt)
            for entry, conversation, sealed, queued_at, attempt in self._claim(channel, now, until, most)
        ]

    def postpone(self, parcels: Sequence[ParcelRow], until: float) -> None:
        for parcel in parcels:
            self._postpone(parcel.channel, parcel.conversation, parcel.id, parcel.attempt, until)

    def remove(self, parcel: ParcelRow, now: float) -> None:
        self._remove(parcel.channel, parcel.conversation, parcel.id, now)

    def depth(self) -> int:
        return sum(map(int, self._redis.call("HVALS", "tarifko:outbox-depth")))

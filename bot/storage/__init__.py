"""Everything that the service remembers, in SQLite or in Redis."""

from bot.storage.conversations import Conversation, Exchange
from bot.storage.errors import StorageFormatError, StorageUnavailableError
from bot.storage.keys import ApiKey
from bot.storage.outbox import Delivery, Parcel
from bot.storage.storage import Storage, open_storage
from bot.storage.unanswered import UnansweredQuestion

__all__ = [
    "ApiKey",
    "Conversation",
    "Delivery",
    "Exchange",
    "Parcel",
    "Storage",
    "StorageFormatError",
    "StorageUnavailableError",
    "UnansweredQuestion",
    "open_storage",
]

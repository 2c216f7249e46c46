"""Deleting transcripts once their time is up. Until then, storage merely stops showing them."""

import threading
from contextlib import suppress

from bot.storage import Storage, StorageUnavailableError

SWEEP_SECONDS = 60.0
PAUSE_SECONDS = 0.05  # between batches, so that messages get their turn to write


def keep_sweeping(storage: Storage, stopping: threading.Event) -> None:
    more = True
    while not stopping.wait(PAUSE_SECONDS if more else SWEEP_SECONDS):
        more = False
        with suppress(StorageUnavailableError):
            more = storage.conversations.sweep()

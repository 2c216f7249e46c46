"""Logs as one JSON object a line. They never hold what a customer wrote, nor a phone number."""

import logging
import os
import sys
import threading
import traceback
from collections import deque
from contextlib import suppress
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

import orjson

from bot.storage.privacy import mask_numbers

FLUSH_SECONDS = 0.1
MOST_WAITING = 5000
ATOMIC_BYTES = 4096  # what a pipe keeps in one piece while other workers write to it

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_STANDARD_ATTRIBUTES = {*vars(logging.makeLogRecord({})), "message", "asctime"}
_UNMASKED = ("fault",)  # of a price list, whose name may hold a date that looks like a phone number


class Output:
    """Standard output. Writing a line for each request would cost a tenth of a quote, so lines may wait."""

    def __init__(self) -> None:
        self._waiting: deque[bytes] = deque()
        self._batches = False
        self._flushing = threading.Lock()

    def write(self, level: str, message: str, details: dict[str, Any], *, may_wait: bool = False) -> None:
        entry = {
            "time": datetime.now(UTC),
            "level": level,
            "message": message,
            "worker": os.getpid(),
            **details,
        }
        # Adding the newline makes a copy, which sheds the kilobytes that orjson leaves spare.
        self._waiting.append(orjson.dumps(entry, default=str) + b"\n")
        if not (may_wait and self._batches) or len(self._waiting) > MOST_WAITING:
            self._flush()

    def keep_flushing(self, stopping: threading.Event) -> None:
        """Lines wait only while this runs."""
        self._batches = True
        while not stopping.wait(FLUSH_SECONDS):
            self._flush()
        self._batches = False
        self._flush()

    def _flush(self) -> None:
        # A log that cannot be written, as on a full disk, must not cost anyone their answer.
        with self._flushing, suppress(OSError):
            while self._waiting:
                lines = self._waiting.popleft()
                while self._waiting and len(lines) + len(self._waiting[0]) <= ATOMIC_BYTES:
                    lines += self._waiting.popleft()
                sys.stdout.write(lines.decode())
                sys.stdout.flush()


output = Output()


class JsonHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        details = {
            name: value if name in _UNMASKED else _masked(value)
            for name, value in vars(record).items()
            if name not in _STANDARD_ATTRIBUTES
        }
        details["logger"] = record.name
        if current_request := request_id.get():
            details["request_id"] = current_request
        if record.exc_info and (error := record.exc_info[1]):
            # An exception's own message often quotes its input, so only its kind and place are kept.
            frames = traceback.extract_tb(error.__traceback__)
            details["error"] = type(error).__name__
            details["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        try:
            output.write(record.levelname.lower(), _masked(record.getMessage()), details)
        except (TypeError, ValueError):
            self.handleError(record)


def _masked(value: Any) -> Any:
    return mask_numbers(value) if isinstance(value, str) else value


CONFIGURATION = {
    "handlers": {"json": {"()": JsonHandler}},
    "loggers": {},
    "root": {"handlers": ["json"], "level": "INFO"},
}
"""For `logging.config.dictConfig`."""

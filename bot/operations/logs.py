"""Logs as one JSON object a line. They never hold what a customer wrote, nor a phone number."""

import logging
import os
import sys
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

import orjson

from bot.storage.privacy import mask_numbers

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)

_STANDARD_ATTRIBUTES = {*vars(logging.makeLogRecord({})), "message", "asctime"}


def write(level: str, message: str, details: dict[str, Any]) -> None:
    """Write one entry. The request log comes here directly, as `logging` costs several times as much."""
    entry = {"time": datetime.now(UTC), "level": level, "message": message, "worker": os.getpid(), **details}
    sys.stdout.write(orjson.dumps(entry, default=str, option=orjson.OPT_APPEND_NEWLINE).decode())
    sys.stdout.flush()


class JsonHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        details = {
            name: _masked(value) for name, value in vars(record).items() if name not in _STANDARD_ATTRIBUTES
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
            write(record.levelname.lower(), _masked(record.getMessage()), details)
        except (OSError, TypeError, ValueError):
            self.handleError(record)


def _masked(value: Any) -> Any:
    return mask_numbers(value) if isinstance(value, str) else value


CONFIGURATION = {
    "handlers": {"json": {"()": JsonHandler}},
    "loggers": {},
    "root": {"handlers": ["json"], "level": "INFO"},
}
"""For `logging.config.dictConfig`."""

"""What the assistant gives back for one message, whatever the channel."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from rating.model import Source

ChatStatus = Literal["answered", "needs_input", "unpriced", "unavailable", "out_of_scope"]


@dataclass(frozen=True, slots=True, kw_only=True)
class Turn:
    language: str
    intent: str
    status: ChatStatus
    text: str
    short: tuple[str, ...]  # the same in whole, terse sentences; the first answers by itself
    understood: Mapping[str, Any]  # JSON
    result: object | None  # what the rating engine returned, if it was asked
    sources: tuple[Source, ...]
    suggestions: tuple[str, ...]
    memory: Mapping[str, Any]  # JSON, to be handed back with the next message
    wants_person: bool = False

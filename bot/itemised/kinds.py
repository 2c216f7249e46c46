"""What kind of use a row's words name."""

from collections.abc import Mapping
from typing import NamedTuple

from bot.itemised.model import CellError
from bot.itemised.vocabulary import key, vocabulary
from knowledge.model import Service

_SERVICES: Mapping[str, Service] = {"call": "call", "sms": "sms", "mms": "mms", "data": "data"}
_DIRECTIONS = frozenset({"incoming", "outgoing"})
_NETWORKS = ("partner", "favourite", "group")  # no prefix shows these; a partner group is no own group
_TOLD_BY_DESCRIPTION = _DIRECTIONS | {"roaming", *_NETWORKS}


class Kind(NamedTuple):
    service: Service
    network: str
    received: bool
    roaming: bool
    needs_number: bool


def read_kind(service: str, direction: str, description: str) -> Kind:
    """Each word of the service and the direction must be known. A description is free text."""
    meanings, directed = _meanings(service), read_direction(direction)
    named = [each for word, each in _SERVICES.items() if word in meanings]
    if not named:
        named = ["sms"] if "message" in meanings else ["call"] if meanings & _DIRECTIONS else []
    if len(named) != 1 or None in meanings:
        raise CellError("unknown_service", "service")
    if direction and not directed and named != ["data"]:
        raise CellError("unknown_direction", "direction")
    meanings |= {directed} | (_meanings(description) & _TOLD_BY_DESCRIPTION)
    if meanings >= _DIRECTIONS and named != ["data"]:
        raise CellError("unknown_direction", "service")
    received = "incoming" in meanings and named != ["data"]
    return Kind(
        service="incoming_call" if received and named == ["call"] else named[0],
        network=next((network for network in _NETWORKS if network in meanings), "mobile"),
        received=received,
        roaming="roaming" in meanings,
        needs_number="by_number" in meanings,
    )


def read_direction(cell: str) -> str | None:
    name = key(cell)
    if name in vocabulary().directions:
        return vocabulary().directions[name]
    meanings = _meanings(cell)
    found = meanings & _DIRECTIONS
    return found.pop() if len(found) == 1 and None not in meanings else None


def _meanings(text: str) -> set[str | None]:
    return {vocabulary().service_words.get(word) for word in key(text).split()}

"""Stretches of a message that name something. `start` and `end` index its tokens."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, NamedTuple

from bot.language.declension import Case

__all__ = ["Case", "Dialled", "Place", "PlaceKind", "Quantity", "Unit"]

PlaceKind = Literal["country", "town", "adjective", "region"]
Unit = Literal[
    "seconds",
    "messages",
    "megabytes",
    "money",
    "foreign_money",
    "days",
    "months",
    "calls",
    "people",
    "percent",
]


class Place(NamedTuple):
    start: int
    end: int
    country: str  # an ISO code; for a region: "western_balkans", "europe" or "abroad"
    kind: PlaceKind
    cases: frozenset[Case]  # all that the written form can be; empty where the language has none


@dataclass(frozen=True, slots=True)
class Quantity:
    start: int
    end: int
    value: Decimal  # in `unit`
    unit: Unit | None  # None: a bare number
    written_unit: str = ""  # the last unit word: "second", "minute", "hour", "gigabyte", "week", "year" …
    implied: bool = False  # the 1 comes from "a", "an" or an idiom ("mjesec dana"), not from a numeral


@dataclass(frozen=True, slots=True)
class Dialled:
    start: int
    end: int
    number: str  # digits, with a leading plus if it had one

"""What a plan charges towards one country and in it."""

from dataclasses import dataclass
from typing import Literal

from knowledge.model import Allowance, Line, Option, Outcome, Rate, Zone
from rating.model import Note, Source, Use

ZoneKind = Literal[
    "call_to_mobile",
    "call_to_fixed",
    "sms_to",
    "call_home",
    "call_local",
    "incoming_call",
    "sms_from",
    "data",
]


@dataclass(frozen=True, slots=True, kw_only=True)
class ZonesRequest:
    plan: str
    country: str
    line: Line = "mobile"
    options: tuple[str, ...] = ()
    visited_network: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class ZoneRate:
    kind: ZoneKind
    use: Use
    status: Outcome  # of the rate, which applies beyond any `allowances`
    zone: Zone | None  # the country's, in the table that prices this use
    rate: Rate | None
    allowances: tuple[Allowance, ...]
    notes: tuple[Note, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class ZoneCard:
    plan: str
    country: str
    rates: tuple[ZoneRate, ...]
    options: tuple[Option, ...]  # the add-ons that work in the country
    calling_options: tuple[Option, ...]  # the add-ons for calls to it from home
    notes: tuple[Note, ...]
    sources: tuple[Source, ...]

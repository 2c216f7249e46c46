"""What a plan charges towards one country and in it."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from knowledge import Catalogue
from knowledge.model import Allowance, Line, Option, Outcome, Rate, Scope, Zone
from knowledge.places import HOME
from rating.model import Note, Source, Use, sources_in
from rating.notes import age_notes, by_importance
from rating.subscriber import NotOfferedError, Subscriber, subscriber_of, suits
from rating.tariff import Tariff, tariff_of
from rating.use_notes import rate_notes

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


def zones(catalogue: Catalogue, request: ZonesRequest, *, today: date) -> ZoneCard:
    """A line or an option that the plan does not offer gives a card with no rates, and a note on why."""
    tariff, country = tariff_of(catalogue, request.plan), request.country
    pricelist = tariff.pricelist
    notes = age_notes(pricelist, today)
    try:
        subscriber = subscriber_of(catalogue, tariff, line=request.line, options=request.options)
    except NotOfferedError as refusal:
        rates, add_ons = [], []
        notes.append(refusal.note)
    else:
        rates = [_zone_rate(subscriber, kind, use, country) for kind, use in _uses(request).items()]
        add_ons = [
            each for each in tariff.plan.options if each.kind == "add_on" and suits(each, subscriber.line)
        ]
    sections = dict.fromkeys(each.rate.section for each in rates if each.rate) or [tariff.plan.section]
    return ZoneCard(
        plan=request.plan,
        country=country,
        rates=tuple(rates),
        options=tuple(each for each in add_ons if any(country in s.locations for s in _scopes(tariff, each))),
        calling_options=tuple(
            each for each in add_ons if any(_calls(s, country) for s in _scopes(tariff, each))
        ),
        notes=by_importance(notes),
        sources=sources_in(pricelist, sections),
    )


def _uses(request: ZonesRequest) -> dict[ZoneKind, Use]:
    country, visited = request.country, request.visited_network
    return {
        "call_to_mobile": Use(service="call", amount=0, destination=country),
        "call_to_fixed": Use(service="call", amount=0, destination=country, network="fixed"),
        "sms_to": Use(service="sms", amount=0, destination=country),
        "call_home": Use(service="call", amount=0, location=country, visited_network=visited),
        "call_local": Use(
            service="call", amount=0, location=country, destination=country, visited_network=visited
        ),
        "incoming_call": Use(service="incoming_call", amount=0, location=country, visited_network=visited),
        "sms_from": Use(service="sms", amount=0, location=country, visited_network=visited),
        "data": Use(service="data", amount=0, location=country, visited_network=visited),
    }


def _zone_rate(subscriber: Subscriber, kind: ZoneKind, use: Use, country: str) -> ZoneRate:
    match = subscriber.tariff.match(use, subscriber.line, subscriber.options)
    rate = match.rate
    table: tuple[Zone, ...] = ()
    if rate:
        table = rate.scope.destination_zones if use.location == HOME else rate.scope.location_zones
    return ZoneRate(
        kind=kind,
        use=match.use,
        status=rate.outcome if rate else "unpriced",
        zone=next((zone for zone in table if country in zone.countries), None),
        rate=rate,
        allowances=match.allowances,
        notes=by_importance([*match.assumptions, *rate_notes(match)]),
    )


def _scopes(tariff: Tariff, option: Option) -> list[Scope]:
    """Where the option gives something: an allowance or a price."""
    included = [scope for allowance in tariff.own(option.allowances) for scope in allowance.scopes]
    return included + [rate.scope for rate in tariff.own(option.rates) if rate.outcome == "priced"]


def _calls(scope: Scope, country: str) -> bool:
    return "call" in scope.services and HOME in scope.locations and country in (scope.destinations or ())

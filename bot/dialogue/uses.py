"""Turns a use as it was described into the uses that it can be on a plan."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from math import ceil
from typing import Any

from bot.dialogue.answers import Described
from bot.dialogue.enquiry import AskBackError
from bot.understanding.circumstances import DAYS_IN_MONTH
from bot.understanding.question import UseSlots
from knowledge.model import Option, Plan, Scope, Service
from knowledge.numbers import FOREIGN_NETWORKS, read_number
from knowledge.places import ABROAD, HOME, REGIONS
from rating.model import AMOUNT_FIELDS, Note, Result, Use

_WHOLE_LENGTHS = (9, 10, 12)
_ONE_UNIT = {"seconds": 60, "messages": 1, "megabytes": 1}


def describe(said: UseSlots, plan: Plan, *, surcharge: bool | None = None) -> Described:
    """Fills in what was not said. Its use stands in the first country of any region."""
    service = said.service or "call"
    location = said.location or HOME
    destination = location if said.destination == "local" else said.destination or HOME
    if said.network and said.network in FOREIGN_NETWORKS:
        destination = FOREIGN_NETWORKS[said.network]
    use = Use(
        service=service,
        amount=_amount(service, said.amount),
        count=said.count or 1,
        location=countries_for(location, plan)[0],
        destination=countries_for(destination, plan)[0],
        network=_network(said, plan, destination),
        number=numbers_for(said.number)[0] if said.number and service != "data" else None,
        visited_network=said.visited_network if location != HOME else None,
        fair_use_surcharge=bool(surcharge),
    )
    return Described(
        use=use,
        location=location,
        destination=destination,
        stated=said.amount is not None or said.count is not None,
        dialled=said.number,
        network_stated=bool(said.network or said.callee or said.kind or said.number),
    )


def exact_uses(
    uses: Iterable[UseSlots], plan: Plan, surcharge: bool | None = None, days: int = DAYS_IN_MONTH
) -> tuple[Use, ...]:
    """The uses that have an amount, over so many days. A region will do only if the plan treats it as one."""
    described = [
        describe(over_days(days, use), plan, surcharge=surcharge) for use in uses if use.amount is not None
    ]
    for each in described:
        for role, place in (("location", each.location), ("destination", each.destination)):
            if len(countries_for(place, plan)) > 1:
                raise AskBackError(role)
    return tuple(each.use for each in described)


def over_days(days: int, use: UseSlots) -> UseSlots:
    if not use.daily or use.amount is None:
        return use
    if use.service in ("call", "incoming_call"):
        return replace(use, count=(use.count or 1) * days)
    return replace(use, amount=use.amount * days)


def _amount(service: Service, said: Decimal | None) -> int | Decimal:
    if said is None:
        return _ONE_UNIT[AMOUNT_FIELDS[service]]
    return said if service == "data" else ceil(said)


def _network(said: UseSlots, plan: Plan, destination: str) -> str:
    kind = said.kind or "mobile"
    if said.network in (*FOREIGN_NETWORKS, "satellite"):
        return said.network or kind
    if destination != HOME:
        return kind
    if said.network == "own" or said.callee == plan.operator:
        return "group" if said.network == "group" and plan.group else f"own_{kind}"
    if said.network in (None, "other") or (said.network == "group" and not plan.group):
        return kind
    return said.network or kind


def numbers_for(dialled: str) -> list[str]:
    """The number itself or, for a mere prefix such as "0800", numbers from across its range."""
    if read_number(dialled) is None:
        for length in _WHOLE_LENGTHS:
            filled = [dialled.ljust(length, digit) for digit in "1234567890"]
            if read_number(filled[0]):
                return filled
    return [dialled]


def of_either_country(uses: Iterable[UseSlots]) -> str | None:
    """A number with no country code, of someone abroad: it may be foreign, or one of BiH in roaming."""
    for use in uses:
        if use.number and use.destination in ABROAD and use.number[0] == "0" and use.number[:2] != "00":
            return use.number
    return None


def countries_in(place: str) -> frozenset[str]:
    return ABROAD if place == "abroad" else REGIONS.get(place) or frozenset({place})


def countries_for(place: str, plan: Plan) -> Sequence[str]:
    """A country itself; for a region, one country of each kind that the plan tells apart."""
    return (place,) if place.isupper() else kinds_of_country(countries_in(place), plan)


@lru_cache(maxsize=1024)
def kinds_of_country(countries: frozenset[str], plan: Plan) -> tuple[str, ...]:
    scopes = scopes_of(plan) + [scope for option in plan.options for scope in scopes_of(option)]
    sets = {each for scope in scopes for each in (scope.locations, scope.destinations) if each}
    kinds: dict[tuple[bool, ...], list[str]] = {}
    for country in sorted(countries):
        kinds.setdefault(tuple(country in each for each in sets), []).append(country)
    return tuple(kind[0] for kind in kinds.values())


def scopes_of(holder: Plan | Option) -> list[Scope]:
    """Where it gives something: an allowance or a price."""
    included = [scope for allowance in holder.allowances for scope in allowance.scopes]
    return included + [rate.scope for rate in holder.rates if rate.outcome == "priced"]


def notes_on(described: Described, result: Result) -> tuple[Note, ...]:
    """Without those on a country that only stood in for a region."""
    use = described.use
    stand_ins = {use.location, use.destination} - {described.location, described.destination}
    return tuple([note for note in result.notes if note.figures.get("country") not in stand_ins])


def as_slots(described: Described) -> dict[str, Any]:
    """The use under the field names of a quote. A region is no country, so it is told apart."""
    use = described.use
    slots: dict[str, Any] = {"service": use.service}
    whole = use.amount == int(use.amount)
    slots[AMOUNT_FIELDS[use.service]] = int(use.amount) if whole else f"{use.amount:f}"
    slots["location" if described.location.isupper() else "location_region"] = described.location
    if use.number:
        slots["number"] = use.number
    elif use.service != "data":
        slots["destination" if described.destination.isupper() else "destination_region"] = (
            described.destination
        )
        slots["network"] = use.network
    optional = {
        "count": use.count > 1 and use.count,
        "visited_network": use.visited_network,
        "fair_use_surcharge": use.fair_use_surcharge,
    }
    return slots | {name: value for name, value in optional.items() if value}


def usage_as_slots(uses: Iterable[Use]) -> list[dict[str, Any]]:
    return [as_slots(as_described(use)) for use in uses]


def as_described(use: Use) -> Described:
    return Described(
        use=use, location=use.location, destination=use.destination, stated=True, network_stated=True
    )

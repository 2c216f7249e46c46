"""Add-ons: what one costs and holds, its codes, and which of them work in a country."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from bot.dialogue.answers import Answer, DataOptions, Offered, Options
from bot.dialogue.enquiry import Enquiry
from bot.dialogue.handlers.facts import fact_on
from bot.dialogue.uses import countries_in, scopes_of
from bot.understanding.question import Slots
from knowledge.model import Option, Plan
from knowledge.places import ABROAD, HOME
from rating.model import sources_in
from rating.subscriber import suits
from rating.tariff import tariff_of

MOST_ADDED = 3


def option(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    pricelist = enquiry.catalogue.pricelists[enquiry.one_list()]
    # In "the Tourist 1 start pack", the wider name only says what kind it is.
    named = frozenset().union(*(each for each in slots.options if not any(o < each for o in slots.options)))
    by_name = slots.says("option_name")
    wanted = enquiry.catalogue.options_among(named)
    if not by_name:
        wanted = [each for each in wanted if each in pricelist.options] or list(pricelist.options)
    place = _place(slots)
    if place and _is_left_over(place, wanted, slots):
        place = None
    offering = tuple(plan for plan in enquiry.plans if any(each in plan.options for each in wanted))
    enquiry.plans = offering or enquiry.plans
    answers = [_options_on(enquiry, plan, wanted, place) for plan in enquiry.plans]
    answer = answers[0]
    for each in answer.offered:
        fees = {
            other.fee and other.fee.price
            for found in answers
            for other in found.offered
            if other.option is each.option
        }
        each.fee_varies = len(fees) > 1
    is_alike = all(_listed(each) == _listed(answer) for each in answers)
    if not is_alike or (
        slots.says("price", "pay", "fee") and any(each.fee_varies for each in answer.offered)
    ):
        raise enquiry.which_plan()
    if not answer.offered and not answer.refused and (told := fact_on(enquiry)):
        return told
    answer.action = _action(slots)
    lacks_codes = len(answer.offered) > 1 and not any(each.option.codes for each in answer.offered)
    if answer.action and lacks_codes and (told := fact_on(enquiry)):
        return told
    answer.countries_asked = place is None and slots.says("country", "works") and slots.says("which")
    listed = _listed(answer)
    answer.result = listed[0] if len(listed) == 1 else None
    answer.understood = {"options": [each.id for each in listed]} | ({"country": place} if place else {})
    entries = [
        entry for each in answer.offered for entry in (each.option, each.fee, *each.allowances) if entry
    ]
    cited = listed if by_name else _with_common_notes(listed)
    return enquiry.stating(answer, entries if len(listed) == 1 else cited or answer.refused, place)


def _with_common_notes(options: list[Option]) -> list[Option]:
    """Under a list, a remark on one option would be read as true of all."""
    common = [
        note for first in options[:1] for note in first.notes if all(note in each.notes for each in options)
    ]
    return [replace(each, notes=tuple(common)) for each in options]


def _listed(answer: Options) -> list[Option]:
    return [each.option for each in answer.offered]


def _options_on(enquiry: Enquiry, plan: Plan, wanted: list[Option], place: str | None) -> Options:
    slots = enquiry.slots
    own = [each for each in plan.options if suits(each, enquiry.line) or not slots.line]
    chosen = [each for each in wanted if each in own]
    if not chosen and slots.says("option_name"):
        return Options(status="unavailable", offered=(), refused=tuple(wanted))
    if place is None:
        return Options(offered=offered_on(enquiry, plan, chosen), status="answered" if chosen else "unpriced")
    calling = (
        slots.use.location is None and slots.use.destination is not None and not slots.says("roaming", "data")
    )
    is_loose = not slots.says("roaming", "data", "travel")
    otherwise = [each for each in own if is_loose and _serves(each, place, not calling)]
    there = [each for each in own if _serves(each, place, calling)] or otherwise
    is_only_mentioned = slots.says("option_name") and not slots.says("works", "use")
    fitting = [each for each in chosen if each in there or (is_only_mentioned and each in otherwise)]
    is_pinned = slots.says("option_name") or (len(chosen) == 1 and slots.says("works", "validity"))
    refused = tuple(chosen) if not fitting and is_pinned else ()
    shown = roaming_first(fitting or [each for each in there if each.kind == "add_on"])
    status: Literal["answered", "unavailable"] = "unavailable" if refused or not shown else "answered"
    return Options(status=status, offered=offered_on(enquiry, plan, shown), country=place, refused=refused)


def roaming_first(options: Iterable[Option]) -> list[Option]:
    """Those made for abroad, before those that merely work there too."""
    return sorted(options, key=lambda option: any(HOME in scope.locations for scope in scopes_of(option)))


def offered_on(enquiry: Enquiry, plan: Plan, options: Iterable[Option]) -> tuple[Offered, ...]:
    tariff = tariff_of(enquiry.catalogue, plan.id)
    offered = []
    for each in options:
        scopes = scopes_of(each)
        visited = frozenset().union(*(scope.locations for scope in scopes)) - {HOME}
        called = frozenset().union(*(scope.destinations or () for scope in scopes)) - {HOME}
        offered.append(
            Offered(
                option=each,
                fee=tariff.fees[each],
                allowances=tuple(tariff.own(each.allowances)),
                rates=tuple(tariff.own(each.rates)),
                countries=visited or called,
            )
        )
    return tuple(offered)


def add_data_options(answer: Answer, enquiry: Enquiry, country: str) -> None:
    """The cheapest that give data in a foreign country, where the plan includes none."""
    if country not in ABROAD or not enquiry.named:
        return
    usable = [
        each
        for each in enquiry.plan.options
        if each.kind == "add_on"
        and suits(each, enquiry.line)
        and all(each in p.options for p in enquiry.plans)
        if any("data" in scope.services and country in scope.locations for scope in scopes_of(each))
    ]
    fees = {
        each.option: each.fee.price.gross
        for each in offered_on(enquiry, enquiry.plan, usable)
        if each.fee and each.fee.price and each.fee.plans is None
    }
    if cheapest := sorted(fees, key=fees.__getitem__)[:MOST_ADDED]:
        answer.data_options = DataOptions(country, offered_on(enquiry, enquiry.plan, cheapest))
        cited = sources_in(
            enquiry.catalogue.pricelists[enquiry.plan.pricelist], [o.section for o in cheapest]
        )
        answer.sources = tuple(dict.fromkeys(answer.sources + cited))


def _place(slots: Slots) -> str | None:
    use = slots.use
    places = (use.location, *slots.countries)
    if (
        slots.says("option_name")
        and slots.says("person", "customer")
        and not slots.says("works", "use", "whether")
        and (slots.says("origin") or not slots.says("which"))
    ):
        return None  # where a relative comes from says nothing of the option
    is_asked = slots.says("roaming") and slots.says("whether") and slots.says("option_name")
    unnamed = "abroad" if is_asked and slots.says("works", "use", "spend", "validity") else None
    return next((place for place in places if place not in (None, HOME, "abroad")), unnamed)


def _is_left_over(place: str, wanted: list[Option], slots: Slots) -> bool:
    """An earlier question's place, or where one comes from, says nothing of an option that is not for it."""
    is_particular = slots.says("option_name", "trait", "daily", "five_day", "weekly")
    is_said = slots.says("there", "roaming", "works", "use") or (
        slots.says("place") and not slots.says("origin")
    )
    return is_particular and not is_said and not any(_serves(each, place, False) for each in wanted)


def _serves(option: Option, place: str, calling: bool) -> bool:
    countries = countries_in(place)
    if calling:
        at_home = (scope for scope in scopes_of(option) if HOME in scope.locations)
        return any(not countries.isdisjoint(scope.destinations or ()) for scope in at_home)
    return any(not countries.isdisjoint(scope.locations) for scope in scopes_of(option))


def _action(slots: Slots) -> Literal["activate", "balance", "cancel"] | None:
    if slots.says("cancel", "terminate"):
        return "cancel"
    if slots.says("balance") or (
        slots.says("left") and slots.says("how", "code", "how_much") and not slots.says("speed", "spend")
    ):
        return "balance"
    return "activate" if slots.says("activate", "code", "how") else None

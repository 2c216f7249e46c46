"""What a plan includes, what happens after it, and the fair-use surcharges."""

from collections.abc import Callable
from dataclasses import replace

from bot.dialogue.answers import Allowances, Answer, Included, Surcharges
from bot.dialogue.enquiry import Enquiry
from bot.dialogue.handlers.countries import travel_card
from bot.dialogue.handlers.facts import fact, fact_on
from bot.dialogue.handlers.options import add_data_options
from bot.dialogue.handlers.plans import contracts_asked
from bot.dialogue.handlers.prices import price
from bot.dialogue.uses import countries_in, describe
from bot.understanding.question import UseSlots
from knowledge.model import Allowance, Plan, Rate, Scope, Service
from knowledge.numbers import FOREIGN_NETWORKS
from knowledge.places import HOME
from rating.tariff import serves, tariff_of


def allowance(enquiry: Enquiry) -> Answer:
    slots, speed_asked = enquiry.slots, enquiry.intent == "speed"
    said = replace(slots.use, service="data") if speed_asked else slots.use
    services = {"data"} if speed_asked else {use.service for use in slots.uses if use.service}

    def gist(found: tuple[list[Included], Rate | None]) -> object:
        included, beyond = found
        if speed_asked:
            return beyond and (beyond.slowed_to_kbps, beyond.price, beyond.outcome)
        return [(each.amount, each.allowance.unit, dict(each.allowance.name)) for each in included]

    included, beyond = enquiry.agreed(
        lambda plan: (_included(enquiry, plan, said, services), _beyond(enquiry, plan, said, services)), gist
    )
    is_slowed = beyond is not None and beyond.slowed_to_kbps is not None
    if speed_asked and slots.options and not is_slowed and (told := fact_on(enquiry)):
        return told  # an option may slow down where its plan does not
    if not included and not speed_asked:
        if not (slots.says("denied") or said.goes_abroad) and (told := fact_on(enquiry)):
            return told
        if services - {"data"} and {said.location, said.destination} - {None, HOME, "abroad", "europe"}:
            return price(enquiry)  # which also says that nothing included applies there
        if (
            services == {"data"}
            and slots.countries
            and not slots.options
            and beyond
            and beyond.outcome == "unpriced"
        ):
            return travel_card(enquiry)  # for the options that do give data there
    if len(enquiry.plans) > 1:
        others = {_beyond(enquiry, plan, said, services) for plan in enquiry.plans}
        included = [] if speed_asked else included
        beyond = beyond if speed_asked or len(others) == 1 else None
    if len(included) > 1 and services != {"data"} and not describe(said, enquiry.plan).network_stated:
        beyond = None  # each of them has a price of its own beyond it
    is_blocked = beyond is not None and beyond.outcome == "unavailable" and not included
    answer = Allowances(
        status="unavailable" if is_blocked else "answered",
        service=said.service if len(services) == 1 else None,
        location=said.location or HOME,
        line=enquiry.line if enquiry.plan.group else None,
        included=tuple(included),
        beyond=beyond,
        speed_asked=speed_asked,
        result=enquiry.plan,
        understood={name: value for name in ("service", "location") if (value := getattr(said, name))},
    )
    entries = [each.allowance for each in included]
    enquiry.stating(answer, [*entries, *([replace(beyond, notes=())] if beyond else [])], said.location)
    if services == {"data"} and not (included or speed_asked or slots.options):
        add_data_options(answer, enquiry, answer.location)
    return answer


def _included(
    enquiry: Enquiry, plan: Plan, said: UseSlots, services: set[str] | set[Service]
) -> list[Included]:
    slots = enquiry.slots
    places = countries_in(said.location or HOME)

    def fits(scope: Scope) -> bool:
        return (not services or not scope.services.isdisjoint(services)) and not places.isdisjoint(
            scope.locations
        )

    def covers(each: Allowance) -> bool:
        return any(fits(scope) and _reaches(scope, said, plan) for scope in each.scopes)

    found = [each for each in plan.allowances if serves(each, enquiry.line) and any(map(fits, each.scopes))]
    if slots.says("credit", "money_word"):
        found = _preferably(found, lambda each: each.unit == "money")
    elif said.location in (None, HOME):
        found = _preferably(found, covers)
    if said.destination not in (None, HOME) or said.network in FOREIGN_NETWORKS:
        found = list(filter(covers, found))
    if services and said.network and not slots.says("credit", "money_word"):
        found = _preferably(found, lambda each: each.unit != "money")
    included = []
    asked = contracts_asked(plan, slots)
    contracts = [
        c for c in plan.contracts if any((c.months, c.benefit) == (a.months, a.benefit) for a in asked)
    ]
    for each in found:
        raised = [
            Included(allowance=each, amount=c.amounts[each.id], contract=c)
            for c in contracts
            if each.id in c.amounts
        ]
        included += [*raised, Included(allowance=each, amount=each.amount)]
    return included


def _reaches(scope: Scope, said: UseSlots, plan: Plan) -> bool:
    """Whether the scope holds the other party, as far as one was named."""
    if not (said.destination or said.network or said.callee or said.kind):
        return True
    described = describe(said, plan)
    reached = scope.destinations is None or not countries_in(described.destination).isdisjoint(
        scope.destinations
    )
    if not described.network_stated or scope.networks is None:
        return reached
    return reached and described.use.network in scope.networks


def _preferably(allowances: list[Allowance], test: Callable[[Allowance], bool]) -> list[Allowance]:
    return list(filter(test, allowances)) or allowances


def _beyond(enquiry: Enquiry, plan: Plan, said: UseSlots, services: set[str] | set[Service]) -> Rate | None:
    """The price once the allowances are used up, where the question leaves only one."""
    described = describe(said, plan)
    is_one_use = services == {"data"} or (
        len(services) == 1 and (described.network_stated or not said.location)
    )
    if not is_one_use or said.location in ("abroad", "europe") or not described.destination.isupper():
        return None
    return tariff_of(enquiry.catalogue, plan.id).match(described.use, enquiry.line).rate


def surcharge(enquiry: Enquiry) -> Answer:
    services = {use.service for use in enquiry.slots.uses if use.service}
    surcharges = enquiry.agreed(
        lambda plan: [each for each in plan.surcharges if not services or services & each.scope.services],
        lambda found: found,
    )
    if not surcharges:
        return fact(enquiry)
    return enquiry.stating(Surcharges(surcharges=tuple(surcharges)), surcharges)

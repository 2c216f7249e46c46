"""Advice: a month's bill, the cheapest plan, the cheapest trip, and how far a sum goes."""

from dataclasses import replace
from typing import get_args

import rating
from bot.dialogue.answers import Affordable, Answer, Bill, Ranking, TripPlan
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.dialogue.handlers.plans import contract_as_slots, one_contract, plan_list
from bot.dialogue.uses import (
    as_slots,
    countries_for,
    describe,
    exact_uses,
    kinds_of_country,
    scopes_of,
    usage_as_slots,
)
from bot.understanding.question import Slots
from knowledge.model import Plan
from knowledge.places import HOME
from rating.advice.model import (
    Budget,
    BudgetRequest,
    CompareRequest,
    Profile,
    Stay,
    Trip,
    TripRequest,
    Variant,
)
from rating.model import BillRequest, ContractChoice, Member, Result


def bill(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    options = tuple(option.id for option in enquiry.options_held()) * (
        slots.use.count or 1 if slots.options and slots.use.amount is None else 1
    )

    def month(plan: Plan) -> tuple[BillRequest, Result]:
        usage = exact_uses(slots.uses, plan, slots.surcharge)
        request = BillRequest(plan=plan.id, contract=one_contract(plan, slots))
        if slots.members and plan.group:
            shared = tuple(each for each in options if enquiry.catalogue.options[each].shared)
            own = tuple(each for each in options if each not in shared)
            members = tuple(
                Member(line=line, count=count, usage=usage, options=own)
                if index == 0
                else Member(line=line, count=count)
                for index, (line, count) in enumerate(slots.members)
            )
            request = replace(request, members=members, options=shared)
        else:
            request = replace(request, usage=usage, options=options, line=enquiry.line)
        return request, rating.bill(enquiry.catalogue, request, today=enquiry.today)

    if len(enquiry.plans) > 1 and not enquiry.named:
        raise enquiry.which_plan()
    request, result = enquiry.agreed(month, lambda found: (found[1].status, found[1].total))
    understood: dict[str, object] = {"options": list(request.options), **contract_as_slots(request.contract)}
    if request.members:
        understood["members"] = [
            {
                "line": each.line,
                "count": each.count,
                "options": list(each.options),
                "usage": usage_as_slots(each.usage),
            }
            for each in request.members
        ]
    else:
        understood["usage"] = usage_as_slots(request.usage)
    has_fee = all(step.status == "priced" for step in result.steps if step.kind == "fee")
    return Bill(
        status=chat_status(result.status) if has_fee else "unpriced",
        bill=result,
        cheaper=_with_add_ons(enquiry, request, result),
        contract=request.contract,
        members=sum(member.count for member in request.members) if request.members else None,
        result=result,
        understood=understood,
        notes=result.notes,
        sources=result.sources,
    )


def _with_add_ons(enquiry: Enquiry, request: BillRequest, result: Result) -> Variant | None:
    """The same month with the plan's best add-ons, if they lower a charge for usage."""
    is_charged = any(step.kind == "use" and step.charge for step in result.steps)
    if (
        not is_charged
        or result.total is None
        or request.options
        or request.members
        or request.line != "mobile"
    ):
        return None
    alike = CompareRequest(usage=request.usage, plans=(request.plan,), contract=request.contract)
    offers = rating.compare(enquiry.catalogue, alike, today=enquiry.today).offers
    best = offers[0].chosen if offers else None
    return best if best and best.options and best.fit != "partial" and best.total < result.total else None


def compare(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    profile: Profile | None = next((each for each in get_args(Profile) if slots.says(each)), None)
    stated = [use for use in slots.uses if use.amount is not None]
    side_by_side = len(slots.plans) > 1 and all(len(group) == 1 for group in slots.plans)
    plans = _plans_compared(enquiry)
    by_fee = slots.says("cheapest") and not any(plan.prepaid for plan in plans)  # which has none to compare
    if not (stated or profile or side_by_side or by_fee or (slots.members and slots.says("cheapest"))):
        if slots.says("compare") and slots.plans:
            return plan_list(replace(enquiry, plans=plans))
        raise AskBackError("usage")
    lines = sum(count for _, count in slots.members) or 1
    request = CompareRequest(
        usage=exact_uses(stated, plans[0], slots.surcharge),
        profile=None if stated else profile,
        contract=ContractChoice(slots.contract_months or 0, slots.benefit),
        lines=lines,
        business=slots.says("company") or all(plan.audience == "business" for plan in plans),
    )
    if slots.says("contract") and slots.contract_months is None:
        request = replace(request, contract=None)
    operators = {plan.operator for plan in plans}
    if side_by_side or slots.says("plan_name") or len(slots.plans) > 1:
        eligible = [plan for plan in plans if side_by_side or plan.audience != "disability"] or plans
        request = replace(request, plans=tuple(plan.id for plan in eligible))
    elif len(operators) == 1:
        request = replace(request, operator=plans[0].operator)
    comparison = rating.compare(enquiry.catalogue, request, today=enquiry.today)
    understood: dict[str, object] = {
        "usage": usage_as_slots(request.usage),
        "profile": request.profile,
        "lines": lines,
    }
    understood |= {"plans": list(request.plans), "business": request.business}
    if request.contract:
        understood["contract"] = contract_as_slots(request.contract).get("contract", {"months": 0})
    return Ranking(
        status=chat_status(comparison.status),
        plans=plans,
        comparison=comparison,
        profile=request.profile,
        result=comparison,
        understood={name: value for name, value in understood.items() if value},
        notes=comparison.notes,
        sources=comparison.sources,
    )


def _plans_compared(enquiry: Enquiry) -> tuple[Plan, ...]:
    """Someone who names only their own plan wants it set against its operator's others."""
    named = frozenset().union(*enquiry.slots.plans)
    plans = enquiry.catalogue.plans.values()
    if len(named) == 1:
        return tuple(plan for plan in plans if plan.pricelist == enquiry.plan.pricelist)
    return tuple(plan for plan in plans if plan.id in named or not named)


def trip(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots

    def cheapest(plan: Plan) -> tuple[TripRequest, Trip]:
        stays = _stays(slots, plan)
        anywhere = [replace(use, location=None if len(stays) > 1 else stays[0].country) for use in slots.uses]
        if slots.says("daily", "each_day"):
            days = sum(stay.days for stay in stays)
            anywhere = [
                replace(use, count=days)
                if use.service != "data"
                else replace(use, amount=use.amount and use.amount * days)
                for use in anywhere
            ]
        usage = tuple(dict.fromkeys(exact_uses(anywhere, plan, slots.surcharge)))
        if not usage:
            raise AskBackError("trip_usage")
        request = TripRequest(
            plan=plan.id, stays=stays, usage=usage, line=enquiry.line, allowance=slots.allowance or "full"
        )
        return request, rating.trip(enquiry.catalogue, request, today=enquiry.today)

    enquiry.one_list()
    request, found = enquiry.agreed(cheapest, lambda pair: (pair[1].options, pair[1].result.total))
    result = found.result
    is_covered = any(step.status == "priced" for step in result.steps)
    stays = [{"country": stay.country, "days": stay.days} for stay in request.stays]
    return TripPlan(
        status="answered"
        if is_covered
        else chat_status(result.steps[0].status if result.steps else result.status),
        trip=found,
        usage=request.usage,
        result=found,
        understood={"stays": stays, "usage": usage_as_slots(request.usage), "allowance": request.allowance},
        notes=result.notes,
        sources=result.sources,
    )


def _stays(slots: Slots, plan: Plan) -> tuple[Stay, ...]:
    called = {use.destination for use in slots.uses}
    located = [use.location for use in slots.uses if use.location not in (None, HOME, "abroad")]
    places = list(
        dict.fromkeys(
            [*filter(None, located), *(c for c in slots.countries if c not in called and len(slots.days) > 1)]
        )
    )
    if not places or any(len(countries_for(place, plan)) > 1 for place in places):
        raise AskBackError("location")
    days = slots.days
    if not days:
        raise AskBackError("days")
    if len(days) != len(places):  # one length for the whole trip: it is shared out
        each, rest = divmod(days[0], len(places))
        days = tuple(max(each + (index < rest), 1) for index in range(len(places)))
    return tuple(
        Stay(countries_for(place, plan)[0], length) for place, length in zip(places, days, strict=True)
    )


def budget(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    options = enquiry.options_held()
    places = frozenset().union(*(scope.locations for option in options for scope in scopes_of(option)))
    said = replace(
        slots.use,
        amount=None,
        location=slots.use.location or (None if HOME in places or not places else "abroad"),
    )

    def reach(plan: Plan, location: str | None = None) -> Budget:
        use = describe(said, plan, surcharge=slots.surcharge).use
        request = BudgetRequest(
            plan=plan.id,
            use=replace(use, location=location or use.location),
            money=slots.money,
            line=enquiry.line,
            options=tuple(option.id for option in options),
            allowance=slots.allowance or "none",
        )
        return rating.budget(enquiry.catalogue, request, today=enquiry.today)

    def gist(found: Budget) -> object:
        return found.status, found.amount, found.calls

    described = describe(said, enquiry.plan)
    is_anywhere = said.location == "abroad" and bool(places)
    first, *others = (
        kinds_of_country(places, enquiry.plan)
        if is_anywhere
        else countries_for(described.location, enquiry.plan)
    )
    found = enquiry.agreed(lambda plan: reach(plan, first), gist)
    if any(gist(reach(enquiry.plan, other)) != gist(found) for other in others):
        raise AskBackError("location")
    if len(countries_for(described.destination, enquiry.plan)) > 1:
        raise AskBackError("destination")
    understood = {
        name: value
        for name, value in as_slots(described).items()
        if name not in ("seconds", "messages", "megabytes")
    }
    return Affordable(
        status=chat_status(found.status),
        budget=found,
        described=described,
        result=found,
        understood=understood | {"money": f"{found.money:.2f}"},
        notes=found.result.notes,
        sources=found.result.sources,
    )

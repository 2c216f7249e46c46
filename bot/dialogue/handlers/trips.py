"""The cheapest add-ons for a trip."""

from dataclasses import replace

import rating
from bot.dialogue.answers import Answer, TripPlan
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.dialogue.uses import countries_for, exact_uses, usage_as_slots
from bot.understanding.question import Slots
from knowledge.model import Plan
from knowledge.places import HOME
from rating.advice.model import Stay, Trip, TripRequest
from rating.model import Use


def trip(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots

    def cheapest(plan: Plan) -> tuple[TripRequest, Trip]:
        stays = _stays(slots, plan)
        usage = _usage(slots, plan, stays)
        request = TripRequest(
            plan=plan.id, stays=stays, usage=usage, line=enquiry.line, allowance=slots.allowance or "full"
        )
        return request, rating.trip(enquiry.catalogue, request, today=enquiry.today)

    enquiry.one_list()
    request, found = enquiry.agreed(cheapest, lambda pair: (pair[1].options, pair[1].result.total))
    result = found.result
    statuses = [step.status for step in result.steps] or [result.status]
    stays = [{"country": stay.country, "days": stay.days} for stay in request.stays]
    return TripPlan(
        status="answered" if "priced" in statuses else chat_status(statuses[0]),
        trip=found,
        result=found,
        understood={"stays": stays, "usage": usage_as_slots(request.usage), "allowance": request.allowance},
        notes=result.notes,
        sources=result.sources,
    )


def _usage(slots: Slots, plan: Plan, stays: tuple[Stay, ...]) -> tuple[Use, ...]:
    """Unless each use has a country of its own, it is shared out over the stays."""
    uses = slots.uses
    is_by_country = len({use.location for use in uses}) > 1 and len({use.amount for use in uses}) > 1
    if not is_by_country:
        uses = tuple(replace(use, location=stays[0].country if len(stays) == 1 else None) for use in uses)
    usage = exact_uses(uses, plan, slots.surcharge, days=sum(stay.days for stay in stays))
    if not usage:
        raise AskBackError("trip_usage")
    return tuple(dict.fromkeys(usage))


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

"""A month's bill."""

from dataclasses import replace

import rating
from bot.dialogue.answers import Answer, Bill
from bot.dialogue.enquiry import Enquiry, chat_status
from bot.dialogue.handlers.plans import contract_as_slots, one_contract
from bot.dialogue.uses import exact_uses, usage_as_slots
from knowledge.model import Plan
from rating.advice.model import CompareRequest, Variant
from rating.model import BillRequest, Member, Result


def bill(enquiry: Enquiry) -> Answer:
    if len(enquiry.plans) > 1 and not enquiry.named:
        raise enquiry.which_plan()

    def month(plan: Plan) -> tuple[BillRequest, Result]:
        request = _request(enquiry, plan)
        return request, rating.bill(enquiry.catalogue, request, today=enquiry.today)

    request, result = enquiry.agreed(month, lambda found: (found[1].status, found[1].total))
    has_fee = all(step.status == "priced" for step in result.steps if step.kind == "fee")
    return Bill(
        status=chat_status(result.status) if has_fee else "unpriced",
        bill=result,
        cheaper=_with_add_ons(enquiry, request, result),
        contract=request.contract,
        members=sum(member.count for member in request.members) if request.members else None,
        result=result,
        understood=_as_slots(request),
        notes=result.notes,
        sources=result.sources,
    )


def _request(enquiry: Enquiry, plan: Plan) -> BillRequest:
    """In a group, the usage and the options are those of each member on the line named first."""
    slots = enquiry.slots
    usage = exact_uses(slots.uses, plan, slots.surcharge)
    times = (slots.use.count if slots.use.amount is None else None) or 1  # "opciju kupim dva puta"
    options = enquiry.options_held() * times
    request = BillRequest(plan=plan.id, contract=one_contract(plan, slots))
    if not (slots.members and plan.group):
        return replace(request, usage=usage, options=tuple(each.id for each in options), line=enquiry.line)
    first, *others = [Member(line=line, count=count) for line, count in slots.members]
    first = replace(first, usage=usage, options=tuple(each.id for each in options if not each.shared))
    return replace(
        request, members=(first, *others), options=tuple(each.id for each in options if each.shared)
    )


def _as_slots(request: BillRequest) -> dict[str, object]:
    slots: dict[str, object] = {"options": list(request.options), **contract_as_slots(request.contract)}
    if not request.members:
        return slots | {"usage": usage_as_slots(request.usage)}
    members = [
        {
            "line": each.line,
            "count": each.count,
            "options": list(each.options),
            "usage": usage_as_slots(each.usage),
        }
        for each in request.members
    ]
    return slots | {"members": members}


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

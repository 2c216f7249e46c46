"""A month's bill."""

from dataclasses import replace

import rating
from bot.dialogue.answers import Answer, Bill, Said
from bot.dialogue.enquiry import Enquiry, chat_status
from bot.dialogue.handlers.facts import fact
from bot.dialogue.handlers.plans import contract_as_slots, one_contract
from bot.dialogue.uses import exact_uses, usage_as_slots
from knowledge.model import Plan
from rating.advice.model import CompareRequest, Variant
from rating.model import BillRequest, Member, Result, Step
from rating.money import net_price, rounded, times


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


def partner_groups(enquiry: Enquiry) -> Answer:
    """What so many of them add to a month's bill."""
    enquiry.plans = tuple(plan for plan in enquiry.plans if plan.partner_fees) or enquiry.plans
    groups = int(enquiry.slots.figure or 0)
    if not groups or not enquiry.plan.partner_fees:
        return fact(enquiry)

    def fee(plan: Plan) -> Step:
        request = BillRequest(plan=plan.id, partner_groups=groups)
        return rating.bill(enquiry.catalogue, request, today=enquiry.today).steps[-1]

    step = enquiry.agreed(fee, lambda found: found.charge)
    assert step.unit_price
    vat_percent = enquiry.catalogue.pricelists[enquiry.plan.pricelist].vat_percent
    price = net_price(step.unit_price, vat_percent) if enquiry.slots.net else step.unit_price.gross
    total = rounded(times(price, step.quantity))
    figures = {"n": groups, "total": total, "paid": step.quantity, "price": price}
    answer = Said(what="partner_groups", figures=figures, understood={"partner_groups": groups})
    return enquiry.stating(answer, [each for each in enquiry.plan.partner_fees if groups <= each.up_to][:1])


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

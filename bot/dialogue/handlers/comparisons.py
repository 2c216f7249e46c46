"""The cheapest plan, or named plans side by side."""

from dataclasses import replace
from typing import get_args

import rating
from bot.dialogue.answers import Answer, Ranking
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.dialogue.handlers.plans import contract_as_slots, plan_list
from bot.dialogue.uses import exact_uses, usage_as_slots
from knowledge.model import Plan
from rating.advice.model import CompareRequest, Profile
from rating.model import ContractChoice


def compare(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    profile: Profile | None = next((each for each in get_args(Profile) if slots.says(each)), None)
    stated = [use for use in slots.uses if use.amount is not None]
    side_by_side = len(slots.plans) > 1 and all(len(group) == 1 for group in slots.plans)
    plans = _plans_compared(enquiry)
    by_fee = slots.says("cheapest") and not any(plan.prepaid for plan in plans)  # which has none to compare
    if not (
        stated or profile or side_by_side or by_fee or (slots.members and slots.says("cheapest", "price"))
    ):
        if slots.says("compare") and slots.plans:
            return plan_list(replace(enquiry, plans=plans))
        raise AskBackError("usage")
    if not (side_by_side or slots.members) and _are_for_groups_of_many_sizes(plans):
        raise AskBackError("members")  # or else the plan for the largest groups would always win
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


def _are_for_groups_of_many_sizes(plans: tuple[Plan, ...]) -> bool:
    least = {plan.group.least if plan.group else None for plan in plans}
    return None not in least and len(least) > 1


def _plans_compared(enquiry: Enquiry) -> tuple[Plan, ...]:
    """Someone who names only their own plan wants it set against its operator's others."""
    named = frozenset().union(*enquiry.slots.plans)
    plans = enquiry.catalogue.plans.values()
    if len(named) == 1:
        return tuple(plan for plan in plans if plan.pricelist == enquiry.plan.pricelist)
    return tuple(plan for plan in plans if plan.id in named or not named)

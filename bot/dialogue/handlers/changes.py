"""Ending a contract early, suspending a line, and changing the plan."""

from dataclasses import replace

import rating
from bot.dialogue.answers import Answer, Change, Facts
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.dialogue.handlers.facts import fact, fact_on
from bot.dialogue.handlers.plans import contract_as_slots
from bot.understanding.plans import numbered
from knowledge.model import ChangeKind, Fact, Plan
from rating.errors import RequestError
from rating.model import ChangeRequest, ContractChoice, Result
from rating.notes import by_importance

_KINDS: dict[str, ChangeKind] = {
    "termination": "termination",
    "suspension": "suspension",
    "plan_change": "change",
}
_USUAL_TERM = 24


def change(enquiry: Enquiry) -> Answer:
    kind = _KINDS[enquiry.intent]
    if not any(rule.kind == kind for plan in enquiry.plans for rule in plan.changes):
        return fact_on(enquiry, enquiry.intent) or fact(enquiry)
    enquiry.one_list()
    try:
        outcomes = enquiry.agreed(
            lambda plan: _outcomes(enquiry, plan, kind),
            lambda found: [(result.status, result.total) for _, result in found],
        )
    except RequestError as error:
        return _on_missing(enquiry, error)
    request, first = outcomes[0]
    if first.status == "unpriced" and not first.steps and (told := fact_on(enquiry, enquiry.intent)):
        return told
    stated = {"kind": kind, "months": request.months, "to_plan": request.to_plan}
    return Change(
        status=chat_status(first.status),
        outcomes=tuple(outcomes),
        result=first,
        understood={name: value for name, value in stated.items() if value}
        | contract_as_slots(request.contract),
        notes=by_importance(note for _, result in outcomes for note in result.notes),
        sources=tuple(dict.fromkeys(source for _, result in outcomes for source in result.sources)),
    )


def _outcomes(enquiry: Enquiry, plan: Plan, kind: ChangeKind) -> list[tuple[ChangeRequest, Result]]:
    """Where it was not said whether a contract runs, the outcome is given for both."""
    slots = enquiry.slots
    request = ChangeRequest(
        plan=plan.id,
        kind=kind,
        months=slots.months or (1 if kind == "suspension" else None),
        to_plan=_target(enquiry, plan) if kind == "change" else None,
        members=sum(count for _, count in slots.members) or 1,
    )
    term = slots.contract_months or max((each.months for each in plan.contracts), default=_USUAL_TERM)
    bound = replace(request, contract=ContractChoice(term, slots.benefit))
    if slots.contract_months == 0:
        requests = [replace(request, months=request.months if kind == "suspension" else 0)]
    elif (
        slots.contract_months
        or slots.benefit
        or slots.says("contract")
        or kind == "termination"
        or (kind == "change" and slots.months)
    ):
        requests = [bound]
    else:
        requests = [bound, request]
    outcomes = [(each, rating.change(enquiry.catalogue, each, today=enquiry.today)) for each in requests]
    is_alike = len({(result.status, result.total) for _, result in outcomes}) == 1
    outcomes = outcomes[-1:] if is_alike else outcomes
    longest, result = outcomes[0]
    if kind == "suspension" and result.total and (longest.months or 0) > 1:
        monthly = replace(longest, months=1)
        outcomes.append((monthly, rating.change(enquiry.catalogue, monthly, today=enquiry.today)))
    return outcomes


def _target(enquiry: Enquiry, plan: Plan) -> str | None:
    groups = enquiry.slots.plans[1:]
    plans, number = enquiry.catalogue.plans, enquiry.slots.figure
    if not groups and number is not None:  # "down to package 3"
        groups = (numbered(plans, [plan.id], number),)
    targets = [plans[each] for group in groups for each in sorted(group)]
    targets = [each for each in targets if each.family == plan.family] or targets
    return targets[0].id if len(targets) == 1 else None


def _on_missing(enquiry: Enquiry, error: RequestError) -> Answer:
    if error.code not in ("required", "benefit_required"):
        raise error
    told = fact_on(enquiry, enquiry.intent)
    is_general = error.field == "months" and not enquiry.slots.says(
        "price", "pay", "fee", "penalty", "how_much"
    )
    if told and (error.field == "to_plan" or is_general):
        return told
    enquiry.one_plan()
    if error.code == "benefit_required":
        raise AskBackError("benefit", choices=error.figures["benefits"])
    rule = told.facts[0] if isinstance(told, Facts) else None
    siblings = [plan for plan in enquiry.catalogue.plans.values() if plan.family == enquiry.plan.family]
    choices = [plan.name for plan in siblings if plan is not enquiry.plan] if error.field == "to_plan" else []
    raise AskBackError(error.field, preface=rule if isinstance(rule, Fact) else None, choices=tuple(choices))

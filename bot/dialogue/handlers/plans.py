"""A plan itself: its monthly fee under each contract, its sheet, its siblings and its size."""

from dataclasses import replace
from typing import Any

import rating
from bot.dialogue.answers import Answer, Fees, GroupSizes, PlanList, PlanSheet
from bot.dialogue.enquiry import AskBackError, Enquiry
from bot.dialogue.handlers.facts import fact, fact_on
from bot.dialogue.handlers.options import option
from bot.understanding.question import Slots
from knowledge.model import Allowance, Fee, Line, Plan, Service
from knowledge.places import HOME
from rating.model import BillRequest, ContractChoice, Note, Result, sources_in
from rating.money import net_price
from rating.notes import age_notes, by_importance
from rating.subscriber import contracts_fitting
from rating.tariff import serves
from rating.zone_card import ZonesRequest

_BASIC_RATES = ("call_to_mobile", "sms_to", "data")


def plan_fee(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    if (
        enquiry.named
        and all(plan.prepaid for plan in enquiry.plans)
        and not slots.says("month", "monthly", "fee")
    ):
        packs = frozenset(each.id for each in enquiry.plan.options if each.kind == "start_pack")
        if packs:  # what a prepaid plan costs is what its card does
            return option(replace(enquiry, slots=replace(slots, options=(packs,))))
    line: Line = "fixed" if slots.use.kind == "fixed" else enquiry.line

    def bill(plan: Plan, contract: ContractChoice) -> Result:
        request = BillRequest(plan=plan.id, contract=contract, line=line)
        result = rating.bill(enquiry.catalogue, request, today=enquiry.today)
        return result if line == "mobile" else _of_the_line(enquiry, result)

    bills = enquiry.agreed(
        lambda plan: [(choice, bill(plan, choice)) for choice in contracts_asked(plan, slots)],
        lambda bills: [(choice, result.status, result.total) for choice, result in bills],
    )
    regular = bill(enquiry.plan, ContractChoice()) if bills[0][0].months else bills[0][1]
    bills = [pair for pair in bills if pair[1].total != regular.total] or bills[
        :1
    ]  # those that change the fee
    choice, first = bills[0]
    if (enquiry.plan.prepaid or first.status == "unavailable") and (
        told := fact_on(enquiry, "contract_terms" if choice.months else "network_fee")
    ):
        return told
    answer = Fees(
        status={"priced": "answered", "unavailable": "unavailable"}.get(first.status, "unpriced"),  # type: ignore[arg-type]
        line=line if enquiry.plan.group else None,
        bills=tuple(bills),
        regular=regular,
        result=first,
        notes=by_importance(n for _, each in bills for n in each.notes if _is_about_the_fee(n, enquiry.plan)),
        sources=tuple(dict.fromkeys(source for _, each in bills for source in each.sources)),
    )
    answer.understood = contract_as_slots(choice) | ({"line": line} if answer.line else {})
    return answer


def _is_about_the_fee(note: Note, plan: Plan) -> bool:
    """The fee comes from an empty bill, whose other notes are about usage."""
    return note.code != "one_member" and note.remark not in plan.notes


def _of_the_line(enquiry: Enquiry, bill: Result) -> Result:
    """What a further line adds, where the group has a fee of its own too."""
    fees = [step for step in bill.steps if step.kind == "fee"]
    if len(fees) < 2 or fees[-1].unit_price is None:
        return bill
    vat_percent = enquiry.catalogue.pricelists[enquiry.plan.pricelist].vat_percent
    price = fees[-1].unit_price
    return replace(bill, steps=(fees[-1],), total=price.gross, total_net=net_price(price, vat_percent))


def contracts_asked(plan: Plan, slots: Slots) -> list[ContractChoice]:
    """Every contract of the plan that fits what was said. One that it lacks is kept, to be refused."""
    if slots.contract_months == 0 or not (slots.contract_months or slots.benefit or slots.says("contract")):
        return [ContractChoice()]
    terms = (
        [slots.contract_months] if slots.contract_months else sorted({each.months for each in plan.contracts})
    )
    fitting = [
        each for months in terms for each in contracts_fitting(plan, ContractChoice(months, slots.benefit))
    ]
    if not fitting and not slots.contract_months and not slots.benefit:
        return [ContractChoice()]
    unknown = ContractChoice(slots.contract_months or max(terms, default=24), slots.benefit)
    return [ContractChoice(each.months, each.benefit) for each in fitting] or [unknown]


def one_contract(plan: Plan, slots: Slots) -> ContractChoice:
    choices = contracts_asked(plan, slots)
    if len({choice.months for choice in choices}) > 1:
        raise AskBackError("contract", choices=tuple(sorted({choice.months for choice in choices})))
    if len(choices) > 1:
        raise AskBackError("benefit", choices=tuple(choice.benefit for choice in choices))
    return choices[0]


def contract_as_slots(choice: ContractChoice) -> dict[str, Any]:
    benefit = {"benefit": choice.benefit} if choice.benefit else {}
    return {"contract": {"months": choice.months, **benefit}} if choice.months else {}


def plan_details(enquiry: Enquiry) -> Answer:
    if len(enquiry.plans) > 1 and enquiry.named and not enquiry.slots.says("included"):
        return plan_list(enquiry)
    plan, line = enquiry.one_plan(), enquiry.line
    card = rating.zones(
        enquiry.catalogue, ZonesRequest(plan=plan.id, country=HOME, line=line), today=enquiry.today
    )
    fees = tuple(fee for fee in plan.fees if fee.line in (None, line))
    allowances = tuple(each for each in plan.allowances if serves(each, line))
    rates = tuple(each for each in card.rates if each.kind in _BASIC_RATES and each.status == "priced")
    sheet = PlanSheet(fees=fees, allowances=allowances, rates=rates, result=plan)
    return enquiry.stating(sheet, [replace(entry, notes=()) for entry in (*fees, *allowances)])


def plan_list(enquiry: Enquiry) -> Answer:
    plans = enquiry.plans
    if enquiry.slots.members:
        if len(plans) == 1:
            return plan_details(enquiry)
    elif len(plans) == 1 or not enquiry.slots.says("plan_name"):
        operators = {plan.operator for plan in plans}
        plans = tuple(plan for plan in enquiry.catalogue.plans.values() if plan.operator in operators)
    affordable = _affordable(plans, enquiry)
    plans, service = affordable or plans, enquiry.slots.use.service
    fees = {plan: main_fee(plan) for plan in plans}
    answer = PlanList(
        fees=fees,
        plans=plans,
        included={plan: _at_home(plan, service) for plan in plans},
        ceiling=enquiry.slots.money if affordable else None,
    )
    lists = [enquiry.catalogue.pricelists[each] for each in dict.fromkeys(plan.pricelist for plan in plans)]
    if len(lists) > 1:
        for each in lists if affordable else ():
            answer.notes += tuple(age_notes(each, enquiry.today))
            answer.sources += sources_in(each, [plan.section for plan in plans if plan.pricelist == each.id])
        return answer
    enquiry.plans = affordable or enquiry.plans
    return enquiry.stating(answer, [replace(fee, notes=()) for fee in fees.values() if fee])


def _affordable(plans: tuple[Plan, ...], enquiry: Enquiry) -> tuple[Plan, ...]:
    """Those whose fee is within the sum that was named. With no operator named, only those open to all."""
    money = None if enquiry.slots.says("above", "least") else enquiry.slots.money
    return tuple(
        plan
        for plan in plans
        if money and not plan.prepaid and (enquiry.named or plan.audience not in ("business", "disability"))
        if (fee := main_fee(plan)) and fee.price and fee.price.gross <= money
    )


def _at_home(plan: Plan, service: Service | None) -> tuple[Allowance, ...]:
    """The plan's largest allowance of that service, if one was asked about."""
    found = [
        each
        for each in plan.allowances
        if each.unit != "money" and not each.fair_use and serves(each, "mobile")
        if any(service in scope.services and HOME in scope.locations for scope in each.scopes)
    ]
    return tuple(sorted(found, key=lambda each: each.amount)[-1:])


def main_fee(plan: Plan) -> Fee | None:
    fees = [fee for fee in plan.fees if fee.line in (None, "mobile")]
    return min(fees, key=lambda fee: fee.line is not None, default=None)


def group_size(enquiry: Enquiry) -> Answer:
    enquiry.one_list()
    plans = tuple(plan for plan in enquiry.plans if plan.group)
    if not plans:
        return fact(enquiry)
    return enquiry.stating(GroupSizes(plans=plans, result=plans[0]), ())

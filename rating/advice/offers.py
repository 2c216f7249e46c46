"""One plan at its best for a month's usage."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import get_args

from knowledge.model import Contract, Option, Plan
from knowledge.places import HOME
from rating.advice.demand import Demand
from rating.advice.model import CompareRequest, Fit, Offer, Variant
from rating.advice.search import Choice, cheapest
from rating.balances import Balances
from rating.bills import Members, trace_month
from rating.model import ContractChoice, Note, Use
from rating.money import rounded
from rating.month import Month
from rating.notes import is_doubtful
from rating.subscriber import Subscriber, contracts_fitting
from rating.tariff import BILLING_MONTH_DAYS, Tariff, validity
from rating.trace import Trace

_FITS: tuple[Fit, ...] = get_args(Fit)
_DATA_AT_HOME = Use(service="data", amount=0)


@dataclass(frozen=True, slots=True)
class _Tried:
    variant: Variant
    subscriber: Subscriber
    is_proven: bool


def standing(variant: Variant) -> tuple[int, Decimal]:
    """Lower is better. How it fits comes before the total, so nothing wins on a missing price."""
    return _FITS.index(variant.fit), variant.total


def offer(tariff: Tariff, request: CompareRequest, usage: Sequence[Use], today: date) -> Offer | None:
    """Not yet ranked. None if the plan lacks the contract that is asked for."""
    plan, wanted = tariff.plan, request.contract
    eligible = contracts = contracts_to_try(plan)
    if wanted is not None:
        eligible = [*contracts_fitting(plan, wanted)] if wanted.months else [None]
    if not eligible:
        return None
    plain = _choose(Subscriber(tariff), request, usage)
    tried = {}
    for contract in dict.fromkeys(contracts + eligible):
        subscriber = Subscriber(tariff, contract=contract)
        choice = _choose(subscriber, request, usage) if contract and _bears_on(plain, contract) else plain
        tried[contract] = _with_fees(subscriber, choice, request.lines)
    chosen = _best([tried[each] for each in eligible])
    trace = Trace(tariff)
    remaining = trace_month(trace, [Members(chosen.subscriber, usage, request.lines)])
    if not chosen.is_proven:
        trace.notes.append(Note("search_cut_short"))
    if plan.group and request.lines == 1:
        trace.notes.append(Note("one_member"))
    return Offer(
        plan=plan.id,
        rank=0,
        chosen=chosen.variant,
        without_contract=tried[None].variant,
        best=_best(list(tried.values())).variant,
        megabytes=_megabytes(chosen.subscriber, request.lines),
        old_list=is_doubtful(tariff.pricelist, today),
        bill=trace.result(today, remaining=remaining.items()),
    )


def contracts_to_try(plan: Plan) -> list[Contract | None]:
    """None, and then those that change a bill, the shortest first."""
    changing = [each for each in plan.contracts if each.price or each.discounts or each.amounts]
    return [None, *sorted(changing, key=lambda each: each.months)]


def monthly_add_ons(subscriber: Subscriber, usage: Sequence[Use], lines: int = 1) -> Choice:
    """The cheapest that keep data at full speed all month."""
    demand = Demand(subscriber, usage, members=lines, full_speed=True)
    return cheapest(demand, demand.outcome({}), _suits_a_month)


def _bears_on(plain: Choice, contract: Contract) -> bool:
    """Whether the usage could come out otherwise than with no contract. More of what sufficed cannot."""
    return any(each.usage or each.options for each in contract.discounts) or any(
        rated.excess
        or len(rated.included) > 1
        or plain.purchases
        or contract.amounts[allowance.id] < allowance.amount
        for rated in plain.outcome.uses
        for allowance in rated.match.allowances
        if allowance.id in contract.amounts
    )


def _best(tried: Sequence[_Tried]) -> _Tried:
    """A commitment has to earn its place: of equals, the shortest."""
    return min(tried, key=lambda each: (standing(each.variant), each.variant.contract.months))


def _choose(subscriber: Subscriber, request: CompareRequest, usage: Sequence[Use]) -> Choice:
    if request.add_ons:
        return monthly_add_ons(subscriber, usage, request.lines)
    return Choice({}, Demand(subscriber, usage, members=request.lines).outcome({}))


def _with_fees(subscriber: Subscriber, choice: Choice, lines: int) -> _Tried:
    tariff, contract = subscriber.tariff, subscriber.contract
    total, month = choice.outcome.cost, Month(subscriber)
    fit: Fit = "slowed" if any(rated.slowed for rated in choice.outcome.uses) else "fits"
    statuses = {rated.status for rated in choice.outcome.uses}
    for fee in (*tariff.monthly_fees(None), *tariff.monthly_fees("mobile")):
        rated = month.plan_fee(fee)
        total += rated.cost * lines if fee.line else rated.cost
        statuses.add(rated.status)
    variant = Variant(
        contract=ContractChoice(contract.months, contract.benefit) if contract else ContractChoice(),
        options=tuple(choice.purchases.items()),
        total=rounded(total),
        fit=fit if statuses <= {"priced"} else "partial",
    )
    return _Tried(variant, subscriber.buying(choice.purchases), choice.is_proven)


def _suits_a_month(option: Option, use: Use) -> bool:
    """Use at home goes on all month, which a pack of a few days would not see out."""
    return use.location != HOME or validity(option) >= BILLING_MONTH_DAYS


def _megabytes(subscriber: Subscriber, lines: int) -> Decimal:
    """A line's, with its even share of whatever the group shares."""
    balances = Balances(subscriber, {})
    total = Fraction(0)
    for allowance in subscriber.tariff.match(_DATA_AT_HOME, subscriber.line, subscriber.options).allowances:
        if allowance.unit == "megabytes":
            total += balances.remaining(allowance) / (lines if balances.is_shared(allowance) else 1)
    return Decimal(int(total))

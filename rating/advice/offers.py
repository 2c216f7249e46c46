"""One plan at its best for a month's usage."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple, get_args

from knowledge.model import Contract, Option, Plan
from knowledge.places import HOME
from rating.advice.demand import Choice, Demand
from rating.advice.model import CompareRequest, Fit, Offer, Variant
from rating.advice.search import cheapest
from rating.balances import Balances
from rating.bills import Members, rate_group, trace_month
from rating.model import ContractChoice, Note, Purchases, Use
from rating.money import NOTHING, Quantity, Tally, rounded
from rating.month import Month
from rating.notes import is_doubtful
from rating.subscriber import Subscriber, contracts_fitting
from rating.tariff import BILLING_MONTH_DAYS, Tariff, validity
from rating.trace import Trace

_FITS: tuple[Fit, ...] = get_args(Fit)
_DATA_AT_HOME = Use(service="data", amount=0)


class _Terms(NamedTuple):
    """What a plan costs under a contract before anything is used or bought."""

    choice: ContractChoice
    fees: Fraction
    is_priced: bool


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
    choices: dict[Contract | None, Choice] = {None: plain}
    for contract in contracts + eligible:
        if contract and contract not in choices:
            is_own = _bears_on(plain, contract)
            choices[contract] = (
                _choose(Subscriber(tariff, contract=contract), request, usage) if is_own else plain
            )
    variants = {
        each: _variant(_terms(tariff, each, request.lines), choice) for each, choice in choices.items()
    }
    best = _best(variants, variants)
    contract = best if wanted is None else _best(variants, eligible)
    choice = choices[contract]
    subscriber = Subscriber(tariff, contract=contract, bought=choice.purchases)
    rated = choice.outcome.rated
    if rated and contract and choice is plain:
        rated = None if contract.amounts else rated.under(contract)
    trace = Trace(tariff)
    remaining = trace_month(trace, rated or rate_group([Members(subscriber, usage, request.lines)]))
    if not choice.is_proven:
        trace.notes.append(Note("search_cut_short"))
    if plan.group and request.lines == 1:
        trace.notes.append(Note("one_member"))
    return Offer(
        plan=plan.id,
        rank=0,
        chosen=variants[contract],
        without_contract=variants[None],
        best=variants[best],
        megabytes=_megabytes(tariff, contract, variants[contract].options, request.lines),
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


def _best(variants: Mapping[Contract | None, Variant], among: Iterable[Contract | None]) -> Contract | None:
    """A commitment has to earn its place: of equals, the shortest."""
    return min(among, key=lambda each: (standing(variants[each]), each.months if each else 0))


def _choose(subscriber: Subscriber, request: CompareRequest, usage: Sequence[Use]) -> Choice:
    if request.add_ons:
        return monthly_add_ons(subscriber, usage, request.lines)
    return Choice({}, Demand(subscriber, usage, members=request.lines).outcome({}))


@lru_cache(maxsize=4096)
def _terms(tariff: Tariff, contract: Contract | None, lines: int) -> _Terms:
    month = Month(Subscriber(tariff, contract=contract))
    whole, per_line = ([*map(month.plan_fee, tariff.monthly_fees(line))] for line in (None, "mobile"))
    return _Terms(
        choice=ContractChoice(contract.months, contract.benefit) if contract else ContractChoice(),
        fees=sum((fee.cost for fee in whole), NOTHING) + lines * sum(fee.cost for fee in per_line),
        is_priced=all(fee.status == "priced" for fee in whole + per_line),
    )


def _variant(terms: _Terms, choice: Choice) -> Variant:
    fit: Fit = "fits" if terms.is_priced else "partial"
    for rated in choice.outcome.uses:
        if rated.status != "priced":
            fit = "partial"
        elif fit == "fits" and rated.slowed:
            fit = "slowed"
    total = Tally()
    total.add(terms.fees)
    total.add(choice.outcome.cost)
    options = tuple(choice.purchases.items())
    return Variant(contract=terms.choice, options=options, total=rounded(total), fit=fit)


def _suits_a_month(option: Option, use: Use) -> bool:
    """Use at home goes on all month, which a pack of a few days would not see out."""
    return use.location != HOME or validity(option) >= BILLING_MONTH_DAYS


@lru_cache(maxsize=4096)
def _megabytes(tariff: Tariff, contract: Contract | None, bought: Purchases, lines: int) -> Decimal:
    """A line's, with its even share of whatever the group shares."""
    subscriber = Subscriber(tariff, contract=contract, bought=dict(bought))
    balances = Balances(subscriber, {})
    total: Quantity = 0
    for allowance in subscriber.tariff.match(_DATA_AT_HOME, subscriber.line, subscriber.options).allowances:
        if allowance.unit == "megabytes":
            whole = balances.remaining(allowance)
            total += Fraction(whole, lines) if lines > 1 and balances.is_shared(allowance) else whole
    return Decimal(int(total))

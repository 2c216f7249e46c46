"""The plan that would have cost least for the rows of an itemised bill."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial

from bot.itemised.model import BillError, Progress, Row
from bot.itemised.months import Catalogues, MonthRows, RatedMonth, UnratableBillError, rate_month
from knowledge.model import Option, Plan
from rating import RequestError
from rating.advice.comparisons import candidates
from rating.advice.model import CompareRequest
from rating.advice.offers import contracts_to_try, monthly_add_ons
from rating.itemised import Itemised
from rating.kinds import Sorted
from rating.limits import MAX_ADVICE_USES
from rating.model import BillRequest, ContractChoice, Note, Purchases, Use
from rating.notes import by_importance
from rating.subscriber import Subscriber, contract_on
from rating.tariff import BILLING_MONTH_DAYS, Tariff, tariff_of, validity

_CAVEATS = ("slowed", "old_list", "undated_list")
ADD_ONS_ESTIMATED = Note("add_ons_estimated")


@dataclass(frozen=True, slots=True, kw_only=True)
class Cheapest:
    plan: Plan
    operator_name: str
    contract: ContractChoice
    options: Purchases  # over all months
    total: Decimal
    notes: tuple[Note, ...] = (ADD_ONS_ESTIMATED,)


def find_cheapest(
    months: Sequence[tuple[MonthRows, RatedMonth]], own: Cheapest, catalogues: Catalogues, progress: Progress
) -> Cheapest:
    """Rates the rows of each month on every plan. Beside a month stands its bill on the `own` plan."""
    audience = own.plan.audience
    question = CompareRequest(business=audience == "business", disability=audience == "disability")
    tariffs = candidates(catalogues(months[-1][0].last_day), question)
    best = own
    for done, tariff in enumerate(tariffs):
        progress("comparing", done, len(tariffs))
        # Like for like: a contract is proposed only to someone who has one.
        for contract in contracts_to_try(tariff.plan) if own.contract.months else [None]:
            choice = ContractChoice(contract.months, contract.benefit) if contract else ContractChoice()
            request = BillRequest(plan=tariff.plan.id, contract=choice)
            best = _if_cheaper(tariff, request, months, catalogues, best.total) or best
    progress("comparing", len(tariffs), len(tariffs))
    return best


def _if_cheaper(
    tariff: Tariff,
    request: BillRequest,
    months: Sequence[tuple[MonthRows, RatedMonth]],
    catalogues: Catalogues,
    to_beat: Decimal,
) -> Cheapest | None:
    bought, total, notes = Counter[Option](), Decimal(0), [ADD_ONS_ESTIMATED]
    for month, own in months:
        try:
            ways = [way for way in _ways(month, request, catalogues) if _is_no_worse(way[0], own)]
        except (BillError, UnratableBillError, RequestError):  # not to be had on these days
            return None
        if not ways:
            return None
        rated, options = min(ways, key=lambda way: way[0].total)
        bought += options
        total += rated.total
        notes += (note for note in rated.notes if note.code in _CAVEATS)
        if total >= to_beat:
            return None
    return Cheapest(
        plan=tariff.plan,
        operator_name=tariff.pricelist.operator.name,
        contract=request.contract,
        options=tuple(bought.items()),
        total=total,
        notes=by_importance(notes),
    )


def _is_no_worse(rated: RatedMonth, own: RatedMonth) -> bool:
    """It has a price for every row, and slows no more of the data than the bill's own plan did."""
    return rated.is_complete and rated.slowed_megabytes <= own.slowed_megabytes


def _ways(
    month: MonthRows, request: BillRequest, catalogues: Catalogues
) -> Iterator[tuple[RatedMonth, Counter[Option]]]:
    """The month without add-ons, and with those that suit a summary of it."""
    yield rate_month(month, request, catalogues), Counter()
    catalogue = catalogues(month.last_day)
    tariff = tariff_of(catalogue, request.plan)
    subscriber = Subscriber(tariff, contract=contract_on(tariff.plan, request.contract))
    summary = _summary(tariff, month.usage(catalogue))
    if options := Counter(monthly_add_ons(subscriber, summary).purchases):
        yield _with_enough(options, month, request, catalogues)


def _summary(tariff: Tariff, usage: Sorted) -> list[Use]:
    """The commonest kinds of use that the plan has add-ons for, each as so many of its average size."""
    totals = sorted(usage.totals, key=lambda each: each.count, reverse=True)
    helped = [use for use in totals if tariff.add_ons(use.service, use.location)]
    return [
        replace(use, amount=round(use.amount / use.count))
        if use.service in ("call", "incoming_call")
        else replace(use, count=1)
        for use in helped[:MAX_ADVICE_USES]
    ]


def _with_enough(
    options: Counter[Option], month: MonthRows, request: BillRequest, catalogues: Catalogues
) -> tuple[RatedMonth, Counter[Option]]:
    """A summary has no dates, but the rows do: a week's add-on is bought anew for each week that needs it."""
    while True:
        needed = Counter[str]()
        expiry: dict[str, datetime] = {}
        ids = tuple(option.id for option in options.elements())
        hear = partial(_count, needed, expiry)
        rated = rate_month(month, replace(request, options=ids), catalogues, on_option=hear)
        if all(needed[option.id] <= count for option, count in options.items()):
            return rated, options
        options = Counter({option: max(count, needed[option.id]) for option, count in options.items()})


def _count(needed: Counter[str], expiry: dict[str, datetime], row: Row, priced: Itemised) -> None:
    for option in priced.options:
        if is_short(option) and row.moment >= expiry.get(option.id, datetime.min):
            needed[option.id] += 1
            expiry[option.id] = row.moment + timedelta(days=validity(option))


def is_short(option: Option) -> bool:
    return validity(option) < BILLING_MONTH_DAYS

"""The plan that would have cost least for the rows of an itemised bill."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache, partial

import rating
from bot.itemised.model import BillError, Progress, Row
from bot.itemised.months import Catalogues, Month, NotOfferedError, RatedMonth, rate_month, sum_of
from knowledge import Catalogue
from knowledge.model import Option, Plan
from knowledge.numbers import Dialled, network_numbers
from rating.advice.model import CompareRequest, Offer
from rating.itemised import Itemised
from rating.limits import MAX_ADVICE_USES
from rating.model import BillRequest, ContractChoice, Note, Purchases, Use
from rating.notes import by_importance
from rating.tariff import BILLING_MONTH_DAYS, validity

_MOST_FINALISTS = 8
_ROWS_FOR_FINALISTS = 20_000  # rated again over all of them, but there is always one finalist
_CAVEATS = ("slowed", "old_list", "undated_list")


@dataclass(frozen=True, slots=True, kw_only=True)
class Cheapest:
    plan: Plan
    operator_name: str
    contract: ContractChoice
    options: Purchases  # over all months
    total: Decimal
    notes: tuple[Note, ...] = ()


def find_cheapest(
    months: Sequence[Month], own: Plan, request: BillRequest, catalogues: Catalogues, progress: Progress
) -> Cheapest | None:
    """`compare` ranks the plans by a summary of each month; the leaders are then rated row by row.

    None if no plan has a price for every row without slowing data sooner than the bill's own plan would.
    """
    months = [_with_few_numbers(month, catalogues(month.last_day)) for month in months]
    offers: dict[str, list[Offer]] = defaultdict(list)
    for month in months:
        for offer in _offers(month, own, request, catalogues):
            offers[offer.plan].append(offer)
    own_megabytes = max((offer.megabytes for offer in offers.get(own.id, ())), default=None)

    def is_no_worse(offer: Offer) -> bool:
        as_much_data = own_megabytes is not None and offer.megabytes >= own_megabytes
        return offer.chosen.fit == "fits" or (offer.chosen.fit == "slowed" and as_much_data)

    ranked = sorted(
        (each for each in offers.values() if len(each) == len(months) and all(map(is_no_worse, each))),
        key=lambda each: sum(offer.chosen.total for offer in each),
    )
    finalists = ranked[
        : max(1, min(_MOST_FINALISTS, _ROWS_FOR_FINALISTS // sum(len(m.rows) for m in months)))
    ]
    rated = []
    for done, finalist in enumerate(finalists):
        progress("comparing", done, len(finalists))
        rated.append(_row_by_row(months, finalist, catalogues))
    progress("comparing", len(finalists), len(finalists))
    return min(filter(None, rated), key=lambda each: each.total, default=None)


def _offers(month: Month, own: Plan, request: BillRequest, catalogues: Catalogues) -> Sequence[Offer]:
    catalogue = catalogues(month.last_day)
    question = CompareRequest(
        usage=_summary(month.rows),
        contract=None if request.contract.months else ContractChoice(),  # like for like
        business=own.audience == "business",
        disability=own.audience == "disability",
    )
    return rating.compare(catalogue, question, today=month.last_day).offers


def _with_few_numbers(month: Month, catalogue: Catalogue) -> Month:
    """One number stands for all that no price list tells apart, so that few have to be looked up again."""
    networks = [each.networks for each in catalogue.pricelists.values() if each.networks]
    named = _named_numbers(catalogue)
    standing_for: dict[Hashable, str] = {}

    @cache
    def stand_in(party: Dialled) -> str:
        if party.kind == "service" or named.fullmatch(party.national):
            return party.national
        issuers = (network_numbers(party, each) for each in networks)
        return standing_for.setdefault((party.country, party.kind, *issuers), party.national)

    rows = [
        row._replace(use=replace(row.use, number=stand_in(row.party))) if row.party else row
        for row in month.rows
    ]
    return Month(month.first_day, rows)


def _named_numbers(catalogue: Catalogue) -> re.Pattern[str]:
    """Those that have a price of their own on some plan."""
    scopes = (rate.scope for plan in catalogue.plans.values() for rate in plan.rates)
    patterns = {number for scope in scopes for number in scope.numbers}
    return re.compile("|".join(sorted(patterns)).replace("x", ".").replace("*", ".*"))


def _summary(rows: Sequence[Row]) -> tuple[Use, ...]:
    """The commonest kinds of use, each as so many of its average size."""
    kinds: dict[Hashable, list[Use]] = defaultdict(list)
    for use in (row.use for row in rows if row.use.amount):
        number = None if use.service == "incoming_call" else use.number
        kinds[use.service, use.location, use.network, number].append(use)
    commonest = sorted(kinds.values(), key=len, reverse=True)[:MAX_ADVICE_USES]
    return tuple(map(_average, commonest))


def _average(uses: Sequence[Use]) -> Use:
    total = sum(use.amount for use in uses)
    if uses[0].service in ("call", "incoming_call"):
        return replace(uses[0], amount=round(total / len(uses)), count=len(uses))
    return replace(uses[0], amount=total)


def _row_by_row(months: Sequence[Month], offers: Sequence[Offer], catalogues: Catalogues) -> Cheapest | None:
    contract = max(offers, key=lambda offer: offer.chosen.total).chosen.contract  # one for all months
    bought = Counter[Option]()
    rated = []
    for month, offer in zip(months, offers, strict=True):
        request = BillRequest(plan=offer.plan, contract=contract)
        try:
            month_rated, options = _with_enough(
                Counter(dict(offer.chosen.options)), month, request, catalogues
            )
        except (BillError, NotOfferedError, rating.RequestError):  # it cannot be had on these days
            return None
        rated.append(month_rated)
        bought += options
    notes = [note for month in rated for result in month.results for note in result.notes]
    if not all(month.is_complete for month in rated):
        return None
    catalogue = catalogues(months[-1].last_day)
    plan = catalogue.plans[offers[0].plan]
    return Cheapest(
        plan=plan,
        operator_name=catalogue.operators[plan.operator].name,
        contract=contract,
        options=tuple(bought.items()),
        total=sum_of(month.total for month in rated),
        notes=by_importance(note for note in notes if note.code in _CAVEATS),
    )


def _with_enough(
    options: Counter[Option], month: Month, request: BillRequest, catalogues: Catalogues
) -> tuple[RatedMonth, Counter[Option]]:
    """A summary has no dates, but the rows do: a week's add-on is bought anew for each week that needs it."""
    while True:
        needed = Counter[str]()
        expiry: dict[str, datetime] = {}
        ids = tuple(option.id for option in options.elements())
        rated = rate_month(month, replace(request, options=ids), catalogues, partial(_count, needed, expiry))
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

"""The plan that would have cost least for the rows of an itemised bill."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

import rating
from bot.itemised.model import BillError, Progress, Row
from bot.itemised.months import Catalogues, Month, NotOfferedError, rate_month
from knowledge import Catalogue
from knowledge.model import Plan
from knowledge.numbers import network_numbers, read_number
from rating.advice.model import CompareRequest, Offer
from rating.itemised import Itemised
from rating.limits import MAX_ADVICE_USES
from rating.model import BillRequest, ContractChoice, Note, Purchases, Use

_MOST_FINALISTS = 8
_ROWS_FOR_FINALISTS = 40_000  # rated again over all of them, but there is always one finalist
_AGE_NOTES = ("old_list", "undated_list")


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

    None if no plan has a price for every row, with data at full speed.
    """
    offers: dict[str, list[Offer]] = defaultdict(list)
    for month in months:
        for offer in _offers(month, own, request, catalogues):
            offers[offer.plan].append(offer)
    ranked = sorted(
        (each for each in offers.values() if len(each) == len(months)),
        key=lambda each: (
            any(offer.chosen.fit != "fits" for offer in each),
            sum(o.chosen.total for o in each),
        ),
    )
    rows = sum(len(month.rows) for month in months)
    finalists = ranked[: max(1, min(_MOST_FINALISTS, _ROWS_FOR_FINALISTS // (rows or 1)))]
    rated = []
    for done, finalist in enumerate(finalists):
        progress("comparing", done, len(finalists))
        rated.append(_row_by_row(months, finalist, catalogues))
    progress("comparing", len(finalists), len(finalists))
    return min(filter(None, rated), key=lambda each: each.total, default=None)


def _offers(month: Month, own: Plan, request: BillRequest, catalogues: Catalogues) -> Sequence[Offer]:
    day = month.rows[0].moment.date() if month.rows else month.first_day
    catalogue = catalogues(day)
    question = CompareRequest(
        usage=_summary(month.rows, catalogue),
        contract=None if request.contract.months else ContractChoice(),  # like for like
        business=own.audience == "business",
        disability=own.audience == "disability",
    )
    return rating.compare(catalogue, question, today=day).offers


def _summary(rows: Sequence[Row], catalogue: Catalogue) -> tuple[Use, ...]:
    """The commonest kinds of use, each as so many of its average size."""

    @cache
    def kind_of_number(number: str | None) -> Hashable:
        dialled = read_number(number) if number else None
        if dialled is None or dialled.kind == "service":
            return number
        issuers = (network_numbers(dialled, each.networks) for each in catalogue.pricelists.values())
        return dialled.country, dialled.kind, *issuers

    kinds: dict[Hashable, list[Use]] = defaultdict(list)
    for row in rows:
        use = row.use
        number = None if use.service == "incoming_call" else use.number
        if use.amount:
            kinds[use.service, use.location, use.network, kind_of_number(number)].append(use)
    commonest = sorted(kinds.values(), key=len, reverse=True)[:MAX_ADVICE_USES]
    return tuple(map(_average, commonest))


def _average(uses: Sequence[Use]) -> Use:
    total = sum(use.amount for use in uses)
    if uses[0].service in ("call", "incoming_call"):
        return replace(uses[0], amount=round(total / len(uses)), count=len(uses))
    return replace(uses[0], amount=total)


def _row_by_row(months: Sequence[Month], offers: Sequence[Offer], catalogues: Catalogues) -> Cheapest | None:
    contract = max(offers, key=lambda offer: offer.chosen.total).chosen.contract  # one for all months
    bought = {option.id: option for offer in offers for option, _ in offer.chosen.options}
    counts = dict.fromkeys(bought, 0)
    rated = []
    for month, offer in zip(months, offers, strict=True):
        options = tuple(option.id for option, count in offer.chosen.options for _ in range(count))
        request = BillRequest(plan=offer.plan, contract=contract, options=options)
        try:
            rated.append(rate_month(month, request, catalogues, _unheard))
        except (BillError, NotOfferedError, rating.RequestError):  # a later edition no longer offers it
            return None
        for option_id in options:
            counts[option_id] += 1
    notes = [note for month in rated for _, result in month.parts for note in result.notes]
    if not all(month.is_complete for month in rated) or any(note.code == "slowed" for note in notes):
        return None
    catalogue = rated[-1].parts[-1][0]
    plan = catalogue.plans[offers[0].plan]
    return Cheapest(
        plan=plan,
        operator_name=catalogue.operators[plan.operator].name,
        contract=contract,
        options=tuple((bought[option_id], count) for option_id, count in counts.items()),
        total=sum((month.total for month in rated), Decimal(0)),
        notes=tuple(note for note in notes if note.code in _AGE_NOTES)[:1],
    )


def _unheard(row: Row, priced: Itemised) -> None:
    """Only a rival's total is wanted."""

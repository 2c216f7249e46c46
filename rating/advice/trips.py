"""The cheapest way through a trip."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from itertools import accumulate

from knowledge import Catalogue
from knowledge.places import HOME
from rating.advice.demand import Demand
from rating.advice.model import Stay, Trip, TripRequest
from rating.advice.search import cheapest
from rating.balances import Spending
from rating.errors import RequestError
from rating.groups import batches, shared_fees
from rating.limits import MAX_ADVICE_USES, MAX_STAYS, MAX_TRIP_DAYS, check_at_least, check_at_most
from rating.model import Note, Result, Status, Use
from rating.subscriber import NotOfferedError, Subscriber, subscriber_of
from rating.tariff import tariff_of
from rating.trace import Trace, unavailable
from rating.units import MINUTE


def trip(catalogue: Catalogue, request: TripRequest, *, today: date) -> Trip:
    _check(request)
    tariff = tariff_of(catalogue, request.plan)
    try:
        subscriber = subscriber_of(catalogue, tariff, line=request.line, allowance=request.allowance)
    except NotOfferedError as refusal:
        refused = unavailable(tariff, refusal.note, today)
        return Trip(
            plan=request.plan,
            stays=request.stays,
            options=(),
            result=refused,
            without_options=refused,
            saving=None,
        )
    days = _days_by_country(request.stays)
    usage = [part for use in request.usage for part in _located(use, days)]
    demand = Demand(subscriber, usage, [days[use.location] for use in usage])
    choice = cheapest(demand, demand.outcome({}))
    notes = [Note("usage_shared_out")] if len(usage) > len(request.usage) else []
    result = without = _result(subscriber, usage, notes, today)
    if not choice.is_proven:
        notes.append(Note("search_cut_short"))
    if sum(choice.purchases.values()) > 1:
        notes.append(Note("usage_pooled"))
    if choice.purchases or not choice.is_proven:
        result = _result(subscriber.buying(choice.purchases), usage, notes, today)
    return Trip(
        plan=request.plan,
        stays=request.stays,
        options=tuple(choice.purchases.items()),
        result=result,
        without_options=without,
        saving=_saving(without, result),
    )


def _check(request: TripRequest) -> None:
    check_at_least("stays", len(request.stays), 1)
    check_at_most("stays", len(request.stays), MAX_STAYS)
    check_at_least("days", min(stay.days for stay in request.stays), 1)
    check_at_most("days", sum(stay.days for stay in request.stays), MAX_TRIP_DAYS)
    check_at_most("usage", len(request.usage), MAX_ADVICE_USES)
    if any(stay.country == HOME for stay in request.stays):
        raise RequestError("countries", "not_abroad")


def _days_by_country(stays: Sequence[Stay]) -> dict[str, int]:
    """A bit for each day of the trip that is spent there."""
    days: dict[str, int] = {}
    start = 0
    for stay in stays:
        days[stay.country] = days.get(stay.country, 0) | ((1 << stay.days) - 1) << start
        start += stay.days
    return days


def _located(use: Use, days: Mapping[str, int]) -> Iterator[Use]:
    """A use that names no country of the trip, shared out among them all."""
    if use.location != HOME:
        if use.location not in days:
            raise RequestError("usage.location", "not_on_trip", {"country": use.location})
        yield use
        return
    weights = [each.bit_count() for each in days.values()]
    if use.count > 1:
        parts = [replace(use, count=int(count)) for count in _shares(use.count, 1, weights)]
    else:  # in whole minutes, or the cuts themselves would be rounded up and paid for
        unit = MINUTE if use.service in ("call", "incoming_call") else 1
        parts = [replace(use, amount=amount) for amount in _shares(use.amount, unit, weights)]
    for country, part in zip(days, parts, strict=True):
        if part.amount and part.count:
            yield replace(part, location=country)


def _shares(whole: int | Decimal, unit: int, weights: Sequence[int]) -> list[int | Decimal]:
    """Whole units in proportion to the weights; the last share takes any fraction of one."""
    units, total = int(whole // unit), sum(weights)
    cuts = [(2 * units * reached + total) // (2 * total) * unit for reached in accumulate(weights[:-1])]
    ends: list[int | Decimal] = [*cuts, whole]
    return [end - start for start, end in zip([0, *cuts], ends, strict=True)]


def _result(subscriber: Subscriber, usage: Sequence[Use], notes: Sequence[Note], today: date) -> Result:
    trace, shared = Trace(subscriber.tariff), Spending()
    [batch] = batches(subscriber, usage, 1, shared)
    for fee in (*batch.option_fees, *shared_fees(subscriber, shared)):
        trace.add_fee(fee)
    for rated in batch.uses:
        trace.add_use(rated, subscriber)
    trace.notes += notes
    statuses = {step.status for step in trace.steps}
    status: Status | None = None
    if statuses and "priced" not in statuses:  # a partial total of nothing would read as free
        status = "unavailable" if statuses == {"unavailable"} else "unpriced"
    spent = dict.fromkeys(allowance for rated in batch.uses for allowance in rated.match.allowances)
    return trace.result(
        today, status, remaining=[(each, batch.month.balances.remaining(each)) for each in spent]
    )


def _saving(without: Result, result: Result) -> Decimal | None:
    if without.status != "priced" or without.total is None or result.total is None:
        return None
    return without.total - result.total

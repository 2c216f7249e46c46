"""One use of one service: a month with nothing else in it."""

from datetime import date

from knowledge import Catalogue
from rating.advice.demand import Demand, Outcome
from rating.advice.search import cheapest
from rating.items import RatedUse
from rating.limits import MAX_QUOTE_SEARCH_STEPS
from rating.model import Alternative, Note, QuoteRequest, Result, Use
from rating.money import rounded
from rating.month import Month
from rating.notes import remarks
from rating.subscriber import NotOfferedError, Subscriber, subscriber_of
from rating.tariff import tariff_of
from rating.trace import Trace, unavailable


def quote(catalogue: Catalogue, request: QuoteRequest, *, today: date, alternatives: bool = True) -> Result:
    tariff = tariff_of(catalogue, request.plan)
    try:
        subscriber = subscriber_of(
            catalogue, tariff, line=request.line, options=request.options, allowance=request.allowance
        )
    except NotOfferedError as refusal:
        return unavailable(tariff, refusal.note, today)
    month = Month(subscriber)
    rated = month.rate(request.use)
    cheaper = _alternatives(subscriber, request.use, rated) if alternatives else ()
    return explain(month, rated, today=today, alternatives=cheaper)


def _alternatives(subscriber: Subscriber, use: Use, rated: RatedUse) -> tuple[Alternative, ...]:
    """The cheapest add-ons for this one use, if they lower its price or give it one."""
    is_priced = rated.status == "priced"
    if is_priced and not rated.cost:
        return ()
    unaided = Outcome(rated.cost, 0 if is_priced else rated.excess, [rated.excess], [rated])
    choice = cheapest(Demand(subscriber, [use]), unaided, steps=MAX_QUOTE_SEARCH_STEPS)
    if not choice.purchases or choice.outcome.lacking:
        return ()
    total = rounded(choice.outcome.cost)
    saving = rounded(rated.cost) - total if is_priced else None
    if saving == 0:
        return ()
    return (Alternative(options=tuple(choice.purchases.items()), total=total, saving=saving),)


def explain(
    month: Month, rated: RatedUse, *, today: date, alternatives: tuple[Alternative, ...] = ()
) -> Result:
    """The quote for the use that the month has just rated."""
    subscriber, match = month.subscriber, rated.match
    trace = Trace(subscriber.tariff)
    trace.add_use(rated, subscriber)
    if subscriber.held:
        applied = {match.option, *(subscriber.tariff.owners[allowance] for allowance in match.allowances)}
        for option in subscriber.held:
            if option in applied:
                trace.notes += remarks(option.notes, match.use)
            elif rated.cost or rated.status != "priced":
                trace.notes.append(Note("option_not_applied", {"option": option.name}))
    remaining = [(allowance, month.balances.remaining(allowance)) for allowance in match.allowances]
    return trace.result(today, rated.status, remaining=remaining, alternatives=alternatives)

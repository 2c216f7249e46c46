"""One use of one service: a month with nothing else in it."""

from datetime import date

from knowledge import Catalogue
from rating.items import RatedUse
from rating.model import Alternative, Note, QuoteRequest, Result
from rating.month import Month
from rating.notes import remarks
from rating.subscriber import NotOfferedError, subscriber_of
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
    return explain(month, rated, today=today)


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

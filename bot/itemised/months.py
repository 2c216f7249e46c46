"""Rates an itemised bill month by month, each row by the price list that was in force on its day."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import groupby

from bot.itemised.model import BillError, Row
from knowledge import Catalogue
from rating.itemised import Itemised, itemised_bill
from rating.model import BillRequest, Note, Result, Step

Catalogues = Callable[[date], Catalogue]
RowListener = Callable[[Row, Itemised], None]


class NotOfferedError(Exception):
    """The plan has no such contract, option or line, so no row can be rated."""

    def __init__(self, note: Note) -> None:
        super().__init__(note.code)
        self.note = note


@dataclass(frozen=True, slots=True)
class Month:
    first_day: date
    rows: Sequence[Row]

    @property
    def last_day(self) -> date:
        """Of use."""
        return self.rows[-1].moment.date() if self.rows else self.first_day


@dataclass(frozen=True, slots=True)
class RatedMonth:
    month: Month
    results: Sequence[Result]  # one for each edition of the price list; the first has the fees

    @property
    def steps(self) -> list[Step]:
        return [step for result in self.results for step in result.steps]

    @property
    def total(self) -> Decimal:
        return sum_of(result.total for result in self.results)

    @property
    def total_net(self) -> Decimal:
        return sum_of(result.total_net for result in self.results)

    @property
    def usage_total(self) -> Decimal:
        return sum_of(step.charge for step in self.steps if step.use)

    @property
    def is_complete(self) -> bool:
        return all(result.status == "priced" for result in self.results)


def sum_of(amounts: Iterable[Decimal | None]) -> Decimal:
    return sum(filter(None, amounts), Decimal(0))


def by_month(rows: Sequence[Row]) -> list[Month]:
    """The rows are in the order of time."""
    grouped = groupby(rows, key=lambda row: (row.moment.year, row.moment.month))
    return [Month(date(year, month, 1), list(each)) for (year, month), each in grouped]


def rate_month(
    month: Month, request: BillRequest, catalogues: Catalogues, listener: RowListener
) -> RatedMonth:
    """Allowances run on across a change of edition. The fees are those of the month's first day."""
    request = replace(request, usage=tuple(row.use for row in month.rows))

    def tell(place: int, priced: Itemised) -> None:
        listener(month.rows[place], priced)

    results: list[Result] = []
    for day, counted in _editions(month, request.plan, catalogues):
        result = itemised_bill(catalogues(day), request, tell, counted=counted, fees=not results, today=day)
        if result.status == "unavailable":
            raise NotOfferedError(result.notes[0])
        results.append(result)
    return RatedMonth(month, results)


def _editions(month: Month, plan_id: str, catalogues: Catalogues) -> Iterator[tuple[date, range]]:
    """The first day of each edition in the month, with the rows that it prices."""
    since, start = month.first_day, 0
    current = catalogues(since).plans.get(plan_id)
    for day, places in groupby(range(len(month.rows)), key=lambda place: month.rows[place].moment.date()):
        plan, place = catalogues(day).plans.get(plan_id), next(places)
        if plan is None:
            raise BillError("plan_not_in_force", line=month.rows[place].line, day=day)
        if plan is not current:
            if current:
                yield since, range(start, place)
            current, since, start = plan, day, place
    if current:
        yield since, range(start, len(month.rows))

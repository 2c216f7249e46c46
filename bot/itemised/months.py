"""Rates an itemised bill month by month, each row by the price list that was in force on its day."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from itertools import groupby

from bot.itemised.model import BillError, Row
from knowledge import Catalogue
from rating.itemised import Itemised, Listener, itemised_bill
from rating.kinds import Sorted, sort_uses
from rating.model import BillRequest, Note, Result, Step

Catalogues = Callable[[date], Catalogue]
RowListener = Callable[[Row, Itemised], None]


class UnratableBillError(Exception):
    """The plan has no such contract, option or line, so no row can be rated."""

    def __init__(self, note: Note) -> None:
        super().__init__(note.code)
        self.note = note


@dataclass(frozen=True)
class MonthRows:
    first_day: date
    rows: Sequence[Row]
    by_number: bool = True  # its lines name each special number
    _usage: dict[Catalogue, Sorted] = field(default_factory=dict)

    def usage(self, catalogue: Catalogue) -> Sorted:
        if catalogue not in self._usage:
            uses = ((row.use, row.party) for row in self.rows)
            self._usage[catalogue] = sort_uses(catalogue, uses, by_number=self.by_number)
        return self._usage[catalogue]

    @cached_property
    def days(self) -> dict[date, int]:
        """Those of use, each with the place of its first row."""
        days: dict[date, int] = {}
        for place, row in enumerate(self.rows):
            days.setdefault(row.moment.date(), place)
        return days

    @property
    def last_day(self) -> date:
        """Of use."""
        return self.rows[-1].moment.date() if self.rows else self.first_day


@dataclass(frozen=True, slots=True)
class RatedMonth:
    month: MonthRows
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
    def notes(self) -> list[Note]:
        return [note for result in self.results for note in result.notes]

    @property
    def slowed_megabytes(self) -> Fraction:
        slowing = (step for step in self.steps if step.rate and step.rate.slowed_to_kbps is not None)
        return sum((step.quantity for step in slowing), Fraction(0))

    @property
    def is_complete(self) -> bool:
        return all(result.status == "priced" for result in self.results)


def sum_of(amounts: Iterable[Decimal | None]) -> Decimal:
    return sum(filter(None, amounts), Decimal(0))


def by_month(rows: Sequence[Row]) -> list[MonthRows]:
    """The rows are in the order of time."""
    grouped = groupby(rows, key=lambda row: (row.moment.year, row.moment.month))
    return [MonthRows(date(year, month, 1), list(each)) for (year, month), each in grouped]


def rate_month(
    month: MonthRows,
    request: BillRequest,
    catalogues: Catalogues,
    *,
    on_row: RowListener | None = None,
    on_option: RowListener | None = None,
) -> RatedMonth:
    """Allowances run on across a change of edition. The fees are those of the month's first day.

    `on_row` hears every row, or else `on_option` those that may draw on an add-on.
    """
    hear = on_row or on_option

    def tell(place: int, priced: Itemised) -> None:
        if hear:
            hear(month.rows[place], priced)

    listener = Listener(tell, to_all=on_row is not None)
    results: list[Result] = []
    for day, counted in _editions(month, request.plan, catalogues):
        catalogue = catalogues(day)
        usage = month.usage(catalogue)
        result = itemised_bill(
            catalogue, request, usage, listener, counted=counted, fees=not results, today=day
        )
        if result.status == "unavailable":
            raise UnratableBillError(result.notes[0])
        results.append(result)
    return RatedMonth(month, results)


def _editions(month: MonthRows, plan_id: str, catalogues: Catalogues) -> Iterator[tuple[date, range]]:
    """The first day of each edition in the month, with the rows that it prices."""
    since, start = month.first_day, 0
    current = catalogues(since).plans.get(plan_id)
    for day, place in month.days.items():
        plan = catalogues(day).plans.get(plan_id)
        if plan is None:
            raise BillError("plan_not_in_force", line=month.rows[place].line, day=day)
        if plan is not current:
            if current:
                yield since, range(start, place)
            current, since, start = plan, day, place
    if current:
        yield since, range(start, len(month.rows))

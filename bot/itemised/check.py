"""Holds each row's charge against what the price list makes of it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from bot.itemised.cheapest import Cheapest, find_cheapest, is_short
from bot.itemised.limits import MOST_EXPLAINED_ROWS
from bot.itemised.model import ROWS_BETWEEN_REPORTS, ItemisedBill, Progress, Row, no_progress
from bot.itemised.months import Catalogues, MonthRows, RatedMonth, by_month, rate_month, sum_of
from knowledge import Catalogue
from knowledge.model import Plan
from rating.itemised import Itemised
from rating.model import BillRequest, Note, Result, Source
from rating.notes import by_importance
from rating.tariff import look_up

TOLERANCE = Decimal("0.01")  # operators round a row up, down or not at all


class CheckedRow(NamedTuple):
    row: Row
    expected: Decimal | None  # None: the list has no price for it, or blocks it
    explanation: Result | None  # of a row that differs or has no price

    @property
    def difference(self) -> Decimal | None:
        """Positive if the row was overcharged."""
        return None if self.row.charged is None or self.expected is None else self.row.charged - self.expected

    @property
    def differs(self) -> bool:
        difference = self.difference
        return difference is not None and abs(difference) > TOLERANCE

    @property
    def is_overcharged(self) -> bool:
        return (self.difference or 0) > TOLERANCE


@dataclass(frozen=True, kw_only=True)
class BillCheck:
    plan: Plan
    catalogue: Catalogue  # that holds the plan's latest edition in the bill
    bill: ItemisedBill
    rows: Sequence[CheckedRow]  # in the order of the file
    months: Sequence[RatedMonth]
    cheapest: Cheapest | None

    @cached_property
    def differences(self) -> list[CheckedRow]:
        return [row for row in self.rows if row.differs]

    @cached_property
    def unpriced(self) -> list[CheckedRow]:
        return [row for row in self.rows if row.expected is None]

    def saving_on(self, cheapest: Cheapest) -> Decimal:
        return self.total - cheapest.total

    @property
    def compared(self) -> int:
        return sum(row.difference is not None for row in self.rows)

    @property
    def lost_rows(self) -> int:
        return sum(not row.is_rated for row in self.bill.unreadable)

    @property
    def is_complete(self) -> bool:
        return not self.lost_rows and all(month.is_complete for month in self.months)

    @property
    def total(self) -> Decimal:
        return sum_of(month.total for month in self.months)

    @property
    def total_net(self) -> Decimal:
        return sum_of(month.total_net for month in self.months)

    @property
    def usage_total(self) -> Decimal:
        return sum_of(month.usage_total for month in self.months)

    @property
    def charged_total(self) -> Decimal | None:
        charges = [row.charged for row in self.bill.rows if row.charged is not None]
        return sum_of(charges) if charges else None

    @property
    def overcharged(self) -> Decimal:
        return sum_of(row.difference for row in self.differences if row.is_overcharged)

    @property
    def undercharged(self) -> Decimal:
        return abs(sum_of(row.difference for row in self.differences if not row.is_overcharged))

    @property
    def notes(self) -> tuple[Note, ...]:
        """The check's own, then the rating's."""
        own = [Note("rows_left_out", {"n": self.lost_rows})] if self.lost_rows else []
        own += map(Note, self.bill.assumptions)
        bought = dict.fromkeys(step.option for step in self.months[0].steps if step.kind == "option")
        if bought and len(self.months) > 1:
            own.append(Note("options_every_month"))
        own += [
            Note("option_whole_month", {"option": each.name}) for each in bought if each and is_short(each)
        ]
        if any(allowance.shared for allowance in self.plan.allowances):
            own.append(Note("shared_with_group"))
        if self.charged_total is None:
            own.append(Note("no_charges"))
        if any(len(month.results) > 1 for month in self.months):
            own.append(Note("edition_changed"))
        if len(self.differences) + len(self.unpriced) > MOST_EXPLAINED_ROWS:
            own.append(Note("explanations_cut_short", {"most": MOST_EXPLAINED_ROWS}))
        return (*own, *by_importance(note for month in self.months for note in month.notes))

    @property
    def sources(self) -> list[Source]:
        return list(dict.fromkeys(source for result in self._results for source in result.sources))

    @property
    def _results(self) -> list[Result]:
        return [result for month in self.months for result in month.results]


def check_bill(
    bill: ItemisedBill, request: BillRequest, catalogues: Catalogues, progress: Progress = no_progress
) -> BillCheck:
    """The request names the plan, the contract, and the options that were bought in each month."""
    first, last = (catalogues(row.moment.date()) for row in (bill.rows[0], bill.rows[-1]))
    plan = look_up({**first.plans, **last.plans}, request.plan, "plan", "unknown_plan")
    checker = _Checker(len(bill.rows), progress)
    months = [rate_month(month, request, catalogues, on_row=checker.hear) for month in by_month(bill.rows)]
    progress("rating", len(bill.rows), len(bill.rows))
    rows = sorted(checker.rows, key=lambda each: each.row.line)
    check = BillCheck(plan=plan, catalogue=last, bill=bill, rows=rows, months=months, cheapest=None)
    return replace(check, cheapest=_cheapest(check, request, catalogues, progress))


class _Checker:
    def __init__(self, total: int, progress: Progress) -> None:
        self.rows: list[CheckedRow] = []
        self._total, self._progress = total, progress
        self._explained = 0

    def hear(self, row: Row, priced: Itemised) -> None:
        if len(self.rows) % ROWS_BETWEEN_REPORTS == 0:
            self._progress("rating", len(self.rows), self._total)
        checked = CheckedRow(row, priced.cost, None)
        if self._explained < MOST_EXPLAINED_ROWS and (checked.differs or checked.expected is None):
            self._explained += 1
            checked = checked._replace(explanation=priced.explain(row.use, row.moment.date()))
        self.rows.append(checked)


def _cheapest(
    check: BillCheck, request: BillRequest, catalogues: Catalogues, progress: Progress
) -> Cheapest | None:
    """Over the rows that the plan itself prices, so that both totals are for the same uses."""
    steps = [step for month in check.months for step in month.steps]
    if any(step.status != "priced" and step.use is None for step in steps):  # a fee is unknown
        return None
    if check.plan.group and check.plan.group.least > 1:  # one member's rows cannot choose a group's plan
        return None
    unpriced = {each.row.line for each in check.unpriced}
    months = [
        (
            MonthRows(
                own.month.first_day,
                [row for row in own.month.rows if row.line not in unpriced],
                by_number=False,
            ),
            own,
        )
        for own in check.months
    ]
    if not any(month.rows for month, _ in months):
        return None
    operator = check.catalogue.operators[check.plan.operator]
    own = Cheapest(
        plan=check.plan, operator_name=operator.name, contract=request.contract, options=(), total=check.total
    )
    return find_cheapest(months, own, catalogues, progress)

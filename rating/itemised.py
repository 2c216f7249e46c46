"""A bill of very many uses: each is told to the caller as it is rated, and like steps are summed."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from knowledge import Catalogue
from knowledge.model import Allowance, ChangeKind, Option
from rating.bills import trace_bill
from rating.items import RatedFee, RatedUse
from rating.model import BillRequest, Result, Step
from rating.money import NOTHING, rounded
from rating.notes import by_importance
from rating.scopes import SERVICE_NUMBER
from rating.subscriber import Subscriber
from rating.tariff import Tariff, tariff_of
from rating.trace import Trace

_NOTES_BETWEEN_SWEEPS = 5000


@dataclass(frozen=True, slots=True)
class Itemised:
    """One use as it fell in its month."""

    _rated: RatedUse
    _subscriber: Subscriber

    @property
    def cost(self) -> Decimal | None:
        """Rounded by itself, as a row of a printed bill is. None if it has no price or is blocked."""
        return rounded(self._rated.cost) if self._rated.status == "priced" else None

    @property
    def options(self) -> set[Option]:
        """Those whose rate or allowances it drew on."""
        rated, owners = self._rated, self._subscriber.tariff.owners
        drawn = (owners[allowance] for allowance, _ in (*rated.included, *rated.credits))
        return {option for option in (rated.match.option, *drawn) if option}

    def explain(self, today: date) -> Result:
        trace = Trace(self._subscriber.tariff)
        trace.add_use(self._rated, self._subscriber)
        return trace.result(today, self._rated.status)


Listener = Callable[[int, Itemised], None]
"""Is given a use's place in the request's `usage`, and its price."""


def itemised_bill(
    catalogue: Catalogue, request: BillRequest, listener: Listener, *, counted: range, fees: bool, today: date
) -> Result:
    """One line's `bill`, or the part of it that one edition of a price list prices.

    All uses spend allowances, but only the `counted` ones are charged and told.
    """
    trace = _SummingTrace(tariff_of(catalogue, request.plan), listener, counted, fees)
    result = trace_bill(trace, catalogue, request, today)
    return replace(result, steps=(*result.steps, *(each.step() for each in trace.sums.values())))


@dataclass(slots=True)
class _Sum:
    first: Step
    charge: Decimal = Decimal(0)
    quantity: Fraction = NOTHING
    asked: Fraction = NOTHING
    billed: Fraction = NOTHING
    included: dict[Allowance, Fraction] = field(default_factory=dict)

    def add(self, step: Step) -> None:
        self.charge += step.charge
        if step.quantity:
            self.quantity += step.quantity
        if step.asked and step.billed:
            self.asked += step.asked
            self.billed += step.billed
        for allowance, amount in step.included:
            self.included[allowance] = self.included.get(allowance, NOTHING) + amount

    def step(self) -> Step:
        step = replace(self.first, charge=self.charge, included=tuple(self.included.items()))
        if step.unit_price or step.kind == "use":
            step = replace(step, quantity=self.quantity)
        if step.kind == "use" and (use := self.first.use):
            amount = Decimal(self.asked.numerator) / self.asked.denominator
            use = replace(use, amount=amount, count=1, number=_telling_number(self.first))
            step = replace(step, use=use, asked=self.asked, billed=self.billed)
        return step


class _SummingTrace(Trace):
    def __init__(self, tariff: Tariff, listener: Listener, counted: range, fees: bool) -> None:
        super().__init__(tariff)
        self.sums: dict[Hashable, _Sum] = {}
        self._listener, self._counted, self._fees = listener, counted, fees
        self._place = 0

    def add_fee(self, rated: RatedFee, members: int = 1, change: ChangeKind | None = None) -> None:
        if self._fees:
            super().add_fee(rated, members, change)

    def add_use(self, rated: RatedUse, subscriber: Subscriber, members: int = 1) -> None:
        place, self._place = self._place, self._place + 1
        if place not in self._counted:
            return
        before = len(self.steps)
        super().add_use(rated, subscriber, members)
        for step in self.steps[before:]:
            likeness = _likeness(step)
            if likeness not in self.sums:
                self.sums[likeness] = _Sum(step)
            self.sums[likeness].add(step)
        del self.steps[before:]
        if place % _NOTES_BETWEEN_SWEEPS == 0:
            self.notes = list(by_importance(self.notes))
        self._listener(place, Itemised(rated, subscriber))


def _likeness(step: Step) -> Hashable:
    priced_as = (step.kind, step.status, step.unit_price, step.rate, step.percent, step.option)
    if step.kind == "use" and (use := step.use):
        return priced_as, use.service, use.location, use.destination, use.network, _telling_number(step)
    return priced_as, step.section


def _telling_number(step: Step) -> str | None:
    """The number, where it rather than its network decided the price."""
    use = step.use
    by_number = use and (use.network == SERVICE_NUMBER or (step.rate and step.rate.scope.numbers))
    return use.number if use and by_number else None

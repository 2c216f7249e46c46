"""A bill of very many uses: each may be told to the caller as it is rated, and like ones are summed."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import NamedTuple, TypeVar

from knowledge import Catalogue
from knowledge.model import Allowance, ChangeKind, Option
from rating.bills import trace_bill
from rating.items import Charge, RatedFee, RatedUse
from rating.kinds import Sorted
from rating.model import BillRequest, Result, Use
from rating.money import rounded
from rating.month import Month
from rating.runs import Runs
from rating.scopes import SERVICE_NUMBER, resolve
from rating.subscriber import Subscriber
from rating.tariff import Match, tariff_of
from rating.trace import Trace

_Amount = TypeVar("_Amount", int, Fraction)


class Itemised(NamedTuple):
    """One use as it fell in its month."""

    rated: RatedUse  # its match is that of the use's kind
    subscriber: Subscriber

    @property
    def cost(self) -> Decimal | None:
        """Rounded by itself, as a row of a printed bill is. None if it has no price or is blocked."""
        return rounded(self.rated.cost) if self.rated.status == "priced" else None

    @property
    def options(self) -> set[Option]:
        """Those whose rate or allowances it drew on."""
        rated, owners = self.rated, self.subscriber.tariff.owners
        drawn = (owners[allowance] for allowance, _ in (*rated.included, *rated.credits))
        return {option for option in (rated.match.option, *drawn) if option}

    def explain(self, use: Use, today: date) -> Result:
        tariff, match = self.subscriber.tariff, self.rated.match
        own = replace(resolve(use, tariff.pricelist)[0], visited_network=match.use.visited_network)
        trace = Trace(tariff)
        trace.add_use(replace(self.rated, match=replace(match, use=own)), self.subscriber)
        return trace.result(today, self.rated.status)


class Listener(NamedTuple):
    hear: Callable[[int, Itemised], None]  # a use's place in the month, and its price
    to_all: bool = True  # or else only to the uses that may draw on an option


def itemised_bill(
    catalogue: Catalogue,
    request: BillRequest,
    usage: Sorted,
    listener: Listener,
    *,
    counted: range,
    fees: bool,
    today: date,
) -> Result:
    """One line's `bill`, or the part of it that one edition of a price list prices.

    All uses spend allowances, but only the `counted` ones are charged and told.
    """
    trace = (Trace if fees else _TraceWithoutFees)(tariff_of(catalogue, request.plan))
    return trace_bill(trace, catalogue, request, today, partial(_rate, usage, listener, counted))


def _rate(usage: Sorted, listener: Listener, counted: range, month: Month, _: object) -> list[RatedUse]:
    sums = _Sums()
    _spend(month, usage, slice(counted.start))
    runs = Runs(month, usage.kinds, sums.add)
    told = [listener.to_all or _may_draw_on_option(month, kind) for kind in usage.kinds]
    for place, (kind, asked, amount) in enumerate(usage.uses[counted.start : counted.stop], counted.start):
        if told[kind]:
            listener.hear(place, Itemised(runs.add_and_price(kind, asked, amount), month.subscriber))
        else:
            runs.add(kind, asked, amount)
    runs.end()
    _spend(month, usage, slice(counted.stop, None))
    return sums.uses()


def _spend(month: Month, usage: Sorted, places: slice) -> None:
    if uses := usage.uses[places]:
        runs = Runs(month, usage.kinds, lambda *_: None)
        for use in uses:
            runs.add(*use)
        runs.end()


def _may_draw_on_option(month: Month, kind: Use) -> bool:
    if not month.subscriber.options:
        return False
    match = month.match(kind)
    return bool(match.option) or any(month.subscriber.tariff.owners[each] for each in match.allowances)


class _TraceWithoutFees(Trace):
    def add_fee(self, rated: RatedFee, members: int = 1, change: ChangeKind | None = None) -> None:
        """An earlier edition has charged them."""


class _Sums:
    """Uses that were priced alike, each lot as one use."""

    def __init__(self) -> None:
        self._lots: dict[Hashable, RatedUse] = {}
        self._amounts: dict[Hashable, int | Decimal] = {}

    def add(self, rated: RatedUse, amount: int | Decimal) -> None:
        match, use = rated.match, rated.match.use
        party = use.destination, use.network, _telling_number(match), *(n.code for n in match.assumptions)
        lot = rated.status, match.rate, use.service, use.location, party
        self._lots[lot] = _joined(self._lots[lot], rated) if lot in self._lots else rated
        self._amounts[lot] = self._amounts.get(lot, 0) + amount

    def uses(self) -> list[RatedUse]:
        def summed(match: Match, amount: int | Decimal) -> Match:
            return replace(match, use=replace(match.use, amount=amount, number=_telling_number(match)))

        return [
            replace(rated, match=summed(rated.match, self._amounts[lot])) for lot, rated in self._lots.items()
        ]


def _joined(one: RatedUse, other: RatedUse) -> RatedUse:
    charges: dict[Hashable, Charge] = {}
    for charge in sorted(one.charges + other.charges, key=lambda each: each.kind != "use"):
        like = charge.kind, charge.price, charge.section
        if so_far := charges.get(like):
            quantity, gross = so_far.quantity + charge.quantity, so_far.gross + charge.gross
            charges[like] = charge._replace(quantity=quantity, gross=gross)
        else:
            charges[like] = charge
    return RatedUse(
        status=one.status,
        charges=list(charges.values()),
        credits=_added(one.credits + other.credits),
        discount=one.discount or other.discount,
        cost=one.cost + other.cost,
        match=one.match,
        billed=one.billed + other.billed,
        included=_added(one.included + other.included),
        excess=one.excess + other.excess,
    )


def _added(drawn: list[tuple[Allowance, _Amount]]) -> list[tuple[Allowance, _Amount]]:
    sums: dict[Allowance, _Amount] = {}
    for allowance, amount in drawn:
        sums[allowance] = sums[allowance] + amount if allowance in sums else amount
    return list(sums.items())


def _telling_number(match: Match) -> str | None:
    """The number, where it rather than its network decided the price."""
    by_number = match.use.network == SERVICE_NUMBER or (match.rate and match.rate.scope.numbers)
    return match.use.number if by_number else None

"""Very many uses, rated a run at a time.

Until an allowance runs out, like uses fare alike and their order is of no account. So they are only added
up, and `Month` prices the sum. A use on which something may run out is rated by itself, in its turn.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from knowledge.model import Allowance
from rating.items import RatedUse
from rating.model import Use
from rating.month import Month
from rating.tariff import Match
from rating.units import billed_grains, draw_per_grain

Sized = tuple[int, int, int | Decimal]
"""One use: the place of its kind, the grains that it asks for, and its amount."""
Collector = Callable[[RatedUse, int | Decimal], None]
"""Is given one use or one run of them, with its amount."""


@dataclass(slots=True)
class _Pool:
    """The runs that draw on one allowance, or on caps that are parts of it."""

    room: int  # what may be drawn before any of them could run short
    drawn: int = 0
    runs: list["_Run"] = field(default_factory=list)


@dataclass(slots=True)
class _Run:
    kind: int
    allowance: Allowance | None  # that covers it whole; None: all of it is beyond the allowances
    pool: _Pool
    draw: int  # on the pool, for each grain
    count: int = 0
    billed: int = 0
    amount: int | Decimal = 0
    singles: dict[int, RatedUse] = field(default_factory=dict)  # one use of it, by its billed grains


class Runs:
    """Spends a month's allowances exactly as rating use after use would."""

    def __init__(self, month: Month, kinds: Sequence[Use], collect: Collector) -> None:
        self._month, self._collect = month, collect
        self._matches = [month.match(kind) for kind in kinds]
        self._open: list[_Run | None] = [None] * len(kinds)
        self._pools: dict[Allowance | None, _Pool] = {}

    def add(self, kind: int, asked: int, amount: int | Decimal) -> RatedUse | _Run:
        """The use as rated by itself, or else the run that it has joined."""
        match = self._matches[kind]
        if asked:
            run = self._open[kind] or self._begin(kind)
            billed = billed_grains(asked, match.rate)
            if run and (drawn := run.pool.drawn + billed * run.draw) <= run.pool.room:
                run.pool.drawn = drawn
                run.count += 1
                run.billed += billed
                run.amount += amount
                return run
            for allowance in match.allowances:
                self._end(self._whole(allowance))
        rated = self._month.rate_matched(match, asked, 1)
        self._collect(rated, amount)
        return rated

    def add_and_price(self, kind: int, asked: int, amount: int | Decimal) -> RatedUse:
        """The same, with what this one use comes to."""
        run = self.add(kind, asked, amount)
        if isinstance(run, RatedUse):
            return run
        match = self._matches[kind]
        billed = billed_grains(asked, match.rate)
        if billed not in run.singles:
            run.singles[billed] = self._month.price_alike(match, run.allowance, billed, 1)
        return run.singles[billed]

    def end(self) -> None:
        for allowance in list(self._pools):
            self._end(allowance)

    def _begin(self, kind: int) -> _Run | None:
        """None while included money is left, since that goes to whichever use comes first."""
        match, balances = self._matches[kind], self._month.balances
        if any(balances.left(money) for money in self._month.credits_for(match)):
            return None
        allowance, grains = self._next_allowance(match)
        whole = self._whole(allowance) if allowance else None
        draw = draw_per_grain(whole, match.use.service) if whole else 0
        pool = self._pools.setdefault(whole, _Pool(grains * draw))
        pool.room = min(pool.room, grains * draw)
        run = self._open[kind] = _Run(kind, allowance, pool, draw)
        pool.runs.append(run)
        return run

    def _next_allowance(self, match: Match) -> tuple[Allowance | None, int]:
        for allowance in match.allowances:
            if allowance.unit != "money" and (
                grains := self._month.balances.grains_left(allowance, match.use.service)
            ):
                return allowance, grains
        return None, 0

    def _whole(self, allowance: Allowance) -> Allowance:
        parent = self._month.subscriber.tariff.parents.get(allowance)
        return allowance if parent is None else self._whole(parent)

    def _end(self, allowance: Allowance | None) -> None:
        pool = self._pools.pop(allowance, None)
        for run in pool.runs if pool else ():
            self._open[run.kind] = None
            match = self._matches[run.kind]
            if run.allowance:
                self._month.balances.take(run.allowance, match.use.service, run.billed)
            if run.count:
                self._collect(
                    self._month.price_alike(match, run.allowance, run.billed, run.count), run.amount
                )

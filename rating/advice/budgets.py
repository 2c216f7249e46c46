"""How much of a service a sum of money buys."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace
from datetime import date
from decimal import Decimal
from fractions import Fraction

from knowledge import Catalogue
from knowledge.model import Rate
from rating.advice.model import Budget, BudgetRequest
from rating.balances import Balances
from rating.errors import RequestError
from rating.items import RatedUse
from rating.limits import MAX_BUDGET, check_at_most
from rating.model import Use
from rating.money import rounded
from rating.month import Month
from rating.quotes import explain
from rating.subscriber import NotOfferedError, Subscriber, subscriber_of
from rating.tariff import tariff_of
from rating.trace import unavailable
from rating.units import GRAINS_PER_AMOUNT

_COUNTLESS = 2**40  # billing steps: more than any sum within the limit buys at any price


def budget(catalogue: Catalogue, request: BudgetRequest, *, today: date) -> Budget:
    """The most that fits, in whole billing steps of one use or, where its length is free, in calls."""
    tariff = tariff_of(catalogue, request.plan)
    check_at_most("money", request.money or 0, MAX_BUDGET)
    try:
        subscriber = subscriber_of(
            catalogue, tariff, line=request.line, options=request.options, allowance=request.allowance
        )
    except NotOfferedError as refusal:
        refused = unavailable(tariff, refusal.note, today)
        money = request.money or Decimal(0)
        return Budget(plan=request.plan, status=refused.status, money=money, amount=None, result=refused)
    if request.money is not None:
        return _Purse(subscriber, request.use, Fraction(request.money)).spend(today)
    credit = _included_credit(subscriber, request.use)
    return _Purse(replace(subscriber, allowance="none"), request.use, credit).spend(today)


def _included_credit(subscriber: Subscriber, use: Use) -> Fraction:
    tariff = subscriber.tariff
    balances = Balances(replace(subscriber, allowance="full"), {})
    money = [
        each
        for each in tariff.match(use, subscriber.line, subscriber.options).allowances
        if each.unit == "money"
    ]
    if not money:
        raise RequestError("money", "no_credit")
    return Fraction(sum(map(balances.remaining, [each for each in money if tariff.owners[each]] or money)))


class _Purse:
    def __init__(self, subscriber: Subscriber, use: Use, money: Fraction) -> None:
        self._subscriber, self._use, self._money = subscriber, use, money
        self._rate: Rate | None = subscriber.tariff.match(use, subscriber.line, subscriber.options).rate

    def spend(self, today: date) -> Budget:
        shortest, longest = self._rated(self._sized(1)), self._rated(self._sized(_COUNTLESS))
        amount, calls, unlimited, use = None, None, False, self._sized(1)
        if shortest.status == longest.status == "priced" and shortest.cost == longest.cost:
            calls = self._most(lambda count: self._sized(1, count))
            calls, unlimited = (None, True) if calls == _COUNTLESS else (calls, False)
            use = self._sized(1, calls or 1)
        elif shortest.status == "priced":
            steps = self._most(self._sized)
            # Where not even one step fits, the quote shows what one would cost.
            use = self._sized(steps or 1)
            amount = Decimal(use.amount if steps else 0)
        month = Month(self._subscriber)
        result = explain(month, month.rate(use), today=today)
        return Budget(
            plan=result.plan,
            status=result.status,
            money=rounded(self._money),
            amount=amount,
            calls=calls,
            unlimited=unlimited,
            rate=self._rate,
            result=result,
        )

    def _most(self, use_of: Callable[[int], Use]) -> int:
        """The largest number whose use is still paid for. More never costs less, so halving finds it."""

        def is_too_much(number: int) -> bool:
            rated = self._rated(use_of(number))
            return rated.status != "priced" or rated.cost > self._money

        return bisect_left(range(1, _COUNTLESS + 1), True, key=is_too_much)

    def _sized(self, steps: int, count: int = 1) -> Use:
        first, step = self._rate.steps if self._rate else (1, 1)
        grains, in_unit = first + (steps - 1) * step, GRAINS_PER_AMOUNT[self._use.service]
        return replace(self._use, amount=grains if in_unit == 1 else Decimal(grains) / in_unit, count=count)

    def _rated(self, use: Use) -> RatedUse:
        return Month(self._subscriber).rate(use)

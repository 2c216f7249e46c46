"""What is left of each allowance in the course of a month."""

from fractions import Fraction

from knowledge.model import Allowance, Service
from rating.money import NOTHING
from rating.subscriber import Subscriber
from rating.tariff import serves
from rating.units import GRAINS_PER_ALLOWANCE, draw_per_grain

Spending = dict[Allowance, int | Fraction]
"""How much of each allowance is gone, in grains or in money."""


class Balances:
    """One member's allowances. The members of a group are given the same `shared` spending."""

    def __init__(self, subscriber: Subscriber, shared: Spending) -> None:
        self._subscriber = subscriber
        self._tariff = subscriber.tariff
        self._own: Spending = {}
        self._shared = shared
        self._counters: dict[Allowance, tuple[int | Fraction, Spending]] = {}

    def is_shared(self, allowance: Allowance) -> bool:
        option = self._tariff.owners[allowance]
        return allowance.shared or (option is not None and option.shared)

    def left(self, allowance: Allowance) -> int | Fraction:
        granted, spending = self._counters.get(allowance) or self._counter(allowance)
        return granted - spending[allowance] if allowance in spending else granted

    def grains_left(self, allowance: Allowance, service: Service) -> int:
        """A cap lasts no longer than the allowance that it is a part of."""
        grains = self.left(allowance) // draw_per_grain(allowance, service)
        parent = self._tariff.parents.get(allowance)
        return grains if parent is None else min(grains, self.grains_left(parent, service))

    def take(self, allowance: Allowance, service: Service, wanted: int) -> int:
        """Spends up to so many grains, and tells how many there were."""
        grains = min(wanted, self.grains_left(allowance, service))
        counter: Allowance | None = allowance
        while grains and counter is not None:
            self._spend(counter, grains * draw_per_grain(counter, service))
            counter = self._tariff.parents.get(counter)
        return grains

    def pay(self, allowance: Allowance, due: Fraction) -> Fraction:
        """Spends up to so much money, and tells how much there was."""
        granted, spending = self._counters.get(allowance) or self._counter(allowance)
        spent = spending.get(allowance, NOTHING)
        if spent == granted:
            return NOTHING
        after = spent + due if spent else due
        if after < granted:
            spending[allowance] = after
            return due
        spending[allowance] = granted
        return Fraction(granted - spent)

    def remaining(self, allowance: Allowance) -> Fraction:
        """In the allowance's own unit."""
        left = Fraction(self.left(allowance), GRAINS_PER_ALLOWANCE[allowance.unit])
        parent = self._tariff.parents.get(allowance)
        return left if parent is None else min(left, self.remaining(parent))

    def held(self) -> list[Allowance]:
        """Every allowance that this member can spend."""
        options, line = self._subscriber.options, self._subscriber.line
        return [
            allowance
            for allowance, option in self._tariff.owners.items()
            if (option is None or option in options) and serves(allowance, line)
        ]

    def _granted(self, allowance: Allowance) -> int | Fraction:
        subscriber, option = self._subscriber, self._tariff.owners[allowance]
        copies = 0
        if subscriber.allowance == "full" or allowance.fair_use:
            copies = 1 if option is None else subscriber.held.get(option, 0)
        if option is not None:
            copies += subscriber.bought.get(option, 0)
        amounts = subscriber.contract.amounts if subscriber.contract else {}
        numerator, denominator = amounts.get(allowance.id, allowance.amount).as_integer_ratio()
        if allowance.unit != "money":
            return copies * numerator * GRAINS_PER_ALLOWANCE[allowance.unit] // denominator
        money = Fraction(copies * numerator, denominator)
        return money * self._tariff.vat_factor if allowance.without_vat else money

    def _spend(self, allowance: Allowance, amount: int) -> None:
        _, spending = self._counters[allowance]
        spending[allowance] = spending.get(allowance, 0) + amount

    def _counter(self, allowance: Allowance) -> tuple[int | Fraction, Spending]:
        """How much was granted, and where its spending is kept."""
        spending = self._shared if self.is_shared(allowance) else self._own
        counter = self._counters[allowance] = self._granted(allowance), spending
        return counter

"""What is left of each allowance in the course of a month."""

from fractions import Fraction

from knowledge.model import Allowance, Service
from rating.money import NOTHING, Quantity, divided, ratio
from rating.subscriber import Subscriber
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
        return allowance in self._tariff.shared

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
        granted, spending = self._counters.get(allowance) or self._counter(allowance)
        spent, draw = spending.get(allowance, 0), draw_per_grain(allowance, service)
        grains = min(wanted, (granted - spent) // draw)
        if grains and allowance in self._tariff.parents:
            grains = self.take(self._tariff.parents[allowance], service, grains)
        if grains:
            spending[allowance] = spent + grains * draw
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

    def remaining(self, allowance: Allowance) -> Quantity:
        """In the allowance's own unit."""
        counted = self.left(allowance)
        left = divided(counted, GRAINS_PER_ALLOWANCE[allowance.unit]) if isinstance(counted, int) else counted
        parent = self._tariff.parents.get(allowance)
        return left if parent is None else min(left, self.remaining(parent))

    def held(self) -> list[Allowance]:
        """Every allowance that this member can spend."""
        options, serving = self._subscriber.options, self._tariff.serving[self._subscriber.line]
        return [allowance for allowance, option in serving.items() if option is None or option in options]

    def _granted(self, allowance: Allowance) -> int | Fraction:
        subscriber, option = self._subscriber, self._tariff.owners[allowance]
        copies = 0
        if subscriber.allowance == "full" or allowance.fair_use:
            copies = 1 if option is None else subscriber.held.get(option, 0)
        if option is not None:
            copies += subscriber.bought.get(option, 0)
        if not copies:
            return 0
        contract = subscriber.contract
        amount = contract.amounts.get(allowance.id, allowance.amount) if contract else allowance.amount
        numerator, denominator = amount.as_integer_ratio()
        if allowance.unit != "money":
            return copies * numerator * GRAINS_PER_ALLOWANCE[allowance.unit] // denominator
        money = ratio(copies * numerator, denominator)
        return money * self._tariff.vat_factor if allowance.without_vat else money

    def _counter(self, allowance: Allowance) -> tuple[int | Fraction, Spending]:
        """How much was granted, and where its spending is kept."""
        spending = self._shared if allowance in self._tariff.shared else self._own
        counter = self._counters[allowance] = self._granted(allowance), spending
        return counter

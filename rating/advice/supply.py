"""A demand and its add-ons as plain numbers, from which a floor under any choice can be reckoned.

They only steer the search, and always err on the cheap side. Every price comes from the rating itself.
"""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import NamedTuple

from knowledge.model import Allowance, Rate
from rating.advice.cover import Cover
from rating.advice.demand import LACK, POINTS_PER_MARK, Demand, Outcome, in_points
from rating.advice.packs import Pack, counters, is_payable, linked
from rating.balances import Balances
from rating.tariff import validity
from rating.units import GRAINS_PER_ALLOWANCE, GRAINS_PER_PRICE, MINUTE, asked_grains, billed_grains, ceiling


class Basket(NamedTuple):
    """Some purchases, and what they leave to be met. Money is in points."""

    fees: int
    credit: int
    missing: tuple[int, ...]  # by pool: a set of uses that draw on the same allowances
    prices: tuple[int, ...]  # by pool, the least that a missing grain can cost
    uncovered: tuple[int, ...]  # days, by span of the cover


class Supply(NamedTuple):
    """What one purchase of an add-on does to a basket."""

    fee: int
    credit: int
    amounts: tuple[int, ...]
    prices: tuple[int, ...]
    days: tuple[int, ...]
    most: int  # purchases
    is_plain: bool  # these numbers say all there is to say about it


class Market:
    """The basket with nothing in it, and what each add-on would do to it."""

    def __init__(self, demand: Demand, unaided: Outcome, packs: Sequence[Pack], cover: Cover) -> None:
        self._demand, self._cover = demand, cover
        subscriber = demand.subscriber
        self._tariff = subscriber.tariff
        self._discounts = self._tariff.own(subscriber.contract.discounts) if subscriber.contract else []
        self._usage_off = max((each.percent for each in self._discounts if each.usage), default=0)
        drawn_on = [self._drawn_on(unaided, packs, place) for place in range(len(demand.usage))]
        self._pools = linked(drawn_on)
        self._metered_whole = {
            place: asked_grains(use)
            for place, use in enumerate(demand.usage)
            if use.amount and not drawn_on[place] and any(place in pack.rates for pack in packs)
        }
        """The grains asked by each use that nothing can cover, and whose rounding is therefore certain."""
        self.whole_pools = len(self._pools)
        """So many of the pools hold each use once. The rest are corners of those."""
        self._pools += [corner for pool in self._pools for corner in _corners(pool, unaided, packs)]
        shortfalls = [self._shortfall(unaided, packs, place) for place in range(len(demand.usage))]
        self._short = [[place for place in pool if shortfalls[place]] for pool in self._pools]
        rates = {place: rated.match.rate for place, rated in enumerate(unaided.uses)}
        self.empty = Basket(
            fees=0,
            credit=self._credit(Balances(subscriber, {}), self._tariff.credits),
            missing=tuple(sum(shortfalls[place] for place in pool) for pool in self._short),
            prices=self._prices(rates),
            uncovered=tuple(span.days for span in cover.spans),
        )
        self.dearer = [self._dearer(pool, rates, packs, shortfalls) for pool in self._short]
        """By pool, the grains that its cheapest use is short of, and the lowest price of any other use."""
        self.supplies = [self._supply(pack) for pack in packs]

    def _drawn_on(self, unaided: Outcome, packs: Sequence[Pack], place: int) -> set[Allowance]:
        allowances = [each for each in unaided.uses[place].match.allowances if each.unit != "money"]
        allowances += [each for pack in packs for each in pack.amounts.get(place, ())]
        return counters(self._demand, allowances)

    def _shortfall(self, unaided: Outcome, packs: Sequence[Pack], place: int) -> int:
        """Less its rounding if an add-on serves the use, since that may bill in other steps."""
        rated, grains = unaided.uses[place], unaided.excess[place]
        use = rated.match.use
        if any(pack.serves(place) for pack in packs):
            grains -= (rated.billed - asked_grains(use) * use.count) * self._demand.members
        elif self._demand.accepts(rated.match.rate) and not self._price(rated.match.rate, place):
            return 0
        return max(grains, 0) * self._weight(place)

    def _weight(self, place: int) -> int:
        """A message weighs as much as a minute, as it does in a pool of units."""
        return MINUTE if self._demand.usage[place].service in ("sms", "mms") else 1

    def _prices(self, rates: dict[int, Rate] | dict[int, Rate | None]) -> tuple[int, ...]:
        return tuple(
            min([self._price(rates.get(place), place) for place in pool], default=LACK)
            for pool in self._short
        )

    def _dearer(
        self, pool: Sequence[int], rates: dict[int, Rate | None], packs: Sequence[Pack], short: Sequence[int]
    ) -> tuple[int, int]:
        def lowest(place: int) -> int:
            offered = [rates[place], *(pack.rates[place] for pack in packs if place in pack.rates)]
            return min(self._price(rate, place) for rate in offered)

        if len(pool) < 2:
            return 0, 0
        (_, cheapest), (price, _), *_ = sorted((lowest(place), place) for place in pool)
        return short[cheapest], price

    def _price(self, rate: Rate | None, place: int) -> int:
        if rate is None or rate.price is None or not self._demand.accepts(rate):
            return LACK // self._weight(place)
        if rate.per == "call":
            return 0
        grains = GRAINS_PER_PRICE[self._demand.usage[place].service] * self._weight(place)
        asked = self._metered_whole.get(place)
        points = _points(rate.price.gross, self._usage_off)
        return points * billed_grains(asked, rate) // (grains * asked) if asked else points // grains

    def _credit(self, balances: Balances, allowances: Iterable[Allowance]) -> int:
        return sum(
            in_points(left) * (1 if balances.is_shared(allowance) else self._demand.members)
            for allowance in allowances
            if (left := balances.left(allowance))
        )

    def _supply(self, pack: Pack) -> Supply:
        option, tariff = pack.option, self._tariff
        buyers = 1 if option.shared else self._demand.members
        off = max((each.percent for each in self._discounts if option.id in each.options), default=0)
        fee, credit = _points(pack.price.gross, off) * buyers, 0
        if money := [each for each in tariff.credits if tariff.owners[each] is option]:
            buyer = self._demand.subscriber.only_buying(option)
            credit = self._credit(Balances(buyer, {}), money)
        if is_payable(self._demand.subscriber, option):  # so it counts as a use does
            fee, credit = 0, credit - fee
        given = [{each for place in pool for each in pack.amounts.get(place, ())} for pool in self._pools]
        return Supply(
            fee=fee,
            credit=credit,
            amounts=tuple(sum(map(_weighed, allowances)) * buyers for allowances in given),
            prices=self._prices(pack.rates),
            days=tuple(span.lasts.get(pack, 0) for span in self._cover.spans),
            most=pack.most if pack.amounts or credit > fee else min(pack.most, self._to_last(pack)),
            is_plain=not (off or credit or pack.rates) and self._is_uniform(pack, given),
        )

    def _to_last(self, pack: Pack) -> int:
        """Purchases that span the trip. More are of no use if all that they bring is rates."""
        days = max((each.bit_length() for each in self._demand.days), default=1)
        return ceiling(days, validity(pack.option))

    def _is_uniform(self, pack: Pack, given: Sequence[set[Allowance]]) -> bool:
        """Whether whatever it gives to a pool is one allowance, good for each of the pool's uses."""
        return (
            self._cover.only_sums_matter
            and pack.most > 1
            and all(
                len(allowances) == 1 and all(place in pack.amounts for place in pool)
                for pool, allowances in zip(self._pools, given, strict=True)
                if allowances
            )
        )


def _corners(pool: Sequence[int], unaided: Outcome, packs: Sequence[Pack]) -> list[list[int]]:
    """The parts of a pool that only some of its add-ons reach, and that may therefore cost more."""
    if len(pool) == 1:
        return []
    reach = {
        place: frozenset(pack for pack in packs if place in pack.amounts)
        for place in pool
        if all(allowance.unit == "money" for allowance in unaided.uses[place].match.allowances)
    }
    corners = [[place for place in reach if reach[place] <= some] for some in dict.fromkeys(reach.values())]
    return [corner for corner in corners if len(corner) < len(pool)]


def _weighed(allowance: Allowance) -> int:
    numerator, denominator = allowance.amount.as_integer_ratio()
    grains = MINUTE if allowance.unit == "messages" else GRAINS_PER_ALLOWANCE[allowance.unit]
    return ceiling(numerator * grains, denominator)


def _points(money: Decimal, percent_off: Decimal | int) -> int:
    return int(money * (100 - percent_off) * POINTS_PER_MARK) // 100

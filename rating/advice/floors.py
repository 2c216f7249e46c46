"""The least that a basket can come to, whatever is added to it from the add-ons still to be considered."""

from collections.abc import Sequence
from math import gcd
from operator import mul, sub
from typing import NamedTuple

from rating.advice.demand import LACK
from rating.advice.supply import Basket, Market, Supply
from rating.units import MINUTE

_NO_PRICE = LACK // MINUTE  # a price this high stands for none
_WHOLE = 2**40  # the denominator of `share`


def with_purchase(basket: Basket, supply: Supply) -> Basket:
    return Basket(
        basket.fees + supply.fee,
        basket.credit + supply.credit,
        tuple(map(sub, basket.missing, supply.amounts)),
        tuple(map(min, basket.prices, supply.prices)),
        tuple([max(days, 0) for days in map(sub, basket.uncovered, supply.days)]),
    )


class Outlook(NamedTuple):
    """The best of what some add-ons offer, as if all of it could be had at once and in any fraction."""

    market: Market
    in_packs: tuple[int, ...]  # by pool, the lowest fee for a grain
    stock: tuple[int, ...]  # by pool, the most grains that can be bought
    prices: tuple[int, ...]
    per_day: tuple[int, ...]  # by span, the lowest fee for a day
    step: int  # every fee is a multiple of it
    share: int  # of its worth at these prices, the least that an add-on costs

    def floor(self, basket: Basket) -> int | None:
        """None if the basket has begun to cover days that it can no longer finish."""
        lack, due, is_metered = self._shortfall(basket)
        rest = (due - basket.credit) * self.share // _WHOLE if due > basket.credit else 0
        spans = zip(basket.uncovered, self.market.empty.uncovered, self.per_day, strict=True)
        for days, whole, per_day in spans:
            if 0 < days < whole:
                if per_day == LACK:
                    return None
                rest = max(rest, days * per_day)
        if self.step and not (is_metered or lack or basket.credit):  # so all that is to come is fees
            rest += -rest % self.step
        return basket.fees + rest + lack

    def _shortfall(self, basket: Basket) -> tuple[int, int, bool]:
        """What must go without a price, the least that the rest costs, and whether a rate may price some."""
        lack = due = 0
        is_metered = False
        for pool, missing in enumerate(basket.missing):
            if missing <= 0:
                continue
            in_packs, price = self.in_packs[pool], min(basket.prices[pool], self.prices[pool])
            bought = min(missing, self.stock[pool]) if in_packs < price else 0
            its_lack, its_due = (missing - bought) * price, bought * in_packs
            if price < _NO_PRICE:
                its_lack, its_due, is_metered = 0, its_due + its_lack, True
                cheap, dearer = self.market.dearer[pool]
                if price < dearer < _NO_PRICE:
                    its_due += max(missing - self.stock[pool] - cheap, 0) * (dearer - price)
            if pool < self.market.whole_pools:
                lack, due = lack + its_lack, due + its_due
            else:
                lack, due = max((lack, due), (its_lack, its_due))
        return lack, due, is_metered


def outlooks(market: Market) -> list[Outlook]:
    """For each add-on, the outlook on it and those after it; last, the outlook on none."""
    pools, spans = len(market.empty.missing), len(market.empty.uncovered)
    no_price = (LACK,) * pools
    found = [Outlook(market, no_price, (0,) * pools, no_price, (LACK,) * spans, step=0, share=_WHOLE)]
    for supply in reversed(market.supplies):
        later = found[-1]
        in_packs = _cheaper(later.in_packs, supply.fee - min(supply.credit, 0), supply.amounts)
        stock = [old + more * supply.most for old, more in zip(later.stock, supply.amounts, strict=True)]
        outlook = Outlook(
            market=market,
            in_packs=in_packs,
            stock=tuple(stock),
            prices=tuple(map(min, later.prices, supply.prices)),
            per_day=_cheaper(later.per_day, supply.fee, supply.days),
            step=gcd(later.step, supply.fee) if supply.credit >= 0 else 1,
            share=min(later.share, _share(supply, in_packs, market.whole_pools)),
        )
        found.append(outlook)
    return found[::-1]


def _cheaper(best: Sequence[int], cost: int, gives: Sequence[int]) -> tuple[int, ...]:
    return tuple([min(old, cost // got) if got else old for old, got in zip(best, gives, strict=True)])


def _share(supply: Supply, in_packs: Sequence[int], whole_pools: int) -> int:
    """Below the whole for an add-on that brings several things, or more credit than it costs."""
    by_pool: list[int] = list(map(mul, supply.amounts, in_packs))
    worth = supply.credit + max([sum(by_pool[:whole_pools]), *by_pool[whole_pools:]])
    return _WHOLE if worth <= supply.fee else supply.fee * _WHOLE // worth

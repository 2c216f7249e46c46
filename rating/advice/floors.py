"""The least that a basket can come to, whatever is added to it from the add-ons still to be considered."""

from collections.abc import Sequence
from math import gcd
from operator import mul, sub
from typing import NamedTuple

from rating.advice.demand import LACK
from rating.advice.supply import Basket, Supply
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

    in_packs: tuple[int, ...]  # by pool, the lowest fee for a grain
    stock: tuple[int, ...]  # by pool, the most grains that can be bought
    prices: tuple[int, ...]
    per_day: tuple[int, ...]  # by span, the lowest fee for a day
    whole_spans: tuple[int, ...]
    step: int  # every fee is a multiple of it
    share: int  # of its worth at these prices, the least that an add-on costs

    def floor(self, basket: Basket) -> int | None:
        """None if the basket has begun to cover days that it can no longer finish."""
        in_fees = at_rates = lack = 0
        is_metered = False
        for missing, held, offered, in_packs, stock in zip(
            basket.missing, basket.prices, self.prices, self.in_packs, self.stock, strict=True
        ):
            if missing > 0:
                price = held if held < offered else offered
                bought = min(missing, stock) if in_packs < price else 0
                in_fees += bought * in_packs
                if price < _NO_PRICE:
                    at_rates += (missing - bought) * price
                    is_metered = True
                else:
                    lack += (missing - bought) * price
        due = in_fees + at_rates - basket.credit
        rest = due * self.share // _WHOLE if due > 0 else 0
        for days, whole, per_day in zip(basket.uncovered, self.whole_spans, self.per_day, strict=True):
            if 0 < days < whole:
                if per_day == LACK:
                    return None
                rest = max(rest, days * per_day)
        if self.step and not (is_metered or lack or basket.credit):  # so all that is to come is fees
            rest += -rest % self.step
        return basket.fees + rest + lack


def outlooks(empty: Basket, supplies: Sequence[Supply]) -> list[Outlook]:
    """For each add-on, the outlook on it and those after it; last, the outlook on none."""
    pools, spans = len(empty.missing), len(empty.uncovered)
    outlook = Outlook(
        in_packs=(LACK,) * pools,
        stock=(0,) * pools,
        prices=(LACK,) * pools,
        per_day=(LACK,) * spans,
        whole_spans=empty.uncovered,
        step=0,
        share=_WHOLE,
    )
    found = [outlook]
    for index in reversed(range(len(supplies))):
        supply = supplies[index]
        cost = supply.fee - min(supply.credit, 0)
        in_packs = _cheaper(outlook.in_packs, cost, supply.amounts)
        outlook = Outlook(
            in_packs=in_packs,
            stock=tuple(
                [old + more * supply.most for old, more in zip(outlook.stock, supply.amounts, strict=True)]
            ),
            prices=tuple(map(min, outlook.prices, supply.prices)),
            per_day=_cheaper(outlook.per_day, supply.fee, supply.days),
            whole_spans=empty.uncovered,
            step=gcd(outlook.step, supply.fee) if supply.credit >= 0 else 1,
            share=min(outlook.share, _share(supply, in_packs)),
        )
        found.append(outlook)
    return found[::-1]


def _cheaper(best: Sequence[int], cost: int, gives: Sequence[int]) -> tuple[int, ...]:
    return tuple([min(old, cost // got) if got else old for old, got in zip(best, gives, strict=True)])


def _share(supply: Supply, in_packs: Sequence[int]) -> int:
    """Below the whole for an add-on that brings several things, or more credit than it costs."""
    worth: int = supply.credit + sum(map(mul, supply.amounts, in_packs))
    return _WHOLE if worth <= supply.fee else supply.fee * _WHOLE // worth

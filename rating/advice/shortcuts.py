"""Choices of add-ons that need no search: a guess that nothing could beat, confirmed by one rating."""

from collections.abc import Sequence
from itertools import product
from math import prod
from operator import mul

from rating.advice.demand import Choice, Demand, Outcome
from rating.advice.packs import Pack, counters, is_payable
from rating.items import RatedUse
from rating.money import plus, times
from rating.units import asked_grains, ceiling, grains_in

_MOST_COMBINATIONS = 100  # trying more takes longer than the search


def without_search(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> Choice | None:
    if demand.days or demand.members > 1 or demand.subscriber.contract:
        return None
    if any(is_payable(demand.subscriber, pack.option) for pack in packs):
        return None
    return _top_up(demand, unaided, packs) or _lowest_fee_alone(demand, unaided, packs)


def _lowest_fee_alone(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> Choice | None:
    """If the cheapest add-on leaves nothing more to pay, none can beat it. That settles most quotes."""
    pack = min(packs, key=lambda each: each.price.gross)
    if not all(_may_settle(pack, place, rated) for place, rated in enumerate(unaided.uses) if rated.excess):
        return None
    outcome = demand.outcome({pack.option: 1})
    if outcome.cost != pack.price.gross or outcome.lacking:
        return None
    return Choice({pack.option: 1}, outcome) if outcome.score < unaided.score else Choice({}, unaided)


def _may_settle(pack: Pack, place: int, rated: RatedUse) -> bool:
    """A guess that spares a rating. Where it errs, the search finds the same answer."""
    given = _grains(pack, place, rated)
    return given >= rated.excess or bool(pack.credited) or (place in pack.rates and not given)


def _top_up(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> Choice | None:
    """Where one use must be covered whole, by add-ons that differ only in size and fee."""
    place = _only_use_topped_up(demand, unaided, packs)
    if place is None:
        return None
    rated = unaided.uses[place]
    use = rated.match.use
    least = rated.excess - (rated.billed - asked_grains(use) * use.count)  # its rounding may be forgiven
    counts = _cheapest_covering(packs, [_grains(pack, place, rated) for pack in packs], least)
    if counts is None:
        return None
    purchases = {pack.option: count for pack, count in zip(packs, counts, strict=True) if count}
    fees = times(sum(map(mul, counts, [pack.price.gross for pack in packs])), 1)
    outcome = demand.outcome(purchases)
    is_confirmed = not outcome.excess[place] and outcome.cost == plus(unaided.cost, fees)
    return Choice(purchases, outcome) if is_confirmed else None


def _only_use_topped_up(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> int | None:
    """It must be short of something that money alone does not buy, and share no allowance."""
    places = {place for pack in packs for place in pack.amounts}
    if len(places) != 1 or any(pack.rates or pack.credited or pack.option.exclusive for pack in packs):
        return None
    [place] = places
    rated = unaided.uses[place]
    if not rated.excess or demand.accepts(rated.match.rate) or any(each.gross for each in rated.charges):
        return None
    own = counters(demand, [each for each in rated.match.allowances if each.unit != "money"])
    others = [each for other in unaided.uses if other is not rated for each in other.match.allowances]
    return place if own.isdisjoint(counters(demand, others)) else None


def _cheapest_covering(packs: Sequence[Pack], sizes: Sequence[int], grains: int) -> tuple[int, ...] | None:
    """How many of each. Of equally cheap ways, that of the fewest purchases."""
    if grains <= 0 or not all(sizes):
        return None
    choices = [
        range(min(pack.most, ceiling(grains, size)) + 1) for pack, size in zip(packs, sizes, strict=True)
    ]
    if prod(map(len, choices)) > _MOST_COMBINATIONS:
        return None
    fees = [pack.price.gross for pack in packs]
    covering = [counts for counts in product(*choices) if sum(map(mul, counts, sizes)) >= grains]
    return min(covering, key=lambda counts: (sum(map(mul, counts, fees)), sum(counts)), default=None)


def _grains(pack: Pack, place: int, rated: RatedUse) -> int:
    """The most that one purchase gives to the use."""
    return sum([grains_in(each, rated.match.use.service) for each in pack.amounts.get(place, ())])

"""The cheapest add-ons for a demand: a best-first search, in which the rating prices every candidate."""

from collections.abc import Hashable, Sequence
from heapq import heappop, heappush
from itertools import compress
from operator import le

from rating.advice.cover import Cover
from rating.advice.demand import Choice, Demand, Outcome, points_to_fening
from rating.advice.floors import outlooks, with_purchase
from rating.advice.packs import Allowed, Pack, packs_for
from rating.advice.parts import cases, independent_parts, packs_of_part
from rating.advice.shortcuts import without_search
from rating.advice.supply import Basket, Market
from rating.limits import MAX_SEARCH_STEPS

Counts = tuple[int, ...]
"""How many times each add-on is bought."""

_RATING_STEPS = 4  # rating a use takes about as long as this many steps
_HASTE = 2  # how much a search that has run out of steps overrates whatever is still to be paid


def cheapest(
    demand: Demand, unaided: Outcome, allowed: Allowed | None = None, steps: int = MAX_SEARCH_STEPS
) -> Choice:
    """`unaided` is the demand's outcome with nothing bought."""
    packs = packs_for(demand, unaided, allowed) if unaided.cost or unaided.lacking else []
    if not packs:
        return Choice({}, unaided)
    if obvious := without_search(demand, unaided, packs):
        return obvious
    best, is_proven = Choice({}, unaided), True
    for case in cases(demand, packs):
        parts = independent_parts(demand, unaided, case)
        if len(parts) == 1 and case == packs:
            return _Search(demand, unaided, packs, unaided.score).run(steps)
        helped = [(part, own) for part in parts if (own := packs_of_part(case, part))]
        choices = [
            _search_part(demand.part(part), demand.outcome_of_part(unaided, part), own, best, steps)
            for part, own in helped
        ]
        is_proven &= all(choice.is_proven for choice in choices)
        if not is_proven:  # nothing can be proven any more, so the other cases get less and less time
            steps //= 4
        purchases = {option: count for choice in choices for option, count in choice.purchases.items()}
        joined = Choice(purchases, demand.outcome(purchases) if purchases else unaided)
        bought = {pack: purchases[pack.option] for pack in packs if pack.option in purchases}
        if joined.standing < best.standing and Cover(demand, unaided, packs).holds(bought, joined.outcome):
            best = joined
    return Choice(best.purchases, best.outcome, is_proven)


def _search_part(
    part: Demand, unaided: Outcome, packs: Sequence[Pack], to_beat: Choice, steps: int
) -> Choice:
    if not unaided.score:
        return Choice({}, unaided)
    obvious = without_search(part, unaided, packs)
    return obvious or _Search(part, unaided, packs, to_beat.outcome.score + 1).run(steps)


class _Search:
    """Each step either buys the add-on in hand once more or moves on to the next one."""

    def __init__(self, demand: Demand, unaided: Outcome, packs: Sequence[Pack], ceiling: int) -> None:
        self._demand, self._packs = demand, packs
        self._cover = Cover(demand, unaided, packs)
        market = Market(demand, unaided, packs, self._cover)
        self._empty, self._supplies = market.empty, market.supplies
        self._outlooks = outlooks(market)
        self._particular = [not supply.is_plain for supply in market.supplies]
        self._best = Choice({}, unaided)
        self._to_beat = min(unaided.score, ceiling), 0

    def run(self, steps: int) -> Choice:
        if not self._explore(steps, haste=1):
            self._explore(steps, _HASTE)
            self._best.is_proven = False
        return self._best

    def _explore(self, steps: int, haste: int) -> bool:
        """Whether it came to an end within so many steps."""
        queue: list[tuple[int, int, int, Counts, Basket]] = []
        seen: dict[Hashable, list[tuple[int, ...]]] = {}

        def consider(index: int, counts: Counts, basket: Basket) -> None:
            floor = self._outlooks[index].floor(basket)
            if floor is not None and (points_to_fening(floor), bought := sum(counts)) < self._to_beat:
                promise = points_to_fening(basket.fees + (floor - basket.fees) * haste)
                heappush(queue, (promise, bought, -index, counts, basket))

        consider(0, (0,) * len(self._packs), self._empty)
        while queue and queue[0][:2] < self._to_beat:
            if (steps := steps - 1) < 0:
                return False
            _, _, negative_index, counts, basket = heappop(queue)
            index = -negative_index
            if self._is_outdone(seen, index, counts, basket):
                continue
            if index == len(counts):
                steps -= _RATING_STEPS * len(self._demand.usage)
                self._try(counts)
                continue
            consider(index + 1, counts, basket)
            if self._may_buy(index, counts):
                more = (*counts[:index], counts[index] + 1, *counts[index + 1 :])
                consider(index, more, with_purchase(basket, self._supplies[index]))
        return True

    def _is_outdone(
        self, seen: dict[Hashable, list[tuple[int, ...]]], index: int, counts: Counts, basket: Basket
    ) -> bool:
        """By an earlier basket that, for the same fees, holds no less of anything in no more purchases."""
        rivals = seen.setdefault((index, basket.fees, *compress(counts, self._particular)), [])
        wants = (sum(counts), *basket.missing, *basket.uncovered)
        if any(all(map(le, rival, wants)) for rival in rivals):
            return True
        rivals.append(wants)
        return False

    def _may_buy(self, index: int, counts: Counts) -> bool:
        tag = self._packs[index].option.exclusive
        if tag and any(pack.option.exclusive == tag for pack in compress(self._packs, counts)):
            return False
        return counts[index] < self._supplies[index].most

    def _try(self, counts: Counts) -> None:
        bought = {pack: count for pack, count in zip(self._packs, counts, strict=True) if count}
        if not bought or not self._cover.holds(bought):
            return
        purchases = {pack.option: count for pack, count in bought.items()}
        choice = Choice(purchases, self._demand.outcome(purchases))
        if choice.standing < self._to_beat and self._cover.holds(bought, choice.outcome):
            self._best, self._to_beat = choice, choice.standing

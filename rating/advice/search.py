"""The cheapest add-ons for a demand: a best-first search, in which the rating prices every candidate."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import compress
from operator import le

from knowledge.model import Option
from rating.advice.cover import Cover
from rating.advice.demand import Demand, Outcome, points_to_fening
from rating.advice.floors import outlooks, with_purchase
from rating.advice.packs import Allowed, Pack, counters, is_payable, linked, packs_for
from rating.advice.supply import Basket, Market
from rating.limits import MAX_SEARCH_STEPS

Counts = tuple[int, ...]
"""How many times each add-on is bought."""

_RATING_STEPS = 4  # rating a use takes about as long as this many steps
_HASTE = 2  # how much a search that has run out of steps overrates whatever is still to be paid


@dataclass(slots=True)
class Choice:
    purchases: dict[Option, int]
    outcome: Outcome
    is_proven: bool = True  # nothing cheaper exists


def cheapest(
    demand: Demand, unaided: Outcome, allowed: Allowed | None = None, steps: int = MAX_SEARCH_STEPS
) -> Choice:
    """`unaided` is the demand's outcome with nothing bought. Of equal ways, that of the fewest purchases."""
    packs = packs_for(demand, unaided, allowed) if unaided.cost or unaided.lacking else []
    if not packs:
        return Choice({}, unaided)
    if obvious := _lowest_fee_alone(demand, unaided, packs):
        return obvious
    parts = _independent_parts(demand, unaided, packs)
    if len(parts) == 1:
        return _Search(demand, unaided, packs).run(steps)
    choices = [cheapest(part, part.outcome({}), allowed, steps) for part in map(demand.part, parts)]
    purchases = {option: count for choice in choices for option, count in choice.purchases.items()}
    outcome = demand.outcome(purchases) if purchases else unaided
    return Choice(purchases, outcome, all(choice.is_proven for choice in choices))


def _lowest_fee_alone(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> Choice | None:
    """If the cheapest add-on leaves nothing more to pay, none can beat it. That settles most quotes."""
    if demand.days or demand.members > 1 or demand.subscriber.contract:
        return None
    pack = min(packs, key=lambda each: each.price.gross)
    outcome = demand.outcome({pack.option: 1})
    is_all_paid = outcome.cost == pack.price.gross and not outcome.lacking
    if not is_all_paid or any(is_payable(demand.subscriber, each.option) for each in packs):
        return None
    return Choice({pack.option: 1}, outcome) if outcome.score < unaided.score else Choice({}, unaided)


def _independent_parts(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> list[list[int]]:
    """Uses that share no allowance and no add-on are searched apart, which is far less work."""
    ties: list[set[Hashable]] = []
    for place, rated in enumerate(unaided.uses):
        options = [pack.option for pack in packs if pack.serves(place) or place in pack.credited]
        ties.append({*counters(demand, rated.match.allowances), *(o.exclusive or o for o in options)})
    return linked(ties)


class _Search:
    """Each step either buys the add-on in hand once more or moves on to the next one."""

    def __init__(self, demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> None:
        self._demand, self._packs = demand, packs
        self._cover = Cover(demand, unaided, packs)
        market = Market(demand, unaided, packs, self._cover)
        self._empty, self._supplies = market.empty, market.supplies
        self._outlooks = outlooks(market.empty, market.supplies)
        self._particular = [not supply.is_plain for supply in market.supplies]
        self._best = Choice({}, unaided)
        self._to_beat = unaided.score, 0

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
        if not bought:
            return
        purchases = {pack.option: count for pack, count in bought.items()}
        outcome = self._demand.outcome(purchases)
        score = outcome.score, sum(counts)
        if score < self._to_beat and self._cover.holds(bought, outcome):
            self._best, self._to_beat = Choice(purchases, outcome), score

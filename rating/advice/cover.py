"""Whether add-ons last a whole trip. Sets of days are bit masks, with the first day lowest."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_

from rating.advice.demand import Demand, Outcome
from rating.advice.packs import Pack
from rating.items import RatedUse
from rating.tariff import validity


class Cover:
    """A use that leans on add-ons needs one on each of its days, but for those that the plan carries."""

    def __init__(self, demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> None:
        self._usage = demand.usage
        self._needed = [_beyond_plan(*pair) for pair in zip(demand.days, unaided.uses, strict=False)]
        spans: dict[tuple[str, frozenset[Pack]], int] = {}
        for place, days in enumerate(self._needed):
            if serving := frozenset(pack for pack in packs if pack.serves(place)):
                key = self._usage[place].service, serving
                spans[key] = spans.get(key, 0) | days
        self.spans = [(serving, days.bit_count()) for (_, serving), days in spans.items()]
        """For each run of uses that the same add-ons serve, the days that those have to add up to."""
        self.only_sums_matter = len({service for service, _ in spans}) == len(spans) and all(
            map(_is_unbroken, spans.values())
        )

    def holds(self, bought: Mapping[Pack, int], outcome: Outcome) -> bool:
        needed: dict[str, int] = {}
        reach: dict[str, dict[Pack, int]] = {}
        for place, days in enumerate(self._needed):
            if not any(pack.serves(place) for pack in bought):
                continue
            service = self._usage[place].service
            needed[service] = needed.get(service, 0) | days
            reaches = reach.setdefault(service, {})
            for pack in bought:
                if _upholds(pack, place, outcome.uses[place]):
                    reaches[pack] = reaches.get(pack, 0) | days
        return all(
            _can_be_placed(
                days,
                [(validity(pack.option), mask) for pack, mask in reach[service].items()],
                tuple(bought[pack] for pack in reach[service]),
                set(),
            )
            for service, days in needed.items()
        )


def _beyond_plan(days: int, unaided: RatedUse) -> int:
    """The days left once the plan's own allowance has carried the use, evenly, for as long as it lasts."""
    if not unaided.excess:
        return 0
    for _ in range(days.bit_count() * (unaided.billed - unaided.excess) // unaided.billed):
        days &= days - 1
    return days


def _is_unbroken(days: int) -> bool:
    return not days & (days + (days & -days))


def _upholds(pack: Pack, place: int, rated: RatedUse) -> bool:
    """Whether a day under this add-on is on the terms at which the use was priced.

    An add-on's low rate ends with it, so only one that is no dearer may follow.
    """
    charged = rated.match.rate.price if rated.match.rate and rated.match.option else None
    if not rated.excess or charged is None:
        return place in pack.amounts
    own = pack.rates[place].price if place in pack.rates else None
    return own is not None and own.gross <= charged.gross


def _can_be_placed(
    days: int, packs: Sequence[tuple[int, int]], counts: tuple[int, ...], tried: set[tuple[int, ...]]
) -> bool:
    """Each purchase, of so many days and for such days, is activated on the first day still uncovered."""
    if not days:
        return True
    in_hand = [(pack, count) for pack, count in zip(packs, counts, strict=True) if count]
    if (days, *counts) in tried or days & ~reduce(or_, (mask for (_, mask), _ in in_hand), 0):
        return False
    if sum(length * count for (length, _), count in in_hand) < days.bit_count():
        return False
    tried.add((days, *counts))
    first = days & -days
    return any(
        _can_be_placed(
            days & ~(mask & (first << length) - first),
            packs,
            (*counts[:index], counts[index] - 1, *counts[index + 1 :]),
            tried,
        )
        for index, (length, mask) in enumerate(packs)
        if counts[index] and mask & first
    )

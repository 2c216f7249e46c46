"""Whether add-ons last a whole trip. Sets of days are bit masks, with the first day lowest."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from knowledge.model import Service
from rating.advice.demand import Demand, Outcome
from rating.advice.packs import Pack
from rating.items import RatedUse
from rating.tariff import validity
from rating.units import ceiling, grains_in

_THRIFT = 4  # a traveller can get through a day on a quarter of what the average one takes


class Span(NamedTuple):
    """Once one of these add-ons is bought, the days that they last have to add up to so many."""

    lasts: Mapping[Pack, int]
    days: int


class Cover:
    """A use that leans on add-ons needs one on each of its days, but for those that the plan carries."""

    def __init__(self, demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> None:
        self._usage, self._excess = demand.usage, unaided.excess
        self._needed = [_beyond_plan(*pair) for pair in zip(demand.days, unaided.uses, strict=False)]
        runs: dict[tuple[Service, frozenset[Pack], frozenset[Pack]], int] = {}
        for place, days in enumerate(self._needed):
            if serving := frozenset(pack for pack in packs if pack.serves(place)):
                giving = frozenset(pack for pack in serving if place in pack.amounts)
                key = self._usage[place].service, serving, giving
                runs[key] = runs.get(key, 0) | days
        self._lasts = {
            (pack, service): self._lasting(pack, service) for service, sold, _ in runs for pack in sold
        }
        self.spans = [
            Span({pack: self._lasts[pack, service] for pack in sold}, days.bit_count())
            for (service, serving, giving), days in runs.items()
            for sold in dict.fromkeys((serving, giving))
            if sold
        ]
        is_one_run_each = len({service for service, _, _ in runs}) == len(runs)
        self.only_sums_matter = is_one_run_each and all(map(_is_unbroken, runs.values()))

    def holds(self, bought: Mapping[Pack, int], outcome: Outcome | None = None) -> bool:
        """Without the outcome of buying them, only whether they may."""
        needed: dict[Service, int] = {}
        reach: dict[Service, dict[Pack, int]] = {}
        for place, days in enumerate(self._needed):
            giving = [pack for pack in bought if place in pack.amounts]
            leant_on = giving or [pack for pack in bought if place in pack.rates]
            if not leant_on:
                continue
            service = self._usage[place].service
            needed[service] = needed.get(service, 0) | days
            reaches = reach.setdefault(service, {})
            for pack in leant_on:
                if outcome is None or _keeps_price(pack, place, outcome.uses[place]):
                    reaches[pack] = reaches.get(pack, 0) | days
        return all(
            _can_be_placed(
                days,
                [(self._lasts[pack, service], mask) for pack, mask in reach[service].items()],
                tuple(bought[pack] for pack in reach[service]),
                set(),
            )
            for service, days in needed.items()
        )

    def _lasting(self, pack: Pack, service: Service) -> int:
        """An add-on that brings no rate ends when it is spent, so a tiny one cannot cover a busy week."""
        places = [
            each for each in pack.amounts if self._usage[each].service == service and self._excess[each]
        ]
        if not places or any(place in pack.rates for place in places):
            return validity(pack.option)
        grains = sum(
            grains_in(each, service) for each in {a for place in places for a in pack.amounts[place]}
        )
        days = reduce(or_, (self._needed[place] for place in places)).bit_count()
        wanted = sum(self._excess[place] for place in places)
        return min(validity(pack.option), ceiling(_THRIFT * grains * days, wanted))


def _beyond_plan(days: int, unaided: RatedUse) -> int:
    """The days left once the plan's own allowance has carried the use, evenly, for as long as it lasts."""
    if not unaided.excess:
        return 0
    for _ in range(days.bit_count() * (unaided.billed - unaided.excess) // unaided.billed):
        days &= days - 1
    return days


def _is_unbroken(days: int) -> bool:
    return not days & (days + (days & -days))


def _keeps_price(pack: Pack, place: int, rated: RatedUse) -> bool:
    """An add-on's low rate ends with it, so where that rate is paid, only one no dearer may follow."""
    charged = rated.match.rate.price if rated.match.rate and rated.match.option else None
    if not rated.excess or charged is None:
        return True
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

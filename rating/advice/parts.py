"""Cuts one large search into small ones, whose work adds up where the whole's would multiply."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations

from rating.advice.demand import Demand, Outcome
from rating.advice.packs import Pack, counters, linked

_MOST_CONTESTS = 4  # the cases double with each


def independent_parts(demand: Demand, unaided: Outcome, packs: Sequence[Pack]) -> list[list[int]]:
    """The places of the uses, in groups that share no allowance and no add-on."""
    ties: list[set[Hashable]] = []
    for place, rated in enumerate(unaided.uses):
        options = [pack.option for pack in packs if pack.serves(place) or place in pack.credited]
        ties.append({*counters(demand, rated.match.allowances), *(o.exclusive or o for o in options)})
    return linked(ties)


def packs_of_part(packs: Sequence[Pack], places: Sequence[int]) -> list[Pack]:
    """Those that bear on these uses, which are numbered anew from 0."""
    return _renumbered(packs, {old: new for new, old in enumerate(places)})


def cases(demand: Demand, packs: Sequence[Pack]) -> Iterator[list[Pack]]:
    """Selections of the packs, such that any choice of add-ons lies within one of them.

    Credit that pays only its own rates has no hold on a use once an add-on of higher priority prices it.
    So each case settles which uses such add-ons take over, and those uses then form a part of their own.
    """
    contests: dict[frozenset[Pack], set[int]] = {}
    for place in range(len(demand.usage)):
        if rivals := _overriding(packs, place):
            contests.setdefault(rivals, set()).add(place)
    if not contests or len(contests) > _MOST_CONTESTS or len(demand.usage) == 1:
        yield list(packs)
        return
    for size in reversed(range(len(contests) + 1)):
        for taken in combinations(contests, size):
            barred = {pack for rivals in contests if rivals not in taken for pack in rivals}
            if all(rivals - barred for rivals in taken):
                lost = {place for rivals in taken for place in contests[rivals]}
                kept = {place: place for place in range(len(demand.usage)) if place not in lost}
                yield [pack for pack in packs if pack not in barred and not _keeps_to_own_rates(pack)] + (
                    _renumbered([pack for pack in packs if _keeps_to_own_rates(pack)], kept)
                )


def _overriding(packs: Sequence[Pack], place: int) -> frozenset[Pack]:
    held = [pack.option.priority for pack in packs if place in pack.rates and _keeps_to_own_rates(pack)]
    if not held:
        return frozenset()
    return frozenset(pack for pack in packs if place in pack.rates and pack.option.priority > max(held))


def _keeps_to_own_rates(pack: Pack) -> bool:
    return not pack.amounts and any(allowance.at_own_rates for allowance in pack.option.allowances)


def _renumbered(packs: Sequence[Pack], places: dict[int, int]) -> list[Pack]:
    return [
        Pack(
            pack.option,
            pack.price,
            rates={places[old]: rate for old, rate in pack.rates.items() if old in places},
            amounts={places[old]: given for old, given in pack.amounts.items() if old in places},
            credited={places[old] for old in pack.credited if old in places},
        )
        for pack in packs
        if not places.keys().isdisjoint([*pack.rates, *pack.amounts, *pack.credited])
    ]

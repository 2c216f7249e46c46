"""Sorts a bill's uses into the few kinds that the price lists tell apart, so that each is looked up once."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, lru_cache

from knowledge import Catalogue
from knowledge.model import Scope
from knowledge.numbers import Dialled, Patterns
from rating.model import Use
from rating.runs import Sized
from rating.scopes import SERVICE_NUMBER
from rating.units import asked_grains


@dataclass(frozen=True)
class Sorted:
    kinds: list[Use]  # the first use of each
    uses: list[Sized]

    @cached_property
    def totals(self) -> list[Use]:
        """For each kind that has any, the sum of its amounts and the count of its uses."""
        amounts: dict[int, list[int | Decimal]] = defaultdict(list)
        for kind, asked, amount in self.uses:
            if asked:
                amounts[kind].append(amount)
        return [replace(self.kinds[kind], amount=sum(own), count=len(own)) for kind, own in amounts.items()]


def sort_uses(catalogue: Catalogue, uses: Iterable[tuple[Use, Dialled | None]], *, by_number: bool) -> Sorted:
    """Each use has a count of one, and comes with where its number leads.

    `by_number` keeps apart even those special numbers that cost the same, so that a bill's lines name them.
    """
    priced, issued = _patterns(catalogue)
    places: dict[Hashable, int] = {}
    found = Sorted([], [])
    for use, party in uses:
        whom: Hashable = use.destination
        if party:
            special = priced.fitting(party.national)
            whom = party.country, party.kind, party.either, special
            if by_number and (special or party.kind == SERVICE_NUMBER):
                whom = party.national
            whom = whom, issued.fitting(party.international or "")
        kind = use.service, use.location, use.network, use.visited_network, use.fair_use_surcharge, whom
        if kind not in places:
            places[kind] = len(found.kinds)
            found.kinds.append(use)
        found.uses.append((places[kind], asked_grains(use), use.amount))
    return found


@lru_cache(maxsize=16)
def _patterns(catalogue: Catalogue) -> tuple[Patterns, Patterns]:
    """The numbers that some entry names, and those that show a network."""
    networks = (network for each in catalogue.pricelists.values() for network in each.networks)
    return (
        Patterns(number for scope in _scopes(catalogue) for number in scope.numbers),
        Patterns(number for network in networks for number in network.numbers),
    )


def _scopes(catalogue: Catalogue) -> Iterator[Scope]:
    for plan in catalogue.plans.values():
        yield from (surcharge.scope for surcharge in plan.surcharges)
        yield from (scope for each in plan.contracts for off in each.discounts for scope in off.usage)
        for rates, allowances in [
            (plan.rates, plan.allowances),
            *((o.rates, o.allowances) for o in plan.options),
        ]:
            yield from (rate.scope for rate in rates)
            yield from (scope for allowance in allowances for scope in allowance.scopes)

"""Which of several fitting rates applies. The engine and the build's check for ties share this order."""

from collections.abc import Set
from math import inf

from knowledge.model import Option, Rate, Scope
from knowledge.numbers import FOREIGN_NETWORKS, literal_length, literal_prefix, overlap

_LONGEST_MONTH_DAYS = 31  # so an option of 30 days counts as shorter than a monthly one


def specificity(rate: Rate, option: Option | None = None, number: str | None = None) -> tuple[float, ...]:
    """A sort key: of the rates that fit a use, the highest wins.

    `option` is the one that brings the rate, and `number` the other party's, as dialled at home.
    """
    scope = rate.scope
    prefix = literal_prefix(scope.numbers, number) if number else None
    return (
        -1 if prefix is None else prefix,
        option is not None,
        option.priority if option else 0,
        -(option.days or _LONGEST_MONTH_DAYS) if option else 0,
        -len(scope.locations),
        scope.visited_networks is not None,
        -(_breadth(scope.destinations) + scope.local),
        -_breadth(held_networks(scope)),
        -_breadth(scope.lines),
        rate.plans is not None,
    )


def held_networks(scope: Scope) -> frozenset[str] | None:
    """The scope's networks, with the named foreign ones that `mobile` stands for as well."""
    if scope.networks is None or "mobile" not in scope.networks:
        return scope.networks
    return scope.networks.union(FOREIGN_NETWORKS)


def collide(first: Rate, second: Rate) -> bool:
    """Whether some use fits both of two equally specific rates."""
    one, other = first.scope, second.scope
    return (
        _meet(one.services, other.services)
        and _meet(first.plans, second.plans)
        and _meet(one.locations, other.locations)
        and _destinations_meet(one, other)
        and _meet(held_networks(one), held_networks(other))
        and _meet(one.visited_networks, other.visited_networks)
        and _meet(one.lines, other.lines)
        and _numbers_tie(one, other)
    )


def _breadth(values: Set[str] | None) -> float:
    return inf if values is None else len(values)


def _meet(first: Set[str] | None, second: Set[str] | None) -> bool:
    return first is None or second is None or not first.isdisjoint(second)


def _destinations_meet(one: Scope, other: Scope) -> bool:
    both = one.locations & other.locations
    return (
        _meet(one.destinations, other.destinations)
        or (one.local and other.local)
        or (one.local and _meet(both, other.destinations))
        or (other.local and _meet(both, one.destinations))
    )


def _numbers_tie(one: Scope, other: Scope) -> bool:
    if not one.numbers and not other.numbers:
        return True
    return any(
        literal_length(mine) == literal_length(theirs) and overlap(mine, theirs)
        for mine in one.numbers
        for theirs in other.numbers
    )

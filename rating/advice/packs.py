"""Which add-ons bear on which uses."""

from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from dataclasses import dataclass, field
from decimal import Decimal

from knowledge.model import Allowance, Option, Price, Rate
from rating.advice.demand import Demand, Outcome
from rating.limits import MAX_REPEATS
from rating.model import Use
from rating.subscriber import Subscriber, is_repeatable

Allowed = Callable[[Option, Use], bool]
"""Whether an add-on may be proposed for the sake of a use."""


@dataclass(slots=True, eq=False)
class Pack:
    """An add-on, with what it brings to the uses of a demand, by their place in it."""

    option: Option
    price: Price
    rates: dict[int, Rate] = field(default_factory=dict)  # those that give a price
    amounts: dict[int, list[Allowance]] = field(default_factory=dict)  # minutes, messages or data
    credited: set[int] = field(default_factory=set)

    @property
    def most(self) -> int:
        """Purchases. An add-on that renews itself is a subscription, which is either on or off."""
        return MAX_REPEATS if is_repeatable(self.option) and not self.option.renews else 1

    def serves(self, place: int) -> bool:
        return place in self.rates or place in self.amounts


def packs_for(demand: Demand, unaided: Outcome, allowed: Allowed | None = None) -> list[Pack]:
    """The add-ons on sale that could lower the cost of some use."""
    subscriber = demand.subscriber
    # Buying more cannot pay once the list price alone is too high, unless a contract lowers it.
    ceiling = None if unaided.lacking or subscriber.contract else unaided.cost
    packs: dict[Option, Pack] = {}
    for place, use in enumerate(demand.usage):
        for option, price in subscriber.tariff.add_ons(use.service, use.location):
            if ceiling is not None and price.gross >= ceiling and not is_payable(subscriber, option):
                continue
            if (allowed is None or allowed(option, use)) and subscriber.may_add(option):
                pack = packs.get(option) or Pack(option, price)
                if _note_what_it_brings(pack, subscriber, use, place):
                    packs[option] = pack
    if not unaided.cost and not any(pack.rates or pack.amounts for pack in packs.values()):
        return []  # credit alone, and nothing to pay with it
    return sorted(packs.values(), key=_search_order)


def _search_order(pack: Pack) -> tuple[bool, bool, bool, Decimal]:
    """Those that settle the most come first, which leaves the rest the least room."""
    return not pack.rates, pack.most > 1, bool(pack.credited), -pack.price.gross


def is_payable(subscriber: Subscriber, option: Option) -> bool:
    """Whether included money may pay its fee."""
    return option.id in subscriber.tariff.payable_options


def _note_what_it_brings(pack: Pack, subscriber: Subscriber, use: Use, place: int) -> bool:
    tariff, option = subscriber.tariff, pack.option
    match = tariff.match(use, subscriber.line, (option,))
    if match.option is option and match.rate and match.rate.outcome == "priced":
        pack.rates[place] = match.rate
    is_pooled = any(each.shared and each.unit != "money" for each in match.allowances)
    for allowance in match.allowances:
        if tariff.owners[allowance] is not option:
            continue
        if allowance.unit == "money":
            pack.credited.add(place)
        elif option.shared or not is_pooled:  # what the group shares, only the group tops up
            pack.amounts.setdefault(place, []).append(allowance)
    return pack.serves(place) or place in pack.credited


def counters(demand: Demand, allowances: Iterable[Allowance]) -> set[Allowance]:
    """The allowances together with those that they are a part of."""
    parents = demand.subscriber.tariff.parents
    return {parents.get(allowance, allowance) for allowance in allowances}


def linked(ties: Sequence[Set[Hashable]]) -> list[list[int]]:
    """The places in groups: two are in one if their sets meet, directly or through others."""
    groups: list[tuple[set[Hashable], list[int]]] = []
    for place, tie in enumerate(ties):
        met = [group for group in groups if not tie.isdisjoint(group[0])]
        groups = [group for group in groups if tie.isdisjoint(group[0])]
        places = sorted(each for _, members in met for each in members)
        groups.append((set(tie).union(*(theirs for theirs, _ in met)), [*places, place]))
    return [places for _, places in groups]

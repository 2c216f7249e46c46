"""Usage for which add-ons are sought, and what it comes to with a given choice of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from knowledge.model import Option, Rate
from rating.balances import Spending
from rating.groups import batches, shared_fees
from rating.items import RatedUse
from rating.model import Use
from rating.money import NOTHING, to_fening
from rating.subscriber import Subscriber

POINTS_PER_MARK = 10**12
"""The search counts in whole points, so fine that rounding to them decides nothing."""
_POINTS_PER_FENING = POINTS_PER_MARK // 100
LACK = 10**6 * POINTS_PER_MARK
"""What a grain without a price counts for: any priced way is better, so none wins on a missing price."""


@dataclass(slots=True)
class Outcome:
    cost: Fraction  # of the add-ons and the usage, for all members
    lacking: int  # grains that have no price, are blocked, or are too slow for the demand
    excess: list[int]  # of each use, over all members
    uses: list[RatedUse]  # of the last member, who is left the least of anything shared

    @property
    def score(self) -> int:
        """In fenings: ways that differ by less look the same on a bill."""
        return to_fening(self.cost) + points_to_fening(self.lacking * LACK)


@dataclass(frozen=True, slots=True)
class Demand:
    subscriber: Subscriber
    usage: Sequence[Use]  # each member's
    days: Sequence[int] = ()  # on a trip, for each use a bit for every day over which it is spread
    members: int = 1
    full_speed: bool = False  # slowed data will not do

    def outcome(self, purchases: Mapping[Option, int]) -> Outcome:
        """Rated as a bill is. Each member buys the options, or the group buys a shared one."""
        subscriber, shared = self.subscriber.buying(purchases), Spending()
        outcome = Outcome(NOTHING, 0, [0] * len(self.usage), [])
        for batch in batches(subscriber, self.usage, self.members, shared):
            if costs := [item.cost for item in (*batch.uses, *batch.option_fees) if item.cost]:
                cost = sum(costs[1:], costs[0])
                outcome.cost = (
                    cost if batch.members == self.members == 1 else outcome.cost + cost * batch.members
                )
            for place, rated in enumerate(batch.uses):
                outcome.excess[place] += rated.excess * batch.members
                if not self.accepts(rated.match.rate):
                    outcome.lacking += rated.excess * batch.members
            outcome.uses = batch.uses
        for fee in shared_fees(subscriber, shared):
            outcome.cost += fee.cost
        return outcome

    def accepts(self, rate: Rate | None) -> bool:
        """Whether usage beyond the allowances may fall to this rate."""
        if rate is None or rate.outcome != "priced":
            return False
        return not self.full_speed or rate.slowed_to_kbps is None

    def part(self, places: Sequence[int]) -> "Demand":
        usage = [self.usage[place] for place in places]
        days = [self.days[place] for place in places] if self.days else ()
        return Demand(self.subscriber, usage, days, self.members, self.full_speed)


def in_points(money: Fraction | int) -> int:
    return money.numerator * POINTS_PER_MARK // money.denominator


def points_to_fening(points: int) -> int:
    return (points + _POINTS_PER_FENING // 2) // _POINTS_PER_FENING

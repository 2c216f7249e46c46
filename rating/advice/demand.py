"""Usage for which add-ons are sought, and what it comes to with a given choice of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from knowledge.model import Option, Rate
from rating.balances import Spending
from rating.groups import RatedGroup, batches, shared_fees
from rating.items import RatedUse
from rating.model import Use
from rating.money import NOTHING, plus, to_fening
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
    rated: RatedGroup | None = None  # all that its bill needs, where it was rated as one

    @property
    def score(self) -> int:
        """In fenings: ways that differ by less look the same on a bill."""
        return to_fening(self.cost) + points_to_fening(self.lacking * LACK)


@dataclass(slots=True)
class Choice:
    purchases: dict[Option, int]
    outcome: Outcome
    is_proven: bool = True  # nothing cheaper exists

    @property
    def standing(self) -> tuple[int, int]:
        """Lower is better: of equally cheap ways, that of the fewest purchases."""
        return self.outcome.score, sum(self.purchases.values())


@dataclass(slots=True)
class Demand:
    subscriber: Subscriber
    usage: Sequence[Use]  # each member's
    days: Sequence[int] = ()  # on a trip, for each use a bit for every day over which it is spread
    members: int = 1
    full_speed: bool = False  # slowed data will not do

    def outcome(self, purchases: Mapping[Option, int]) -> Outcome:
        """Rated as a bill is. Each member buys the options, or the group buys a shared one."""
        subscriber, shared = self.subscriber.buying(purchases), Spending()
        group = RatedGroup(
            batches(subscriber, self.usage, self.members, shared), shared_fees(subscriber, shared)
        )
        outcome = self._of_uses(group, range(len(self.usage)))
        for batch in group.batches:
            for fee in batch.option_fees:
                outcome.cost = plus(
                    outcome.cost, fee.cost if batch.members == 1 else fee.cost * batch.members
                )
        for fee in group.shared_fees:
            outcome.cost = plus(outcome.cost, fee.cost)
        outcome.rated = group
        return outcome

    def outcome_of_part(self, unaided: Outcome, places: Sequence[int]) -> Outcome:
        """With nothing bought. Uses that share no allowance with the rest need not be rated again."""
        return self._of_uses(unaided.rated, places) if unaided.rated else self.part(places).outcome({})

    def _of_uses(self, group: RatedGroup, places: Sequence[int]) -> Outcome:
        cost, lacking, excess, uses = NOTHING, 0, [], []
        for place in places:
            beyond = 0
            for batch in group.batches:
                rated = batch.uses[place]
                beyond += rated.excess * batch.members
                cost = plus(cost, rated.cost if batch.members == 1 else rated.cost * batch.members)
            if beyond and not self.accepts(rated.match.rate):
                lacking += beyond
            excess.append(beyond)
            uses.append(rated)
        return Outcome(cost, lacking, excess, uses)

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

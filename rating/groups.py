"""Many members with the same usage, rated without going through them one by one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from knowledge.model import Contract
from rating.balances import Spending
from rating.items import RatedFee, RatedUse
from rating.model import Use
from rating.month import Month
from rating.subscriber import Subscriber


@dataclass(slots=True)
class Batch:
    """Members whose months come out exactly alike."""

    members: int
    month: Month
    uses: list[RatedUse]
    option_fees: list[RatedFee]  # of what each member bought; a shared option is not a member's to pay


@dataclass(slots=True)
class RatedGroup:
    """A month's usage and options, for one line or for many. The plan's own fees are not in it."""

    batches: list[Batch]
    shared_fees: list[RatedFee]

    def under(self, contract: Contract) -> "RatedGroup":
        """For a contract that changes only the plan's fees."""
        moved = [
            Batch(each.members, each.month.under(contract), each.uses, each.option_fees)
            for each in self.batches
        ]
        return RatedGroup(moved, self.shared_fees)


Rater = Callable[[Month, Sequence[Use]], list[RatedUse]]


def one_by_one(month: Month, usage: Sequence[Use]) -> list[RatedUse]:
    return [month.rate(use) for use in usage]


def batches(
    subscriber: Subscriber, usage: Sequence[Use], members: int, shared: Spending, rate: Rater = one_by_one
) -> list[Batch]:
    """Members spend the shared allowances in turn, so a new batch starts only where one of those runs out."""
    found = []
    while members:
        before = dict(shared)
        month = Month(subscriber, shared)
        uses = rate(month, usage)
        fees = [
            month.option_fee(option, count)
            for option, count in subscriber.bought.items()
            if not option.shared
        ]
        followers = members - 1
        if followers:
            drawn = {each: spent - before.get(each, 0) for each, spent in shared.items()}
            lasts_for = [month.balances.left(each) // amount for each, amount in drawn.items() if amount]
            followers = min([followers, *lasts_for])
            for allowance, amount in drawn.items():
                shared[allowance] += amount * followers
        found.append(Batch(1 + followers, month, uses, fees))
        members -= 1 + followers
    return found


def shared_fees(subscriber: Subscriber, shared: Spending) -> list[RatedFee]:
    """The fees of the options that are bought once for the whole group."""
    bought = subscriber.bought.items()
    return [Month(subscriber, shared).option_fee(option, count) for option, count in bought if option.shared]

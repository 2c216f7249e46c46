"""Uses and fees once they are rated: exact, and with all that their trace needs."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from knowledge.model import Allowance, Discount, Line, Option, Outcome, Price, Remark
from rating.model import StepKind
from rating.money import NOTHING, plus, times
from rating.tariff import Match


class Charge(NamedTuple):
    kind: StepKind
    price: Price
    quantity: Fraction
    section: str
    gross: Fraction


@dataclass(slots=True, kw_only=True)
class Item:
    status: Outcome = "priced"
    charges: list[Charge] = field(default_factory=list)
    credits: list[tuple[Allowance, Fraction]] = field(default_factory=list)  # included money that paid
    discount: Discount | None = None  # off what the credits left
    cost: Fraction = NOTHING  # with VAT, after credits and discount

    def charge(self, kind: StepKind, price: Price, quantity: Fraction, section: str) -> None:
        gross = times(price.gross, quantity)
        self.charges.append(Charge(kind, price, quantity, section, gross))
        self.cost = plus(self.cost, gross)


@dataclass(slots=True)
class RatedUse(Item):
    """Amounts are in grains, over all of the use's count."""

    match: Match
    billed: int
    included: list[tuple[Allowance, int]]
    excess: int  # what no allowance covered

    @property
    def slowed(self) -> bool:
        rate = self.match.rate
        return self.excess > 0 and rate is not None and rate.slowed_to_kbps is not None


@dataclass(slots=True)
class RatedFee(Item):
    kind: StepKind
    section: str
    option: Option | None = None
    line: Line | None = None
    remarks: tuple[Remark, ...] = ()

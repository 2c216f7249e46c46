"""What is asked of the engine, and what it answers. Field names are those of the API.

Nothing here is changed once it is made. The busiest classes are not frozen, which would triple their cost.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Literal, NamedTuple

from knowledge.model import (
    Allowance,
    Benefit,
    ChangeKind,
    Line,
    Option,
    Price,
    PriceList,
    Rate,
    Remark,
    Service,
)
from knowledge.places import HOME
from rating.money import Quantity

Status = Literal["priced", "partial", "unpriced", "unavailable"]
AllowanceState = Literal["full", "none"]
StepKind = Literal[
    "fee", "option", "use", "setup", "surcharge", "credit", "discount", "partner_groups", "change"
]
Purchases = tuple[tuple[Option, int], ...]
"""Options, each with the number of times that it is bought."""
AMOUNT_FIELDS: Mapping[Service, str] = {
    "call": "seconds",
    "incoming_call": "seconds",
    "sms": "messages",
    "mms": "messages",
    "data": "megabytes",
}
"""What the API calls the amount of a use."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Use:
    service: Service
    amount: int | Decimal  # seconds, messages or megabytes
    count: int = 1
    location: str = HOME
    destination: str = HOME
    network: str = "mobile"
    number: str | None = None
    visited_network: str | None = None
    fair_use_surcharge: bool = False


@dataclass(slots=True, kw_only=True)
class QuoteRequest:
    plan: str
    use: Use
    line: Line = "mobile"
    options: tuple[str, ...] = ()
    allowance: AllowanceState = "full"


@dataclass(frozen=True, slots=True)
class ContractChoice:
    months: int = 0
    benefit: Benefit | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Member:
    line: Line = "mobile"
    count: int = 1
    options: tuple[str, ...] = ()
    usage: tuple[Use, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class BillRequest:
    plan: str
    contract: ContractChoice = ContractChoice()
    options: tuple[str, ...] = ()
    usage: tuple[Use, ...] = ()
    line: Line = "mobile"  # of the one member that `usage` describes
    members: tuple[Member, ...] | None = None
    partner_groups: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class ChangeRequest:
    plan: str
    kind: ChangeKind
    months: int | None = None  # left of the contract or, for a suspension, its length
    contract: ContractChoice = ContractChoice()  # months left imply a contract even where none is named
    to_plan: str | None = None
    members: int = 1


@dataclass(slots=True)
class Note:
    """Something to tell: a code with its figures, or a remark of the price list."""

    code: str
    figures: Mapping[str, object] = field(default_factory=dict)
    remark: Remark | None = None


class Source(NamedTuple):
    pricelist: str
    dated: date | None
    section: str


def sources_in(pricelist: PriceList, sections: Iterable[str]) -> tuple[Source, ...]:
    return tuple([Source(pricelist.id, pricelist.dated, section) for section in sections])


@dataclass(slots=True, kw_only=True)
class Step:
    """One line of the trace. Amounts are in seconds, messages or megabytes, over all of the use's count.

    Amounts and `quantity` are one member's; `charge` is that of all `members`.
    """

    kind: StepKind
    status: Status = "priced"
    charge: Decimal = Decimal(0)  # to the fening; the steps' charges add up to the total
    unit_price: Price | None = None
    quantity: Fraction = Fraction(1)  # how many times the unit price is charged
    use: Use | None = None  # with a dialled number resolved to its destination and network
    rate: Rate | None = None
    asked: Quantity | None = None
    billed: Quantity | None = None
    included: tuple[tuple[Allowance, Quantity], ...] = ()  # what each allowance covered, or money paid
    option: Option | None = None
    line: Line | None = None
    members: int = 1
    percent: Decimal | None = None
    change: ChangeKind | None = None
    section: str = ""


@dataclass(slots=True, kw_only=True)
class Alternative:
    """A cheaper way to do the same: these options, each so many times, with all that it then costs."""

    options: Purchases
    total: Decimal
    saving: Decimal | None  # None: without them the use has no price, or is blocked


@dataclass(slots=True, kw_only=True)
class Result:
    plan: str
    status: Status
    total: Decimal | None
    total_net: Decimal | None
    steps: tuple[Step, ...] = ()
    notes: tuple[Note, ...] = ()
    sources: tuple[Source, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    remaining: tuple[tuple[Allowance, Quantity], ...] = ()  # in each one's own unit, over all members

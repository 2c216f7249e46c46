"""What advice is asked for, and what it answers. Field names are those of the API."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from knowledge.model import Line, Rate
from rating.model import AllowanceState, ContractChoice, Note, Purchases, Result, Source, Status, Use

Profile = Literal["light", "medium", "heavy"]
Fit = Literal["fits", "slowed", "partial"]


@dataclass(frozen=True, slots=True, kw_only=True)
class CompareRequest:
    usage: tuple[Use, ...] = ()  # one line's month
    profile: Profile | None = None  # its usage comes before `usage`
    operator: str | None = None
    plans: tuple[str, ...] = ()  # only these, whoever they are for
    contract: ContractChoice | None = None  # None: each plan's best; months without a benefit: the best such
    add_ons: bool = True
    lines: int = 1  # above one, a company's lines on the group plans of that size
    business: bool = False  # also the business plans that take a single line
    disability: bool = False  # also the plans for people with disabilities


@dataclass(slots=True, kw_only=True)
class Variant:
    """A plan under one contract, with the add-ons that suit the usage best."""

    contract: ContractChoice
    options: Purchases  # for each line; a shared option for the whole group
    total: Decimal  # for all lines
    fit: Fit


@dataclass(slots=True, kw_only=True)
class Offer:
    plan: str
    rank: int  # from 1; offers that fit alike at the same total share it
    chosen: Variant  # what it is ranked by
    without_contract: Variant
    best: Variant  # under whichever contract suits the usage best
    megabytes: Decimal  # of data at home at full speed, add-ons included
    old_list: bool
    bill: Result  # of the chosen variant


@dataclass(frozen=True, slots=True, kw_only=True)
class Comparison:
    """Offers that fit come first, then those whose data slows down, then those with a partial total."""

    status: Status  # of the first offer; unavailable if no plan qualifies
    usage: tuple[Use, ...]
    lines: int
    offers: tuple[Offer, ...]
    reasons: tuple[Note, ...] = ()  # why the first offer wins
    notes: tuple[Note, ...] = ()
    sources: tuple[Source, ...] = ()


@dataclass(frozen=True, slots=True)
class Stay:
    country: str
    days: int


@dataclass(frozen=True, slots=True, kw_only=True)
class TripRequest:
    plan: str
    stays: tuple[Stay, ...]  # in the order of travel
    usage: tuple[Use, ...]  # over the whole trip; a use with no location abroad is shared out by days
    line: Line = "mobile"
    allowance: AllowanceState = "full"


@dataclass(frozen=True, slots=True, kw_only=True)
class Trip:
    """The cheapest way through a trip. The plan's monthly fee is in none of its totals."""

    plan: str
    stays: tuple[Stay, ...]
    options: Purchases  # each option's `codes` tell how to activate it
    result: Result  # the add-ons' fees and the usage, with the trip's notes and sources
    without_options: Result
    saving: Decimal | None  # None: without add-ons a use has no price, or is blocked


@dataclass(frozen=True, slots=True, kw_only=True)
class BudgetRequest:
    plan: str
    use: Use  # its amount and count are ignored
    money: Decimal | None = None  # None: the credit that the options, or else the plan, include
    line: Line = "mobile"
    options: tuple[str, ...] = ()
    allowance: AllowanceState = "none"


@dataclass(frozen=True, slots=True, kw_only=True)
class Budget:
    plan: str
    status: Status
    money: Decimal
    amount: Decimal | None  # seconds, messages or megabytes; None if the amount does not decide the price
    calls: int | None = None  # where the price is for a call of any length
    unlimited: bool = False  # the use costs nothing
    rate: Rate | None = None
    result: Result  # the quote for that much, with the notes and sources

"""What the dialogue has decided to say, as values. `bot.replies` puts them into words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Literal

from bot.turn import ChatStatus
from knowledge.model import (
    Allowance,
    Contract,
    Fact,
    Fee,
    Line,
    Option,
    Plan,
    Price,
    Rate,
    Service,
    Surcharge,
    Zone,
)
from rating.advice.model import Budget, Comparison, Profile, Trip, Variant
from rating.errors import RequestError
from rating.model import AllowanceState, ChangeRequest, ContractChoice, Note, Result, Source, Use
from rating.zone_card import ZoneCard, ZoneRate


@dataclass(slots=True, kw_only=True)
class Multiple:
    """So many of what the answer gives the price of."""

    kind: Literal["times", "lines"]
    count: int
    each: Decimal
    total: Decimal


@dataclass(slots=True)
class DataOptions:
    """Add-ons for a country where the plan itself includes no data."""

    country: str
    offered: tuple["Offered", ...]


@dataclass(slots=True, kw_only=True)
class Answer:
    status: ChatStatus = "answered"
    plans: tuple[Plan, ...] = ()  # all those that it holds for
    understood: dict[str, Any] = field(default_factory=dict)
    result: object | None = None
    notes: tuple[Note, ...] = ()
    sources: tuple[Source, ...] = ()
    net: bool = False  # asked for without VAT
    multiple: Multiple | None = None
    data_options: DataOptions | None = None


@dataclass(slots=True, kw_only=True)
class Ask(Answer):
    """`what` is missing. `plans` are those to choose from, if it is the plan."""

    what: str
    status: ChatStatus = "needs_input"
    figures: Mapping[str, object] = field(default_factory=dict)
    choices: tuple[object, ...] = ()  # names, texts of the data, or keys of the catalogue
    preface: Fact | None = None


@dataclass(slots=True, kw_only=True)
class Said(Answer):
    """Something fixed: a greeting, a refusal, whom to call."""

    what: str
    figures: Mapping[str, object] = field(default_factory=dict)


@dataclass(slots=True, kw_only=True)
class Refusal(Answer):
    error: RequestError
    status: ChatStatus = "needs_input"


@dataclass(slots=True, kw_only=True)
class Described:
    """A use as it is to be restated."""

    use: Use
    location: str  # a region, where all of its countries agree
    destination: str
    stated: bool  # the amount was given
    network_stated: bool
    dialled: str | None = None  # as it was written, which may be a mere prefix


@dataclass(slots=True, kw_only=True)
class PricedUse:
    described: Described
    state: AllowanceState
    state_stated: bool
    result: Result
    otherwise: Result | None = None  # in the other state of the allowances, if that differs
    may_be_included: bool = False  # on some of the plans
    variants: tuple[tuple[str, Result], ...] = ()  # by network, where one was assumed and others differ


@dataclass(slots=True, kw_only=True)
class Prices(Answer):
    uses: tuple[PricedUse, ...]
    options: tuple[tuple[Option, ...], ...] = ()  # for each one held, those that it may be
    line: Line | None = None
    total: Decimal | None = None  # of several uses


@dataclass(slots=True, kw_only=True)
class BillingUnit(Answer):
    described: Described
    rate: Rate
    setup_asked: bool
    setup: Price | None
    same_price: bool  # wherever the billing unit is the same


@dataclass(slots=True, kw_only=True)
class Fees(Answer):
    line: Line | None
    bills: tuple[tuple[ContractChoice, Result], ...]
    regular: Result  # with no contract


@dataclass(slots=True, kw_only=True)
class Included:
    allowance: Allowance
    amount: Decimal
    contract: Contract | None = None


@dataclass(slots=True, kw_only=True)
class Allowances(Answer):
    service: Service | None
    location: str
    line: Line | None
    included: tuple[Included, ...]
    beyond: Rate | None = None
    speed_asked: bool = False


@dataclass(slots=True, kw_only=True)
class Surcharges(Answer):
    surcharges: tuple[Surcharge, ...]


@dataclass(slots=True, kw_only=True)
class PlanSheet(Answer):
    fees: tuple[Fee, ...]
    allowances: tuple[Allowance, ...]
    rates: tuple[ZoneRate, ...]


@dataclass(slots=True, kw_only=True)
class PlanList(Answer):
    fees: Mapping[Plan, Fee | None]
    included: Mapping[Plan, tuple[Allowance, ...]]
    ceiling: Decimal | None = None  # the dearer plans are left out


@dataclass(slots=True, kw_only=True)
class GroupSizes(Answer):
    pass


@dataclass(slots=True, kw_only=True)
class Offered:
    """An option as one plan has it."""

    option: Option
    fee: Fee | None
    allowances: tuple[Allowance, ...]
    rates: tuple[Rate, ...]
    countries: frozenset[str]  # where it works abroad, or else those that it calls
    fee_varies: bool = False  # among the plans that the answer is for


@dataclass(slots=True, kw_only=True)
class Options(Answer):
    offered: tuple[Offered, ...]
    country: str | None = None
    action: Literal["activate", "balance", "cancel"] | None = None
    countries_asked: bool = False
    refused: tuple[Option, ...] = ()  # asked for, but not for this plan or, with `country`, not there


@dataclass(slots=True, kw_only=True)
class CountryRates(Answer):
    """A country's zones or, with `offered`, its travel card."""

    card: ZoneCard
    place: str
    rates: tuple[ZoneRate, ...]
    offered: tuple[Offered, ...] | None = None


@dataclass(slots=True, kw_only=True)
class TravelCards(Answer):
    """A country on each price list, for someone whose operator is not known."""

    place: str
    cards: tuple[CountryRates, ...]
    varying: tuple[str, ...]  # the lists whose plans differ there


@dataclass(slots=True, kw_only=True)
class ZoneMembers(Answer):
    zones: tuple[tuple[Zone, tuple[ZoneRate, ...]], ...]


@dataclass(slots=True, kw_only=True)
class Facts(Answer):
    facts: tuple[Fact | Rate, ...]
    related: tuple[Fact, ...] = ()


@dataclass(slots=True, kw_only=True)
class Change(Answer):
    outcomes: tuple[tuple[ChangeRequest, Result], ...]


@dataclass(slots=True, kw_only=True)
class Bill(Answer):
    bill: Result
    cheaper: Variant | None
    contract: ContractChoice
    members: int | None


@dataclass(slots=True, kw_only=True)
class Ranking(Answer):
    comparison: Comparison
    profile: Profile | None


@dataclass(slots=True, kw_only=True)
class TripPlan(Answer):
    trip: Trip


@dataclass(slots=True, kw_only=True)
class Affordable(Answer):
    budget: Budget
    described: Described
    further: tuple[tuple[Option, Decimal], ...] = ()  # add-ons that stretch the sum, each with its fee

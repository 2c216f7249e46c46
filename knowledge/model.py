"""What a price list says, as immutable values. Zones and references are already resolved."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

MEGABYTES_IN_GIGABYTE = 1024

Service = Literal["call", "incoming_call", "sms", "mms", "data"]
Line = Literal["mobile", "fixed", "prepaid"]
Benefit = Literal["lower_fee", "more_data", "device"]
Outcome = Literal["priced", "unpriced", "unavailable"]
AllowanceUnit = Literal["minutes", "messages", "units", "megabytes", "money"]
ChangeKind = Literal["termination", "suspension", "change"]

Text = Mapping[str, str]
"""Words by language. They may hold placeholders, as in `{price:money}`."""
Cues = Mapping[str, tuple[str, ...]]
"""By language, the short sets of key words that people use to ask for something."""
Figures = Mapping[str, Decimal | int | str]


@dataclass(frozen=True, slots=True)
class Price:
    gross: Decimal
    net: Decimal | None = None  # only where the list prints it


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Remark:
    """A note for the answers that an entry touches. Its id is the note's stable code."""

    id: str
    text: Text
    figures: Figures = field(default_factory=dict)
    # warning: it may change what the customer pays. reading: how a gap or contradiction was settled.
    kind: Literal["warning", "reading", "detail"] = "detail"
    countries: frozenset[str] | None = None  # told only of a use in, or towards, one of these
    section: str


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Zone:
    """A named set of countries. Zones of one `map` are one printed table; coverage lists have no map."""

    id: str
    name: Text
    map: str | None = None
    countries: frozenset[str]
    rest: bool = False  # the catch-all: every foreign country that the map's other zones leave out
    section: str


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Scope:
    """The uses that an entry applies to. None stands for any.

    A satellite call has no country, so only a scope that names that network holds it. Likewise only a
    scope with `numbers` holds a short, free-phone or premium number. `mobile` holds named foreign networks.
    """

    services: frozenset[Service]
    locations: frozenset[str]
    destinations: frozenset[str] | None = None
    local: bool = False  # also, or only if `destinations` is empty, the country that the subscriber is in
    networks: frozenset[str] | None = None
    except_networks: frozenset[str] = frozenset()  # left out, although the rest of the scope holds them
    visited_networks: frozenset[str] | None = None
    lines: frozenset[Line] | None = None
    numbers: tuple[str, ...] = ()  # whole numbers as dialled at home; x is any digit, a final * any rest
    location_zones: tuple[Zone, ...] = ()
    destination_zones: tuple[Zone, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Entry:
    """Anything that the list states, with the place where it does."""

    section: str
    plans: frozenset[str] | None = None  # None: every plan of the list
    notes: tuple[Remark, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Rate(Entry):
    """What a use costs once no allowance covers it."""

    scope: Scope
    outcome: Outcome = "priced"
    price: Price | None = None
    per: Literal["minute", "call", "message", "megabyte"]
    steps: tuple[int, int] = (1, 1)  # first and next billing step, in seconds or kB
    setup: Price | None = None
    slowed_to_kbps: int | None = None
    document: Text | None = None  # where an unpriced use is priced instead
    name: Text | None = None  # special numbers: what the number is for
    cues: Cues = field(default_factory=dict)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Surcharge(Entry):
    """Added to each billed unit, included ones too, for a subscriber on whom it has been imposed."""

    scope: Scope
    price: Price
    cap: Price | None = None  # the most that rate and surcharge together cost a unit
    included_only: bool = False  # the rate beyond the allowance is this very surcharge


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Allowance(Entry):
    """Something included. `units` are minutes or messages alike; `money` pays for what has been rated."""

    id: str
    name: Text  # follows the amount: "to other networks in BiH"
    unit: AllowanceUnit
    amount: Decimal
    scopes: tuple[Scope, ...]
    order: int = 0  # lower is spent first; at equal order an option's before the plan's
    without_vat: bool = False  # money that the list states net
    shared: bool = False  # one counter for the whole group
    fair_use: bool = False  # the limit on calls sold as free, which "all used up" leaves unspent
    within: str | None = None  # a cap on the part of that other allowance usable here; both are spent
    setup: Price | None = None  # charged for each call that it covers
    pays_options: frozenset[str] = frozenset()  # money that may also pay these options' fees
    at_own_rates: bool = False  # an option's money that pays no rate of an option of another priority


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Fee(Entry):
    """The monthly fee of a plan, or the price of an option."""

    price: Price | None  # None: illegible or missing
    line: Line | None = None  # per member on such a line; None: once for the whole subscription


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Discount(Entry):
    """A percentage off the charges that it names. Of several on one charge, the largest applies."""

    percent: Decimal
    fees: frozenset[Line | Literal["subscription"]] = frozenset()
    options: frozenset[str] = frozenset()
    usage: tuple[Scope, ...] = ()
    with_options: frozenset[str] = frozenset()  # only for a member who has one of these


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Contract(Entry):
    months: int
    benefit: Benefit | None = None  # None: the contract offers no choice of benefit
    price: Price | None = None  # a printed monthly fee in place of the plan's
    discounts: tuple[Discount, ...] = ()
    amounts: Mapping[str, Decimal] = field(default_factory=dict)  # allowance id → its amount meanwhile


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class ChangeRule(Entry):
    """The cost of ending, pausing or changing a plan: `price`, plus `percent` of `basis` for each month.

    The first rule of the list that fits decides.
    """

    kind: ChangeKind
    under_contract: bool | None = None
    benefits: frozenset[Benefit] | None = None
    to_plans: frozenset[str] | None = None
    direction: Literal["up", "down"] | None = None  # by monthly fee; an equal fee is up
    outcome: Outcome = "priced"
    price: Price | None = None
    percent: Decimal | None = None
    basis: Literal["fee", "contract_fee", "fee_difference"] | None = None
    max_months: int | None = None
    document: Text | None = None


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class PartnerFee(Entry):
    """The monthly price of each partner group beyond the `free` ones, while there are at most `up_to`."""

    up_to: int
    free: int = 0
    price: Price


@dataclass(frozen=True, slots=True, kw_only=True)
class Code:
    """One way to activate, check or cancel an option."""

    action: Literal["activate", "balance", "cancel"]
    by: Literal["dial", "menu", "sms"]
    code: str
    to: str | None = None  # the number that the SMS goes to


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Option(Entry):
    id: str
    pricelist: str
    name: Text
    aliases: tuple[str, ...] = ()  # what people call it; several options may share one
    kind: Literal["add_on", "start_pack"] = "add_on"
    fees: tuple[Fee, ...]  # at most one fits a plan
    days: int | None = None  # None: the billing month
    renews: bool = False
    repeatable: bool = True  # may be bought again within a month
    shared: bool = False  # bought once for the whole group
    lines: frozenset[Line] | None = None
    exclusive: str | None = None  # a member may hold only one of the options with this tag
    priority: int = 0  # among options' rates the higher wins, then the shorter validity
    rates: tuple[Rate, ...] = ()
    allowances: tuple[Allowance, ...] = ()
    codes: tuple[Code, ...] = ()


@dataclass(frozen=True, slots=True, kw_only=True)
class GroupSize:
    least: int = 1
    most: int | None = None
    lines: frozenset[Line]  # the members that count towards the size
    most_by_line: Mapping[Line, int] = field(default_factory=dict)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Plan:
    """A plan with every entry of its list that applies to it."""

    id: str
    pricelist: str
    operator: str
    name: str
    family: str  # the part of the name that it shares with its siblings
    aliases: tuple[str, ...] = ()  # what people call it; several plans may share one
    audience: Literal["anyone", "business", "disability"] = "anyone"
    prepaid: bool = False
    group: GroupSize | None = None
    fees: tuple[Fee, ...]
    rates: tuple[Rate, ...]
    surcharges: tuple[Surcharge, ...] = ()
    allowances: tuple[Allowance, ...] = ()
    contracts: tuple[Contract, ...] = ()
    changes: tuple[ChangeRule, ...] = ()
    partner_fees: tuple[PartnerFee, ...] = ()
    options: tuple[Option, ...] = ()
    notes: tuple[Remark, ...] = ()
    section: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Band:
    """The amounts in a question that pick one fact out of those of its topic."""

    unit: Literal["money", "count"]
    least: Decimal
    most: Decimal | None = None


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Fact(Entry):
    """A fee or a term that is told rather than rated. Its text is a whole answer."""

    id: str
    pricelist: str
    topic: str  # the same matter has the same topic in every list
    title: Text
    text: Text  # may hold {price:money} and any of its figures
    cues: Cues
    outcome: Outcome = "priced"
    price: Price | None = None
    figures: Figures = field(default_factory=dict)
    options: frozenset[str] = frozenset()  # the options that it is about
    band: Band | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Operator:
    id: str
    name: str
    aliases: tuple[str, ...] = ()  # its networks' names too


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class NetworkNumbers(Entry):
    """The numbers of a network, in international form without the plus, written as `Scope.numbers` are."""

    network: str
    numbers: tuple[str, ...]


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class PriceList:
    id: str
    operator: Operator
    title: Text  # follows "Source: ", as in "haloo price list"
    aliases: tuple[str, ...] = ()  # names for all of its plans at once
    dated: date | None = None  # the date that the paper bears
    effective: date | None = None  # the first day on which this edition prices; None: from the start
    vat_percent: Decimal
    support: tuple[str, ...] = ()  # customer service numbers
    plans: tuple[Plan, ...]
    options: tuple[Option, ...] = ()
    zones: tuple[Zone, ...] = ()
    facts: tuple[Fact, ...] = ()
    remarks: tuple[Remark, ...] = ()
    networks: tuple[NetworkNumbers, ...] = ()
    # Country → the network assumed there when neither the request nor an allowance or option names one.
    usual_visited_networks: Mapping[str, str] = field(default_factory=dict)

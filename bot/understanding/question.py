"""What a message asks: an intent, its slots, and what was left unexplained."""

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from knowledge.model import Benefit, Line, Service
from knowledge.places import ABROAD, HOME

Ids = frozenset[str]
Term = frozenset[str]
"""One word of a question, as everything that it may match in the search: its stem and its concepts."""
Cue = tuple[Term, ...]


@dataclass(slots=True)
class UseSlots:
    """One use as it was described. None is what was not said."""

    service: Service | None = None
    amount: Decimal | None = None
    count: int | None = None
    daily: bool | None = None  # the amount is each day's
    location: str | None = None  # a country or a region
    destination: str | None = None  # the same, or "local"
    network: str | None = None  # as the API names it, or "own", "other"
    kind: Literal["mobile", "fixed"] | None = None
    callee: str | None = None  # the other party's operator
    number: str | None = None
    visited_network: str | None = None

    @property
    def goes_abroad(self) -> bool:
        """From home to a foreign country, which is no roaming."""
        return self.location in (None, HOME) and self.destination in ABROAD


@dataclass(slots=True)
class Slots:
    plans: tuple[Ids, ...] = ()  # for each plan named, those that it can be
    options: tuple[Ids, ...] = ()
    uses: tuple[UseSlots, ...] = ()
    countries: tuple[str, ...] = ()  # every foreign place that is visited or asked about
    staying: bool = False  # the person said that they are at the location, so it outlasts the question
    line: Line | None = None
    allowance: Literal["full", "none"] | None = None
    surcharge: bool | None = None
    net: bool | None = None
    contract_months: int | None = None
    benefit: Benefit | None = None
    months: int | None = None  # left of a contract, or of a pause
    days: tuple[int, ...] = ()
    money: Decimal | None = None
    members: tuple[tuple[Line, int], ...] = ()
    figure: Decimal | None = None  # a number without a unit
    label: str | None = None  # of a zone, as in "2b"
    concepts: frozenset[str] = frozenset()
    terms: tuple[Term, ...] = ()

    @property
    def use(self) -> UseSlots:
        return self.uses[0] if self.uses else UseSlots()

    def says(self, *concepts: str) -> bool:
        return not self.concepts.isdisjoint(concepts)


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something in the message that must be cleared up before any price is given."""

    kind: Literal["plan", "operator", "place", "role", "figure", "currency"]
    written: str
    nearest: Ids = frozenset()  # the plans beside an unknown one


@dataclass(slots=True)
class Question:
    intent: str | None  # None: it only adds to the question before
    slots: Slots
    continues: bool = False  # it leans on the question before
    place: str | None = None  # named with nothing to show its role
    doubt: Doubt | None = None
    unexplained: tuple[str, ...] = ()
    with_fact: bool = False  # the fact that its words point to belongs beside the answer


class Context(NamedTuple):
    """What the conversation so far means for reading the next message."""

    language: str | None = None
    pricelists: Ids = frozenset()
    intent: str | None = None
    service: Service | None = None
    awaiting: str | None = None
    options: Ids = frozenset()  # those last asked about
    abroad: bool = False
    counts_members: bool = False
    shown: tuple[str, ...] = ()  # the plans and options that the last answer was about
    mentioned: tuple[str, ...] = ()  # and those of every answer, in the order that they came up
    terms: tuple[Term, ...] = ()  # of the last question
    first_country: str | None = None  # of the conversation
    latest: str | None = None  # the slot that the last figure filled
    last_use: "Context | None" = None  # that of the last price, once the subject has changed


@dataclass(slots=True)
class Reading:
    language: str
    questions: list[Question] = field(default_factory=list)
    returns: bool = False  # to the last price, after a change of subject

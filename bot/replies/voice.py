"""The phrases that every kind of reply is made of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from bot.dialogue.answers import Answer, Described
from bot.replies.words import Words
from knowledge.catalogue import Catalogue
from knowledge.model import Allowance, Line, Plan, Price, Rate
from knowledge.numbers import FOREIGN_NETWORKS
from knowledge.places import HOME
from rating.model import ContractChoice, Result
from rating.money import gross_amount, net_price

_MOST_NAMES = 3


@dataclass(slots=True)
class Reply:
    lines: list[str]  # the first answers by itself
    terse: str | None = None  # in place of the first, for an SMS
    tips: list[str] = field(default_factory=list)  # told after the notes
    suggestions: list[str] = field(default_factory=list)
    told: frozenset[str] = frozenset()  # the codes of notes that the lines already cover


class Voice:
    """Speaks of one answer in one language."""

    def __init__(self, words: Words, catalogue: Catalogue, answer: Answer) -> None:
        self.words = words
        self.catalogue = catalogue
        self.say = words.say
        self._answer = answer

    @property
    def label(self) -> str:
        return self._naming(self._answer.plans)[1]

    @property
    def on_plan(self) -> str:
        """As in "on Pričaj M", or "on every haloo plan" where the answer holds for them all."""
        kind, name = self._naming(self._answer.plans)
        return self.say(f"plans.{kind}", name=name)

    @property
    def vat(self) -> str:
        return self.say("vat.net" if self._answer.net else "vat.gross")

    def suggest(self, *keys: str, **figures: Any) -> list[str]:
        return [self.say(f"suggest.{key}", **figures) for key in keys]

    def total(self, result: Result) -> Decimal | None:
        return result.total_net if self._answer.net else result.total

    def price(self, price: Price) -> Decimal:
        if not self._answer.net:
            return price.gross
        return net_price(price, self._vat_percent)

    def gross(self, net: Decimal) -> Decimal:
        return gross_amount(net, self._vat_percent)

    @property
    def _vat_percent(self) -> Decimal:
        return self.catalogue.pricelists[self._answer.plans[0].pricelist].vat_percent

    def rate(self, rate: Rate) -> str:
        """As in "0,18 KM a minute", with any set-up fee."""
        if rate.price is None or rate.outcome != "priced":
            return self.say("rate.unavailable" if rate.outcome == "unavailable" else "rate.unpriced")
        if rate.slowed_to_kbps and not rate.price.gross:
            return self.say("rate.slowed", speed=rate.slowed_to_kbps)
        text = self.say(f"rate.per_{rate.per}", price=self.price(rate.price))
        return self.say("rate.with_setup", rate=text, setup=self.price(rate.setup)) if rate.setup else text

    def steps(self, rate: Rate) -> str:
        first, then = rate.steps
        if rate.per == "megabyte":
            return self.say("steps.data", step=then)
        if rate.per != "minute":
            return self.say(f"steps.per_{rate.per}")
        return self.say("steps.even" if first == then else "steps.uneven", first=first, then=then)

    def use(self, described: Described) -> str:
        """Restates a use, so that a misreading shows."""
        use = described.use
        kind = "one" if not described.stated else "several" if use.count > 1 else "amount"
        what = self.say(f"use.{kind}.{use.service}", n=use.amount, count=use.count)
        return f"{what} {self.route(described)}"

    def route(self, described: Described) -> str:
        use, location = described.use, described.location
        if use.service == "data" or (use.service == "incoming_call" and described.destination == HOME):
            text = self.say("route.in", place=location)
        elif use.service == "incoming_call":
            text = self.say("route.incoming", place=location, caller=described.destination)
        elif location == HOME == described.destination:
            text = self.party(described)
        else:
            text = self.say("route.from", place=location, party=self.party(described))
        if use.visited_network:
            network = self.say(f"term.visited.{use.visited_network}")
            text = self.say("route.visiting", route=text, network=network)
        return self.say("route.surcharged", route=text) if use.fair_use_surcharge else text

    def party(self, described: Described, network: str | None = None) -> str:
        use, country = described.use, described.destination
        if use.number:
            return self.say(
                "term.party.number",
                number=use.number if described.dialled in (None, use.number) else f"{described.dialled}…",
            )
        is_home = described.location == HOME == country
        if network is None and not described.network_stated and not is_home:
            return self.say("party.country", country=country)
        network = network or use.network
        if network in FOREIGN_NETWORKS:
            return self.say("term.party.named", network=self.say(f"term.network.{network}"), country=country)
        key = f"party.home.{network}"
        return self.say(
            key if country == HOME and self.words.has(key) else f"term.party.{network}", country=country
        )

    def amount(self, allowance: Allowance, amount: Decimal | None = None) -> str:
        """As in "500 minutes to other networks"."""
        return f"{self.quantity(allowance, amount)} {self.words.text(allowance.name)}"

    def quantity(self, allowance: Allowance, amount: Decimal | None = None) -> str:
        key = f"amount.{allowance.unit}{'_net' if allowance.without_vat else ''}"
        return self.say(key, n=allowance.amount if amount is None else amount)

    def amounts(self, allowances: Iterable[Allowance]) -> str:
        return self.listing([self.amount(each) for each in allowances])

    def listing(self, phrases: Sequence[str]) -> str:
        """Phrases that may hold an "and" of their own."""
        return "; ".join(phrases) if len(phrases) > 2 else self.words.join(phrases)

    def contract(self, contract: ContractChoice) -> str:
        if not contract.months:
            return self.say("contract.none")
        return self.say(f"contract.{contract.benefit or 'plain'}", months=contract.months)

    def line(self, line: Line | None) -> str:
        """With its leading space, since most plans have no lines to speak of."""
        return f" {self.say(f'line.{line}')}" if line else ""

    def _naming(self, plans: Sequence[Plan]) -> tuple[str, str]:
        if len(plans) == 1:
            return "one", plans[0].name
        if any(plan.operator != plans[0].operator for plan in plans):
            return "all", ""
        siblings = self.catalogue.only(plans[0].operator).plans.values()
        if len(plans) == len(siblings):
            return "operator", self.catalogue.operators[plans[0].operator].name
        families = list(dict.fromkeys(plan.family for plan in plans))
        if len(plans) > _MOST_NAMES and len(plans) == sum(plan.family in families for plan in siblings):
            return "several", self.words.join(families)
        return "several", self.words.join(plan.name for plan in plans)

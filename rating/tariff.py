"""A plan's entries, indexed so that the ones for a use are found at once."""

from collections.abc import Container, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from operator import attrgetter
from sys import intern
from typing import Any, TypeVar, get_args

from knowledge import Catalogue
from knowledge.model import (
    Allowance,
    Entry,
    Fee,
    Line,
    Option,
    Plan,
    Price,
    PriceList,
    Rate,
    Scope,
    Service,
    Surcharge,
)
from knowledge.nearest import nearest
from knowledge.precedence import specificity
from rating.errors import RequestError
from rating.model import Note, Use
from rating.scopes import holds, holds_on_some_network, resolve

BILLING_MONTH_DAYS = 30

_KIND = ("service", "location", "destination", "network", "number", "visited_network")
_kind_of = attrgetter(*_KIND)
_NO_OPTIONS: frozenset[Option] = frozenset()

_Found = TypeVar("_Found")
_Entry = TypeVar("_Entry", bound=Entry)


@dataclass(slots=True)
class Match:
    """All that a price list has for one use."""

    use: Use  # resolved, and with the visited network that was assumed
    rate: Rate | None
    option: Option | None  # the one that brings the rate
    allowances: tuple[Allowance, ...]  # in the order of spending
    surcharges: list[Surcharge]
    assumptions: tuple[Note, ...]


@dataclass(frozen=True, slots=True, eq=False)
class _Shelf:
    """The entries for one service in some countries, the plan's and its options' alike."""

    rates: list[tuple[Rate, Option | None]]  # the most specific first
    number_rates: list[tuple[Rate, Option | None]]
    allowances: list[tuple[Allowance, Option | None]]
    network_bound: list[tuple[Scope, Option | None]]  # those that name visited networks, options' first
    usual_network: str | None
    options: frozenset[Option]
    add_ons: list[tuple[Option, Price]]


class Tariff:
    """Get one from `tariff_of`, which keeps it for as long as its plan is in use."""

    def __init__(self, plan: Plan, pricelist: PriceList) -> None:
        self.plan = plan
        self.pricelist = pricelist
        self.vat_factor = 1 + Fraction(pricelist.vat_percent) / 100
        self.lines = _lines_of(plan)
        self.fees = {option: next(iter(self.own(option.fees)), None) for option in plan.options}
        self.owners: dict[Allowance, Option | None] = dict.fromkeys(plan.allowances)
        self._rates: list[tuple[Rate, Option | None]] = [(rate, None) for rate in plan.rates]
        for option in plan.options:
            self.owners.update(dict.fromkeys(self.own(option.allowances), option))
            self._rates += [(rate, option) for rate in self.own(option.rates)]
        self._rates.sort(key=lambda pair: specificity(*pair), reverse=True)
        by_id = {allowance.id: allowance for allowance in self.owners}
        self.parents = {each: by_id[each.within] for each in self.owners if each.within in by_id}
        self.payable_options = {option_id for each in self.owners for option_id in each.pays_options}
        self.credits = [allowance for allowance in self.owners if allowance.unit == "money"]
        self.shared = {each for each, by in self.owners.items() if each.shared or (by and by.shared)}
        self.serving = {
            line: {each: by for each, by in self.owners.items() if serves(each, line)}
            for line in {"mobile", *self.lines}
        }
        """By line, the allowances that it can spend, each with the option that brings it."""
        self._shelves: dict[Service, dict[str, _Shelf]] = {service: {} for service in get_args(Service)}
        self._stocked: dict[Hashable, _Shelf] = {}

    def own(self, entries: Iterable[_Entry]) -> list[_Entry]:
        """Of the entries nested in an option or a contract, those for this plan."""
        return [entry for entry in entries if entry.plans is None or self.plan.id in entry.plans]

    def monthly_fees(self, line: Line | None) -> list[Fee]:
        """A member's on that line or, for None, those of the whole subscription."""
        return [fee for fee in self.plan.fees if fee.line == line]

    def match(self, use: Use, line: Line = "mobile", options: Iterable[Option] = ()) -> Match:
        """The rate and the allowances for a use, given the options that are active."""
        use, assumptions = resolve(use, self.pricelist)
        shelf = self._shelf(use.service, use.location)
        active = shelf.options.intersection(options) if options else _NO_OPTIONS
        if use.visited_network is None and (shelf.network_bound or shelf.usual_network):
            use, assumed = self._assume_network(use, shelf, line, active)
            assumptions += assumed
        rate, option, allowances = _terms(shelf, _kind_of(use), line, active)
        imposed = self._surcharges(use, line) if use.fair_use_surcharge else []
        return Match(
            use, rate, option, allowances, imposed, () if rate and rate.scope.numbers else assumptions
        )

    def add_ons(self, service: Service, location: str) -> list[tuple[Option, Price]]:
        """Those on sale that bring something to that service there, the cheapest first."""
        return self._shelf(service, location).add_ons

    def includes(self, service: Service, location: str, line: Line) -> bool:
        """Whether the plan itself sells minutes, messages or data of that service there."""
        return any(
            owner is None and allowance.unit != "money" and not allowance.fair_use and serves(allowance, line)
            for allowance, owner in self._shelf(service, location).allowances
        )

    def spending_order(self, allowance: Allowance) -> tuple[int, ...]:
        option = self.owners[allowance]
        if option is None:
            return (allowance.order, 1)
        return (allowance.order, 0, -option.priority, validity(option))

    def _surcharges(self, use: Use, line: Line) -> list[Surcharge]:
        return [surcharge for surcharge in self.plan.surcharges if holds(surcharge.scope, use, line)]

    def _assume_network(
        self, use: Use, shelf: _Shelf, line: Line, options: Container[Option]
    ) -> tuple[Use, tuple[Note, ...]]:
        """The network that an active option or an allowance names, or else the list's usual one."""
        networks = [shelf.usual_network] if shelf.usual_network else []
        for scope, owner in shelf.network_bound:
            if (owner is None or owner in options) and holds_on_some_network(scope, use, line):
                named = sorted(scope.visited_networks or ())
                networks = networks if shelf.usual_network in named else named
                break
        if not networks:
            return use, ()
        note = Note("network_assumed", {"networks": tuple(networks)})
        return replace(use, visited_network=networks[0]), (note,)

    def _shelf(self, service: Service, location: str) -> _Shelf:
        shelf = self._shelves[service].get(location)
        if shelf is None:
            shelf = self._shelves[service][intern(location)] = self._stock(service, location)
        return shelf

    def _stock(self, service: Service, location: str) -> _Shelf:
        def fits(scope: Scope) -> bool:
            return service in scope.services and location in scope.locations

        rates = [(rate, option) for rate, option in self._rates if fits(rate.scope)]
        allowances = [(each, option) for each, option in self.owners.items() if any(map(fits, each.scopes))]
        allowances.sort(key=lambda pair: self.spending_order(pair[0]))
        named = [(scope, option) for each, option in allowances for scope in each.scopes if fits(scope)]
        named += [(rate.scope, option) for rate, option in rates if option]
        options = [option for _, option in (*rates, *allowances) if option]
        shelf = _Shelf(
            rates=[pair for pair in rates if not pair[0].scope.numbers],
            number_rates=[pair for pair in rates if pair[0].scope.numbers],
            allowances=allowances,
            network_bound=sorted(
                (pair for pair in named if pair[0].visited_networks), key=lambda pair: pair[1] is None
            ),
            usual_network=self.pricelist.usual_visited_networks.get(location),
            options=frozenset(options),
            add_ons=self._on_sale(options),
        )
        # Most countries fare like many others, and share their shelf.
        return self._stocked.setdefault(
            (shelf.usual_network, *rates, *allowances, *shelf.network_bound), shelf
        )

    def _on_sale(self, options: Iterable[Option]) -> list[tuple[Option, Price]]:
        """A start pack comes with a new number, so it is no add-on to an existing one."""
        fees = {each: self.fees[each] for each in options if each.kind == "add_on"}
        priced = [(option, fee.price) for option, fee in fees.items() if fee and fee.price]
        return sorted(priced, key=lambda pair: pair[1].gross)


@lru_cache(maxsize=8192)
def _terms(
    shelf: _Shelf, kind: tuple[Any, ...], line: Line, options: frozenset[Option]
) -> tuple[Rate | None, Option | None, tuple[Allowance, ...]]:
    """The rate, the option that brings it, and the allowances. None of them depends on the amount."""
    use = Use(amount=0, **dict(zip(_KIND, kind, strict=True)))
    rate, option = _best_rate(shelf, use, line, options)
    by_number = bool(rate and rate.scope.numbers)  # priced apart, so no ordinary allowance covers it
    allowances = [
        allowance
        for allowance, owner in shelf.allowances
        if (owner is None or owner in options)
        and any(holds(scope, use, line) and (scope.numbers or not by_number) for scope in allowance.scopes)
    ]
    return rate, option, tuple(allowances)


def _best_rate(
    shelf: _Shelf, use: Use, line: Line, options: Container[Option]
) -> tuple[Rate | None, Option | None]:
    def fitting(rates: list[tuple[Rate, Option | None]]) -> Iterator[tuple[Rate, Option | None]]:
        for rate, owner in rates:
            if (owner is None or owner in options) and holds(rate.scope, use, line):
                yield rate, owner

    if use.number is not None and (by_number := list(fitting(shelf.number_rates))):
        return max(by_number, key=lambda pair: specificity(pair[0], pair[1], use.number))
    return next(fitting(shelf.rates), (None, None))


def _lines_of(plan: Plan) -> frozenset[Line]:
    if plan.group is None:
        return frozenset({"mobile"})
    return plan.group.lines.union(fee.line for fee in plan.fees if fee.line)


def serves(allowance: Allowance, line: Line) -> bool:
    return any(scope.lines is None or line in scope.lines for scope in allowance.scopes)


def validity(option: Option) -> int:
    """In days."""
    return option.days or BILLING_MONTH_DAYS


def tariff_of(catalogue: Catalogue, plan_id: str, field: str = "plan") -> Tariff:
    plan = look_up(catalogue.plans, plan_id, field, "unknown_plan")
    return _indexed(plan, catalogue.pricelists[plan.pricelist])


def look_up(known: Mapping[str, _Found], wanted: str, field: str, code: str) -> _Found:
    if wanted not in known:
        raise RequestError(field, code, {"id": wanted, "nearest": nearest(wanted, known)})
    return known[wanted]


_indexed = lru_cache(maxsize=1024)(Tariff)

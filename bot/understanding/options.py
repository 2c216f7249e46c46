"""Which add-on is meant: by its name or by what it holds ("sedmična roaming opcija", "Buy&Surf od 7 GB")."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from bot.understanding.items import Item, Name, Tags, at, concepts_of, names_a_foreign_place, near, tags
from bot.understanding.option_signs import MONTH, PERIODS, as_trait, described_at, varied_at
from bot.understanding.question import Ids
from knowledge.catalogue import Catalogue
from knowledge.model import MEGABYTES_IN_GIGABYTE, Option
from knowledge.places import HOME

_BESIDE_NAME = tags(
    "roaming minute sms call origin each from for in by filler determiner pack option and data monthly "
    "weekly daily included"
)


@dataclass(frozen=True, slots=True)
class _Traits:
    amounts: frozenset[tuple[str, Decimal]]
    concepts: Tags
    family: str  # its name up to the figures that tell it from its siblings
    aliases: frozenset[str]

    @property
    def kind(self) -> Tags:
        return self.concepts - {*PERIODS, "renews", "one_off"}


class OptionFinder:
    def __init__(self, catalogue: Catalogue) -> None:
        self._traits = {option.id: _traits_of(option) for option in catalogue.options.values()}
        self._by_list = {
            pricelist.id: frozenset(option.id for option in pricelist.options)
            for pricelist in catalogue.pricelists.values()
        }

    def resolve(self, items: list[Item], pricelists: Ids, earlier: Ids) -> list[Item]:
        """Narrows each option that is named or described, and absorbs the amounts that describe it."""
        items = list(items)
        named = [index for index, item in enumerate(items) if "option_name" in item.tags]
        is_described = {"option", "roaming", "data"} <= concepts_of(items)
        index = varied_at(items) if earlier and not (named or is_described) else None
        if index is not None and (kin := self._kin_meant(items, index, earlier)):
            items.insert(index, Item("", (), tags("option some_option kin"), Name(options=kin)))
            named = [index]
        elif not named and (index := described_at(items)) is not None:
            if earlier and "that" in at(items, index - 1).tags:  # the one just spoken of
                return items
            offered = frozenset().union(*(self._by_list[each] for each in pricelists or self._by_list))
            items.insert(index, Item("", (), tags("option some_option"), Name(options=offered)))
            named = [index]
        for index in named:
            options = self._narrowed(items, index, len(named) == 1)
            if {"kin", "trait"} <= concepts_of(items) and len(options) == 2 and len(earlier) == 1:
                options -= earlier  # which was just told
            items[index] = replace(items[index], name=Name(options=options))
        return items

    def _kin_meant(self, items: Sequence[Item], index: int, earlier: Ids) -> Ids:
        """Empty for the amount of a use, as in "what do 3 MMS cost?": none holds it, and nothing points."""
        kin = self.kin_of(earlier)
        if (quantity := items[index].quantity) is None or "amount" not in items[index].tags:
            return kin
        amount = as_trait(quantity)
        if any(amount in self._traits[each].amounts for each in kin):
            return kin
        if not near(items, index, tags("determiner pointer from"), before=2):
            return frozenset()
        listed = (each for ids in self._by_list.values() if ids & earlier for each in ids)
        return frozenset(each for each in listed if amount in self._traits[each].amounts) or kin

    def _narrowed(self, items: list[Item], index: int, alone: bool) -> Ids:
        found = concepts_of(items)
        options = (items[index].name or Name()).options
        if "some_option" in found and "kin" not in found:
            options = self._by_kind(options, found, names_a_foreign_place(items))
        options = self._by_amounts(options, items, index, from_afar=alone and not _is_a_trip(found))
        periods = set(found & PERIODS.keys()) | ({"monthly"} if {"kin", "month"} <= found else set())
        if not near(items, index, tags("monthly month"), before=3, after=4):
            periods.discard("monthly")  # "koliko je mjesečno?"
        return self._having(self._having(options, periods), set(found & {"renews", "one_off"}))

    def _by_amounts(self, options: Ids, items: list[Item], index: int, from_afar: bool) -> Ids:
        """Amounts of different units narrow it down; a second of the same unit adds another option."""
        by_unit: dict[str, Ids] = {}
        for position in sorted(range(len(items)), key=lambda other: abs(other - index)):
            quantity = items[position].quantity
            span = items[min(index, position) + 1 : max(index, position)]
            between = [item for item in span if "trait" not in item.tags]
            beside = len(between) < 4 and _only_describe(between, closes=not at(items, position + 1).words)
            if quantity is None or (quantity.unit == "money" and _is_a_budget(items, position, beside)):
                continue
            if not (beside or (from_afar and len(options) > 1)):
                continue
            amount = as_trait(quantity)
            left = options.intersection(*(ids for unit, ids in by_unit.items() if unit != amount[0]))
            fitting = frozenset(each for each in left if amount in self._traits[each].amounts)
            if fitting and (beside or fitting != left):
                by_unit[amount[0]] = by_unit.get(amount[0], frozenset()) | fitting
                items[position] = replace(items[position], tags=tags("trait"), quantity=None)
        return options.intersection(*by_unit.values())

    def kin_of(self, options: Ids) -> Ids:
        """Those of the same name or, where there are none, of the same kind."""
        own = [self._traits[each] for each in options if each in self._traits]
        listed = {each: self._traits[each] for ids in self._by_list.values() if ids & options for each in ids}
        circles = (
            {each for each, traits in listed.items() if any(traits.family == o.family for o in own)},
            {each for each, traits in listed.items() if any(traits.aliases & o.aliases for o in own)},
            {each for each, traits in listed.items() if any(traits.kind == o.kind for o in own)},
        )
        return next((frozenset(kin) for kin in circles if len(kin) > len(options)), options)

    def _by_kind(self, options: Ids, found: Tags, names_a_country: bool) -> Ids:
        options = self._having(options, {"add_on"}) if "new" not in found else options
        if "shared" in found:
            options = self._having(options, {"shared"})
        if "roaming" in found:
            options = self._having(options, {"roaming"})
        elif "international" in found:
            options = self._having(options, {"international"})
        elif not names_a_country and not found.isdisjoint({"place", "data", "domestic"}):
            options = self._having(options, {"domestic"})
        wanted = {kind for kind, words in _SERVICE_WORDS.items() if not found.isdisjoint(words)}
        return self._having(options, wanted)

    def _having(self, options: Ids, concepts: set[str]) -> Ids:
        """Those with one of the concepts; all, if none has."""
        return frozenset(each for each in options if concepts & self._traits[each].concepts) or options


_SERVICE_WORDS = {
    "data": tags("data extra_data"),
    "call": tags("call minute duration ring i_ring"),
    "sms": tags("sms"),
}


def _only_describe(between: Sequence[Item], closes: bool) -> bool:
    """Whether these leave an amount a part of the name. After a comma, only one that ends the question is."""
    return all(item.any_of(_BESIDE_NAME) or (closes and "comma" in item.tags) for item in between)


def _is_a_budget(items: Sequence[Item], position: int, beside: bool) -> bool:
    """Rather than an option's price."""
    found = concepts_of(items)
    if beside:
        return {"how_much", "can"} <= found and "for" in at(items, position - 1).tags
    return {"how_much", "have"} <= found and not found.isdisjoint({"can", "minute", "sms"})


def _is_a_trip(found: Tags) -> bool:
    """Its amounts and days are what the person needs, not what an option holds."""
    is_planned = not found.isdisjoint({"cheapest", "advice"}) or {"days", "amount"} <= found
    is_open = "option_name" not in found or not found.isdisjoint({"cheapest", "advice"})
    return "travel" in found or ("place" in found and is_open and is_planned)


def _traits_of(option: Option) -> _Traits:
    days = option.days or MONTH
    amounts = {("days", Decimal(days))} | {("money", fee.price.gross) for fee in option.fees if fee.price}
    for allowance in option.allowances:
        if allowance.within is None:
            if allowance.unit in ("minutes", "units"):
                amounts.add(("seconds", allowance.amount * 60))
            amounts |= {
                ("messages" if allowance.unit == "units" else allowance.unit, allowance.amount),
                ("figure", allowance.amount),
            }
    amounts |= {
        ("figure", value / MEGABYTES_IN_GIGABYTE if unit == "megabytes" else value)
        for unit, value in amounts
        if unit == "megabytes" or (unit == "days" and option.days)
    }
    amounts |= {
        ("figure", Decimal(word)) for word in min(option.name.values()).split()[-1:] if word.isdecimal()
    }
    scopes = [scope for allowance in option.allowances for scope in allowance.scopes]
    scopes += [rate.scope for rate in option.rates if rate.outcome == "priced"]
    concepts: set[str] = {service for scope in scopes for service in scope.services}
    concepts |= {period for period, length in PERIODS.items() if length == days}
    concepts.add("renews" if option.renews or (option.days is None and not option.repeatable) else "one_off")
    concepts |= {option.kind, "shared"} if option.shared else {option.kind}
    at_home = [scope for scope in scopes if HOME in scope.locations]
    if not at_home:
        concepts.add("roaming")
    elif all(scope.destinations and HOME not in scope.destinations for scope in at_home):
        concepts.add("international")
    else:
        concepts.add("domestic")
    family = re.split(r" \d", min(option.name.values()))[0]
    return _Traits(frozenset(amounts), frozenset(concepts), family, frozenset(option.aliases))

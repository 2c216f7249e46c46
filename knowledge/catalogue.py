"""The price lists in force on one day, indexed by id."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from types import MappingProxyType
from typing import Any

from knowledge.model import Operator, Option, Plan, PriceList
from knowledge.resolver import resolve
from knowledge.schema import Row


@dataclass(frozen=True, slots=True, eq=False)
class Edition:
    """One file's price list, both as written and as resolved."""

    document: Row
    pricelist: PriceList

    @classmethod
    def of(cls, document: Row) -> "Edition":
        return cls(document, resolve(document))

    @property
    def start(self) -> date:
        return self.pricelist.effective or date.min


class Catalogue:
    """Immutable and hashed by identity, so whatever is derived from one can be kept under it."""

    def __init__(self, editions: Iterable[Edition]) -> None:
        self._editions = {edition.pricelist.id: edition for edition in editions}
        self._by_operator: dict[str, Catalogue] = {}
        lists = [edition.pricelist for edition in self._editions.values()]
        self.pricelists: Mapping[str, PriceList] = MappingProxyType({each.id: each for each in lists})
        self.plans: Mapping[str, Plan] = MappingProxyType(
            {plan.id: plan for each in lists for plan in each.plans}
        )
        self.options: Mapping[str, Option] = MappingProxyType(
            {option.id: option for each in lists for option in each.options}
        )
        self.operators: Mapping[str, Operator] = MappingProxyType(_operators(lists))
        self._option_order = {option: index for index, option in enumerate(self.options)}
        self._offering: dict[str, set[str]] = {option: set() for option in self.options}
        for plan in self.plans.values():
            for option in plan.options:
                self._offering[option.id].add(plan.id)

    def options_among(self, ids: Set[str]) -> list[Option]:
        """In the order of their lists. Unknown ids are left out."""
        known = sorted(self._option_order.keys() & ids, key=self._option_order.__getitem__)
        return [self.options[each] for each in known]

    def plans_offering(self, option_ids: Iterable[str]) -> frozenset[str]:
        """The ids of the plans that offer any of these options."""
        return frozenset().union(*[self._offering.get(each, ()) for each in option_ids])

    def export(self, pricelist_id: str) -> dict[str, Any]:
        """Every fact of one list under the keys of its file, ready for JSON. Decimals become strings."""
        edition = self._editions[pricelist_id]
        zones = [
            row | {"countries": sorted(zone.countries)}
            for row, zone in zip(edition.document.get("zones", ()), edition.pricelist.zones, strict=True)
        ]
        return {key: _plain(value) for key, value in (edition.document | {"zones": zones}).items()}

    def only(self, operator_id: str) -> "Catalogue":
        """The same catalogue without the operator's competitors. Raises `KeyError` for an unknown one."""
        if operator_id not in self._by_operator:
            operator = self.operators[operator_id]
            own = [each for each in self._editions.values() if each.pricelist.operator.id == operator.id]
            self._by_operator.setdefault(operator_id, Catalogue(own))
        return self._by_operator[operator_id]


def _operators(pricelists: Iterable[PriceList]) -> dict[str, Operator]:
    """An operator with several lists answers to the aliases of them all."""
    operators: dict[str, Operator] = {}
    for pricelist in pricelists:
        known = operators.get(pricelist.operator.id, pricelist.operator)
        aliases = tuple(dict.fromkeys(known.aliases + pricelist.operator.aliases))
        operators[known.id] = Operator(id=known.id, name=known.name, aliases=aliases)
    return operators


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_plain(item) for item in value]
    if isinstance(value, Decimal):
        return f"{value:f}"
    return value.isoformat() if isinstance(value, date) else value

"""Turns a valid document into the model: references become objects, and zones become countries."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, TypeVar

from knowledge import model
from knowledge.model import MEGABYTES_IN_GIGABYTE
from knowledge.places import ABROAD, HOME, REGIONS
from knowledge.schema import Row
from knowledge.schema.entries import SPENT_ON, outcome_of, priced_per
from knowledge.schema.fields import UNKNOWN

E = TypeVar("E", bound=model.Entry)


def resolve(document: Row) -> model.PriceList:
    return Resolver(document).pricelist()


class Resolver:
    """Builds one document's entries. A key that a row omits is left to the model's default."""

    def __init__(self, document: Row) -> None:
        self._document = document
        self._places: dict[tuple[str, ...], frozenset[str]] = {}
        self._zones = {zone.id: zone for zone in zones_of(document)}
        self._remarks = {row["id"]: self._remark(row) for row in document.get("remarks", ())}

    def pricelist(self) -> model.PriceList:
        document = self._document
        builders = {
            "fees": self._fee,
            "rates": self.rate,
            "surcharges": self._surcharge,
            "allowances": self._allowance,
            "contracts": self._contract,
            "changes": self._change,
            "partner_fees": self._partner_fee,
            "options": self._option,
        }
        entries: Row = {key: tuple(map(build, document.get(key, ()))) for key, build in builders.items()}
        return model.PriceList(
            **_copy(document, "id title aliases dated effective vat_percent support usual_visited_networks"),
            operator=model.Operator(**_copy(document["operator"], "id name aliases")),
            plans=tuple(self._plan(row, entries) for row in document["plans"]),
            options=entries["options"],
            zones=tuple(self._zones.values()),
            facts=tuple(map(self._fact, document.get("facts", ()))),
            remarks=tuple(self._remarks.values()),
            networks=tuple(
                model.NetworkNumbers(**self._entry(row), **_copy(row, "network numbers"))
                for row in document.get("networks", ())
            ),
        )

    def rate(self, row: Row) -> model.Rate:
        return model.Rate(
            **self._entry(row),
            **_copy(row, "steps slowed_to_kbps document name"),
            **{"outcome": outcome_of(row), "per": priced_per(row), **_cues(row)},
            scope=self._scope(row),
            price=_price(row),
            setup=_price(row, "setup", "setup_net"),
        )

    def _plan(self, row: Row, entries: Row) -> model.Plan:
        group = row.get("group")
        own: Row = {key: _of_plan(row["id"], listed) for key, listed in entries.items()}
        return model.Plan(
            **_copy(row, "id name aliases audience prepaid section"),
            **own,
            pricelist=self._document["id"],
            operator=self._document["operator"]["id"],
            family=row.get("family") or row["name"],
            group=group and model.GroupSize(**_copy(group, "least most most_by_line", sets="lines")),
            notes=self._notes(row),
        )

    def _option(self, row: Row) -> model.Option:
        fees = row.get("fees") or [_copy(row, "price net section")]
        keys = "id name aliases kind days renews repeatable shared exclusive priority"
        return model.Option(
            **self._entry(row),
            **_copy(row, keys, sets="lines"),
            pricelist=self._document["id"],
            fees=tuple(map(self._fee, fees)),
            rates=tuple(map(self.rate, row.get("rates", ()))),
            allowances=tuple(map(self._allowance, row.get("allowances", ()))),
            codes=tuple(model.Code(**code) for code in row.get("codes", ())),
        )

    def _fee(self, row: Row) -> model.Fee:
        return model.Fee(**self._entry(row), **_copy(row, "line"), price=_price(row))

    def _surcharge(self, row: Row) -> model.Surcharge:
        return model.Surcharge(
            **self._entry(row),
            **_copy(row, "included_only"),
            scope=self._scope(row),
            price=model.Price(row["price"], row.get("net")),
            cap=_price(row, "cap", "cap_net"),
        )

    def _allowance(self, row: Row) -> model.Allowance:
        written = next(unit for unit in SPENT_ON if unit in row)
        unit: Any = "megabytes" if written == "gigabytes" else written
        return model.Allowance(
            **self._entry(row),
            **_copy(
                row, "id name order without_vat shared fair_use within at_own_rates", sets="pays_options"
            ),
            unit=unit,
            amount=_in_model_unit(row[written], row),
            scopes=tuple(map(self._scope, row.get("scopes") or [row])),
            setup=_price(row, "setup", "setup_net"),
        )

    def _contract(self, row: Row) -> model.Contract:
        return model.Contract(
            **self._entry(row),
            **_copy(row, "months benefit"),
            price=_price(row),
            discounts=tuple(map(self._discount, row.get("discounts", ()))),
            amounts={
                allowance["id"]: _in_model_unit(row["amounts"][allowance["id"]], allowance)
                for allowance in self._document.get("allowances", ())
                if allowance["id"] in row.get("amounts", ()) and share_a_plan(row, allowance)
            },
        )

    def _discount(self, row: Row) -> model.Discount:
        return model.Discount(
            **self._entry(row),
            **_copy(row, "percent", sets="fees options with_options"),
            usage=tuple(map(self._scope, row.get("usage", ()))),
        )

    def _change(self, row: Row) -> model.ChangeRule:
        keys = "kind under_contract direction outcome percent basis max_months document"
        return model.ChangeRule(
            **self._entry(row), **_copy(row, keys, sets="benefits to_plans"), price=_price(row)
        )

    def _partner_fee(self, row: Row) -> model.PartnerFee:
        price = model.Price(row["price"], row.get("net"))
        return model.PartnerFee(**self._entry(row), **_copy(row, "up_to free"), price=price)

    def _fact(self, row: Row) -> model.Fact:
        return model.Fact(
            **self._entry(row),
            **_copy(row, "id topic title text figures", sets="options"),
            **{"outcome": outcome_of(row), **_cues(row)},
            pricelist=self._document["id"],
            price=_price(row),
            band=model.Band(**row["band"]) if "band" in row else None,
        )

    def _remark(self, row: Row) -> model.Remark:
        countries = self._countries(row["countries"]) if "countries" in row else None
        return model.Remark(**_copy(row, "id text figures kind section"), countries=countries)

    def _entry(self, row: Row) -> Row:
        return _copy(row, "section", sets="plans") | {"notes": self._notes(row)}

    def _notes(self, row: Row) -> tuple[model.Remark, ...]:
        return tuple(self._remarks[name] for name in row.get("notes", ()))

    def _scope(self, row: Row) -> model.Scope:
        locations, destinations = row.get("location", [HOME]), row.get("destination", [])
        return model.Scope(
            services=frozenset(row["service"]),
            locations=self._countries(locations),
            destinations=self._countries(destinations) if destinations else None,
            local="local" in destinations,
            networks=frozenset(row.get("network", ())) or None,
            except_networks=frozenset(row.get("except_network", ())),
            visited_networks=frozenset(row.get("visited_network", ())) or None,
            lines=frozenset(row.get("line", ())) or None,
            numbers=tuple(row.get("numbers", ())),
            location_zones=tuple(self._zones[place] for place in locations if place in self._zones),
            destination_zones=tuple(self._zones[place] for place in destinations if place in self._zones),
        )

    def _countries(self, places: Iterable[str]) -> frozenset[str]:
        """Scopes that name the same places share one set, which keeps a worker small."""
        key = tuple(places)
        if key not in self._places:
            self._places[key] = frozenset().union(*map(self._countries_of, key))
        return self._places[key]

    def _countries_of(self, place: str) -> Iterable[str]:
        if place in self._zones:
            return self._zones[place].countries
        return {"abroad": ABROAD, "local": frozenset[str]()}.get(place, [place])


def share_a_plan(first: Row, second: Row) -> bool:
    return (
        "plans" not in first or "plans" not in second or not set(first["plans"]).isdisjoint(second["plans"])
    )


def zones_of(document: Row) -> list[model.Zone]:
    return [_zone(row, document["zones"]) for row in document.get("zones", ())]


def _zone(row: Row, zones: Iterable[Row]) -> model.Zone:
    countries = _listed(row)
    if row.get("rest"):
        others = (_listed(zone) for zone in zones if zone.get("map") == row["map"])
        countries |= ABROAD.difference(*others, _expand(row.get("without", ())))
    return model.Zone(**_copy(row, "id name map rest section"), countries=countries)


def printed_countries(zone: Row) -> frozenset[str]:
    """Its members, and the countries that the paper names in it although `without` overrules that."""
    return _listed(zone) | ABROAD.intersection(zone.get("countries", ()))


def _listed(zone: Row) -> frozenset[str]:
    return _expand(zone.get("countries", ())) - _expand(zone.get("without", ()))


def _expand(places: Iterable[str]) -> frozenset[str]:
    return frozenset(country for place in places for country in REGIONS.get(place, [place]))


def _of_plan(plan: str, entries: Iterable[E]) -> tuple[E, ...]:
    return tuple(entry for entry in entries if entry.plans is None or plan in entry.plans)


def _copy(row: Row, keys: str, sets: str = "") -> Row:
    """Those of the named keys that the row has, with lists made immutable."""
    values = {key: row[key] for key in keys.split() if key in row}
    tuples = {key: tuple(value) for key, value in values.items() if isinstance(value, list)}
    return values | tuples | {key: frozenset(row[key]) for key in sets.split() if key in row}


def _price(row: Row, gross: str = "price", net: str = "net") -> model.Price | None:
    return None if row.get(gross, UNKNOWN) == UNKNOWN else model.Price(row[gross], row.get(net))


def _cues(row: Row) -> Row:
    return {"cues": {language: tuple(cues) for language, cues in row.get("cues", {}).items()}}


def _in_model_unit(amount: Decimal, allowance: Row) -> Decimal:
    return amount * MEGABYTES_IN_GIGABYTE if "gigabytes" in allowance else amount

"""The gaps and contradictions of a valid price list. They are the paper's, so they stop nothing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from decimal import ROUND_HALF_UP, Decimal
from itertools import combinations, permutations, product
from string import Formatter
from typing import Literal

from knowledge.catalogue import Edition
from knowledge.clock import OLD_AFTER_MONTHS, is_old
from knowledge.consistency import keyed
from knowledge.model import PriceList, Scope, Zone
from knowledge.resolver import printed_countries
from knowledge.schema import PLAN_ARRAYS, Row
from knowledge.schema.base import NET_PRICES
from knowledge.schema.fields import UNKNOWN


@dataclass(frozen=True, slots=True)
class Finding:
    kind: Literal["date", "vat", "two_zones", "map_gap", "illegible", "elsewhere", "reading"]
    key: str
    message: str


def findings(edition: Edition, today: date) -> list[Finding]:
    document, pricelist = edition.document, edition.pricelist
    entries = [*_entries(document), *keyed(document, "facts")]
    return [
        *_age(pricelist, today),
        *_vat_pairs(entries, pricelist.vat_percent),
        *_two_zones(edition),
        *_map_gaps(pricelist),
        *_illegible(entries),
        *_elsewhere(entries),
        *_readings(pricelist),
    ]


def _entries(parent: Row, prefix: str = "") -> Iterator[tuple[str, Row]]:
    for array in PLAN_ARRAYS:
        for key, row in keyed(parent, array, prefix):
            yield key, row
            yield from _entries(row, f"{key}.")


def _age(pricelist: PriceList, today: date) -> Iterator[Finding]:
    if pricelist.dated is None:
        yield Finding("date", "dated", "the list bears no date")
    elif is_old(pricelist.dated, today):
        yield Finding("date", "dated", f"{pricelist.dated} is more than {OLD_AFTER_MONTHS} months ago")


def _vat_pairs(entries: Iterable[tuple[str, Row]], percent: Decimal) -> Iterator[Finding]:
    """A pair agrees if either figure is the other's, rounded to its own printed decimals."""
    factor = 1 + percent / 100
    for (key, row), (net_key, gross_key) in product(entries, NET_PRICES.items()):
        if net_key not in row or row[gross_key] == UNKNOWN:
            continue
        net, gross = row[net_key], row[gross_key]
        expected = _rounded_like(gross, net * factor)
        if expected != gross and _rounded_like(net, gross / factor) != net:
            message = f"{net:f} with {percent:f}% VAT is {expected:f}, but the list has {gross:f}"
            yield Finding("vat", f"{key}.{gross_key}", message)


def _rounded_like(printed: Decimal, exact: Decimal) -> Decimal:
    places = max(-int(printed.as_tuple().exponent), 2)
    return exact.scaleb(places).to_integral_value(ROUND_HALF_UP).scaleb(-places)


def _two_zones(edition: Edition) -> Iterator[Finding]:
    """Two zones may share a country where they price different networks, as fixed and mobile ones."""
    scopes = _priced_scopes(edition.pricelist)
    printed = zip(
        edition.pricelist.zones, map(printed_countries, edition.document.get("zones", ())), strict=True
    )
    for (first, its_own), (second, the_others) in combinations(printed, 2):
        shared = its_own & the_others
        if shared and first.map and first.map == second.map and not _told_apart(first, second, scopes):
            message = f"names {_spaced(shared)}, and so does {first.id}"
            yield Finding("two_zones", f"zones[{second.id}]", message)


def _told_apart(first: Zone, second: Zone, scopes: Iterable[Scope]) -> bool:
    def using(zone: Zone) -> list[Scope]:
        return [scope for scope in scopes if zone in scope.location_zones + scope.destination_zones]

    pairs = list(product(using(first), using(second)))
    return bool(pairs) and all(
        _apart(one.networks, other.networks) or _apart(one.visited_networks, other.visited_networks)
        for one, other in pairs
    )


def _apart(first: frozenset[str] | None, second: frozenset[str] | None) -> bool:
    return first is not None and second is not None and first.isdisjoint(second)


def _map_gaps(pricelist: PriceList) -> Iterator[Finding]:
    """A country where one can roam ought to be in every other map too."""
    members: defaultdict[str, set[str]] = defaultdict(set)
    for zone in pricelist.zones:
        if zone.map:
            members[zone.map] |= zone.countries
    scopes = _priced_scopes(pricelist)
    roaming = {zone.map for scope in scopes for zone in scope.location_zones}
    in_use = roaming | {zone.map for scope in scopes for zone in scope.destination_zones}
    gaps: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for having, lacking in permutations(members, 2):
        if having in roaming and lacking in in_use and (missing := members[having] - members[lacking]):
            gaps[lacking, _spaced(missing)].append(having)
    for (lacking, countries), maps in gaps.items():
        yield Finding(
            "map_gap", f"map {lacking}", f"has no zone for {countries}, unlike {' and '.join(maps)}"
        )


def _priced_scopes(pricelist: PriceList) -> list[Scope]:
    return list({rate.scope: None for plan in pricelist.plans for rate in plan.rates if rate.price})


def _illegible(entries: Iterable[tuple[str, Row]]) -> Iterator[Finding]:
    for key, row in entries:
        if row.get("price") == UNKNOWN:
            whose = " ".join([*row.get("plans", ()), *_listed(row.get("line", []))])
            yield Finding("illegible", f"{key}.price", "is illegible or missing" + (whose and f" ({whose})"))


def _elsewhere(entries: Iterable[tuple[str, Row]]) -> Iterator[Finding]:
    for key, row in entries:
        if "document" in row:
            what = ", ".join(row.get("service", ())) or row["kind"]
            yield Finding("elsewhere", key, f"{what}: priced in another document ({row['document']['en']})")


def _readings(pricelist: PriceList) -> Iterator[Finding]:
    """What the file has already settled, such as a misprint that it holds corrected."""
    for remark in pricelist.remarks:
        if remark.kind == "reading":
            parts = Formatter().parse(remark.text["en"])
            text = "".join(words + (str(remark.figures[name]) if name else "") for words, name, _, _ in parts)
            yield Finding("reading", f"remarks[{remark.id}]", text)


def _listed(value: str | list[str]) -> list[str]:
    return [value] if isinstance(value, str) else value


def _spaced(countries: Iterable[str]) -> str:
    return " ".join(sorted(countries))

"""What differs between two editions of a price list.

Entries are compared plan by plan and zones country by country, so it changes nothing to reorder,
split or merge rows, or to renumber sections.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from knowledge.catalogue import Edition
from knowledge.schema import PLAN_ARRAYS, Row
from knowledge.schema.base import ScopeKeys

Kind = Literal["added", "removed", "changed"]
Terms = dict[str, object]
Statements = dict[tuple[str, str], Terms]
"""By entry and by the plan or country that it is about: what the list says."""

_NAMING = (
    *ScopeKeys().fields,
    *("months", "benefit", "up_to"),
    *("kind", "under_contract", "benefits", "to_plans", "direction"),
)
"""The keys that tell which entry a row without an id is."""
_IGNORED = frozenset({"section", "cues", "aliases", "notes", "plans", *PLAN_ARRAYS})
_WORDING = ("text.", "title.", "name.", "document.")


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Kind
    entry: str
    subjects: tuple[str, ...]  # plans or countries; none if it holds for the whole list
    detail: str


def differences(old: Edition, new: Edition) -> list[Difference]:
    plans = [plan.id for plan in new.pricelist.plans if plan.id in {each.id for each in old.pricelist.plans}]
    before, after = _statements(old, plans), _statements(new, plans)
    subjects: defaultdict[tuple[Kind, str, str], list[str]] = defaultdict(list)
    for entry, subject in before | after:
        if change := _change(before.get((entry, subject)), after.get((entry, subject))):
            subjects[change[0], entry, change[1]].append(subject)
    return [
        Difference(kind, entry, () if set(about) in ({""}, set(plans)) else tuple(sorted(about)), detail)
        for (kind, entry, detail), about in subjects.items()
    ]


def _change(before: Terms | None, after: Terms | None) -> tuple[Kind, str] | None:
    if before == after:
        return None
    if before is None or after is None:
        terms = (before or after or {}).items()
        figures = (f"{key} {_shown(value)}" for key, value in terms if not key.startswith(_WORDING))
        return "added" if before is None else "removed", ", ".join(figures)
    changed = (key for key in before | after if before.get(key) != after.get(key))
    return "changed", ", ".join(
        f"{key} {_shown(before.get(key))} → {_shown(after.get(key))}" for key in changed
    )


def _statements(edition: Edition, plans: list[str]) -> Statements:
    """An entry for every plan is told of `plans`, so that a new plan does not repeat the whole list."""
    document = edition.document
    heading = ("dated", "effective", "vat_percent", "support", "usual_visited_networks")
    statements = {("list", ""): _terms({key: document[key] for key in heading if key in document})}
    for array in ("plans", "networks", "facts", "remarks"):
        for row in document.get(array, ()):
            entry, terms = _statement(array, row)
            statements[entry, ""] = terms | ({"plans": sorted(row["plans"])} if "plans" in row else {})
    statements.update(_per_plan(document, plans or [""]))
    for zone in edition.pricelist.zones:
        entry = f"map {zone.map}" if zone.map else f"zones[{zone.id}]"
        for country in zone.countries:
            terms = statements.setdefault((entry, country), {})
            if zone.map:
                terms["zone"] = " ".join(sorted([zone.id, *str(terms.get("zone", "")).split()]))
    return statements


def _per_plan(parent: Row, plans: list[str], prefix: str = "") -> Iterator[tuple[tuple[str, str], Terms]]:
    for array in PLAN_ARRAYS:
        # A plan's own row comes last, and so replaces a general one for the same uses.
        for row in sorted(parent.get(array, ()), key=lambda row: "plans" in row):
            entry, terms = _statement(prefix + array, row)
            whose = row.get("plans", plans)
            yield from (((entry, plan), terms) for plan in whose)
            yield from _per_plan(row, whose, f"{entry}.")


def _statement(array: str, row: Row) -> tuple[str, Terms]:
    naming = ["id"] if "id" in row else [key for key in _NAMING if key in row]
    label = row.get("id") or " ".join(f"{key}={_shown(_plain(key, row[key]))}" for key in naming)
    terms = _terms({key: value for key, value in row.items() if key not in naming and key not in _IGNORED})
    return array + (label and f"[{label}]"), terms


def _terms(row: Row, prefix: str = "") -> Terms:
    terms: Terms = {}
    for key, value in row.items():
        if isinstance(value, dict):
            terms |= _terms(value, f"{prefix}{key}.")
        elif key != "section" and value != []:
            terms[prefix + key] = _plain(key, value)
    return terms


def _plain(key: str, value: object) -> object:
    """A list's order means nothing, except for billing steps."""
    if not isinstance(value, list):
        return value
    if key == "steps":
        return "+".join(map(str, value))
    return sorted(_inline(_terms(item).items()) if isinstance(item, dict) else item for item in value)


def _inline(terms: Iterable[tuple[str, object]]) -> str:
    return "{" + " ".join(sorted(f"{key}={_shown(value)}" for key, value in terms)) + "}"


def _shown(value: object) -> str:
    if isinstance(value, list):
        return ",".join(map(_shown, value))
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Decimal):
        return f"{value:f}"
    return "none" if value is None else str(value)

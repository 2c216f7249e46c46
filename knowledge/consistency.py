"""Faults that lie between entries: what is stated twice, is missing, or leaves a price undecided."""

from collections.abc import Callable, Hashable, Iterable, Iterator

from knowledge.model import Rate
from knowledge.precedence import collide, specificity
from knowledge.resolver import Resolver, share_a_plan
from knowledge.schema import Row
from knowledge.schema.base import Faults

Keyed = list[tuple[str, Row]]
"""Rows, each with the key that finds it in the file."""


def row_key(array: str, index: int, row: object) -> str:
    """Names a row by its id or else, as a person counts, by its place and section."""
    written = row if isinstance(row, dict) else {}
    if isinstance(written.get("id"), str):
        return f"{array}[{written['id']}]"
    section = f", section {written['section']}" if "section" in written else ""
    return f"{array}[{index + 1}{section}]"


def keyed(parent: Row, array: str, prefix: str = "") -> Keyed:
    return [(row_key(prefix + array, index, row), row) for index, row in enumerate(parent.get(array, ()))]


def inconsistencies(document: Row) -> Faults:
    for array in ("plans", "options", "zones", "remarks", "facts"):
        yield from _repeats(keyed(document, array), "id", lambda row: row["id"], per_plan=False)
    yield from _repeats(keyed(document, "fees"), "plan and line", lambda row: row.get("line"))
    yield from _repeats(
        keyed(document, "contracts"), "plan and terms", lambda row: (row["months"], row.get("benefit"))
    )
    for key, option in keyed(document, "options"):
        yield from _repeats(keyed(option, "fees", f"{key}."), "plan and line", lambda row: row.get("line"))
    yield from _missing_fees(document)
    yield from _allowance_faults(document)


def ties(document: Row, rates: Keyed) -> Faults:
    """The pairs among these rates of which the engine could not pick one."""
    resolver = Resolver(document)
    equals: dict[tuple[float, ...], list[tuple[str, Rate]]] = {}
    for key, row in rates:
        rate = resolver.rate(row)
        earlier = equals.setdefault(specificity(rate), [])
        if rival := next((other_key for other_key, other in earlier if collide(other, rate)), None):
            yield key, f"overlaps {rival}, and neither is more specific"
        earlier.append((key, rate))


def _repeats(rows: Keyed, what: str, identity: Callable[[Row], Hashable], *, per_plan: bool = True) -> Faults:
    seen: dict[Hashable, Keyed] = {}
    for key, row in rows:
        earlier = seen.setdefault(identity(row), [])
        for earlier_key, earlier_row in earlier:
            if not per_plan or share_a_plan(earlier_row, row):
                yield key, f"has the same {what} as {earlier_key}"
                break
        earlier.append((key, row))


def _missing_fees(document: Row) -> Faults:
    advice = 'write price = "unknown" if the list gives none'
    for key, plan in keyed(document, "plans"):
        if not plan.get("prepaid") and not any(_of_plan(plan["id"], document.get("fees", ()))):
            yield key, f"has no fee; {advice}"
        for option_key, option in keyed(document, "options"):
            offered = any(_of_plan(plan["id"], [option]))
            if offered and "fees" in option and not any(_of_plan(plan["id"], option["fees"])):
                yield f"{option_key}.fees", f"has none for {plan['id']}; {advice}"


def _allowance_faults(document: Row) -> Faults:
    allowances = keyed(document, "allowances")
    for option_key, option in keyed(document, "options"):
        offered = {"plans": option["plans"]} if "plans" in option else {}
        allowances += [(key, offered | row) for key, row in keyed(option, "allowances", f"{option_key}.")]
    yield from _repeats(allowances, "plan and id", lambda row: row["id"])
    for key, row in allowances:
        others = (other for _, other in allowances if other is not row)
        if "within" in row and not _has_allowance(row["within"], row, others):
            yield f"{key}.within", f"unknown allowance {row['within']!r}"
        elif any(other["id"] == row.get("within") and "within" in other for _, other in allowances):
            yield f"{key}.within", f"{row['within']!r} is itself within another allowance"
    for key, contract in keyed(document, "contracts"):
        for name in contract.get("amounts", ()):
            if not _has_allowance(name, contract, document.get("allowances", ())):
                yield f"{key}.amounts", f"unknown allowance {name!r}"


def _has_allowance(name: str, entry: Row, allowances: Iterable[Row]) -> bool:
    return any(allowance["id"] == name and share_a_plan(entry, allowance) for allowance in allowances)


def _of_plan(plan: str, rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if plan in row.get("plans", [plan]))

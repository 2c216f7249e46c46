"""Finds the header among a table's first rows, and what each column holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import cast

from bot.itemised.model import FIELDS, BillError, Field, Record, quoted
from bot.itemised.vocabulary import key, vocabulary

REQUIRED: tuple[Field, ...] = ("date", "service")

_LONGEST_HEADER = 60
_TIME_UNITS = ("second", "minute", "hour")


@dataclass(slots=True)
class Layout:
    """One row, taken for the header."""

    line: int  # 0: the table has no header
    headers: Sequence[str]
    positions: dict[Field, int] = field(default_factory=dict)
    units: dict[int, str] = field(default_factory=dict)  # by position
    recognised: int = 0  # columns that were found by their name
    faults: list[BillError] = field(default_factory=list)

    @property
    def is_complete(self) -> bool:
        return all(name in self.positions for name in REQUIRED)

    @property
    def ignored(self) -> list[int]:
        taken = set(self.positions.values())
        return [position for position in range(len(self.headers)) if position not in taken]

    def name(self, position: int) -> str:
        return quoted(self.headers[position]) or str(position + 1)

    def unit(self, name: Field) -> str | None:
        return self.units.get(self.positions.get(name, -1))


def best_layout(records: Sequence[Record], mapping: Mapping[Field, str]) -> Layout:
    """Of the row that is most like a header. It may be incomplete, and then it tells what is missing."""
    layouts = [_layout(record, mapping) for record in records]
    width = max((len(record.cells) for record in records), default=0)
    headless = _layout(Record(0, [""] * width), mapping)
    if headless.is_complete:  # by position alone, so one stray word in a row must not make it the header
        layouts = [headless, *(layout for layout in layouts if layout.recognised > 1)]
    return max(layouts, key=merit, default=headless)


def merit(layout: Layout) -> tuple[bool, int, int]:
    return layout.is_complete, layout.recognised, sum(1 for header in layout.headers if header.strip())


def check_layout(layout: Layout) -> None:
    if layout.faults:
        raise layout.faults[0]
    if not layout.is_complete:
        found = [quoted(header) for header in layout.headers if header.strip()]
        if not found:
            raise BillError("no_rows")
        missing = [name for name in REQUIRED if name not in layout.positions]
        raise BillError("columns_missing", missing=missing, first=missing[0], found=", ".join(found[:12]))


def take_units(layout: Layout, record: Record) -> None:
    """From a row of units below the header."""
    for position, cell in enumerate(record.cells):
        if unit := vocabulary().units.get(key(cell)):
            layout.units.setdefault(position, unit)


def _layout(record: Record, mapping: Mapping[Field, str]) -> Layout:
    layout = Layout(record.line, record.cells)
    names = []
    for position, header in enumerate(record.cells):
        name, unit = _name_and_unit(key(header) if len(header.strip()) <= _LONGEST_HEADER else "")
        names.append(name)
        if unit:
            layout.units[position] = unit
    for wanted, column in mapping.items():
        if column:
            _place_mapped(layout, wanted, column)
    open_fields = [name for name in FIELDS if name not in mapping]
    _place_named(layout, names, open_fields)
    _place_vague(layout, names, open_fields)
    return layout


def _name_and_unit(header: str) -> tuple[str, str | None]:
    """ "trajanje u sekundama" is "trajanje", in seconds. "iznos bez pdv" stays whole, and so unknown."""
    words, unit = vocabulary(), None
    while " " in header and not any(header in names for names in words.columns.values()):
        fillers = [each for each in words.header_fillers if header.endswith(f" {each}")]
        last = header.rpartition(" ")[2]
        if not fillers and last not in words.units:
            break
        unit = unit if fillers else words.units[last]
        header = header.removesuffix(max(fillers, key=len, default=last)).rstrip()
    return header, unit or words.units.get(header)


def _place_mapped(layout: Layout, wanted: Field, column: str) -> None:
    found = [position for position, header in enumerate(layout.headers) if _is_named(header, column)]
    if column.isascii() and column.isdigit() and len(column) < 4 and 0 < int(column) <= len(layout.headers):
        layout.positions[wanted] = int(column) - 1
    elif found:
        _place_only(layout, wanted, found)
    else:
        layout.faults.append(BillError("column_not_found", field=wanted, value=quoted(column)))


def _is_named(header: str, name: str) -> bool:
    return key(header) == key(name) if key(name) else header.strip() == name


def _place_named(layout: Layout, names: Sequence[str], open_fields: Sequence[Field]) -> None:
    free = layout.ignored
    for wanted in open_fields:
        if found := [each for each in free if names[each] in vocabulary().columns.get(wanted, ())]:
            _place_only(layout, wanted, found)


def _place_only(layout: Layout, wanted: Field, found: Sequence[int]) -> None:
    layout.positions[wanted] = found[0]
    layout.recognised += 1
    if len(found) > 1:
        first, second = (position + 1 for position in found[:2])
        layout.faults.append(BillError("column_twice", field=wanted, first=first, second=second))


def _place_vague(layout: Layout, names: Sequence[str], open_fields: Sequence[Field]) -> None:
    words = vocabulary()
    if "date" in open_fields and "date" not in layout.positions:
        layout.positions.pop("time", None)  # a lone "Time" column holds the date too
    candidates = [
        (cast(Field, wanted), name) for wanted, vague in words.vague_columns.items() for name in vague
    ]
    candidates.sort(key=lambda candidate: candidate[0] == "quantity")  # an "Amount" is money before all else
    for position, name in enumerate(names):  # a header that is only a unit: "Sekunde", "MB"
        if name in words.units and words.units[name] not in ("piece", "hour"):
            candidates.append(("duration" if layout.units[position] in _TIME_UNITS else "data", name))
    for wanted, name in candidates:
        is_open = name in names and wanted in open_fields and wanted not in layout.positions
        if is_open and (found := [each for each in layout.ignored if names[each] == name]):
            _place_only(layout, wanted, found)

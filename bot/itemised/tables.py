"""Picks the table out of a file: the sheet or the delimiter under which a header appears."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from bot.itemised.columns import Layout, best_layout, check_layout, merit
from bot.itemised.files import DELIMITERS, check_size, is_workbook, read_lines, read_sheets, split_lines
from bot.itemised.kinds import read_direction
from bot.itemised.limits import HEADER_WITHIN_ROWS
from bot.itemised.model import BillError, CellError, Field, Hints, Record, quoted
from bot.itemised.parties import read_party
from bot.itemised.vocabulary import key, vocabulary
from knowledge.places import HOME

_MOST_SHEETS = 50
_SAMPLED_VALUES = 200
_SHORTEST_PHONE_NUMBER = 8


def read_table(content: bytes, hints: Hints) -> tuple[Layout, list[Record]]:
    """The layout, and all rows that are not empty."""
    check_size(len(content))
    layout, records = _best_sheet(content, hints) if is_workbook(content) else _best_split(content, hints)
    check_layout(layout)
    filled = list(_filled(records))
    _check_ignored(layout, [record for record in filled if record.line > layout.line], hints)
    return layout, filled


def _filled(records: Iterable[Record]) -> Iterator[Record]:
    return (record for record in records if "".join(record.cells).strip())


def _layout(records: Iterable[Record], hints: Hints) -> Layout:
    return best_layout(list(islice(_filled(records), HEADER_WITHIN_ROWS)), hints.columns)


def _best_split(content: bytes, hints: Hints) -> tuple[Layout, Iterable[Record]]:
    lines = read_lines(content)
    layouts = {delimiter: _layout(split_lines(lines, delimiter), hints) for delimiter in DELIMITERS}
    delimiter = max(layouts, key=lambda each: merit(layouts[each]))
    return layouts[delimiter], split_lines(lines, delimiter)


def _best_sheet(content: bytes, hints: Hints) -> tuple[Layout, Iterable[Record]]:
    sheets = read_sheets(content)
    if not sheets or len(sheets) > _MOST_SHEETS:
        raise BillError("damaged_workbook")
    wanted = [name for name in sheets if hints.sheet is None or name.casefold() == hints.sheet.casefold()]
    layouts = {name: _layout(sheets[name], hints) for name in wanted}
    complete = [name for name, layout in layouts.items() if layout.is_complete]
    if not wanted or len(complete) > 1:
        raise BillError("which_sheet", sheets=", ".join(map(quoted, complete or sheets)))
    name = max(layouts, key=lambda each: merit(layouts[each]))
    return layouts[name], sheets[name]


def _check_ignored(layout: Layout, records: Sequence[Record], hints: Hints) -> None:
    """Without these columns every row is an outgoing one at home, so an unknown header must not hide them."""
    tests: dict[Field, Callable[[set[str]], bool]] = {
        "location": _are_countries,
        "direction": _are_directions,
        "number": _are_phone_numbers,
    }
    lacking = [name for name in tests if name not in layout.positions and name not in hints.columns]
    for position in layout.ignored if lacking else ():
        cells = (record.cells[position].strip() for record in records if position < len(record.cells))
        values = set(islice(dict.fromkeys(filter(None, cells)), _SAMPLED_VALUES))
        for name in lacking:
            if tests[name](values):
                raise BillError(
                    "column_unclear", field=name, value=layout.name(position), position=position + 1
                )


def _are_countries(values: set[str]) -> bool:
    words = vocabulary()
    found = [words.countries.get(name) for name in map(key, values) if name not in words.no]
    return _mostly(map(bool, found)) and any(country not in (None, HOME) for country in found)


def _are_directions(values: set[str]) -> bool:
    found = [read_direction(value) for value in values]
    return _mostly(map(bool, found)) and "incoming" in found


def _are_phone_numbers(values: set[str]) -> bool:
    return _mostly(map(_is_phone_number, values))


def _is_phone_number(value: str) -> bool:
    try:
        return len(value) >= _SHORTEST_PHONE_NUMBER and bool(read_party(value))
    except CellError:
        return False


def _mostly(outcomes: Iterable[bool]) -> bool:
    listed = list(outcomes)
    return any(listed) and 2 * sum(listed) >= len(listed)

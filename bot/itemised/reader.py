"""Reads an itemised bill, and accounts for every line of it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from bot.itemised.columns import Layout, take_units
from bot.itemised.limits import MOST_MONTHS
from bot.itemised.model import (
    BillError,
    CellError,
    Hints,
    ItemisedBill,
    Progress,
    Record,
    Row,
    Skipped,
    Unreadable,
    no_progress,
    quoted,
    reporting,
)
from bot.itemised.rows import Cells, RowReader, tidy
from bot.itemised.tables import read_table
from bot.itemised.vocabulary import key, vocabulary


def read_bill(content: bytes, hints: Hints, progress: Progress = no_progress) -> ItemisedBill:
    """Raises `BillError` if the file as a whole cannot be read."""
    layout, records = read_table(content, hints)
    body = [record for record in records if record.line > layout.line]
    if body and not _has_digits(body[0]):
        take_units(layout, body[0])
    reader = RowReader(layout, body, hints)
    read = [each for record in reporting(body, "reading", progress) for each in _read(record, reader, layout)]
    above = [_above(record, reader) for record in records if record.line < layout.line]
    rows = _in_order([each for each in read if isinstance(each, Row)])
    unreadable = [each for each in (*above, *read) if isinstance(each, Unreadable)]
    if not rows:
        raise BillError("no_readable_rows", first=unreadable[0]) if unreadable else BillError("no_rows")
    _check_one_line(rows, body, reader, layout)
    if len({(row.moment.year, row.moment.month) for row in rows}) > MOST_MONTHS:
        raise BillError("too_many_months", most=MOST_MONTHS)
    return ItemisedBill(
        rows=rows,
        unreadable=unreadable,
        skipped=[each for each in (*above, *read) if isinstance(each, Skipped)],
        columns={name: layout.name(position) for name, position in layout.positions.items()},
        ignored_columns=[layout.name(each) for each in layout.ignored if layout.headers[each].strip()],
        assumptions=list(reader.assumptions),
    )


def _read(record: Record, reader: RowReader, layout: Layout) -> Iterator[Row | Unreadable | Skipped]:
    cells = reader.cells(record)
    try:
        moment, kind = reader.moment(cells), reader.kind(cells)
        if _is_misaligned(record, layout):
            raise CellError("extra_cells")
        if kind.received and kind.service != "incoming_call":
            if _is_charged(cells, reader):
                raise CellError("received_message")
            yield Skipped(record.line, "received_message")
            return
        use, party = reader.use(cells, kind)
    except CellError as error:
        yield _no_use(record, cells, reader) or _unreadable(record, cells, error)
        return
    try:
        charged = reader.charge(cells)
    except CellError as error:
        charged = None
        yield _unreadable(record, cells, error)
    yield Row(record.line, moment, use, charged, party)


def _above(record: Record, reader: RowReader) -> Unreadable | Skipped:
    """Sorting a sheet can leave rows above its header."""
    cells = reader.cells(record)
    try:
        reader.moment(cells), reader.kind(cells)
    except CellError:
        return Skipped(record.line, "title")
    return Unreadable(record.line, "above_header", None, "")


def _is_charged(cells: Cells, reader: RowReader) -> bool:
    try:
        return bool(reader.charge(cells))
    except CellError:
        return True


def _is_misaligned(record: Record, layout: Layout) -> bool:
    """As when a decimal comma stands unquoted between commas."""
    width = len(layout.headers)
    if len(record.cells) <= width:
        return False
    # Where every line ends in a delimiter, the cell that is one too many is an empty one.
    first_spare = width if layout.headers[-1].strip() else width - 1
    return any(cell.strip() for cell in record.cells[first_spare:])


def _no_use(record: Record, cells: Cells, reader: RowReader) -> Skipped | None:
    try:
        reader.kind(cells)
    except CellError:
        if not _has_digits(record):
            return Skipped(record.line, "text")
    else:
        if _has_digits(Record(record.line, [cells["date"]])):
            return None
    names = (f"{key(cell)} " for cell in record.cells)
    if any(name.startswith(f"{word} ") for name in names for word in vocabulary().total):
        return Skipped(record.line, "total")
    return None


def _has_digits(record: Record) -> bool:
    return any(map(str.isdigit, "".join(map(tidy, record.cells))))


def _unreadable(record: Record, cells: Cells, error: CellError) -> Unreadable:
    column = error.column
    return Unreadable(record.line, error.code, column, quoted(cells[column]) if column else "")


def _in_order(rows: list[Row]) -> list[Row]:
    """Allowances go to the earliest uses. In a file that has the newest first, so have rows of one moment."""
    newest_first = all(one.moment >= after.moment for one, after in pairwise(rows))
    if rows and newest_first and rows[0].moment > rows[-1].moment:
        return rows[::-1]
    return sorted(rows, key=lambda row: row.moment)


def _check_one_line(rows: Sequence[Row], body: Sequence[Record], reader: RowReader, layout: Layout) -> None:
    """Each subscriber has allowances of their own."""
    if "subscriber" in layout.positions:
        lines = {row.line for row in rows}
        subscribers = {reader.cells(record)["subscriber"] for record in body if record.line in lines}
        if len(subscribers - {""}) > 1:
            raise BillError("several_subscribers", value=layout.name(layout.positions["subscriber"]))

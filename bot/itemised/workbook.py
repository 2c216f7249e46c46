"""A program: a workbook on standard input, its visible sheets as JSON on standard output.

It has a process of its own because a few kilobytes of workbook can ask for gigabytes of memory, and the
reader then aborts instead of raising. It imports nothing of the project, so that it starts quickly.
"""

import io
import sys
from contextlib import suppress
from datetime import date, datetime, time, timedelta

import orjson
from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

MOST_MEMORY_BYTES = 1024**3
_HALF_A_SECOND = timedelta(milliseconds=500)  # times are stored as fractions of a day, a little off


def read_sheets(content: bytes, most_lines: int, most_columns: int) -> dict[str, list[list[object]]] | None:
    """None if a sheet has too many lines."""
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = {}
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
            sheet = workbook.get_sheet_by_name(about.name)
            if sheet.end and sheet.end[0] >= most_lines:
                return None
            rows = sheet.to_python(skip_empty_area=False)
            sheets[about.name] = [[_plain(cell) for cell in row[:most_columns]] for row in rows]
    return sheets


def _plain(cell: object) -> object:
    if isinstance(cell, datetime):
        return (cell + _HALF_A_SECOND).isoformat(" ", "seconds")
    if isinstance(cell, time):
        cell = datetime.combine(date.min, cell) - datetime.min
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(cell) if isinstance(cell, bool | date) else cell


def _limit_memory() -> None:
    with suppress(ImportError, ValueError):  # not every system has this limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY_BYTES, MOST_MEMORY_BYTES))


if __name__ == "__main__":
    _limit_memory()
    most_lines, most_columns, most_bytes = map(int, sys.argv[1:])
    document = orjson.dumps(read_sheets(sys.stdin.buffer.read(), most_lines, most_columns))
    if len(document) > most_bytes:  # one long text, shared by many cells
        sys.exit(1)
    sys.stdout.buffer.write(document)

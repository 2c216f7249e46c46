"""From the bytes of a file to rows of cells. The content tells the format; a file's name is not trusted."""

import codecs
import csv
import io
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator, Sequence
from functools import lru_cache
from pathlib import Path

import orjson

from bot.itemised.limits import MEBIBYTE, MOST_COLUMNS, MOST_FILE_BYTES, MOST_LINES, MOST_UNPACKED_BYTES
from bot.itemised.model import BillError, Figure, Record

DELIMITERS = ",;\t|"

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DOCUMENTS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"{\\rtf")
_MARKS = (  # UTF-32's begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CYRILLIC_WORD = re.compile(rb"[\xe0-\xff]{4}")  # no Latin word has four accented letters in a row
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WORKBOOK_SECONDS = 60
_MOST_LINES_IN_A_CELL = 10
_SHARED_CELLS = 8192
_DELIMITERS_OF_A_ROW = 2
_SIGNIFICANT_DIGITS = 15  # all that a spreadsheet keeps; the rest is binary noise


def check_size(size: int) -> None:
    if size > MOST_FILE_BYTES:
        raise BillError("file_too_large", most=MOST_FILE_BYTES // MEBIBYTE)


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLD_EXCEL))


def read_sheets(content: bytes) -> dict[str, list[Record]]:
    if content.startswith(_ZIP):
        _check_archive(content)
    program = Path(__file__).with_name("workbook.py")
    limits = map(str, (MOST_LINES, MOST_COLUMNS, MOST_UNPACKED_BYTES))
    try:
        done = subprocess.run(
            [sys.executable, "-P", program, *limits],
            input=content,
            capture_output=True,
            timeout=_WORKBOOK_SECONDS,
            check=True,
        )
    except subprocess.SubprocessError:
        raise BillError("damaged_workbook") from None
    sheets = orjson.loads(done.stdout)
    if sheets is None:
        raise BillError("too_many_lines", most=MOST_LINES)
    return {
        name: [Record(line, [_cell(cell) for cell in row]) for line, row in enumerate(rows, 1)]
        for name, rows in sheets.items()
    }


def _check_archive(content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise BillError("damaged_workbook") from None
    if unpacked > MOST_UNPACKED_BYTES:
        raise BillError("unpacks_too_large", most=MOST_UNPACKED_BYTES // MEBIBYTE)


def _cell(value: str | float | None) -> str:
    return (
        value
        if isinstance(value, str)
        else Figure(f"{value:.{_SIGNIFICANT_DIGITS}g}" if value is not None else "?")
    )


def read_lines(content: bytes) -> list[str]:
    if content.startswith(_DOCUMENTS):
        raise BillError("not_a_table")
    if encoding := _wide_encoding(content):
        content = content.decode(encoding, "replace").encode()
    content = content.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n").rstrip()
    if content.count(b"\n") >= MOST_LINES:
        raise BillError("too_many_lines", most=MOST_LINES)
    try:
        return content.decode().split("\n")
    except UnicodeDecodeError:
        code_page = "cp1251" if _CYRILLIC_WORD.search(content) else "cp1250"
        return [_decode(line, code_page) for line in content.split(b"\n")]


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:200]
    if start.count(0) * 4 > len(start):  # UTF-16 that lacks its mark
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _decode(line: bytes, code_page: str) -> str:
    """Line by line, for files that were joined or edited. A wrong code page only makes a word unknown."""
    text = line.decode(errors="surrogateescape")
    strays = len(text) - len(line.decode(errors="ignore"))
    if 2 * strays > len(text) - len(text.encode("ascii", "ignore")):
        return line.decode(code_page, "replace")
    return _STRAY_BYTE.sub(
        lambda stray: stray[0].encode(errors="surrogateescape").decode(code_page, "replace"), text
    )


def split_lines(lines: Sequence[str], delimiter: str) -> Iterator[Record]:
    index = 0
    shared = lru_cache(_SHARED_CELLS)(str)  # bills repeat themselves, so equal cells are kept once
    while index < len(lines):
        if '"' in lines[index]:
            cells, taken = _split_quoted(lines[index : index + _MOST_LINES_IN_A_CELL], delimiter)
        else:
            cells, taken = lines[index].split(delimiter, MOST_COLUMNS), 1
        yield Record(index + 1, tuple(map(shared, cells[: MOST_COLUMNS + 1])))
        index += taken


def _split_quoted(lines: Sequence[str], delimiter: str) -> tuple[list[str], int]:
    """The first record and its number of lines. A quote that is left open must not swallow the next rows."""
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        cells = []
    swallows = (
        "\n" in cell and (cell.endswith("\n") or cell.count(delimiter) >= _DELIMITERS_OF_A_ROW)
        for cell in cells
    )
    if cells and not any(swallows):
        return cells, reader.line_num
    return [cell.strip('"') for cell in lines[0].split(delimiter, MOST_COLUMNS)], 1

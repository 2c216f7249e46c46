"""Every line of a checked bill with its verdict, as CSV for a spreadsheet."""

import csv
import io
from collections.abc import Iterator
from decimal import Decimal
from heapq import merge

from bot.itemised.check import BillCheck, CheckedRow
from bot.itemised.wording import arithmetic_text, unreadable_text, use_text
from bot.replies.notes import source_text
from bot.replies.spreadsheets import as_text
from bot.replies.words import Words

_COLUMNS = ("line", "verdict", "moment", "use", "charged", "expected", "difference", "explanation", "source")

Cells = dict[str, str | Decimal | None]


def export_csv(words: Words, check: BillCheck) -> bytes:
    """With the signs that spreadsheets of the language expect, and the mark by which Excel knows UTF-8."""
    decimal_sign = words.say("format.decimal_sign")

    def written(value: str | Decimal | None) -> str:
        if isinstance(value, Decimal):  # our own figure: its minus starts no formula
            return f"{value + Decimal('0.00'):f}".replace(".", decimal_sign)
        return as_text(value or "")

    table = io.StringIO()
    writer = csv.writer(table, delimiter=";" if decimal_sign == "," else ",", quoting=csv.QUOTE_ALL)
    writer.writerow(words.say(f"itemised.export.{name}") for name in _COLUMNS)
    for line, cells in _lines(words, check):
        writer.writerow([line, *(written(cells.get(name)) for name in _COLUMNS[1:])])
    return table.getvalue().encode("utf-8-sig")


def _lines(words: Words, check: BillCheck) -> Iterator[tuple[int, Cells]]:
    faults = {row.line: unreadable_text(words, row) for row in check.bill.unreadable}
    others: dict[int, Cells] = {
        row.line: {"verdict": words.say("itemised.verdict.unreadable"), "explanation": faults[row.line]}
        for row in check.bill.unreadable
        if not row.is_rated
    }
    others |= {
        row.line: {"verdict": words.say(f"itemised.skipped.{row.reason}")} for row in check.bill.skipped
    }
    rated = (
        (each.row.line, {"explanation": faults.get(each.row.line)} | _cells(words, check, each))
        for each in check.rows
    )
    return merge(rated, sorted(others.items()), key=lambda pair: pair[0])


def _cells(words: Words, check: BillCheck, checked: CheckedRow) -> Cells:
    row, explanation = checked.row, checked.explanation
    cells: Cells = {
        "verdict": words.say(f"itemised.verdict.{_verdict(checked)}"),
        "moment": row.moment.isoformat(" "),
        "use": use_text(words, row.use),
        "charged": row.charged,
        "expected": checked.expected,
        "difference": checked.difference,
    }
    if explanation:
        cells["explanation"] = arithmetic_text(words, explanation)
        cells["source"] = source_text(words, check.catalogue, explanation.sources)
    return cells


def _verdict(checked: CheckedRow) -> str:
    if checked.expected is None:
        return "unpriced"
    if checked.difference is None:
        return "not_compared"
    if not checked.differs:
        return "agrees"
    return "overcharged" if checked.is_overcharged else "undercharged"

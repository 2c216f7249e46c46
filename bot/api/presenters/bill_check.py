"""A checked bill: a bill's shape, with what was found in the rows."""

import orjson

from bot.api.presenters.parts import (
    CURRENCY,
    Json,
    money,
    present_allowance,
    present_notes,
    present_purchases,
    present_sources,
    present_use,
)
from bot.api.presenters.results import present_step
from bot.itemised.cheapest import Cheapest
from bot.itemised.check import BillCheck, CheckedRow
from bot.itemised.model import Unreadable
from bot.itemised.months import RatedMonth
from bot.itemised.wording import arithmetic_text, cheapest_text, unreadable_text, use_text
from bot.replies.words import Words


def present_check(words: Words, check: BillCheck) -> Json:
    months = [_month(words, month) for month in check.months]
    lines = [
        present_step(words, step) | {"month": f"{month.month.first_day:%Y-%m}"}
        for month in check.months
        for step in month.steps
    ]
    return {
        "plan": check.plan.id,
        "status": "priced" if check.is_complete else "partial",
        "total": money(check.total),
        "total_net": money(check.total_net),
        "currency": CURRENCY,
        "usage_total": money(check.usage_total),
        "charged_total": money(check.charged_total),
        "overcharged": money(check.overcharged),
        "undercharged": money(check.undercharged),
        "rows": len(check.rows),
        "compared": check.compared,
        "differences": _rows(words, check, check.differences),
        "unpriced": _rows(words, check, check.unpriced),
        "unreadable": [_unreadable(words, row) for row in check.bill.unreadable],
        "skipped": [{"row": row.line, "reason": row.reason} for row in check.bill.skipped],
        "cheapest": _cheapest(words, check, check.cheapest) if check.cheapest else None,
        "months": months,
        "lines": lines,
        "left_out": [line for line in lines if line["status"] != "priced"],
        "remaining": months[-1]["remaining"],
        "notes": present_notes(words, check.notes),
        "sources": present_sources(words, check.catalogue, check.sources),
        "alternatives": [],
        "columns": dict(check.bill.columns),
        "ignored_columns": check.bill.ignored_columns,
    }


def _rows(words: Words, check: BillCheck, rows: list[CheckedRow]) -> orjson.Fragment:
    """Encoded one by one, as very many would take thrice the memory as objects."""
    encoded = bytearray(b"[")
    for row in rows:
        encoded += orjson.dumps(_row(words, check, row)) + b","
    if rows:
        encoded.pop()
    encoded += b"]"
    return orjson.Fragment(bytes(encoded))


def _row(words: Words, check: BillCheck, checked: CheckedRow) -> Json:
    row, explanation = checked.row, checked.explanation
    return {
        "row": row.line,
        "date": row.moment.date(),
        "label": use_text(words, row.use),
        "use": present_use(row.use),
        "charged": money(row.charged),
        "expected": money(checked.expected),
        "difference": money(checked.difference),
        "arithmetic": arithmetic_text(words, explanation) if explanation else None,
        "lines": [present_step(words, step) for step in explanation.steps] if explanation else [],
        "notes": present_notes(words, explanation.notes) if explanation else [],
        "sources": present_sources(words, check.catalogue, explanation.sources) if explanation else [],
    }


def _unreadable(words: Words, row: Unreadable) -> Json:
    return {
        "row": row.line,
        "code": row.code,
        "column": row.column,
        "value": row.value,
        "rated": row.is_rated,
        "text": unreadable_text(words, row),
    }


def _month(words: Words, rated: RatedMonth) -> Json:
    last = rated.results[-1]
    return {
        "month": f"{rated.month.first_day:%Y-%m}",
        "rows": len(rated.month.rows),
        "total": money(rated.total),
        "usage_total": money(rated.usage_total),
        "remaining": [present_allowance(words, each, left, each.unit) for each, left in last.remaining],
    }


def _cheapest(words: Words, check: BillCheck, cheapest: Cheapest) -> Json:
    return {
        "plan": cheapest.plan.id,
        "name": cheapest.plan.name,
        "operator": cheapest.plan.operator,
        "operator_name": cheapest.operator_name,
        "contract": {"months": cheapest.contract.months, "benefit": cheapest.contract.benefit},
        "options": present_purchases(words, cheapest.options),
        "total": money(cheapest.total),
        "saving": money(check.saving_on(cheapest)),
        "text": cheapest_text(words, check, cheapest),
        "notes": present_notes(words, cheapest.notes),
    }

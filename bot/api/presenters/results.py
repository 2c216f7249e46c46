"""A quote, a bill or the cost of a change: one shape for all three."""

from bot.api.presenters.parts import (
    CURRENCY,
    Json,
    decimal,
    money,
    present_allowance,
    present_notes,
    present_purchases,
    present_sources,
    present_use,
)
from bot.replies.notes import step_label
from bot.replies.words import Words
from knowledge import Catalogue
from rating.model import AMOUNT_FIELDS, Result, Step


def present_result(words: Words, catalogue: Catalogue, result: Result) -> Json:
    lines = [present_step(words, step) for step in result.steps]
    return {
        "plan": result.plan,
        "status": result.status,
        "total": money(result.total),
        "total_net": money(result.total_net),
        "currency": CURRENCY,
        "lines": lines,
        "left_out": [line for line in lines if line["status"] != "priced"],
        "remaining": [present_allowance(words, each, left, each.unit) for each, left in result.remaining],
        "notes": present_notes(words, result.notes),
        "sources": present_sources(words, catalogue, result.sources),
        "alternatives": [
            {
                "options": present_purchases(words, alternative.options),
                "total": money(alternative.total),
                "saving": money(alternative.saving),
            }
            for alternative in result.alternatives
        ],
    }


def present_step(words: Words, step: Step) -> Json:
    price = step.unit_price
    line: Json = {
        "kind": step.kind,
        "label": step_label(words, step),
        "status": step.status,
        "charge": money(step.charge) if step.status == "priced" else None,  # an unknown price is not 0.00
        "unit_price": money(price.gross) if price else None,
        "quantity": decimal(step.quantity),
        "members": step.members,
        "section": step.section,
    }
    unit = "money"
    if step.use and step.asked is not None and step.billed is not None:
        unit = AMOUNT_FIELDS[step.use.service]
        line["use"] = present_use(step.use)
        line["unit"] = unit
        line["asked"] = decimal(step.asked)
        line["billed"] = decimal(step.billed)
        line["per"] = step.rate.per if step.rate else None
    line["allowances"] = [present_allowance(words, each, used, unit) for each, used in step.included]
    if step.option:
        line["option"] = step.option.id
    if step.line:
        line["line"] = step.line
    if step.percent is not None:
        line["percent"] = decimal(step.percent)
    return line

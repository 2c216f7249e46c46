"""Words for what the check found. The API, the terminal and the export share them."""

from functools import cache

from bot.itemised.cheapest import Cheapest
from bot.itemised.check import BillCheck
from bot.itemised.model import BillError, Unreadable
from bot.replies.formats import Format
from bot.replies.notes import step_label
from bot.replies.words import Words
from knowledge.model import Service
from rating.model import Result, Step, Use

_AMOUNT_FORMATS = {"call": "duration", "incoming_call": "duration", "data": "data"}


def refusal_text(words: Words, error: BillError) -> str:
    figures = {
        name: words.say("itemised.line", line=str(value.line), text=unreadable_text(words, value))
        if isinstance(value, Unreadable)
        else value
        for name, value in error.figures.items()
    }
    if "line" in figures:  # a line is named, not counted, so it takes no thousands sign
        figures["line"] = str(figures["line"])
    return words.say(f"itemised.refusal.{error.code}", **figures)


def unreadable_text(words: Words, row: Unreadable) -> str:
    column = words.say(f"itemised.column.{row.column}") if row.column else ""
    text = words.say(f"itemised.cell.{row.code}", column=column, value=row.value)
    return f"{text} {words.say('itemised.not_compared')}" if row.is_rated else text


def use_text(words: Words, use: Use) -> str:
    label = step_label(words, Step(kind="use", use=use))
    return f"{label}, {_amount_format(words, use.service)(use.amount)}"


def arithmetic_text(words: Words, explanation: Result) -> str:
    """ "10 × 3.40 KM = 34.00 KM", with what allowances covered and each further charge."""
    if explanation.total is None:
        return words.say(f"itemised.{explanation.status}")
    terms = [term for step in explanation.steps for term in _terms(words, step)]
    return " = ".join(
        filter(None, [" + ".join(terms).replace("+ -", "− "), words.formats.money(explanation.total)])
    )


def _terms(words: Words, step: Step) -> list[str]:
    formats = words.formats
    if step.kind != "use" or step.use is None:
        charge = formats.money(step.charge)
        if step.unit_price and step.quantity != 1:
            charge = f"{formats.number(step.quantity)} × {formats.money(step.unit_price.gross)}"
        return [f"{charge} ({step_label(words, step).lower()})"]
    amount = _amount_format(words, step.use.service)
    terms = [
        words.say("itemised.included", amount=amount(used), name=each.name) for each, used in step.included
    ]
    if step.unit_price and step.quantity and step.rate:
        per = f"itemised.per.{step.rate.per}"
        terms.append(words.say(per, quantity=step.quantity, price=step.unit_price.gross))
    return terms


@cache
def _amount_format(words: Words, service: Service) -> Format:
    return words.formats.named(_AMOUNT_FORMATS.get(service, "messages"))


def cheapest_text(words: Words, check: BillCheck, cheapest: Cheapest) -> str:
    if cheapest.total == check.total:
        return words.say("itemised.cheapest.own", plan=check.plan.name)
    contract = cheapest.contract
    terms = [words.say("itemised.cheapest.contract", months=contract.months)] if contract.months else []
    terms += [words.say(f"term.benefit.{contract.benefit}")] if contract.benefit else []
    terms += [f"{count} × {words.text(option.name)}" for option, count in cheapest.options]
    return words.say(
        "itemised.cheapest.other",
        plan=cheapest.plan.name,
        terms=", ".join([cheapest.operator_name, *terms]),
        total=cheapest.total,
        saving=check.saving_on(cheapest),
    )

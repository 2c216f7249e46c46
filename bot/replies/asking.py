"""Words for asking back, for declining, and for small talk."""

from collections.abc import Sequence

from bot.dialogue.answers import Ask, Refusal, Said
from bot.replies.facts import fact_text
from bot.replies.notes import error_text
from bot.replies.voice import Reply, Voice
from knowledge.model import Plan
from knowledge.places import HOME

MOST_BUTTONS = 10
_LONGEST_QUOTED = 40
# What is offered as an answer where the data has no choices to give.
_USUAL_ANSWERS = {
    "location": ("country.HR", "country.RS", "country.DE", "country.TR"),
    "destination": ("country.HR", "country.RS", "country.DE", "country.AT"),
    "usage": ("light", "medium", "heavy"),
    "days": ("days.3", "days.7", "days.14"),
    "months": ("months.3", "months.6", "months.12"),
}


def ask(voice: Voice, answer: Ask) -> Reply:
    written = str(answer.figures.get("written", ""))[:_LONGEST_QUOTED]
    if answer.what == "plan":
        return _which_plan(voice, answer, written)
    lines = [fact_text(voice, answer.preface)] if answer.preface else []
    if answer.what in ("benefit", "contract"):
        choices = [
            voice.say(
                f"suggest.{answer.what}.{each}" if answer.what == "benefit" else "suggest.term", months=each
            )
            for each in answer.choices
        ]
    else:
        choices = list(dict.fromkeys(map(voice.words.formats.value, answer.choices)))
    figures = {"written": written, "choices": voice.words.either(choices[:MOST_BUTTONS])}
    lines.insert(
        0,
        voice.say(f"ask.{answer.what}", place=written if answer.what == "unknown_role" else HOME, **figures),
    )
    return Reply(
        lines, suggestions=choices[:MOST_BUTTONS] or voice.suggest(*_USUAL_ANSWERS.get(answer.what, ()))
    )


def _which_plan(voice: Voice, answer: Ask, written: str) -> Reply:
    kind, choices = _plan_choices(voice, answer.plans)
    unknown = answer.figures.get("unknown")
    lead = f"{voice.say(f'unknown.{unknown}', written=written)} " if unknown else ""
    return Reply(
        [lead + voice.say(f"ask.{kind}", choices=voice.words.either(choices))],
        terse=lead + voice.say(f"ask.{kind}.terse"),
        suggestions=choices,
    )


def _plan_choices(voice: Voice, plans: Sequence[Plan]) -> tuple[str, list[str]]:
    operators = voice.catalogue.operators
    is_mixed = any(plan.operator != plans[0].operator for plan in plans)
    if len(plans) <= MOST_BUTTONS:
        return "plan", [plan.name for plan in plans]
    if is_mixed:
        return "operator", list(dict.fromkeys(operators[plan.operator].name for plan in plans))
    return "plan", list(dict.fromkeys(plan.family for plan in plans))


def said(voice: Voice, answer: Said) -> Reply:
    if answer.what in ("person", "account"):
        return Reply([f"{voice.say(f'said.{answer.what}')} {_contact(voice, answer.plans)}"])
    if answer.what == "not_in_list":
        return Reply([voice.say("said.not_in_list"), _contact(voice, answer.plans)])
    examples = _examples(voice, answer.plans)
    if answer.what in ("thanks", "vat", "partner_groups"):
        return Reply([voice.say(f"said.{answer.what}", vat=voice.vat, **answer.figures)])
    lines = [voice.say(f"said.{answer.what}", name=voice.label if answer.plans else "")]
    if answer.what != "set_plan":
        lines.append(voice.say("said.topics"))
    return Reply(lines, suggestions=examples)


def _contact(voice: Voice, plans: Sequence[Plan]) -> str:
    operators = {plan.operator for plan in plans}
    lists = [
        each for each in voice.catalogue.pricelists.values() if not plans or each.operator.id in operators
    ]
    numbers = {each.operator.name: each.support for each in lists if each.support}
    if not numbers:
        return voice.say("contact.unknown")
    contacts = [
        voice.say("contact.one", operator=name, numbers=voice.words.either(each))
        for name, each in numbers.items()
    ]
    return voice.say("contact.known", contacts="; ".join(contacts))


def _examples(voice: Voice, plans: Sequence[Plan]) -> list[str]:
    if len(plans) == 1:
        return voice.suggest("fee", "included", "roaming")
    return voice.suggest("roaming", "plans", "cheapest")


def refusal(voice: Voice, answer: Refusal) -> Reply:
    fitting = answer.error.figures.get("fits_name")
    return Reply([error_text(voice.words, answer.error)], suggestions=[str(fitting)] if fitting else [])

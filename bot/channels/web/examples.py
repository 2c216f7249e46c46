"""The demo page's example questions, made for whichever price lists the service holds."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import TYPE_CHECKING

from bot.replies.words import Words
from knowledge import Catalogue
from knowledge.model import Plan

if TYPE_CHECKING:
    from bot.assistant import Assistant

TOPICS = ("roaming", "compare", "month", "trip", "abroad", "fee", "plan", "leaving", "home", "sms", "step")
SHOWN = 6


@dataclass(frozen=True, slots=True)
class Example:
    topic: str
    question: str


@lru_cache(maxsize=8)
def examples(assistant: "Assistant", catalogue: Catalogue, words: Words, today: date) -> tuple[Example, ...]:
    """The operators take turns. A topic that no operator's list has an answer to is left out."""
    plans = list(_typical_plans(catalogue))
    found = []
    for turn, topic in enumerate(TOPICS):
        for place in range(len(plans)):
            question = words.say(f"web.example.{topic}", plan=plans[(turn + place) % len(plans)].name)
            if assistant.respond(question, {}, today=today).status == "answered":
                found.append(Example(words.say(f"web.example.{topic}.topic"), question))
                break
    return tuple(found[:SHOWN])


def _typical_plans(catalogue: Catalogue) -> Iterator[Plan]:
    """One of each operator's smaller plans that anyone may take. Business plans are a last resort."""
    offered = [plan for plan in catalogue.plans.values() if plan.audience == "anyone"]
    for operator in catalogue.operators:
        if own := [plan for plan in offered or catalogue.plans.values() if plan.operator == operator]:
            yield own[len(own) // 4]

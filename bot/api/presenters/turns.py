"""The assistant's turn, with its result as the structured route would give it."""

from collections.abc import Callable, Mapping
from typing import Any

from bot.api.presenters.advice import present_budget, present_comparison, present_trip
from bot.api.presenters.lookups import present_fact, present_option, present_plan, present_zones
from bot.api.presenters.parts import Json, present_sources
from bot.api.presenters.results import present_result
from bot.replies.words import Words, words_for
from bot.turn import Turn
from knowledge import Catalogue
from knowledge.model import Fact, Option, Plan
from rating.advice.model import Budget, Comparison, Trip
from rating.model import Result
from rating.zone_card import ZoneCard

PRESENTERS: Mapping[type, tuple[str, Callable[[Words, Catalogue, Any], Json]]] = {
    Result: ("price", present_result),
    Comparison: ("comparison", present_comparison),
    Trip: ("trip", present_trip),
    Budget: ("budget", present_budget),
    ZoneCard: ("zones", present_zones),
    Plan: ("plan", present_plan),
    Option: ("option", present_option),
    Fact: ("fact", present_fact),
}
"""For each kind of result, its `result_type` and its presenter."""


def present(words: Words, catalogue: Catalogue, result: object) -> Json:
    return PRESENTERS[type(result)][1](words, catalogue, result)


def present_turn(catalogue: Catalogue, turn: Turn) -> Json:
    words = words_for(turn.language)
    return {
        "language": turn.language,
        "intent": turn.intent,
        "status": turn.status,
        "text": turn.text,
        "understood": dict(turn.understood),
        "result_type": None if turn.result is None else PRESENTERS[type(turn.result)][0],
        "result": _result(words, catalogue, turn),
        "sources": present_sources(words, catalogue, turn.sources),
        "suggestions": turn.suggestions,
    }


def _result(words: Words, catalogue: Catalogue, turn: Turn) -> Json | None:
    if isinstance(turn.result, Option):  # its price may depend on the plan
        plan = catalogue.plans.get(turn.understood.get("plan", ""))
        return present_option(words, catalogue, turn.result, plan)
    return None if turn.result is None else present(words, catalogue, turn.result)

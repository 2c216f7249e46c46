"""Turns the items of one question into its slots, intent and doubt."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bot.understanding.circumstances import CHANGE_INTENTS, RATED_INTENTS, read_circumstances
from bot.understanding.cues import Cues
from bot.understanding.doubts import is_in_a_cue, unaccounted, unknown_name
from bot.understanding.follow_ups import asks_more_of_it, brings_nothing
from bot.understanding.independence import is_its_own
from bot.understanding.intents import choose_intent
from bot.understanding.items import Item, concepts_of, tags
from bot.understanding.option_signs import names_a_length, names_a_period
from bot.understanding.options import OptionFinder
from bot.understanding.plans import named_plans
from bot.understanding.question import Context, Cue, Ids, Question, Slots, Term
from bot.understanding.rivals import is_foreign_to
from bot.understanding.search import Search
from bot.understanding.usage import read_usage
from knowledge.places import HOME

_OPENING = tags("filler comma stop greeting thanks yes")
_WITHOUT_A_SUBJECT = ("fact", "group_size", "out_of_scope")
_GOING_ON = tags("but and or no not retraction")
_LEANING = tags("there reverse retraction denied same_use thereafter what_about")


class _Interpretation(NamedTuple):
    questions: list[Question]
    cues: Cues
    fact_cues: Sequence[tuple[Cue, bool]]


class Interpreter:
    def __init__(self, search: Search, options: OptionFinder) -> None:
        self._search = search
        self._options = options

    def questions(
        self, items: list[Item], language: str, context: Context, pricelists: Ids
    ) -> list[Question]:
        """What seems only to add to the question before is read once more, as if it came first."""
        questions = self._read(items, language, context, pricelists).questions
        leans = questions[0].intent is None or questions[0].slots.says("kin")
        if leans and context.intent and context.awaiting in (None, "fact"):
            alone = self._read(items, language, Context(language, context.pricelists), pricelists)
            if is_its_own(alone.questions[0].intent, alone.cues, alone.fact_cues, context):
                return alone.questions
        return questions

    def _read(self, items: list[Item], language: str, context: Context, pricelists: Ids) -> _Interpretation:
        is_of_options = context.intent == "option" or (
            context.options and (names_a_period(items) or names_a_length(items))
        )
        items = self._options.resolve(items, pricelists, context.options if is_of_options else frozenset())
        usage = read_usage(items, context)
        items = usage.items
        plans, sizes_fit = named_plans(items)
        named_places = [item.place.country for item in items if item.place and item.place.country != HOME]
        slots = Slots(
            plans=plans,
            options=tuple(
                dict.fromkeys(item.name.options for item in items if is_option(item) and item.name)
            ),
            uses=usage.uses,
            countries=tuple(dict.fromkeys(named_places)),
            staying=usage.places.staying,
            concepts=concepts_of(items),
            terms=self._search.terms_of(items, language),
        )
        read_circumstances(items, slots, context)
        unexplained = tuple([item.raw for item in items if not item.tags])
        cues = Cues(items, slots, context, unexplained, usage.places.bare, _continues(items, slots))
        fact_cues = self._search.cues_met(slots.terms, pricelists)
        intent, with_fee, with_fact = choose_intent(cues, fact_cues)
        if self._goes_on_with_a_fact(intent, cues, fact_cues, pricelists):
            intent, slots.terms = "fact", tuple(dict.fromkeys(slots.terms + context.terms))
        doubt = unknown_name(items, slots, sizes_fit) if intent != "out_of_scope" else None
        if doubt and intent == "fact" and is_in_a_cue(doubt, items, fact_cues):
            doubt = None
        if doubt and intent == "fact" and cues.wants_figure:
            intent = "plan_fee"  # the word that looked like the subject is the plan's name
        is_compared = intent == "compare" and (slots.days or cues.amount)
        if doubt is None and (is_compared or (intent or context.intent) in RATED_INTENTS):
            doubt = unaccounted(items, slots, usage.places)
        question = Question(intent, slots, cues.leans, usage.places.bare, doubt, unexplained, with_fact)
        fee = [Question("plan_fee", replace(slots, uses=()), doubt=doubt)] if with_fee else []
        return _Interpretation([*fee, question], cues, fact_cues)

    def _goes_on_with_a_fact(
        self, intent: str | None, cues: Cues, fact_cues: Sequence[tuple[Cue, bool]], pricelists: Ids
    ) -> bool:
        """As in "how many of those can I have?", whose subject is in the words of the question before."""
        earlier, own = cues.context.terms, cues.slots.terms
        if intent is None and cues.context.intent not in ("option", "fact") and brings_nothing(cues):
            met = self._search.cues_met(earlier + own, pricelists)
            return any(is_here and is_foreign_to(cues.context, _among(own, cue)) for cue, is_here in met)
        if intent not in _WITHOUT_A_SUBJECT or any(is_here for _, is_here in fact_cues):
            return False
        if not asks_more_of_it(cues):
            return False
        before, after = (self._search.best_cue(terms, pricelists) for terms in (earlier, earlier + own))
        return after > before or (after > 0 and cues.context.intent in ("fact", *CHANGE_INTENTS))


def _among(terms: Sequence[Term], cue: Cue) -> Cue:
    return tuple(term for term in cue if term in terms)


def is_option(item: Item) -> bool:
    return "option_name" in item.tags or "some_option" in item.tags


def _continues(items: Sequence[Item], slots: Slots) -> bool:
    if slots.says("new_topic"):
        return False
    first = next((item for item in items if not item.is_only(_OPENING)), None)
    return slots.says(*_LEANING) or (first is not None and first.any_of(_GOING_ON))

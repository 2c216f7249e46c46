"""Reads a message into typed questions: finds its words, what matters in it, and its parts."""

from collections.abc import Sequence
from dataclasses import replace

from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.corrections import without_denied
from bot.understanding.focus import in_focus
from bot.understanding.interpreter import Interpreter, is_option
from bot.understanding.items import Item, concepts_of
from bot.understanding.options import OptionFinder
from bot.understanding.parties import mark_parties
from bot.understanding.parts import split_questions
from bot.understanding.plans import named_plans
from bot.understanding.pointers import points_to_a_use
from bot.understanding.question import Context, Ids, Question, Reading
from bot.understanding.references import References
from bot.understanding.rereading import reread
from bot.understanding.scanner import Scanner
from bot.understanding.search import Search
from knowledge.catalogue import Catalogue
from locales import LANGUAGES


class Reader:
    def __init__(self, catalogue: Catalogue) -> None:
        self.search = Search(catalogue)
        self._catalogue = catalogue
        self._scanner = Scanner(catalogue, self.search.knows)
        options = OptionFinder(catalogue)
        self._interpreter = Interpreter(self.search, options)
        self._references = References(catalogue, options.kin_of)

    def read(self, message: str, context: Context) -> Reading:
        language, items = self._scanner.scan(message, context)
        items = reread(items, language)
        if context.last_use and points_to_a_use(items):
            return replace(self._focused(items, language, context.last_use), returns=True)
        return self._focused(items, language, context)

    def _focused(self, items: list[Item], language: str, context: Context) -> Reading:
        items = self._references.resolve(items, context)
        focused = in_focus(items, follows=context.intent is not None)
        reading = self._reading(focused, language, context)
        if len(focused) == len(items) or _stands_alone(reading.questions[0]):
            return reading
        whole = self._reading(items, language, context)
        pricelists = self._pricelists(items) or context.pricelists
        return whole if self._gains(reading.questions[0], whole.questions[0], pricelists) else reading

    def _gains(self, bare: Question, with_story: Question, pricelists: Ids) -> bool:
        """Whether the story gives a loose question its subject: "I want a new number. How much?"."""
        if self._is_lost(bare, pricelists):
            return True
        before, after = (self.search.best_cue(each.slots.terms, pricelists) for each in (bare, with_story))
        return (with_story.intent in ("fact", *CHANGE_INTENTS) or with_story.with_fact) and after > before

    def _reading(self, items: list[Item], language: str, context: Context) -> Reading:
        items = mark_parties(without_denied(items), context)
        found = concepts_of(items)
        pricelists = self._pricelists(items) or context.pricelists
        parts = split_questions(items)
        questions = self._in_turn(parts, language, context, pricelists) if len(parts) > 1 else []
        if not questions or any(self._is_lost(question, pricelists) for question in questions):
            # A lost part was only a story.
            questions = self._interpreter.questions(items, language, context, pricelists)
        return Reading(next((each for each in LANGUAGES if f"speak_{each}" in found), language), questions)

    def _is_lost(self, part: Question, pricelists: Ids) -> bool:
        """Whether a part means nothing by itself."""
        if part.intent == "fact":
            return not any(is_here for _, is_here in self.search.cues_met(part.slots.terms, pricelists))
        return part.intent == "out_of_scope"

    def _in_turn(
        self, parts: list[list[Item]], language: str, context: Context, pricelists: Ids
    ) -> list[Question]:
        """Each part is read as if the one before had been a message of its own."""
        questions: list[Question] = []
        for part in parts:
            read = self._interpreter.questions(part, language, context, pricelists)
            if questions and questions[-1].slots.use.service == read[-1].slots.use.service == "data":
                read[-1].continues = True  # so it is in the same country
            questions += read
            last = questions[-1]
            options = frozenset().union(*last.slots.options) or context.options
            intent = last.intent or context.intent
            context = Context(language, pricelists, intent, last.slots.use.service, options=options)
        return questions

    def _pricelists(self, items: Sequence[Item]) -> Ids:
        """Those that the plans and options named are in."""
        plans, options = self._catalogue.plans, self._catalogue.options
        named = {plans[each].pricelist for group in named_plans(items)[0] for each in group}
        by_option = (
            options[each] for item in items if item.name and is_option(item) for each in item.name.options
        )
        return frozenset(named or {option.pricelist for option in by_option})


def _stands_alone(question: Question) -> bool:
    slots = question.slots
    if question.intent is None:
        return question.continues or slots.says("name", "place", "amount", "figure", "months")
    is_exact = any(len(named) == 1 for named in (*slots.plans, *slots.options))
    return question.intent != "fact" and (slots.says("amount", "place", "dialled") or is_exact)

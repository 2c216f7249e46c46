"""Reads a message into typed questions."""

from collections.abc import Sequence
from dataclasses import replace

from bot.understanding.circumstances import CHANGE_INTENTS, read_circumstances
from bot.understanding.corrections import without_denied
from bot.understanding.cues import Cues
from bot.understanding.doubts import is_in_a_cue, unaccounted, unknown_name
from bot.understanding.focus import in_focus
from bot.understanding.follow_ups import asks_more_of_it
from bot.understanding.intents import choose_intent
from bot.understanding.items import Item, concepts_of, tags
from bot.understanding.options import OptionFinder
from bot.understanding.parties import mark_parties
from bot.understanding.parts import split_questions
from bot.understanding.plans import named_plans
from bot.understanding.question import Context, Cue, Ids, Question, Reading, Slots
from bot.understanding.references import References
from bot.understanding.rereading import reread
from bot.understanding.scanner import Scanner
from bot.understanding.search import Search
from bot.understanding.usage import read_usage
from knowledge.catalogue import Catalogue
from knowledge.places import HOME
from locales import LANGUAGES

_OPENING = tags("filler comma stop greeting thanks yes")
_RATED = ("price", "budget", "bill", "trip")
_WITHOUT_A_SUBJECT = ("fact", "group_size", "out_of_scope")
_GOING_ON = tags("but and no not retraction")
_LEANING = tags("there reverse retraction denied same_use thereafter")


class Reader:
    def __init__(self, catalogue: Catalogue) -> None:
        self.search = Search(catalogue)
        self._catalogue = catalogue
        self._scanner = Scanner(catalogue, self.search.knows)
        self._options = OptionFinder(catalogue)
        self._references = References(catalogue, self._options.kin_of)

    def read(self, message: str, context: Context) -> Reading:
        language, items = self._scanner.scan(message, context)
        items = self._references.resolve(reread(items, language), context)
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
            questions = self._questions(items, language, context, pricelists)  # a lost part was only a story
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
            questions += self._questions(part, language, context, pricelists)
            last = questions[-1]
            options = frozenset().union(*last.slots.options) or context.options
            intent = last.intent or context.intent
            context = Context(language, pricelists, intent, last.slots.use.service, options=options)
        return questions

    def _questions(
        self, items: list[Item], language: str, context: Context, pricelists: Ids
    ) -> list[Question]:
        items = self._options.resolve(
            items, pricelists, context.options if context.intent == "option" else frozenset()
        )
        usage = read_usage(items, context)
        items = usage.items
        plans, sizes_fit = named_plans(items)
        named_places = [item.place.country for item in items if item.place and item.place.country != HOME]
        slots = Slots(
            plans=plans,
            options=tuple(
                dict.fromkeys(item.name.options for item in items if _is_option(item) and item.name)
            ),
            uses=usage.uses,
            countries=tuple(dict.fromkeys(named_places)),
            staying=usage.places.staying,
            concepts=concepts_of(items),
            terms=self.search.terms_of(items, language),
        )
        read_circumstances(items, slots, context)
        unexplained = tuple([item.raw for item in items if not item.tags])
        cues = Cues(items, slots, context, unexplained, usage.places.bare, _continues(items, slots))
        fact_cues = self.search.cues_met(slots.terms, pricelists)
        intent, with_fee, with_fact = choose_intent(cues, fact_cues)
        if intent in _WITHOUT_A_SUBJECT and self._goes_on_with_a_fact(cues, fact_cues, pricelists):
            intent, slots.terms = "fact", tuple(dict.fromkeys(slots.terms + context.terms))
        doubt = unknown_name(items, slots, sizes_fit) if intent != "out_of_scope" else None
        if doubt and intent == "fact" and is_in_a_cue(doubt, items, fact_cues):
            doubt = None
        if doubt and intent == "fact" and cues.wants_figure:
            intent = "plan_fee"  # the word that looked like the subject is the plan's name
        is_compared = intent == "compare" and (slots.days or cues.amount)
        if doubt is None and (is_compared or (intent or context.intent) in _RATED):
            doubt = unaccounted(items, slots, usage.places)
        question = Question(intent, slots, cues.leans, usage.places.bare, doubt, unexplained, with_fact)
        if with_fee:
            return [Question("plan_fee", replace(slots, uses=()), doubt=doubt), question]
        return [question]

    def _goes_on_with_a_fact(
        self, cues: Cues, fact_cues: Sequence[tuple[Cue, bool]], pricelists: Ids
    ) -> bool:
        """As in "how many of those can I have?", whose subject is in the words of the question before."""
        if any(is_here for _, is_here in fact_cues) or not asks_more_of_it(cues):
            return False
        earlier, own = cues.context.terms, cues.slots.terms
        before, after = (self.search.best_cue(terms, pricelists) for terms in (earlier, earlier + own))
        return after > before or (after > 0 and cues.context.intent in ("fact", *CHANGE_INTENTS))

    def _pricelists(self, items: Sequence[Item]) -> Ids:
        """Those that the plans and options named are in."""
        plans, options = self._catalogue.plans, self._catalogue.options
        named = {plans[each].pricelist for group in named_plans(items)[0] for each in group}
        by_option = (
            options[each] for item in items if item.name and _is_option(item) for each in item.name.options
        )
        return frozenset(named or {option.pricelist for option in by_option})


def _stands_alone(question: Question) -> bool:
    slots = question.slots
    if question.intent is None:
        return question.continues or slots.says("name", "place", "amount", "figure", "months")
    is_exact = any(len(named) == 1 for named in (*slots.plans, *slots.options))
    return question.intent != "fact" and (slots.says("amount", "place", "dialled") or is_exact)


def _is_option(item: Item) -> bool:
    return "option_name" in item.tags or "some_option" in item.tags


def _continues(items: Sequence[Item], slots: Slots) -> bool:
    if slots.says("new_topic"):
        return False
    first = next((item for item in items if not item.is_only(_OPENING)), None)
    return slots.says(*_LEANING) or (first is not None and first.any_of(_GOING_ON))

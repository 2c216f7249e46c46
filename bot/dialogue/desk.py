"""Gives a whole topic to its handler, for each plan that it names."""

from collections.abc import Iterator
from datetime import date

from bot.dialogue.answers import Answer, Ask, Facts, Options, Refusal, Said
from bot.dialogue.enquiry import AskBackError, Enquiry
from bot.dialogue.handlers import HANDLERS
from bot.dialogue.memory import Topic
from bot.dialogue.multiples import multiple_of
from bot.dialogue.uses import as_slots, describe, of_either_country
from bot.understanding.circumstances import RATED_INTENTS
from bot.understanding.question import Ids
from bot.understanding.search import Search
from knowledge.catalogue import Catalogue
from knowledge.model import Plan
from rating.errors import RequestError

MOST_PLANS_ANSWERED = 3
_OF_A_USE = (*RATED_INTENTS, "allowance", "billing_unit", "compare")
_OF_SEVERAL_PLANS = ("compare", "plan_change")


class Desk:
    def __init__(self, catalogue: Catalogue, search: Search) -> None:
        self._catalogue = catalogue
        self._search = search
        self._all = tuple(catalogue.plans.values())
        self._order = {plan: index for index, plan in enumerate(catalogue.plans)}

    def plans(self, ids: Ids) -> tuple[Plan, ...]:
        """In the order of their lists; all of them if none is known."""
        plans = self._catalogue.plans
        return tuple([plans[each] for each in sorted(ids, key=self._order.__getitem__)]) or self._all

    def knows_operator(self, plans: Ids) -> bool:
        return bool(plans) or len(self._catalogue.operators) == 1

    def known_plans(self, ids: Ids) -> tuple[Plan, ...]:
        return self.plans(ids) if self.knows_operator(ids) else ()

    def answers(self, topic: Topic, today: date, with_fact: bool) -> list[Answer]:
        """A fact goes beside the answer, or in place of asking for a plan that it does not depend on."""
        answers = list(self._handled(topic, today))
        first = answers[0]
        asks_plan = isinstance(first, Ask) and first.what == "plan" and not topic.slots.says("amount")
        if not with_fact or not (asks_plan or first.status in ("answered", "unpriced")):
            return answers
        told = next(self._handled(Topic("fact", topic.slots), today))
        if not isinstance(told, Facts):
            return answers
        told.facts, told.related = told.facts[:1], ()
        if asks_plan:
            return [told]
        told.status = first.status
        is_a_listing = isinstance(first, Options) and len(first.offered) > 1  # which would crowd it out
        return [told, *answers] if is_a_listing else [*answers, told]

    def _handled(self, topic: Topic, today: date) -> Iterator[Answer]:
        if topic.intent not in HANDLERS or not self._all:
            yield Said(what="out_of_scope", status="out_of_scope")
            return
        most = 1 if topic.intent in _OF_SEVERAL_PLANS else MOST_PLANS_ANSWERED
        for group in topic.slots.plans[:most] or [frozenset()]:
            enquiry = Enquiry(
                catalogue=self._catalogue,
                search=self._search,
                today=today,
                intent=topic.intent,
                slots=topic.slots,
                plans=self.plans(group),
                named=self.knows_operator(group),
            )
            yield _completed(_answered(enquiry), enquiry)


def _answered(enquiry: Enquiry) -> Answer:
    if enquiry.intent in _OF_A_USE and (number := of_either_country(enquiry.slots.uses)):
        return Ask(what="unknown_prefix", figures={"written": number})
    try:
        return HANDLERS[enquiry.intent](enquiry)
    except AskBackError as question:
        if enquiry.intent == "price":
            question.ask.understood = as_slots(describe(enquiry.slots.use, enquiry.plan))
        return question.ask
    except RequestError as error:
        return Refusal(error=error)


def _completed(answer: Answer, enquiry: Enquiry) -> Answer:
    """Adds what every answer has: whose it is, and whether it is without VAT."""
    slots, plan = enquiry.slots, enquiry.plan
    answer.net = bool(slots.net)
    answer.multiple = multiple_of(answer, enquiry)
    answer.plans = answer.plans or enquiry.plans
    if all(each.operator == plan.operator for plans in (enquiry.plans, answer.plans) for each in plans):
        answer.understood["operator"] = plan.operator
    if len(enquiry.plans) == 1 and enquiry.intent != "compare":
        answer.understood["plan"] = plan.id
    if slots.line and plan.group:
        answer.understood["line"] = slots.line
    return answer

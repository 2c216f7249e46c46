"""Takes the questions of one message through the conversation: answers, asks back or declines."""

from collections.abc import Iterator
from datetime import date

from bot.dialogue.answers import Answer, Ask, Facts, Refusal, Said
from bot.dialogue.choosing import lacks_prepaid, plans_meant
from bot.dialogue.enquiry import AskBackError, Enquiry
from bot.dialogue.following import joined
from bot.dialogue.handlers import HANDLERS
from bot.dialogue.memory import Memory, Topic
from bot.dialogue.uses import as_slots, describe
from bot.understanding.question import Context, Doubt, Ids, Question, UseSlots
from bot.understanding.search import Search
from knowledge.catalogue import Catalogue
from knowledge.model import Plan
from knowledge.places import HOME
from rating.errors import RequestError

MOST_PLANS_ANSWERED = 3
_DECLINED = ("out_of_scope", "account")
_OF_SEVERAL_PLANS = ("compare", "plan_change")


class Dialogue:
    def __init__(self, catalogue: Catalogue, search: Search) -> None:
        self._catalogue = catalogue
        self._search = search
        self._ids = frozenset(catalogue.plans)
        self._option_ids = frozenset(catalogue.options)
        self._all = tuple(catalogue.plans.values())
        self._order = {plan: index for index, plan in enumerate(catalogue.plans)}

    def context(self, memory: Memory, operator: str | None, plan: str | None) -> Context:
        """Takes in what the site knows, unless the person has said otherwise since it last told."""
        memory.plans &= self._ids
        if (given := plan or operator) and (given != memory.given or not memory.plans):
            memory.given = given
            is_operator = given in self._catalogue.operators
            memory.plans = (
                frozenset(self._catalogue.only(given).plans) if is_operator else self._ids & {given}
            )
        topic = memory.topic
        pricelists: Ids = frozenset()
        if memory.plans or len(self._catalogue.operators) == 1:
            pricelists = frozenset(each.pricelist for each in self._plans(memory.plans))
        service = topic.slots.use.service if topic else None
        options = frozenset().union(*topic.slots.options) if topic else frozenset()
        intent = topic.intent if topic else None
        abroad = topic is not None and topic.slots.use.location not in (None, HOME)
        return Context(memory.language, pricelists, intent, service, memory.awaiting, options, abroad)

    def answer(self, questions: list[Question], memory: Memory, today: date) -> list[tuple[str, Answer]]:
        """Each answer with its intent. Updates the memory."""
        shared = next((question.slots.plans for question in questions if question.slots.plans), ())
        answers: list[tuple[str, Answer]] = []
        waiting: list[Topic] = []
        taken: list[Topic] = []
        for question in questions:
            question.slots.plans = question.slots.plans or (shared if question is questions[0] else ())
            for topic, answer in self._take(question, memory, today):
                answers.append((topic.intent, answer))
                if topic.intent in HANDLERS and topic not in taken:
                    taken.append(topic)
                    waiting += [topic] if isinstance(answer, Ask) else []
        memory.topics = taken or memory.topics
        if waiting:
            memory.topics = waiting
            memory.awaiting = next(answer.what for _, answer in answers if isinstance(answer, Ask))
        return answers

    def _take(self, question: Question, memory: Memory, today: date) -> Iterator[tuple[Topic, Answer]]:
        if (
            question.intent is not None
            and question.intent not in HANDLERS
            and not question.doubt
            and not (question.intent == "set_plan" and memory.awaiting == "plan")
        ):
            yield Topic(question.intent, question.slots), self._aside(question, memory)
            return
        if question.intent == "set_plan":
            question.intent = None
        doubt = question.doubt or self._stranger(question)
        known, earlier = memory.plans, memory.topics
        if doubt and doubt.kind in ("plan", "operator"):
            question.slots.plans = ()
            memory.plans = doubt.nearest & self._ids
        groups = () if doubt and doubt.kind in ("plan", "operator") else self._groups(question, memory)
        if len(groups) == 1 or question.intent == "plan_change":
            memory.plans = groups[0] if groups else memory.plans
        only_plan = (
            bool(question.slots.plans) and question.slots.use == UseSlots() and not question.slots.options
        )
        resumes = question.intent is None and (memory.awaiting is not None or only_plan)
        befores: list[Topic | None] = [*earlier] if resumes else [memory.topic]
        awaiting, memory.awaiting = memory.awaiting, None
        for before in befores:
            topic = joined(question, before, awaiting, same_list=self._is_same_list(known, memory.plans))
            topic.slots.plans = _plans_of_topic(topic, question, before, groups, known, awaiting)
            memory.topics = [topic] if topic.intent in HANDLERS else []
            if doubt and not (
                doubt.kind == "figure" and question.intent is None and question.slots.use.amount is None
            ):
                yield topic, self._about(doubt, memory)
            else:
                yield from ((topic, answer) for answer in self._with_fact(topic, question.with_fact, today))

    def _is_same_list(self, one: Ids, other: Ids) -> bool:
        return one == other or not one or self._plans(one)[0].pricelist == self._plans(other)[0].pricelist

    def _groups(self, question: Question, memory: Memory) -> tuple[Ids, ...]:
        slots = question.slots
        slots.plans = tuple(group & self._ids for group in slots.plans if group & self._ids)
        slots.options = tuple(filter(None, (group & self._option_ids for group in slots.options)))
        is_wider = (question.intent or (memory.topic and memory.topic.intent)) in (
            "compare",
            "plan_list",
        ) and slots.says("operator", "all_operators")
        known = frozenset() if is_wider else memory.plans
        return plans_meant(self._catalogue, slots, known, memory.awaiting == "plan")

    def _stranger(self, question: Question) -> Doubt | None:
        """A plan that this assistant does not speak for, or a prepaid service that it has no list of."""
        slots = question.slots
        if any(group.isdisjoint(self._ids) for group in slots.plans):
            return Doubt("operator", "")
        if (
            slots.plans
            and question.intent != "fact"
            and lacks_prepaid(self._catalogue, slots.plans[0] & self._ids, slots)
        ):
            operator = self._catalogue.operators[self._plans(slots.plans[0] & self._ids)[0].operator]
            return Doubt("plan", f"{operator.name} prepaid", slots.plans[0])
        return None

    def _about(self, doubt: Doubt, memory: Memory) -> Ask:
        if doubt.kind not in ("plan", "operator"):
            return Ask(what=f"unknown_{doubt.kind}", figures={"written": doubt.written})
        is_alone = doubt.kind == "operator" and len(self._catalogue.operators) == 1
        figures = {"unknown": "competitor" if is_alone else doubt.kind, "written": doubt.written}
        return Ask(what="plan", plans=self._plans(memory.plans), figures=figures)

    def _aside(self, question: Question, memory: Memory) -> Answer:
        intent = question.intent or "out_of_scope"
        if doubt := self._stranger(question):
            return self._about(doubt, memory)
        if intent == "restart":
            memory.plans, memory.topics, memory.awaiting, memory.given = frozenset(), [], None, None
        elif intent != "out_of_scope" and (groups := self._groups(question, memory)):
            memory.plans = groups[0]
        status = "out_of_scope" if intent in _DECLINED else "answered"
        is_known = bool(memory.plans) or len(self._catalogue.operators) == 1
        return Said(what=intent, status=status, plans=self._plans(memory.plans) if is_known else ())  # type: ignore[arg-type]

    def _with_fact(self, topic: Topic, wanted: bool, today: date) -> list[Answer]:
        """The fact goes beside the answer, or in place of asking for a plan that it does not depend on."""
        answers = list(self._handle(topic, today))
        asks_plan = isinstance(answers[0], Ask) and answers[0].what == "plan"
        if not wanted or not (asks_plan or answers[0].status in ("answered", "unpriced")):
            return answers
        told = next(self._handle(Topic("fact", topic.slots), today))
        if not isinstance(told, Facts) or (asks_plan and topic.slots.says("amount")):
            return answers
        told.status = told.status if asks_plan else answers[0].status
        told.facts, told.related = told.facts[:1], ()
        return [told] if asks_plan else [*answers, told]

    def _handle(self, topic: Topic, today: date) -> Iterator[Answer]:
        groups = topic.slots.plans
        if topic.intent not in HANDLERS or not self._all:
            yield Said(what="out_of_scope", status="out_of_scope")
            return
        for group in groups[: 1 if topic.intent in _OF_SEVERAL_PLANS else MOST_PLANS_ANSWERED] or [
            frozenset()
        ]:
            enquiry = Enquiry(
                catalogue=self._catalogue,
                search=self._search,
                today=today,
                intent=topic.intent,
                slots=topic.slots,
                plans=self._plans(group),
                named=bool(group) or len(self._catalogue.operators) == 1,
            )
            yield _answered(enquiry)

    def _plans(self, ids: Ids) -> tuple[Plan, ...]:
        """In the order of their lists; all of them if none is known."""
        plans = self._catalogue.plans
        return tuple([plans[each] for each in sorted(ids, key=self._order.__getitem__)]) or self._all


def _plans_of_topic(
    topic: Topic,
    question: Question,
    before: Topic | None,
    groups: tuple[Ids, ...],
    known: Ids,
    awaiting: str | None,
) -> tuple[Ids, ...]:
    named = question.slots.says("plan_name", "size", "operator", "all_operators") or groups != (known,)
    if before and not named and question.intent is None and before.slots.plans:
        return before.slots.plans
    if topic.intent == "plan_change" and len(groups) == 1 and len(known) == 1 and groups[0] != known:
        return (known, groups[0])  # the one named is where they would move to
    if topic.intent == "plan_change" and before and awaiting == "plan":
        return groups + before.slots.plans[1:]
    return groups


def _answered(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    answer: Answer
    try:
        answer = HANDLERS[enquiry.intent](enquiry)
    except AskBackError as question:
        answer = question.ask
        if enquiry.intent == "price":
            answer.understood = as_slots(describe(slots.use, enquiry.plan))
    except RequestError as error:
        answer = Refusal(error=error)
    answer.net = bool(slots.net)
    answer.plans = answer.plans or enquiry.plans
    operators = {plan.operator for plan in (*enquiry.plans, *answer.plans)}
    if len(operators) == 1:
        answer.understood["operator"] = enquiry.plan.operator
    if len(enquiry.plans) == 1 and enquiry.intent != "compare":
        answer.understood["plan"] = enquiry.plan.id
    if slots.line and enquiry.plan.group:
        answer.understood["line"] = slots.line
    return answer

"""Takes the questions of one message through the conversation: answers, asks back or declines."""

from collections.abc import Iterator
from datetime import date

from bot.dialogue.answers import Answer, Ask, Said
from bot.dialogue.choosing import lacks_prepaid, plans_meant
from bot.dialogue.desk import Desk
from bot.dialogue.following import joined, takes_a_figure
from bot.dialogue.handlers import HANDLERS
from bot.dialogue.memory import Memory, Topic
from bot.dialogue.mentions import latest_figure, note_last_use, note_mentions, plan_spoken_of
from bot.dialogue.whereabouts import fill_in_place, note_places
from bot.turn import ChatStatus
from bot.understanding.question import Context, Doubt, Ids, Question, Reading, Slots, UseSlots
from bot.understanding.search import Search
from knowledge.catalogue import Catalogue
from knowledge.places import HOME

_DECLINED = ("out_of_scope", "account")
_UNKNOWN_NAMES = ("plan", "operator")


class Dialogue:
    def __init__(self, catalogue: Catalogue, search: Search) -> None:
        self._catalogue = catalogue
        self._desk = Desk(catalogue, search)
        self._ids = frozenset(catalogue.plans)
        self._option_ids = frozenset(catalogue.options)

    def context(self, memory: Memory, operator: str | None, plan: str | None) -> Context:
        """Takes in what the site knows, unless the person has said otherwise since it last told."""
        memory.plans &= self._ids
        if (given := plan or operator) and (given != memory.given or not memory.plans):
            is_operator = given in self._catalogue.operators
            memory.plans = (
                frozenset(self._catalogue.only(given).plans) if is_operator else self._ids & {given}
            )
            memory.given = given
        known = self._desk.known_plans(memory.plans)
        pricelists = frozenset([each.pricelist for each in known])
        if memory.topic is None:
            return Context(memory.language, pricelists)
        context = self._after(memory.topic, memory, pricelists)
        if memory.last_use is None or memory.awaiting:
            return context
        return context._replace(last_use=self._after(memory.last_use, memory, pricelists))

    def _after(self, topic: Topic, memory: Memory, pricelists: Ids) -> Context:
        use, options = topic.slots.use, frozenset().union(*topic.slots.options) & self._option_ids
        return Context(
            memory.language,
            pricelists,
            topic.intent,
            use.service,
            memory.awaiting,
            options or self._option_ids.intersection(memory.shown),
            abroad=use.location not in (None, HOME),
            counts_members=bool(topic.slots.members),
            shown=memory.shown,
            mentioned=memory.mentioned,
            terms=(*topic.slots.terms, *([frozenset({f"@{use.network}"})] if use.network else ())),
            first_country=memory.first_country,
            latest=memory.latest,
        )

    def answer(self, reading: Reading, memory: Memory, today: date) -> list[tuple[str, Answer]]:
        """Each answer with its intent. Updates the memory, whose topics a declined message leaves alone."""
        questions = reading.questions
        if reading.returns and memory.last_use:
            memory.topics = [memory.last_use]
        first = questions[0].slots
        first.plans = next((question.slots.plans for question in questions if question.slots.plans), ())
        earlier, awaiting, latest = memory.topics, memory.awaiting, latest_figure(questions[-1].slots, memory)
        answered = [pair for question in questions for pair in self._take(question, memory, today)]
        kept = [(t, a) for t, a in answered if t.intent in HANDLERS and a.status != "out_of_scope"]
        if asked := [(topic, answer) for topic, answer in kept if isinstance(answer, Ask)]:
            memory.topics, memory.awaiting = _distinct([topic for topic, _ in asked]), asked[0][1].what
        elif kept:
            memory.topics = _distinct([topic for topic, _ in kept])
            note_mentions(memory, [answer for _, answer in kept])
        elif answered[-1][1].status == "out_of_scope":
            memory.topics, memory.awaiting = earlier, awaiting
        if kept:
            memory.latest = latest
            note_last_use(memory, earlier)
            note_places(memory, questions[-1])
        return [(topic.intent, answer) for topic, answer in answered]

    def _take(self, question: Question, memory: Memory, today: date) -> Iterator[tuple[Topic, Answer]]:
        doubt = question.doubt or self._stranger(question)
        is_awaited = question.intent == "set_plan" and memory.awaiting == "plan"
        if question.intent is not None and question.intent not in HANDLERS and not (doubt or is_awaited):
            yield Topic(question.intent, question.slots), self._aside(question.intent, question, memory)
            return
        if question.intent == "set_plan":
            question.intent = None
        for topic in self._topics(question, doubt, memory):
            memory.topics = [topic] if topic.intent in HANDLERS else []
            if doubt and not _is_the_new_amount(doubt, question, topic):
                yield topic, self._about(doubt, memory)
            else:
                yield from (
                    (topic, answer) for answer in self._desk.answers(topic, today, question.with_fact)
                )

    def _topics(self, question: Question, doubt: Doubt | None, memory: Memory) -> list[Topic]:
        """The question joined to the one before or, where it only supplies what they lack, to all of them."""
        fill_in_place(question, memory, self._catalogue)
        slots, known = question.slots, memory.plans
        only_plan = bool(slots.plans) and slots.use == UseSlots() and not slots.options
        if doubt and doubt.kind in _UNKNOWN_NAMES:
            groups: tuple[Ids, ...] = ()
            memory.plans = doubt.nearest & self._ids
        else:
            groups = self._groups(question, memory)
        intent = question.intent or (memory.topic.intent if memory.topic else None)
        if len(groups) == len(known) == 1 and groups[0] != known and _is_set_against(intent, slots):
            groups = (known, groups[0])
        if groups and (len(groups) == 1 or intent == "plan_change"):
            memory.plans = groups[0]
        awaiting, memory.awaiting = memory.awaiting, None
        resumes = question.intent is None and memory.topics and (awaiting or only_plan)
        befores: list[Topic | None] = [*memory.topics] if resumes else [memory.topic]
        topics = []
        for before in befores:
            topic = joined(question, before, awaiting, self._is_same_list(known, memory.plans))
            plans = _plans_of_topic(topic, question, before, groups, known, awaiting)
            topic.slots.plans = tuple(filter(None, (group & self._ids for group in plans)))
            topics.append(topic)
        return topics

    def _is_same_list(self, one: Ids, other: Ids) -> bool:
        plans = self._desk.plans
        return one == other or not one or plans(one)[0].pricelist == plans(other)[0].pricelist

    def _groups(self, question: Question, memory: Memory) -> tuple[Ids, ...]:
        slots = question.slots
        slots.plans = tuple(filter(None, (group & self._ids for group in slots.plans)))
        slots.options = tuple(filter(None, (group & self._option_ids for group in slots.options)))
        intent = question.intent or (memory.topic.intent if memory.topic else None)
        looks_wider = intent in ("compare", "plan_list") and slots.says("operator", "all_operators")
        known = frozenset() if looks_wider else memory.plans
        if intent not in ("compare", "plan_list") and memory.awaiting != "plan":
            known = self._spoken_of(question, memory) or known
        if intent == "option" and question.intent and not slots.options and memory.topic:
            slots.options = memory.topic.slots.options or (self._option_ids.intersection(memory.shown),)
            slots.concepts |= {"option_name"}
        return plans_meant(self._catalogue, slots, known, memory.awaiting == "plan")

    def _spoken_of(self, question: Question, memory: Memory) -> Ids:
        """An operator stands for its plan that came up before, and no name at all for a ranking's winner."""
        if named := question.slots.plans:
            is_known = not memory.plans.isdisjoint(named[0]) and len(memory.plans) == 1
            if not question.slots.says("operator", "plan_name") and not memory.plans:  # a size by itself
                return plan_spoken_of(memory, self._ids)
            is_bare = question.slots.says("operator") and not question.slots.says("plan_name", "size")
            return plan_spoken_of(memory, named[0]) if is_bare and not is_known else frozenset()
        before = memory.topic
        if before and before.intent == "plan_change" and question.slots.says("new", "after", "that"):
            return before.slots.plans[-1] if question.intent and before.slots.plans else frozenset()
        follows_ranking = memory.topic is not None and memory.topic.intent == "compare"
        return (
            plan_spoken_of(memory, self._ids) if follows_ranking and len(memory.plans) != 1 else frozenset()
        )

    def _stranger(self, question: Question) -> Doubt | None:
        """A plan that this assistant does not speak for, or a prepaid service that it has no list of."""
        slots = question.slots
        if any(group.isdisjoint(self._ids) for group in slots.plans):
            return Doubt("operator", "")
        named = slots.plans[0] & self._ids if slots.plans else frozenset()
        if question.intent != "fact" and lacks_prepaid(self._catalogue, named, slots):
            operator = self._catalogue.operators[self._desk.plans(named)[0].operator]
            return Doubt("plan", f"{operator.name} prepaid", named)
        return None

    def _about(self, doubt: Doubt, memory: Memory) -> Ask:
        if doubt.kind not in _UNKNOWN_NAMES:
            return Ask(what=f"unknown_{doubt.kind}", figures={"written": doubt.written})
        is_competitor = doubt.kind == "operator" and len(self._catalogue.operators) == 1
        figures = {"unknown": "competitor" if is_competitor else doubt.kind, "written": doubt.written}
        return Ask(what="plan", plans=self._desk.plans(memory.plans), figures=figures)

    def _aside(self, intent: str, question: Question, memory: Memory) -> Answer:
        if intent == "restart":
            memory.forget()
        elif intent != "out_of_scope" and (groups := self._groups(question, memory)):
            memory.plans = groups[0]
        status: ChatStatus = "out_of_scope" if intent in _DECLINED else "answered"
        known = self._desk.known_plans(memory.plans)
        return Said(what=intent, status=status, plans=known)


def _is_set_against(intent: str | None, slots: Slots) -> bool:
    """The one plan named is where they would move to, or what theirs is to be compared with."""
    return intent == "plan_change" or (
        intent == "compare" and slots.says("compare") and slots.says("them", "that")
    )


def _is_the_new_amount(doubt: Doubt, question: Question, topic: Topic) -> bool:
    """The bare number of "make it 15" is in the unit of the question before."""
    is_bare = doubt.kind == "figure" and question.intent is None and question.slots.use.amount is None
    is_the_count = question.slots.figure == sum(count for _, count in topic.slots.members)  # "sva tri"
    return is_bare and (is_the_count or topic.intent == "budget" or takes_a_figure(topic.intent, topic.slots))


def _distinct(topics: list[Topic]) -> list[Topic]:
    return list({id(topic): topic for topic in topics}.values())


def _plans_of_topic(
    topic: Topic,
    question: Question,
    before: Topic | None,
    groups: tuple[Ids, ...],
    known: Ids,
    awaiting: str | None,
) -> tuple[Ids, ...]:
    named = question.slots.says("plan_name", "size", "operator", "all_operators") or groups not in (
        (),
        (known,),
    )
    if before and not named and question.intent is None and before.slots.plans:
        is_turned = topic.intent == "plan_change" and question.slots.says("reverse")
        return before.slots.plans[::-1] if is_turned else before.slots.plans
    if topic.intent == "plan_change" and before and awaiting == "plan":
        return groups + before.slots.plans[1:]
    return groups

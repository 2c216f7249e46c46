"""The plans and options that the answers have been about, for a later message to point to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from bot.dialogue.answers import Answer, Ask, Options, Ranking, TripPlan
from bot.dialogue.following_uses import pointed_to
from bot.dialogue.memory import Memory, Topic
from bot.understanding.question import Ids, Slots, UseSlots
from knowledge.places import HOME

MOST_MENTIONED = 12
_OF_A_STAY = ("trip", "travel_card", "option")


def note_mentions(memory: Memory, answers: Sequence[Answer]) -> None:
    shown = tuple(dict.fromkeys(each for answer in answers for each in _subjects(answer)))
    memory.shown = shown[:MOST_MENTIONED]
    memory.mentioned = tuple(dict.fromkeys(memory.mentioned + memory.shown))[-MOST_MENTIONED:]


def note_subject(memory: Memory, said: Slots, before: Sequence[Topic]) -> None:
    """Keeps the last price and the last foreign place, which may be pointed to after other subjects."""
    topic = memory.topics[-1]
    if topic.intent == "price":
        memory.last_use = None
    elif before and before[-1].intent == "price":
        memory.last_use = before[-1]
    memory.first_country = memory.first_country or next(iter(topic.slots.countries), None)
    use = topic.slots.use
    if _is_foreign(use.location) or (topic.slots.countries and topic.intent in _OF_A_STAY):
        memory.abroad = UseSlots(
            location=use.location if _is_foreign(use.location) else topic.slots.countries[-1]
        )
    elif _is_foreign(use.destination):
        memory.abroad = UseSlots(destination=use.destination)
    if (relative := _relative_in(said)) and use.destination and use.destination in said.countries:
        memory.relatives = dict([*memory.relatives.items(), (relative, use.destination)][-MOST_MENTIONED:])


def latest_figure(said: Slots, memory: Memory) -> str | None:
    """The slot that the last figure filled. None after a message with figures of several kinds."""
    figures = {
        "amount": said.use.amount,
        "contract": said.contract_months,
        "days": said.days,
        "members": said.members,
        "money": said.money,
        "months": said.months,
    }
    filled = [slot for slot, figure in figures.items() if figure]
    return memory.latest if not filled else filled[0] if len(filled) == 1 else None


def with_place_meant(said: Slots, memory: Memory) -> Slots:
    """Fills in "there" where the question before has no foreign place. With none at all, it is to be asked."""
    if said.countries or memory.topic is None:
        return said
    country = memory.relatives.get(_relative_in(said) or "")
    if country and said.use.service in (None, "call", "sms", "mms") and not said.says("place", "reverse"):
        said.uses = tuple(replace(use, destination=use.destination or country) for use in said.uses)
    if not said.says("there"):
        return said
    before = memory.topic.slots.use
    if _is_foreign(before.location) or _is_foreign(before.destination):
        return said
    if meant := memory.abroad or (said.says("thence") and UseSlots(location="abroad")):
        said.uses = tuple(pointed_to(use, said, meant) for use in said.uses)
    return said


def _relative_in(said: Slots) -> str | None:
    people = [term for term in said.terms if "@person" in term] if said.says("person") else []
    return max(people[0]) if len(people) == 1 else None  # a stem sorts after a concept


def _is_foreign(place: str | None) -> bool:
    return place not in (None, HOME, "local", "abroad")


def plan_spoken_of(memory: Memory, among: Ids) -> Ids:
    """The first in the last answer, and else the one that came up last. Empty if none has."""
    found = [each for each in (*memory.shown, *reversed(memory.mentioned)) if each in among]
    return frozenset(found[:1])


def _subjects(answer: Answer) -> Iterator[str]:
    if isinstance(answer, Ask):
        return
    if isinstance(answer, Ranking):
        ranked = [offer.plan for offer in answer.comparison.offers]
        named = answer.understood.get("plans", ())
        yield from named if len(named) == 2 else ranked[:1]
    elif len(answer.plans) == 1:
        yield answer.plans[0].id
    if isinstance(answer, Options):
        yield from (each.option.id for each in answer.offered)
    elif isinstance(answer, TripPlan):
        yield from (option.id for option, _ in answer.trip.options)
    else:
        yield from answer.understood.get("options", ())

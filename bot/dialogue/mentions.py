"""The plans, options, prices and figures that have come up, for a later message to point to."""

from collections.abc import Iterator, Sequence

from bot.dialogue.answers import Answer, Ask, Options, Ranking, TripPlan
from bot.dialogue.memory import Memory, Topic
from bot.understanding.question import Ids, Slots

MOST_MENTIONED = 12


def note_mentions(memory: Memory, answers: Sequence[Answer]) -> None:
    shown = tuple(dict.fromkeys(each for answer in answers for each in _subjects(answer)))
    memory.shown = shown[:MOST_MENTIONED]
    memory.mentioned = tuple(dict.fromkeys(memory.mentioned + memory.shown))[-MOST_MENTIONED:]


def note_last_use(memory: Memory, before: Sequence[Topic]) -> None:
    """Keeps the last price once the subject changes, so that "that call" can return to it."""
    if memory.topics[-1].intent == "price":
        memory.last_use = None
    elif before and before[-1].intent == "price":
        memory.last_use = before[-1]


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
    if answer.data_options:
        yield from (each.option.id for each in answer.data_options.offered)
    if isinstance(answer, Options):
        yield from (each.option.id for each in answer.offered)
    elif isinstance(answer, TripPlan):
        yield from (option.id for option, _ in answer.trip.options)
    else:
        yield from answer.understood.get("options", ())

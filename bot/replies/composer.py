"""Puts answers into one message: the figure, how it arises, the notes that matter, and the source."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from bot.dialogue import answers as kinds
from bot.dialogue.answers import Answer
from bot.replies import advice, asking, countries, facts, options, plans, prices
from bot.replies.notes import note_text, source_text
from bot.replies.voice import Reply, Voice
from bot.replies.words import Words
from knowledge.catalogue import Catalogue
from rating.model import Note

LONGEST_REPLY = 1150  # characters; more is a recital of the price list
MOST_NOTES = 2
_ABOUT_THE_SOURCE = ("old_list", "undated_list")

_WRITERS: Mapping[type[Answer], Callable[[Voice, Any], Reply]] = {
    kinds.Ask: asking.ask,
    kinds.Said: asking.said,
    kinds.Refusal: asking.refusal,
    kinds.Prices: prices.prices,
    kinds.BillingUnit: prices.billing_unit,
    kinds.Fees: plans.fees,
    kinds.Allowances: plans.allowances,
    kinds.Surcharges: plans.surcharges,
    kinds.PlanSheet: plans.plan_sheet,
    kinds.PlanList: plans.plan_list,
    kinds.GroupSizes: plans.group_sizes,
    kinds.Options: options.options,
    kinds.CountryRates: countries.country_rates,
    kinds.TravelCards: countries.travel_cards,
    kinds.ZoneMembers: countries.zone_members,
    kinds.Facts: facts.facts,
    kinds.Change: facts.change,
    kinds.Bill: advice.bill,
    kinds.Ranking: advice.ranking,
    kinds.TripPlan: advice.trip,
    kinds.Affordable: advice.affordable,
}


class Message(NamedTuple):
    text: str
    short: tuple[str, ...]
    suggestions: tuple[str, ...]


def compose(words: Words, catalogue: Catalogue, answers: Sequence[Answer]) -> Message:
    replies = [_reply(Voice(words, catalogue, answer), answer) for answer in answers]
    notes: list[str] = []
    ages: list[str] = []
    for answer, reply in zip(answers, replies, strict=True):
        untold = [note for note in answer.notes if note.code not in reply.told]
        notes += [
            note_text(words, n) for n in [n for n in untold if n.code not in _ABOUT_THE_SOURCE][:MOST_NOTES]
        ]
        ages += [note_text(words, note) for note in untold if note.code in _ABOUT_THE_SOURCE]
    lines = _distinct(line for reply in replies for line in reply.lines)
    asides = _distinct([*notes, *(tip for reply in replies for tip in reply.tips)])
    source = source_text(words, catalogue, [source for answer in answers for source in answer.sources])
    closing = _distinct([*ages, source])
    _shorten(lines, asides, words.say("reply.cut"), LONGEST_REPLY - _length(closing))
    whole = [*lines, *asides, *closing]
    asked = [reply for reply, answer in zip(replies, answers, strict=True) if answer.status == "needs_input"]
    dated = [note for note in _notes_on_first_line(answers[0]) if note.code in _ABOUT_THE_SOURCE][:1]
    caution = [
        words.say(f"terse.{note.code}", **note.figures) for note in dated if answers[0].status == "answered"
    ]
    short = (" ".join([replies[0].terse or whole[0], *caution]), *whole[1:])
    return Message("\n".join(whole), short, tuple((asked or replies[-1:])[0].suggestions))


def _reply(voice: Voice, answer: Answer) -> Reply:
    reply = _WRITERS[type(answer)](voice, answer)
    if many := answer.multiple:
        figures = {"n": many.count, "each": many.each, "total": many.total, "vat": voice.vat}
        reply.lines[0] += " " + voice.say(f"multiple.{many.kind}", **figures)
        reply.terse = None
    if answer.data_options:
        reply.tips.append(options.for_data(voice, answer.data_options))
    return reply


def _notes_on_first_line(answer: Answer) -> Sequence[Note]:
    """A ranking's own notes are about every list in it, but its first line names only the winner."""
    if isinstance(answer, kinds.Ranking) and answer.comparison.offers:
        return answer.comparison.offers[0].bill.notes
    return answer.notes


def _shorten(lines: list[str], asides: list[str], cut: str, room: int) -> None:
    """The least of the notes go first. A list that loses lines says so."""
    if _length(lines + asides) <= room:
        return
    while asides[1:] and _length(lines) + _length(asides) > room:
        asides.pop()
    if _length(lines) + _length(asides) > room:
        while lines[1:] and _length([*lines, cut]) + _length(asides) > room:
            lines.pop()
        lines.append(cut)


def _distinct(lines: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(filter(None, lines)))


def _length(lines: list[str]) -> int:
    return sum(map(len, lines)) + len(lines)

"""Lays a turn out as text messages: whole sentences, at most two segments at a time."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from bot.channels.sms.gsm import ONE_SEGMENT, TWO_SEGMENTS, to_gsm
from bot.replies.words import words_for
from bot.turn import Turn

_SENTENCE_END = re.compile(r"(?<=[.!?])\s+(?=[A-Z])|\n")
_CONTINUED = " ..."


class Page(NamedTuple):
    text: str
    rest: Sequence[str]  # the lines that are sent on request


def choices_of(turn: Turn) -> Sequence[str]:
    """An answer from a price list is complete, and ideas for a next question are not worth a segment."""
    return turn.suggestions if turn.status == "needs_input" or not turn.sources else ()


def first_page(turn: Turn) -> Page:
    hint = _hint(turn.language)
    lines = [*turn.short, *(f"{number}) {choice}" for number, choice in enumerate(choices_of(turn), 1))]
    pieces = [piece for line in lines for piece in _pieces(to_gsm(line), TWO_SEGMENTS - len(hint))]
    if turn.result is not None and turn.status == "answered":
        page = _fill(pieces, ONE_SEGMENT, hint)
        if page.text:
            return page
    return _fill(pieces, TWO_SEGMENTS, hint)


def next_page(rest: Sequence[str], language: str) -> Page:
    return _fill(rest, TWO_SEGMENTS, _hint(language))


def only_page(turn: Turn) -> str:
    """For when nothing can be remembered, so that neither a number nor a request for more would work."""
    pieces = [piece for line in turn.short for piece in _pieces(to_gsm(line), TWO_SEGMENTS)]
    return _fill(pieces, TWO_SEGMENTS, "").text


def _hint(language: str) -> str:
    return "\n" + to_gsm(words_for(language).say("channel.more.hint"))


def _fill(lines: Sequence[str], room: int, hint: str) -> Page:
    """As many lines as fit, with the hint if any are left."""
    for count in range(len(lines), 0, -1):
        text = "\n".join(lines[:count]) + (hint if lines[count:] else "")
        if len(text) <= room:
            return Page(text, lines[count:])
    return Page("", lines)


def _pieces(line: str, room: int) -> Iterator[str]:
    """A line that no message could hold is parted between its sentences or, failing that, its words."""
    for sentence in [line] if len(line) <= room else _SENTENCE_END.split(line):
        if len(sentence) > room:
            *begun, sentence = textwrap.wrap(sentence, room - len(_CONTINUED), break_on_hyphens=False)
            yield from (part + _CONTINUED for part in begun)
        if sentence:
            yield sentence

"""Reads one number, in digits or in words: "1,5", "četrdeset osam", "two and a half"."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from bot.understanding.quantity_words import Word

_ZERO, _ONE = Decimal(0), Decimal(1)
_THOUSAND = 1000


class Numeral(NamedTuple):
    value: Decimal
    end: int
    implied: bool = False  # only an article stands for it


def read_numeral(words: Sequence[Word], start: int) -> Numeral | None:
    """`words` ends in enough plain words to look ahead freely."""
    article = words[start].role == "article"
    first = start + article
    if words[first].role == "fraction":
        return _fraction_of(words, first, _ONE)
    if article and words[first].role != "scale":
        return Numeral(_ONE, first, implied=True)
    value, end = _whole(words, first)
    if end == first:
        return None
    if words[end].role == "fraction" and value * words[end].value < 1:
        return _fraction_of(words, end, value)
    if words[end].role == "point" and words[end + 1].role in ("number", "digits"):
        decimals, end = _whole(words, end + 1)
        return Numeral(value + decimals.scaleb(-decimals.adjusted() - 1), end)
    if added := added_fraction(words, end):
        return Numeral(value + added.value, added.end)
    return Numeral(value, end)


def added_fraction(words: Sequence[Word], start: int) -> Numeral | None:
    """ "i po", "and a half"."""
    if words[start].role != "and":
        return None
    at = start + 1 + (words[start + 1].role == "article")
    return Numeral(words[at].value, at + 1) if words[at].role == "fraction" else None


def _fraction_of(words: Sequence[Word], at: int, count: Decimal) -> Numeral:
    """Takes in the "of an" of "three quarters of an hour"."""
    end = at + 1
    end += words[end].role == "of"
    end += words[end].role == "article"
    return Numeral(count * words[at].value, end)


def _whole(words: Sequence[Word], start: int) -> tuple[Decimal, int]:
    """Number words add up while each fits into the round number before it."""
    thousands = rest = _ZERO
    room = _THOUSAND
    at = start
    if words[at].role == "digits":
        rest, room, at = words[at].value, 0, at + 1
    while True:
        word = words[at]
        if (
            word.role == "and"
            and at > start
            and words[at + 1].role == "number"
            and words[at + 1].value < room
        ):
            pass
        elif word.role == "number" and word.value < room:
            rest += word.value
            room = 100 if word.value >= 100 else 10 if word.value >= 20 else 0
        elif word.role == "scale" and word.value >= _THOUSAND and not thousands:
            thousands, rest, room = (rest or 1) * word.value, _ZERO, _THOUSAND
        elif word.role == "scale" and word.value < _THOUSAND and rest < word.value:
            rest, room = (rest or 1) * word.value, int(word.value)
        else:
            return thousands + rest, at
        at += 1

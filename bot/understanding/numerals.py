"""Reads one number, in digits or in words: "1,5", "četrdeset osam", "two and a half"."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from bot.understanding.quantity_words import MEASURES, Word, Wording

_ZERO, _ONE = Decimal(0), Decimal(1)
_THOUSAND = 1000
_WITH_DECIMALS = ("gigabyte", "terabyte", "hour", "mark", "currency")  # "1,250" of these is 1.25


class Numeral(NamedTuple):
    value: Decimal
    end: int
    implied: bool = False  # only an article stands for it


def read_numeral(wording: Wording, start: int) -> Numeral | None:
    words = wording.words
    if words[start].role == "digits" and words[start + 1].role not in ("scale", "fraction", "point", "and"):
        return _in_digits(wording, start)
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
    """The "and a half" after a number or a unit."""
    if words[start].role != "and":
        return None
    at = start + 1 + (words[start + 1].role == "article")
    return Numeral(words[at].value, at + 1) if words[at].role == "fraction" else None


def _in_digits(wording: Wording, at: int) -> Numeral:
    word, following = wording.words[at : at + 2]
    if "thousandths" in word.traits and following.measure and following.measure.name in _WITH_DECIMALS:
        return Numeral(word.value / _THOUSAND, at + 1)
    if following.role == "digits" and _is_group_of_thousands(wording, at + 1):
        return Numeral(word.value * _THOUSAND + following.value, at + 2)
    if following.role == "roughly":
        return Numeral(word.value, at + 2)
    token = wording.token(at)
    if token.glued and wording.token(at - 1).text == "." and not wording.token(at - 1).glued:  # ".5 GB"
        return Numeral(word.value.scaleb(-len(token.text)), at + 1)
    return Numeral(word.value, at + 1)


def _is_group_of_thousands(wording: Wording, at: int) -> bool:
    """As in "1 000" and "1 500 MB"; but "zona 2 500 MB" and "2 100 minuta" may be two numbers."""
    head, group, following = wording.token(at - 1).text, wording.token(at), wording.words[at + 1]
    if len(head) > 2 or len(group.text) != 3 or not (head + group.text).isdigit() or group.hyphened:
        return False
    if "label" in wording.words[at - 2].traits:
        return False
    if group.text[0] == "0":
        return group.text == "000" or following.role == "unit"
    return following.measure is MEASURES["megabyte"]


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

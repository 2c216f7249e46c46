"""Finds the amounts in a message ("sat i po", "1,5 GB", "2 min 30 s") and the numbers that are dialled."""

from bisect import bisect_left
from collections.abc import Sequence, Set
from decimal import Decimal
from typing import NamedTuple

from bot.understanding.dialled import read_dialled
from bot.understanding.numerals import Numeral, added_fraction, read_numeral
from bot.understanding.quantity_words import MEASURES, Measure, quantity_words
from bot.understanding.spans import Dialled, Quantity
from bot.understanding.tokens import Token

_STARTING_ROLES = frozenset({"digits", "clock", "number", "scale", "fraction", "article", "unit"})
_COUNTED = ("calls", "messages", "people")
_MOST_BEFORE_HALF = 5
_LEAST_SIXTIETH = 5  # "sat dva" is an hour or two
_MOST_MODIFIERS = 3
_LONGEST_ENDING = 3  # "SMS-ova"
_HOURS_IN_DAY = 24
_HOUR, _MINUTE, _SECOND = MEASURES["hour"], MEASURES["minute"], MEASURES["second"]
_SIXTIETHS = {_HOUR: _MINUTE, _MINUTE: _SECOND}


class _Amount(NamedTuple):
    value: Decimal
    measure: Measure | None
    end: int
    implied: bool = False


def find_quantities(tokens: Sequence[Token], language: str, taken: Set[int]) -> list[Quantity | Dialled]:
    """In order, never overlapping each other or the tokens that are `taken`."""
    return _Reader(tokens, language, taken).read_all()


class _Reader:
    """A position named `at` indexes the wording's words; a `start` indexes tokens."""

    def __init__(self, tokens: Sequence[Token], language: str, taken: Set[int]) -> None:
        self._tokens = tokens
        self._taken = taken
        self._wording = quantity_words(language).wording(tokens, taken)
        self._words = self._wording.words
        self._token = self._wording.token

    def read_all(self) -> list[Quantity | Dialled]:
        found: list[Quantity | Dialled] = []
        free = 0  # the first token that nothing has read yet
        for at, (word, start) in enumerate(zip(self._words, self._wording.starts, strict=False)):
            if start < free or (word.role not in _STARTING_ROLES and self._tokens[start].kind == "word"):
                continue
            if dialled := self._dialled(start):
                found.append(dialled)
                free = dialled.end
            elif word.role in _STARTING_ROLES and (amount := self._amount(at)):
                free = self._wording.end(amount.end - 1)
                if not self._is_date_or_time(at, amount):
                    found.append(_quantity(start, free, amount))
        return found

    def _has_unit(self, start: int) -> bool:
        at = bisect_left(self._wording.starts, start)
        return self._measure_at(at + 1, self._words[at].value) is not None

    def _dialled(self, start: int) -> Dialled | None:
        token = self._tokens[start]
        if start in self._taken or (token.kind != "number" and token.text != "+"):
            return None
        return read_dialled(self._tokens, start, self._taken, self._has_unit)

    def _amount(self, at: int) -> _Amount | None:
        word = self._words[at]
        if word.role == "clock":
            return self._clock(at)
        if word.role == "unit":
            return self._without_numeral(at)
        numeral = read_numeral(self._wording, at)
        if numeral is None:
            return None
        if first := self._part(at, numeral):
            whole = self._with_smaller_parts(first)
            if whole is not first or "partial" not in self._words[numeral.end].traits:
                return whole
        return None if numeral.implied else self._with_distant_unit(at, numeral) or self._bare(at, numeral)

    def _part(self, at: int, numeral: Numeral) -> _Amount | None:
        measure = self._measure_at(numeral.end, numeral.value)
        if measure is None or (numeral.implied and "guessed" in self._words[numeral.end].traits):
            return None
        if measure.unit == "calls" and self._token(at).text.startswith("0"):  # "09x brojevi"
            return None
        if numeral.implied and len(self._token(numeral.end).text) == 1:  # "a S", "an M"
            return None
        measure, end = self._whole_unit(numeral.end, measure)
        return _Amount(numeral.value * measure.size, measure, end, numeral.implied)

    def _measure_at(self, at: int, count: Decimal) -> Measure | None:
        word = self._words[at]
        if "singular" in word.traits and count != 1:
            return None
        if "doubtful" in word.traits and not self._token(at).glued and not self._is_confirmed(at):
            return None
        return word.measure

    def _is_confirmed(self, at: int) -> bool:
        """The "s" of "2 min 30 s" and "45 s prema Srbiji", not of "1182 s mobitela"."""
        after_minutes = _MINUTE in (self._words[at - 2].measure, self._words[at - 3].measure)
        return (
            after_minutes or self._wording.ends_clause(at + 1) or "confirming" in self._words[at + 1].traits
        )

    def _whole_unit(self, at: int, measure: Measure) -> tuple[Measure, int]:
        """Takes in what belongs to the unit: "SMS-a", "SMS poruka", "mjesec dana"."""
        end = at + 1
        ending = self._token(end)
        if ending.hyphened and ending.kind == "word" and len(ending.text) <= _LONGEST_ENDING:
            end += self._words[end].role in ("", "article", "and")
        other = self._words[end].measure
        if other and other.unit == measure.unit == "messages":
            return other if other.name == "mms" else measure, end + 1
        return measure, end + self._completes(end, measure)

    def _completes(self, at: int, measure: Measure) -> bool:
        return "completion" in self._words[at].traits and measure.unit in ("seconds", "days", "months")

    def _with_smaller_parts(self, amount: _Amount) -> _Amount:
        while amount.measure and (more := self._smaller_part(amount, amount.measure)):
            amount = _Amount(amount.value + more.value, more.measure, more.end)
            if more.implied:  # a fraction ends the amount
                break
        return amount

    def _smaller_part(self, amount: _Amount, larger: Measure) -> _Amount | None:
        at = amount.end
        if fraction := added_fraction(self._words, at):
            return self._fraction_of(amount, larger, fraction)
        abbreviated = self._token(at).text == "." and "abbreviation" in self._words[at - 1].traits
        at += abbreviated
        joiner = self._words[at].role
        joined = joiner == "and" or (joiner == "comma" and larger in _SIXTIETHS)
        at += joined
        numeral = read_numeral(self._wording, at)
        if numeral is None or numeral.implied:
            return None
        if part := self._part(at, numeral):
            fits = part.measure and part.measure.unit == larger.unit and part.measure.size < larger.size
            return part if fits and part.value < larger.size else None
        if larger not in _SIXTIETHS or joiner == "comma" or abbreviated or not self._is_sixtieth(at, numeral):
            return None
        # The unit goes unsaid in "1h30" and "sat i petnaest"; "5 minuta i 20 prema fiksnoj" are two amounts.
        if larger is _HOUR or not joined or self._wording.ends_clause(numeral.end):
            return _Amount(numeral.value * _SIXTIETHS[larger].size, _SIXTIETHS[larger], numeral.end)
        return None

    def _fraction_of(self, amount: _Amount, measure: Measure, fraction: Numeral) -> _Amount | None:
        """The half in "sat i po", but not in "10 minuta i pola gige" or "100 minuta i po potrebi"."""
        end = fraction.end + self._completes(fraction.end, measure)
        own = self._words[end + (self._words[end].role == "article")].measure
        if measure.unit in _COUNTED or (own and own.unit != "calls"):
            return None
        if amount.value > _MOST_BEFORE_HALF * measure.size and not self._wording.ends_clause(end):
            return None
        return _Amount(fraction.value * measure.size, measure, end, implied=True)

    def _is_sixtieth(self, at: int, numeral: Numeral) -> bool:
        least = 0 if self._token(at).glued else _LEAST_SIXTIETH
        if not least <= numeral.value < 60 or numeral.value % 1 or self._with_distant_unit(at, numeral):
            return False
        return self._words[numeral.end].role not in ("no_amount", "digits") and not self._dialled(
            self._wording.starts[at]
        )

    def _without_numeral(self, at: int) -> _Amount | None:
        """As in "sat vremena", "minuta i 20 sekundi", "KM 20"."""
        word = self._words[at]
        if "leading" in word.traits and self._words[at + 1].role == "digits" and word.measure:
            start = self._wording.starts[at + 1]
            priced = not self._has_unit(start) and not self._dialled(start)
            return _Amount(self._words[at + 1].value, word.measure, at + 2) if priced else None
        if word.measure is None or "guessed" in word.traits or len(self._token(at).text) < 3:
            return None
        if word.measure.unit not in ("seconds", "megabytes", "days", "months"):
            return None
        completed = self._completes(at + 1, word.measure)
        one = _Amount(word.measure.size, word.measure, at + 1 + completed, implied=True)
        stands_alone = completed or "alone" in word.traits
        if stands_alone or self._words[one.end].role == "and":
            whole = self._with_smaller_parts(one)
            unit_said = self._words[whole.end - 1].role not in ("digits", "number")
            if stands_alone or (whole is not one and unit_said):
                return whole
        return None

    def _with_distant_unit(self, at: int, numeral: Numeral) -> _Amount | None:
        """In "3 dolazna poziva" only the number is taken, so that the other words keep their meaning."""
        words, end = self._words, numeral.end
        if "label" in words[at - 1].traits or words[at].role == "fraction":
            return None
        if words[end].role in ("digits", "number") and (length := read_numeral(self._wording, end)):
            counts_calls = words[length.end].measure in _SIXTIETHS or words[length.end].measure is _SECOND
            if (
                counts_calls
                and words[length.end + 1].measure is MEASURES["call"]
                and self._is_attribute(length.end)
            ):
                return _Amount(numeral.value, MEASURES["call"], end)
        named = False
        while end - numeral.end < _MOST_MODIFIERS and (
            "modifier" in words[end].traits or words[end].role == "taken"
        ):
            named = named or words[end].role == "taken"
            end += 1
        measure = self._measure_at(end, numeral.value) if end > numeral.end else None
        if measure is None or len(self._token(end).text) == 1 or (named and measure.unit != "people"):
            return None
        return _Amount(numeral.value * measure.size, measure, numeral.end)

    def _is_attribute(self, at: int) -> bool:
        """The unit of "two 5-minute calls", not of "5-10 minuta poziva"."""
        return "attribute" in self._words[at].traits and not self._token(at - 1).hyphened

    def _bare(self, at: int, numeral: Numeral) -> _Amount | None:
        word = self._words[at]
        if "guessed" in word.traits or (word.role != "digits" and 0 < numeral.value < 1):
            return None
        is_pronoun = "pronoun" in word.traits and numeral.end == at + 1
        if is_pronoun and "label" not in self._words[at - 1].traits and len(self._tokens) > 1:
            return None
        return _Amount(numeral.value, None, numeral.end)

    def _clock(self, at: int) -> _Amount:
        """A "2:30" is minutes and seconds, unless hours are named."""
        word, measure = self._words[at], self._measure_at(at + 1, Decimal(0))
        if measure is None or measure.unit != "seconds":
            return _Amount(word.value, _SECOND, at + 1)
        in_minutes = measure is _HOUR and "hours" not in word.traits
        return _Amount(word.value * (60 if in_minutes else 1), _MINUTE if in_minutes else _SECOND, at + 2)

    def _is_date_or_time(self, at: int, amount: _Amount) -> bool:
        words = self._words
        is_clock = words[at].role == "clock" and (amount.end == at + 1 or amount.measure is _MINUTE)
        if amount.measure is None or is_clock:
            is_ordinal = amount.end < len(self._wording.starts) and self._token(amount.end).text == "."
            if words[amount.end + is_ordinal].role == "no_amount":
                return True
        in_hours = words[at + 1].measure is _HOUR and 0 < words[at].value < _HOURS_IN_DAY
        return "clock" in words[at - 1].traits and (is_clock or (in_hours and words[at].role != "fraction"))


def _quantity(start: int, end: int, amount: _Amount) -> Quantity:
    whole = amount.value.to_integral_value()
    value = whole if whole == amount.value else amount.value
    if amount.measure is None:
        return Quantity(start, end, value, None)
    return Quantity(start, end, value, amount.measure.unit, amount.measure.name, amount.implied)

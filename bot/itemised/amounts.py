"""Charges, durations and quantities, with whichever decimal sign and unit they are written."""

import re
from collections.abc import Iterable, Mapping
from decimal import ROUND_HALF_UP, Decimal

from bot.itemised.limits import MOST_MEGABYTES, MOST_MESSAGES, MOST_SECONDS
from bot.itemised.model import CellError, Figure
from bot.itemised.vocabulary import key, vocabulary

SECONDS: Mapping[str, int] = {"second": 1, "minute": 60, "hour": 3600}
_BYTES: Mapping[str, int] = {"byte": 1, "kB": 1024, "MB": 1024**2, "GB": 1024**3}
_LARGEST_FIGURE = 10**13

_FIGURE = r"(?:[0-9]{1,15}(?:[., '][0-9]{1,20}){0,5}|[.,][0-9]{1,20})(?:[eE][+-]?[0-9]{1,2})?"
_MEASURE = re.compile(rf"({_FIGURE}) ?([^\W\d_]+)?\.? ?")
_MONEY = re.compile(rf"([^\W\d_]+)? ?([-−+])?({_FIGURE}) ?([^\W\d_]+)?\.?")
_CLOCK = re.compile(r"(?:([0-9]{1,3}):)?([0-9]{1,4}):([0-5][0-9])(?:[.,]0+)?")
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,]([0-9]+))?")
_PLAIN = re.compile(r"[0-9]*(?:([.,])[0-9]+)?(?:[eE][+-]?[0-9]+)?")


def decimal_signs(cells: Iterable[str]) -> set[str]:
    """Those that some cell proves: "0,60" does, "1,500" does not."""
    signs = set()
    for cell in set(cells):
        measure = None if isinstance(cell, Figure) else _MEASURE.search(cell)
        plain = measure and not _TWO_WAYS.fullmatch(measure[1]) and _PLAIN.fullmatch(measure[1])
        if plain and plain[1]:
            signs.add(plain[1])
    return signs


def look_like_minutes(durations: Iterable[str]) -> bool:
    """A spreadsheet turns a typed 2:30 into 2:30:00. Then no call has seconds, and most last for hours."""
    clocks = [clock for cell in set(durations) if (clock := _CLOCK.fullmatch(cell))]
    long = sum(int(clock[1] or 0) > 0 for clock in clocks)
    return all(clock[3] == "00" for clock in clocks) and 2 * long > len(clocks)


class Amounts:
    """Reads one column."""

    def __init__(self, own_signs: set[str], file_signs: set[str]) -> None:
        # Bills mix "0.60" with "1.500 MB", so only a column's own cells can prove a sign to be decimal.
        self._decimal_sign = next(iter(own_signs)) if len(own_signs) == 1 else None
        self._group_signs = {".", ","} - (own_signs or file_signs) if file_signs else set()

    def money(self, cell: str) -> Decimal:
        match = _MONEY.fullmatch(cell)
        if not match:
            if key(cell) in vocabulary().free:
                return Decimal(0)
            raise CellError("bad_charge")
        before, sign, digits, after = match.groups()
        if any(word and key(word) not in vocabulary().currency for word in (before, after)):
            raise CellError("bad_charge")
        amount = self._number(digits, cell)
        return -amount if sign and sign != "+" else amount

    def seconds(self, cell: str, unit: str | None) -> int:
        if clock := _CLOCK.fullmatch(cell):
            hours, minutes, seconds = (int(part or 0) for part in clock.groups())
            return _at_most(hours * 3600 + minutes * 60 + seconds, MOST_SECONDS)
        total = Decimal(0)
        for amount, named in self._measures(cell, unit, "bad_duration"):
            if named is None:
                raise CellError("no_time_unit")
            if named not in SECONDS or (named == "second" and amount % 1):  # perhaps minutes, or days
                raise CellError("bad_duration")
            total += amount * SECONDS[named]
        return _at_most(int(total.to_integral_value(ROUND_HALF_UP)), MOST_SECONDS)

    def messages(self, cell: str) -> int:
        (amount, unit), *more = self._measures(cell, "piece", "bad_quantity")
        if more or unit != "piece" or amount % 1 or not amount:
            raise CellError("bad_quantity")
        return _at_most(int(amount), MOST_MESSAGES)

    def megabytes(self, cell: str, unit: str | None) -> Decimal:
        (amount, unit), *more = self._measures(cell, unit, "bad_quantity")
        if unit is None and amount:
            raise CellError("no_data_unit")
        if more or (amount and unit not in _BYTES):
            raise CellError("bad_quantity")
        megabytes = amount * _BYTES.get(unit or "", 0) / _BYTES["MB"]
        _at_most(int(megabytes), MOST_MEGABYTES)
        return megabytes

    def _measures(self, cell: str, unit: str | None, fault: str) -> list[tuple[Decimal, str | None]]:
        """ "2 min 10 s" has two. Only a lone figure may leave its unit to the column."""
        found = list(_MEASURE.finditer(cell))
        if not found or sum(len(match[0]) for match in found) != len(cell):
            raise CellError(fault)
        if len(found) == 1 and not found[0][2]:
            return [(self._number(found[0][1], cell), unit)]
        units = [vocabulary().units.get(key(match[2] or "")) for match in found]
        if None in units:
            raise CellError(fault)
        return [(self._number(match[1], cell), named) for match, named in zip(found, units, strict=True)]

    def _number(self, digits: str, cell: str) -> Decimal:
        two_ways = _TWO_WAYS.fullmatch(digits)
        if two_ways and (isinstance(cell, Figure) or two_ways[1] == self._decimal_sign):
            digits = digits.replace(",", ".")
        elif two_ways and two_ways[1] not in self._group_signs:
            raise CellError("ambiguous_number")
        elif grouped := _GROUPED.fullmatch(digits):
            digits = digits.replace(grouped[1], "").replace(",", ".")
        elif _PLAIN.fullmatch(digits):
            digits = digits.replace(",", ".")
        else:
            raise CellError("bad_number")
        number = Decimal(digits)
        _at_most(int(number), _LARGEST_FIGURE)
        return number


def _at_most(amount: int, most: int) -> int:
    if amount > most:
        raise CellError("too_much")
    return amount

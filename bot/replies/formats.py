"""How a language writes numbers, money, amounts, dates and places: the `money` in `{price:money}`."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

from babel.dates import format_date

from bot.language.place_names import ROLES, place_names

if TYPE_CHECKING:
    from bot.replies.words import Words

Number = int | Decimal | Fraction
Format = Callable[[Any], str]

_MOST_DECIMALS = 5  # the finest price that a list prints
_SCALE = 10**_MOST_DECIMALS
_BINARY_THOUSAND = 1024
_CASE_SUFFIXES = ("_acc", "_gen")


class Formats:
    """The formats of one language. Their words and signs come from its `formats.po`."""

    def __init__(self, words: "Words") -> None:
        self._words = words
        self._decimal_sign = words.say("format.decimal_sign")
        self._group_sign = words.say("format.group_sign")

    def named(self, name: str) -> Format:
        """The format that a placeholder asks for. Every `unit.*` entry is one, a counted noun."""
        plain: dict[str, Format] = {"": self.value, "money": self.money, "data": self.data}
        plain |= {"date": self.date, "month_and_year": self.month_and_year}
        if name in plain:
            return plain[name]
        if name in ROLES:
            return partial(self.places, name)
        stem, case = (name[:-4], name[-4:]) if name.endswith(_CASE_SUFFIXES) else (name, "")
        if stem == "duration":
            return partial(self.duration, self.named(f"minutes{case}"), self.named(f"seconds{case}"))
        for key in (f"unit.{name}", f"unit.{stem}"):
            if self._words.has(key):
                return partial(self._count, key)
        raise ValueError(f"Unknown placeholder format {name!r}")

    def value(self, value: Any) -> str:
        """Whatever stands in a placeholder that names no format."""
        if isinstance(value, str):
            return value
        if isinstance(value, Number):
            return self.number(value)
        if isinstance(value, date):
            return self.date(value)
        if isinstance(value, list | tuple):
            return self._words.join(map(self.value, value))
        return self._words.text(value)

    def number(self, value: Number, least_decimals: int = 0) -> str:
        """Rounds half up, as a bill does; Babel would round half to even."""
        numerator, denominator = value.as_integer_ratio()
        if denominator == 1 and not least_decimals and 0 <= numerator < 1000:  # as most are
            return str(numerator)
        scaled = (2 * abs(numerator) * _SCALE + denominator) // (2 * denominator)
        whole, rest = divmod(scaled, _SCALE)
        text = str(whole) if whole < 1000 else f"{whole:,}".replace(",", self._group_sign)
        if rest or least_decimals:
            decimals = str(rest).zfill(_MOST_DECIMALS).rstrip("0").ljust(least_decimals, "0")
            text += self._decimal_sign + decimals
        return f"-{text}" if numerator < 0 and scaled else text

    def money(self, amount: Number) -> str:
        return self._words.say("format.money", amount=self.number(amount, least_decimals=2))

    def data(self, megabytes: Number) -> str:
        """The largest unit that states the amount exactly: 13,984 MB is never "13.7 GB"."""
        if megabytes >= _BINARY_THOUSAND and megabytes * 2 % _BINARY_THOUSAND == 0:
            return self._count("unit.gigabytes", Fraction(megabytes) / _BINARY_THOUSAND)
        if 0 < megabytes < 1 and megabytes * _BINARY_THOUSAND % 1 == 0:
            return self._count("unit.kilobytes", megabytes * _BINARY_THOUSAND)
        return self._count("unit.megabytes", megabytes)

    def duration(self, as_minutes: Format, as_seconds: Format, seconds: Number) -> str:
        """Never in hours, because prices and allowances go by the minute."""
        minutes, rest = divmod(seconds, 60)
        if not rest:
            return as_minutes(minutes)
        if not minutes:
            return as_seconds(rest)
        return self._words.say("format.duration", minutes=as_minutes(minutes), seconds=as_seconds(rest))

    def month_and_year(self, day: date) -> str:
        return _format_date(day, self._words.say("format.month_and_year"), self._words.language)

    def date(self, day: date) -> str:
        return _format_date(day, self._words.say("format.date"), self._words.language)

    def places(self, role: str, codes: str | list[str] | tuple[str, ...]) -> str:
        names = place_names(self._words.language)
        if isinstance(codes, str):
            return names.phrase(codes, role)
        return self._words.join(names.phrase(code, role) for code in codes)

    def _count(self, key: str, count: Number) -> str:
        return self._words.say(key, n=count)


@lru_cache(maxsize=256)
def _format_date(day: date, pattern: str, language: str) -> str:
    return format_date(day, pattern, locale=language)

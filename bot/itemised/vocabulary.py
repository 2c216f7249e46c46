"""The words of itemised bills in all languages at once, since a file does not say which it is in."""

import re
from collections.abc import Iterable, Mapping
from functools import cache

from babel import Locale
from babel.core import get_global

from bot.itemised.limits import LONGEST_CELL
from bot.language.folding import fold
from bot.language.place_names import place_names
from knowledge.places import COUNTRIES, HOME
from locales import LANGUAGES, read_vocabulary

_WORD = re.compile(r"[^\W_]+")


def key(text: str) -> str:
    """What is left of a name without case, script, diacritics and punctuation."""
    return " ".join(_WORD.findall(fold(text[: LONGEST_CELL + 1])))


class Vocabulary:
    def __init__(self) -> None:
        self._files = [read_vocabulary(language, "itemised") for language in LANGUAGES]
        self.total = self._set("total")
        self.yes, self.no = self._set("yes"), self._set("no")
        self.free = self._set("free")
        self.currency = self._set("currency")
        self.header_fillers = self._set("header_fillers") | self.currency
        self.columns = self._table("columns")
        self.vague_columns = self._table("vague_columns")
        self.service_words = _meanings(self._table("service_words"))
        self.directions = _meanings(self._table("directions"))
        self.units = _meanings(self._table("units"))
        self.months = _months()
        self.countries = _countries() | dict.fromkeys(self._set("home"), HOME)

    def _set(self, name: str) -> frozenset[str]:
        return frozenset(key(word) for file in self._files for word in file[name])

    def _table(self, name: str) -> dict[str, list[str]]:
        table: dict[str, list[str]] = {}
        for file in self._files:
            for meaning, words in file[name].items():
                table.setdefault(meaning, []).extend(map(key, words))
        return table


def _meanings(table: Mapping[str, Iterable[str]]) -> dict[str, str]:
    return {word: meaning for meaning, words in table.items() for word in words}


def _months() -> dict[str, int]:
    return {
        key(name): month
        for language in LANGUAGES
        for widths in Locale.parse(language).months.values()
        for width in ("abbreviated", "wide")
        for month, name in widths[width].items()
    }


def _countries() -> dict[str, str]:
    """By ISO code or by name. A name wins: to people here, CG is not the Congo."""
    known = {code.lower(): code for code in COUNTRIES}
    for alias, (code, *others) in get_global("territory_aliases").items():
        if len(alias) == 3 and alias.isalpha() and code in COUNTRIES and not others:
            known[alias.lower()] = code
    for language in LANGUAGES:
        standard = Locale.parse(language).territories
        known |= {key(standard[code]): code for code in COUNTRIES if code in standard}
    for language in LANGUAGES:
        known |= {
            key(name): code for code, names in place_names(language).countries.items() for name in names
        }
    return known


vocabulary = cache(Vocabulary)

"""Every spelling of every place, in all languages at once."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from bot.language.declension import CASES, Case, inflect, read_endings
from bot.language.folding import fold
from bot.language.place_names import PlaceNames, place_names
from bot.language.typos import LONG_WORD, SHORTEST_WORD, Speller, is_likely_slip
from bot.understanding.spans import PlaceKind
from bot.understanding.tokens import CACHED_WORDS, LONGEST_WORD
from locales import LANGUAGES

LONGEST_ENDING = 2  # "SAD-om"
_SEPARATOR = re.compile(rf"[\s&(),]+|-(?=\w{{{LONGEST_ENDING + 1}}})|(?<=\w\w)\.\s*|\.\s+")
_BREAK = re.compile(r"[ .-]")
_SHORTEST_RARE_NAME = 8  # of those that are mended


class Entry(NamedTuple):
    country: str  # empty for a phrase that only looks like a place
    kind: PlaceKind
    cases: frozenset[Case]
    abbreviation: bool


class Gazetteer:
    """A key is a folded name: "crnoj gori", "sad-u", "u.s.a". Of two places, the one added first keeps it."""

    def __init__(self) -> None:
        self.names: dict[str, Entry] = {}
        self.adjectives: dict[str, Entry] = {}  # where the key is a country's name too: "njemacka"
        self._shared: dict[Entry, Entry] = {}
        languages = [place_names(language) for language in LANGUAGES]
        for kind in ("country", "region", "adjective", "town"):
            for language in languages:
                for country, names in _listed(language, kind).items():
                    self._add(language, kind, country, names)
        for language in languages:
            self._add(language, "region", "", language.vocabulary["not_places"])
        for key, entry in list(self.names.items()):
            for careless in _careless(key, entry):
                self.names.setdefault(careless, entry)
        several = [key for key in self.names if _BREAK.search(key)]
        self.beginnings = {key[: found.start()] for key in several for found in _BREAK.finditer(key)}
        pairs = [key for key in several if self.names[key].kind == "country" and key.count(" ") == 1]
        self.pair_words = {word for key in pairs for word in key.split()}
        self.openings = {*self.names, *self.beginnings, *self.pair_words}
        self.words = {word for key in several if self.names[key].country for word in key.split()}
        # People seldom write of a country whose adjective nobody has needed.
        self._frequent = {country for language in languages for country in _listed(language, "adjective")}
        self._speller = Speller(self.names)
        self._guessed = lru_cache(CACHED_WORDS)(self._guess)

    def guess(self, key: str) -> Entry | None:
        """The place that a mistyped name must be. Between two countries it never chooses."""
        return self._guessed(key) if SHORTEST_WORD <= len(key) <= LONGEST_WORD else None

    def _add(self, language: PlaceNames, kind: PlaceKind, country: str, names: list[str]) -> None:
        for name in names:
            abbreviation = sum(map(str.isupper, name)) > 1 and " " not in name and "-" not in name
            for spelling, cases in _spellings(language, kind, name).items():
                key = key_of(spelling)
                table = self.adjectives if kind == "adjective" and self._is_country(key) else self.names
                known = table.get(key)
                if known is None or (known.country, known.kind) == (country, kind):
                    entry = Entry(
                        country, kind, frozenset(cases).union(known.cases if known else ()), abbreviation
                    )
                    table[key] = self._shared.setdefault(entry, entry)

    def _is_country(self, key: str) -> bool:
        return key in self.names and self.names[key].kind == "country"

    def _guess(self, key: str) -> Entry | None:
        near = self._speller.near(key)
        likely = [self.names[name] for name in near if self._is_likely(key, name)]
        if not near and len(key) >= LONG_WORD and " " not in key:
            near = self._speller.near(key, slips=2)
            likely = [
                entry
                for name in near
                if self._is_frequent(entry := self.names[name]) and len(name) >= LONG_WORD
            ]
        meant = [entry for entry in likely if entry.kind == "country"] or likely
        rivals = {self.names[name].country for name in near if self._is_frequent(self.names[name])}
        if not meant or len(rivals.union(entry.country for entry in meant)) > 1:
            return None
        return meant[0]._replace(cases=frozenset().union(*(entry.cases for entry in meant)))

    def _is_likely(self, typed: str, name: str) -> bool:
        entry = self.names[name]
        if entry.cases == {"instrumental"} or not is_likely_slip(typed, name):
            return False
        if self._is_frequent(entry):
            return True
        lost_or_swapped = len(typed) < len(name) or sorted(typed) == sorted(name)
        return len(name) + lost_or_swapped >= _SHORTEST_RARE_NAME

    def _is_frequent(self, entry: Entry) -> bool:
        return entry.kind == "country" and entry.country in self._frequent


gazetteer = cache(Gazetteer)


def key_of(name: str) -> str:
    key = fold(name)
    return key if key.isalpha() else _SEPARATOR.sub(" ", key).strip()


def _listed(language: PlaceNames, kind: PlaceKind) -> Mapping[str, list[str]]:
    if kind == "country":
        return language.countries
    listed: Mapping[str, list[str]] = language.vocabulary[f"{kind}s"]
    return listed


def _spellings(language: PlaceNames, kind: PlaceKind, name: str) -> dict[str, set[Case]]:
    if not language.declension.has_cases:
        return {name: set()}
    spellings: dict[str, set[Case]] = {}
    if kind == "adjective":
        forms = inflect(name, read_endings(language.vocabulary["adjective_endings"]))
        declined: Iterator[tuple[str, Case]] = ((form, case) for case in CASES for form in forms[case])
    else:
        declined = language.declension.spellings(name)
    for spelling, case in declined:
        spellings.setdefault(spelling, set()).add(case)
    return spellings


def _careless(key: str, entry: Entry) -> Iterator[str]:
    """Without the space or hyphen ("banjaluka", "bihu"), without "and", and with d for đ."""
    if "dj" in key:
        yield key.replace("dj", "d")
    if entry.country and key.count(" ") == 1:
        yield key.replace(" ", "")
    if " and " in key:  # the ampersand is no token
        yield key.replace(" and ", " ")
    if "-" in key:
        yield key.replace("-", "")

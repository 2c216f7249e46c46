"""Every spelling of every place, in all languages at once."""

import re
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from bot.language.declension import CASES, Case, inflect, read_endings
from bot.language.folding import fold
from bot.language.place_names import PlaceNames, place_names
from bot.language.typos import Speller
from bot.understanding.spans import PlaceKind
from bot.understanding.tokens import CACHED_WORDS
from locales import LANGUAGES

LONGEST_ENDING = 2  # "SAD-om"
_SEPARATOR = re.compile(rf"[\s&(),]+|-(?=\w{{{LONGEST_ENDING + 1}}})|(?<=\w\w)\.\s*")
_BREAK = re.compile(r"[ .-]")
_SHORTEST_GUESS: Mapping[PlaceKind, int] = {"country": 5, "region": 8, "town": 6, "adjective": 7}
_TWO_SLIPS_FROM = 9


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
        self.words = {word for key in several if self.names[key].country for word in key.split()}
        self._speller = Speller(
            key for key, entry in self.names.items() if len(key) >= _SHORTEST_GUESS[entry.kind]
        )
        self.guess = lru_cache(CACHED_WORDS)(self._guess)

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
        """The place that a mistyped name must be. Between two countries it never chooses."""
        near = [self.names[name] for name in self._speller.near(key)]
        if not near and len(key) >= _TWO_SLIPS_FROM and " " not in key:
            near = [self.names[name] for name in self._speller.near(key, slips=2)]
            if not any(entry.kind == "country" for entry in near):
                return None
        near = [entry for entry in near if entry.kind == "country"] or near
        if len({entry.country for entry in near}) != 1:
            return None
        return near[0]._replace(cases=frozenset().union(*(entry.cases for entry in near)))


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
    """Without the space or hyphen ("banjaluka", "bihu"), and with d for đ."""
    if "dj" in key:
        yield key.replace("dj", "d")
    if entry.country and key.count(" ") == 1:
        yield key.replace(" ", "")
    if "-" in key:
        yield key.replace("-", "")

"""Finds the places in a message, and tells them from the ordinary words that look like them."""

from collections.abc import Callable, Iterator, Sequence, Set
from functools import cache
from typing import NamedTuple

from bot.language.folding import fold
from bot.language.place_names import place_names
from bot.understanding.gazetteer import LONGEST_ENDING, Entry, gazetteer
from bot.understanding.spans import Place
from bot.understanding.tokens import NO_TOKEN, Token

_SHORTEST_NAME_PART = 4
_SURE_TYPO = 8  # so long a word is seldom a slip from a country by chance
_SENTENCE_ENDS = frozenset(".?!\n")


class _Clues(NamedTuple):
    """The `clues` table of a language's `places.toml`, which explains each."""

    unlikely: frozenset[str]
    everyday: frozenset[str]
    doubtful: frozenset[str]
    prepositions: frozenset[str]
    leads: frozenset[str]
    articles: frozenset[str]
    closers: frozenset[str]
    nouns: frozenset[str]
    agreeing_nouns: frozenset[str]


def find_places(
    tokens: Sequence[Token], language: str, taken: Set[int], is_word: Callable[[str], bool]
) -> list[Place]:
    """In order, off the tokens that are `taken`. What `is_word` knows is never read as a mistyped place."""
    return _Finder(tokens, language, taken, is_word).find_all()


def exact_places(tokens: Sequence[Token], language: str) -> list[Place]:
    """Those of a text that has no slips, such as a data file's."""
    if gazetteer().openings.isdisjoint([token.text for token in tokens]):
        return []
    return find_places(tokens, language, frozenset(), lambda word: True)


def is_place_word(folded: str) -> bool:
    """Whether the word is a place's name or a part of one, exactly."""
    known = gazetteer()
    return folded in known.names or (len(folded) >= _SHORTEST_NAME_PART and folded in known.words)


@cache
def _clues(language: str) -> _Clues:
    listed = place_names(language).vocabulary["clues"]
    return _Clues(**{name: frozenset(fold(words).split()) for name, words in listed.items()})


class _Finder:
    def __init__(
        self, tokens: Sequence[Token], language: str, taken: Set[int], is_word: Callable[[str], bool]
    ) -> None:
        self._tokens = tokens
        self._taken = taken
        self._is_word = is_word
        self._known = gazetteer()
        self._clues = _clues(language)
        self._has_cases = place_names(language).declension.has_cases
        self._found: list[Place] = []

    def find_all(self) -> list[Place]:
        known, free = self._known, 0
        for start in self._candidates():
            if start < free or start in self._taken:
                continue
            word = self._tokens[start].text
            exact = self._longest(start) if word in known.names or word in known.beginnings else None
            if exact and (exact[0] > start + 1 or word not in known.pair_words):
                match = exact if self._is_meant(start, *exact) else None
            else:
                match = self._mistyped_pair(start) or self._single(start, exact)
            if match:
                free, entry = match
                self._keep(start, free, entry)
        return self._found

    def _candidates(self) -> Iterator[int]:
        """Most words are ruled out here, at the cost of two look-ups."""
        known = self._known
        for index, token in enumerate(self._tokens):
            word = token.text
            if word in known.openings:
                if word in known.pair_words and self._at(index - 1).kind == "word":
                    yield index - 1
                yield index
            elif token.kind == "word" and not self._is_word(word) and known.guess(word):
                yield index

    def _longest(self, start: int) -> tuple[int, Entry] | None:
        key, end, longest = self._tokens[start].text, start + 1, None
        while True:
            if entry := self._known.names.get(key):
                longest = end, entry
            if key not in self._known.beginnings or end >= len(self._tokens):
                return longest
            dotted = self._tokens[end].text == "." and len(self._tokens[end - 1].text) <= 2  # "St.", "U.S."
            token = self._at(end + dotted)
            if token.kind != "word" or not self._taken.isdisjoint((end, end + dotted)):
                return longest
            if dotted and len(self._tokens[end - 1].text) == len(token.text) == 1:
                key += f".{token.text}"
            else:
                key += (
                    f"-{token.text}"
                    if token.hyphened and len(token.text) <= LONGEST_ENDING
                    else f" {token.text}"
                )
            end += 1 + dotted

    def _single(self, start: int, exact: tuple[int, Entry] | None) -> tuple[int, Entry] | None:
        if exact:
            return exact if self._is_meant(start, *exact) else None
        word = self._tokens[start].text
        entry = self._known.guess(word)
        if entry is None or word in self._clues.unlikely or self._is_word(word) or word in self._known.words:
            return None
        if entry.kind == "adjective":
            meant = self._at(start + 1).text in self._clues.nouns or self._follows(
                start, self._clues.prepositions
            )
        elif entry.kind == "town":
            meant = self._follows(start, self._clues.prepositions)
        else:
            meant = (
                len(word) >= _SURE_TYPO
                or self._is_led(start)
                or self._is_capital(start, entry)
                or self._is_alone()
            )
        return (start + 1, entry) if meant else None

    def _mistyped_pair(self, start: int) -> tuple[int, Entry] | None:
        """Lest "Sjevrna Koreja" end up as "Koreja"."""
        first, second = self._tokens[start].text, self._at(start + 1).text
        parts = self._known.pair_words
        if parts.isdisjoint((first, second)) or start + 1 in self._taken or not second.isalpha():
            return None
        mistyped = second if first in parts else first
        entry = None if self._is_word(mistyped) else self._known.guess(f"{first} {second}")
        return (start + 2, entry) if entry and entry.kind == "country" and len(mistyped) > 2 else None

    def _is_meant(self, start: int, end: int, entry: Entry) -> bool:
        word, clues = self._tokens[start].text, self._clues
        if end > start + 1:
            return True
        if word in clues.unlikely:
            return self._is_capital(start, entry) and self._follows(start, clues.prepositions)
        if word in clues.everyday:
            return self._stands_out(start, entry) or (
                self._follows(start, clues.prepositions) and (entry.abbreviation or self._closes(end, entry))
            )
        if word not in clues.doubtful and not (entry.kind == "town" and self._is_word(word)):
            return True
        following = self._at(end)
        if following.text in clues.nouns and entry.kind != "town":
            return True
        opens_route = following.hyphened or self._at(start - 1).kind != "word"  # "bih-hrvatska"
        if opens_route and following.text in self._known.names and entry.kind == "country":
            return True
        return entry.kind != "adjective" and (
            self._stands_out(start, entry) or self._is_led(start) or self._is_alone()
        )

    def _stands_out(self, start: int, entry: Entry) -> bool:
        if entry.kind == "country" and self._is_alone():
            return True
        return self._is_capital(start, entry) and (entry.abbreviation or entry.kind != "region")

    def _is_capital(self, start: int, entry: Entry) -> bool:
        """Capitals tell nothing in a shouted message, and little at the start of a sentence."""
        raw = self._tokens[start].raw
        if not raw[0].isupper() or not any(token.raw != token.raw.upper() for token in self._tokens):
            return False
        if entry.abbreviation:
            return (
                not raw.istitle()
                and self._at(start - 1).raw.isupper() + self._at(start + 1).raw.isupper() < 2
            )
        if self._at(start - 1).text in _SENTENCE_ENDS:
            return entry.kind == "country" and self._at(start + 1).kind != "word"
        return raw.istitle()

    def _is_led(self, start: int) -> bool:
        """After a preposition, a verb of calling or another place: "hrvatska bih"."""
        beside_place = (
            bool(self._found) and self._found[-1].end == start and self._found[-1].kind != "adjective"
        )
        return (
            beside_place
            or self._follows(start, self._clues.prepositions)
            or self._follows(start, self._clues.leads)
        )

    def _follows(self, start: int, words: Set[str]) -> bool:
        return self._at(start - 1 - (self._at(start - 1).text in self._clues.articles)).text in words

    def _closes(self, end: int, entry: Entry) -> bool:
        """Nothing follows that the word could describe: "prema mali", not "u mali paket"."""
        token = self._at(end)
        if token.kind == "number" or end in self._taken:
            return entry.kind != "region"  # "u regiji 2" is a zone
        return (
            token.kind != "word"
            or token.text in self._clues.closers
            or token.text in self._clues.prepositions
        )

    def _is_alone(self) -> bool:
        return sum(token.kind != "mark" for token in self._tokens[:4]) == 1

    def _keep(self, start: int, end: int, entry: Entry) -> None:
        adjective = self._known.adjectives.get(self._tokens[start].text)
        if adjective and end == start + 1 and self._at(end).text in self._clues.agreeing_nouns:
            entry = adjective
        if entry.country:
            cases = entry.cases if self._has_cases else frozenset()
            self._found.append(Place(start, end, entry.country, entry.kind, cases))

    def _at(self, index: int) -> Token:
        return self._tokens[index] if 0 <= index < len(self._tokens) else NO_TOKEN

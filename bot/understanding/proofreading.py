"""Undoes the slips of a finger before anything reads a word: a letter doubled, swapped or lost."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import chain

from bot.language.typos import Speller, swaps, undoubled
from bot.understanding.gazetteer import gazetteer
from bot.understanding.items import tags
from bot.understanding.lexicon import lexicon
from bot.understanding.name_index import SIZE_LETTERS
from bot.understanding.places import is_place_word
from bot.understanding.quantity_words import quantity_words
from bot.understanding.tokens import CACHED_WORDS, LONGEST_WORD, Token
from locales import LANGUAGES

_GRAVE = tags("not no penalty")  # too much hangs on these to guess them
_SHORTEST = 4
_SHORTEST_PLACE = 8  # a shorter name that lacks a letter is too often another name


class Proofreader:
    """It changes only a word that no language has, and only where one known word can be meant."""

    def __init__(self, names: Iterable[str], is_searched: Callable[[str, str], bool]) -> None:
        self._lexicon = lexicon()
        self._names = frozenset(names)
        self._is_searched = is_searched
        self._speller = Speller(
            chain(
                self._names,
                (name for name in gazetteer().names if len(name) >= _SHORTEST_PLACE),
                *(vocabulary.written for vocabulary in self._lexicon.vocabularies.values()),
                *(quantity_words(language).forms for language in LANGUAGES),
            )
        )
        self._meant = lru_cache(CACHED_WORDS)(self._find)

    def corrected(self, token: Token) -> Token:
        if token.kind != "word" or not _SHORTEST <= len(token.text) <= LONGEST_WORD:
            return token
        if not (word := self._meant(token.text)):
            return token
        raw = word.upper() if token.raw.isupper() else word.title() if token.raw.istitle() else word
        return token._replace(text=word, raw=raw)

    def _find(self, typed: str) -> str | None:
        if not typed.isalpha() or SIZE_LETTERS.issuperset(typed):  # XXXL is no slip for XXL
            return None
        if self._lexicon.is_ordinary(typed) or self._is_known(typed):
            return None
        guesses = [undoubled(typed)]
        if not any(self._is_searched(typed, language) for language in LANGUAGES):
            guesses += [swaps(typed), self._speller.lengthened(typed)]
        for candidates in guesses:
            if found := set(filter(self._is_known, candidates)):
                is_sure = len(set(map(self._sense, found))) == 1
                return min(found) if is_sure and not self._lexicon.meanings(min(found)) & _GRAVE else None
        return None

    def _is_known(self, word: str) -> bool:
        return (
            word in self._names
            or is_place_word(word)
            or any(vocabulary.knows(word) for vocabulary in self._lexicon.vocabularies.values())
            or any(quantity_words(language).knows(word) for language in LANGUAGES)
        )

    def _sense(self, word: str) -> object:
        """Forms of one word are no rivals, but a place's cases tell its role."""
        return self._lexicon.meanings(word) or gazetteer().names.get(word) or word

"""One language's words, and the concepts that they stand for."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import chain
from operator import contains

from bot.language.folding import fold
from bot.language.ordinary import OrdinaryWords
from bot.language.place_names import place_names
from bot.language.typos import SHORTEST_WORD, Speller, is_likely_slip, swaps
from bot.understanding.items import NO_TAGS, Tags
from bot.understanding.tokens import CACHED_WORDS
from locales import read_vocabulary

STEM_LENGTH = 7

Phrase = tuple[tuple[str, ...], frozenset[str]]  # its word patterns, and its concepts


class Vocabulary:
    def __init__(self, language: str) -> None:
        source = read_vocabulary(language, "vocabulary")
        self.language = language
        self.letters = frozenset(source["letters"].replace(" ", ""))
        self.apostrophes = frozenset(source.get("apostrophes", ""))
        self.endings = ("", *source["endings"].split())
        self.name_endings = tuple(source["name_endings"].split())
        self.abbreviations = frozenset(source["abbreviations"].split())
        self.ordinary = OrdinaryWords(source["word_list"])
        self.first_person_endings = tuple(source["first_person_endings"].split())
        self.instrumental_endings = tuple(source["instrumental_endings"].split())
        self.brand_words = frozenset(source["brand_words"].split())
        self.countries = frozenset(fold(names[0]) for names in place_names(language).countries.values())
        self.grammar = frozenset(source["grammar"])
        self._suffixes = frozenset({*self.endings, *source["verb_endings"].split()})
        self._spellings = [(re.compile(pattern), plain) for pattern, plain in source["spellings"]]
        self._has_variant = re.compile(
            "|".join(pattern for pattern, _ in source["spellings"]) or "(?!)"
        ).search
        self._forms: dict[str, tuple[str, ...]] = {}  # the patterns of each
        self.written: set[str] = set()  # the forms before any respelling
        self._stems: dict[str, set[str]] = defaultdict(set)
        self._single: dict[str, frozenset[str]] = {}
        self._phrases: dict[str, list[Phrase]] = defaultdict(list)
        entries: dict[tuple[str, ...], set[str]] = defaultdict(set)
        for concept, written in {**source["grammar"], **source["concepts"]}.items():
            for entry in filter(str.strip, written.split(",")):
                entries[tuple(fold(entry).split())].add(concept)
        for pattern in dict.fromkeys(chain(*entries)):
            self._add_forms(pattern)
        for (first, *rest), concepts in entries.items():
            if rest:
                self._phrases[first].append((tuple(rest), _shared(frozenset(concepts))))
            else:
                self._single[first] = _shared(frozenset(concepts))
        self._speller = Speller(self._forms)
        self._stem_speller = Speller(self._stems)
        self.patterns = lru_cache(CACHED_WORDS)(self._patterns)
        self.concepts = lru_cache(CACHED_WORDS)(self._concepts)
        self.stem = lru_cache(CACHED_WORDS)(self._stem)
        self._phrases_from = lru_cache(CACHED_WORDS)(self._continuations)

    def phrase_at(self, words: Sequence[str], start: int) -> tuple[int, frozenset[str]] | None:
        """The length and concepts of the longest entry of several words that starts here."""
        if start + 1 >= len(words) or not (by_second := self._phrases_from(words[start])):
            return None
        best = None
        for second in by_second.keys() & self.patterns(words[start + 1]):
            for rest, concepts in by_second[second]:
                end = start + 2 + len(rest)
                if end <= len(words) and all(map(contains, map(self.patterns, words[start + 2 : end]), rest)):
                    if best is None or end - start > best[0]:
                        best = (end - start, concepts)
                    elif end - start == best[0]:
                        best = (best[0], best[1] | concepts)
        return best

    def corrected(self, word: str) -> str | None:
        """The known word that this is one likely slip away from."""
        if len(word) < SHORTEST_WORD:
            return next((swap for swap in swaps(word) if swap in self._forms), None)
        word = self._respelled(word)
        if slips := [form for form in self._speller.near(word) if is_likely_slip(word, form)]:
            return max(
                slips, key=lambda form: (self.concepts(form).isdisjoint(self.grammar), len(form), form)
            )
        for length in range(len(word), SHORTEST_WORD - 1, -1):
            for stem in self._stem_speller.near(word[:length]):
                if sorted(stem) == sorted(word[:length]) or len(stem) > SHORTEST_WORD + 1:
                    return stem + word[length:]
        return None

    def is_listed(self, word: str) -> bool:
        """Known as it stands, not merely by its beginning."""
        return self._respelled(word) in self._forms

    def knows(self, word: str) -> bool:
        """Even if only by its beginning. It leaves no trace in a cache, so any guess may be tried."""
        return bool(self._patterns(word))

    def _add_forms(self, pattern: str) -> None:
        base = pattern.rstrip("~*")
        if pattern.endswith("*"):
            for stem in {base, self._respelled(base + "x")[:-1]}:
                self._stems[stem].add(pattern)
            return
        for ending in self.endings if pattern.endswith("~") else ("",):
            self.written.add(written := base + ending)
            form = self._respelled(written)
            self._forms[form] = (*self._forms.get(form, ()), pattern)

    def _continuations(self, word: str) -> dict[str, list[Phrase]]:
        """The rest of each phrase that the word can open, under the pattern of its second word."""
        by_second: dict[str, list[Phrase]] = {}
        for first in self.patterns(word):
            for rest, concepts in self._phrases.get(first, ()):
                by_second.setdefault(rest[0], []).append((rest[1:], concepts))
        return by_second

    def _respelled(self, word: str) -> str:
        if self._has_variant(word):
            for pattern, plain in self._spellings:
                word = pattern.sub(plain, word)
        return word

    def _patterns(self, word: str) -> frozenset[str]:
        respelled = self._respelled(word)
        found = set(self._forms.get(respelled, ()))
        for spelling in {word, respelled}:
            for length in range(3, min(len(spelling), 14) + 1):
                found.update(self._stems.get(spelling[:length], ()))
        return frozenset(found) or NO_TAGS

    def _concepts(self, word: str) -> frozenset[str]:
        """A word that is listed letter for letter means only what those entries say."""
        patterns = [pattern for pattern in self.patterns(word) if pattern in self._single]
        exact = [pattern for pattern in patterns if pattern[-1] not in "~*"]
        return _shared(NO_TAGS.union(*(self._single[pattern] for pattern in exact or patterns)))

    def _stem(self, word: str) -> str:
        length = 4 if len(word) > 5 else 3
        while word[length:] not in self._suffixes:  # the empty one is among them
            length += 1
        return self._respelled(word[:length] + "x")[:-1][:STEM_LENGTH]


@cache
def _shared(concepts: Tags) -> Tags:
    """One object for equal sets: thousands of words have the same few meanings."""
    return concepts

"""Every language's vocabulary at once: which language a message is in, and what its words mean."""

from collections.abc import Sequence
from functools import cache, lru_cache

from bot.understanding.items import NO_TAGS, Tags
from bot.understanding.question import Term
from bot.understanding.tokens import CACHED_WORDS, Token
from bot.understanding.vocabulary import Vocabulary
from locales import DEFAULT_LANGUAGE, LANGUAGES

SWITCH_MARGIN = 2  # one foreign word does not change the language of a conversation
# Ways to name one thing that grammar tells apart, and the search need not.
_SEARCHED_AS = {
    "ring": "call",
    "i_ring": "call",
    "pack": "plan",
    "pay": "price",
    "monthly": "month",
    "subscription": "fee",
    "tariff": "plan",
    "money_word": "price",
    "wanted_price": "price",
}
_NOT_WORTH_A_GUESS = frozenset({"person", "off_topic", "not", "no", "penalty"})
SLIGHT = "~"
_ASKING = frozenset({"how_much", "how", "not", "without"})
_SLIGHT_WORDS = _ASKING | {"filler", "which", "have", "more_time", "each"}


class Lexicon:
    def __init__(self) -> None:
        self.vocabularies = {language: Vocabulary(language) for language in LANGUAGES}
        self.grammar = NO_TAGS.union(*(vocabulary.grammar for vocabulary in self.vocabularies.values()))
        self.abbreviations = NO_TAGS.union(*(each.abbreviations for each in self.vocabularies.values()))
        self._in_order = {
            language: sorted(self.vocabularies.values(), key=lambda each: each.language != language)
            for language in LANGUAGES
        }
        self.concepts = lru_cache(CACHED_WORDS)(self._concepts)
        self.meanings = lru_cache(CACHED_WORDS)(self._meanings)
        self.corrected = lru_cache(CACHED_WORDS)(self._corrected)
        self.is_listed = lru_cache(CACHED_WORDS)(self._is_listed)
        self.term = lru_cache(CACHED_WORDS)(self._term)
        self._speaker = lru_cache(CACHED_WORDS)(self._only_language)

    def language_of(self, tokens: Sequence[Token], before: str | None) -> str:
        """Counts the words that only one language has. The tokens hold no names."""
        votes = dict.fromkeys(LANGUAGES, 0)
        for token in tokens:
            if token.kind == "word" and (language := self._speaker(token.text, token.raw)):
                votes[language] += 1
        current = before or DEFAULT_LANGUAGE
        best = max(votes, key=votes.__getitem__)
        return best if votes[best] - votes[current] >= (SWITCH_MARGIN if before else 1) else current

    def is_ordinary(self, word: str) -> bool:
        return any(word in vocabulary.ordinary for vocabulary in self.vocabularies.values())

    def searchable(self, concepts: Tags) -> Term:
        return frozenset("@" + _SEARCHED_AS.get(concept, concept) for concept in concepts - self.grammar)

    def _concepts(self, word: str, language: str) -> Tags:
        """People borrow a foreign term, but not a foreign preposition."""
        own, *others = self._in_order[language]
        if found := own.concepts(word):
            return found
        for other in others:
            if other.is_listed(word) and (found := other.concepts(word) - self.grammar):
                return found
        return NO_TAGS

    def _meanings(self, word: str) -> Tags:
        """In any language."""
        return NO_TAGS.union(*(self.concepts(word, language) for language in LANGUAGES))

    def _corrected(self, word: str, language: str) -> str | None:
        vocabulary = self.vocabularies[language]
        mended = None if word in vocabulary.ordinary else vocabulary.corrected(word)
        return None if mended and vocabulary.concepts(mended) & _NOT_WORTH_A_GUESS else mended

    def _is_listed(self, word: str) -> bool:
        return any(vocabulary.is_listed(word) for vocabulary in self.vocabularies.values())

    def _term(self, word: str, language: str) -> Term:
        """Empty for a word that only gives structure; marked as slight for one that says little."""
        concepts = self.concepts(word, language)
        stem = self.vocabularies[language].stem(word)
        if concepts and concepts <= self.grammar:
            keys = {stem} | (concepts & _ASKING)
            return frozenset(SLIGHT + key for key in keys) if concepts & _SLIGHT_WORDS else frozenset()
        return self.searchable(concepts) | {stem}

    def _only_language(self, word: str, raw: str) -> str | None:
        knowing = [
            each for each in self.vocabularies.values() if each.concepts(word) or word in each.countries
        ]
        knowing = knowing or [each for each in self.vocabularies.values() if each.patterns(word)]
        if not knowing:
            knowing = [each for each in self.vocabularies.values() if word in each.ordinary]
        if len(knowing) > 1:
            eliding = [each for each in knowing if not each.apostrophes.isdisjoint(raw)]
            knowing = eliding or [each for each in knowing if each.is_listed(word)]
        spelling = [each for each in self.vocabularies.values() if not each.letters.isdisjoint(raw.lower())]
        # A capital suggests a name, such as "Pričaj" or "Šibenik", which any language may hold.
        found = spelling if spelling and (knowing or not raw.istitle()) else knowing
        return found[0].language if len(found) == 1 else None


@cache
def lexicon() -> Lexicon:
    return Lexicon()

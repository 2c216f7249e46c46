"""Turns a message into items: names first, then amounts, phrases, places and single words."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from bot.understanding.items import NO_TAGS, PREPOSITIONS, Item, Tags, tags
from bot.understanding.lexicon import lexicon
from bot.understanding.names import Names
from bot.understanding.places import find_places, is_place_word
from bot.understanding.proofreading import Proofreader
from bot.understanding.quantities import find_quantities
from bot.understanding.quantity_words import quantity_words
from bot.understanding.question import Context
from bot.understanding.spans import Dialled, Quantity
from bot.understanding.tokens import CACHED_WORDS, Token, tokenize
from knowledge.catalogue import Catalogue
from locales import LANGUAGES

LONGEST_GLUED = 24
_MARKS = {",": tags("comma"), ";": tags("comma"), "+": tags("and"), "/": tags("filler"), "%": tags("filler")}
# A compound of other words, such as "autocorrect", is a word of its own.
_OFTEN_GLUED = tags(
    "how_much price pay fee call ring i_ring minute sms data roaming plan pack option network"
)
_STOP = tags("stop")
_UNITS: dict[str | None, Tags] = {
    "seconds": tags("amount duration"),
    "messages": tags("amount sms"),
    "megabytes": tags("amount data"),
    "money": tags("money"),
    "foreign_money": tags("foreign_money"),
    "days": tags("days"),
    "months": tags("months"),
    "calls": tags("calls"),
    "people": tags("people"),
    "percent": tags("percent"),
    None: tags("figure"),
}


class Scanner:
    def __init__(self, catalogue: Catalogue, is_searched: Callable[[str, str], bool]) -> None:
        self._is_searched = is_searched
        self._lexicon = lexicon()
        self._names = Names(catalogue)
        self._proofreader = Proofreader(self._names.index.forms, is_searched)
        self._parts = lru_cache(CACHED_WORDS)(self._unglued)
        self._mended = lru_cache(CACHED_WORDS)(self._mend)

    def scan(self, message: str, context: Context) -> tuple[str, list[Item]]:
        tokens = self._tokens(message)
        texts = [token.text for token in tokens]
        found: dict[int, tuple[int, Item]] = {}
        taken: set[int] = set()

        def take(start: int, end: int, concepts: Tags) -> Item:
            item = Item(_as_written(tokens[start:end]), tuple(texts[start:end]), concepts)
            found[start] = (end, item)
            taken.update(range(start, end))
            return item

        for span in self._names.find(tokens, not message.isupper(), context.pricelists):
            has_ending = (
                span.end < len(tokens) and tokens[span.end].hyphened and len(tokens[span.end].text) < 3
            )
            take(span.start, span.end + has_ending, span.tags).name = span.name  # as in "mts-u"
        language = self._lexicon.language_of(
            [t for i, t in enumerate(tokens) if i not in taken], context.language
        )

        amounts = find_quantities(tokens, language, taken)
        # "one off" and "a call" are phrases before they are amounts.
        firm = {i for amount in amounts if _is_firm(amount, tokens) for i in range(amount.start, amount.end)}
        words = [
            "" if i in taken or i in firm else self._mended(t.text, language) if t.kind == "word" else t.text
            for i, t in enumerate(tokens)
        ]
        phrase_at = self._lexicon.vocabularies[language].phrase_at
        for start, word in enumerate(words):
            if word and start not in taken and (phrase := phrase_at(words, start)):
                take(start, start + phrase[0], phrase[1]).words = tuple(words[start : start + phrase[0]])
        for amount in amounts:
            if taken.isdisjoint(range(amount.start, amount.end)):
                if isinstance(amount, Dialled):
                    take(amount.start, amount.end, tags("dialled")).number = amount.number
                else:
                    take(amount.start, amount.end, _tags_of(amount)).quantity = amount
        for place in find_places(tokens, language, taken, self._lexicon.is_listed):
            take(place.start, place.end, tags("place")).place = place

        items = []
        index = 0
        while index < len(tokens):
            end, item = found.get(index) or (index + 1, self._single(tokens[index], words[index], language))
            items.append(item)
            index = end
        return language, items

    def _tokens(self, message: str) -> list[Token]:
        tokens: list[Token] = []
        written = list(map(self._proofreader.corrected, tokenize(message)))
        for index, token in enumerate(written):
            if token.kind == "word" and (cut := self._parts(token.text)):
                tokens += _split(token, cut)
            elif token.text != "." or not self._ends_abbreviation(written, index):
                tokens.append(token)
        return tokens

    def _ends_abbreviation(self, tokens: Sequence[Token], index: int) -> bool:
        if not 0 < index < len(tokens) - 1:
            return False
        return tokens[index - 1].text in self._lexicon.abbreviations and not tokens[index + 1].raw.istitle()

    def _single(self, token: Token, word: str, language: str) -> Item:
        if token.hyphened and token.text in self._lexicon.vocabularies[language].name_endings:
            return Item(token.raw, (), tags("filler"))  # as in "PDV-om"
        if token.kind == "word":
            return Item(
                token.raw, (word or token.text,), self._lexicon.concepts(word or token.text, language)
            )
        if token.kind == "code":
            return Item(token.raw, (token.text,), tags("code"))
        return Item(token.raw, (), _MARKS.get(token.text, _STOP) if token.kind == "mark" else NO_TAGS)

    def _mend(self, word: str, language: str) -> str:
        if self._lexicon.is_listed(word) or self._lexicon.concepts(word, language):
            return word
        if is_place_word(word) or self._is_searched(word, language):
            return word
        return self._lexicon.corrected(word, language) or word

    def _unglued(self, word: str) -> int:
        """Where a missing space belongs ("pricajm", "izhrvatske"), or 0."""
        if not 3 < len(word) <= LONGEST_GLUED or self._is_known(word) or self._lexicon.is_ordinary(word):
            return 0
        if any(quantity_words(language).knows(word) for language in LANGUAGES):
            return 0
        for cut in range(len(word) - 1, 0, -1):
            first, second = word[:cut], word[cut:]
            if self._names.index.continues(first, second):
                return cut
            if len(word) > 6 and self._are_two_words(first, second):
                is_inflected = any(each.patterns(word) for each in self._lexicon.vocabularies.values())
                return 0 if is_inflected else cut
        return 0

    def _are_two_words(self, first: str, second: str) -> bool:
        """A short first word is as often a prefix, unless it is a preposition before a place or a name."""
        if len(second) < 4 or not (self._is_known(first) and self._is_known(second)):
            return False
        if len(first) > 2 and (self._lexicon.is_listed(second) or self._names.index.knows(second)):
            return any(
                self._names.index.knows(word) or self._lexicon.meanings(word) & _OFTEN_GLUED
                for word in (first, second)
            )
        is_preposition = any(PREPOSITIONS & self._lexicon.concepts(first, each) for each in LANGUAGES)
        return is_preposition and (
            is_place_word(second) or (len(first) > 1 and self._names.index.knows(second))
        )

    def _is_known(self, word: str) -> bool:
        return self._lexicon.is_listed(word) or self._names.index.knows(word) or is_place_word(word)


def _split(token: Token, cut: int) -> tuple[Token, Token]:
    first, second = token.text[:cut], token.text[cut:]
    return Token(first, first, "word", token.glued), Token(second, second, "word", True)


def _is_firm(amount: Quantity | Dialled, tokens: Sequence[Token]) -> bool:
    if isinstance(amount, Dialled) or tokens[amount.start].kind == "number":
        return True
    if amount.unit == "calls":
        return amount.value > 1
    return amount.unit is not None and not (amount.implied and amount.unit in ("months", "people"))


def _tags_of(quantity: Quantity) -> Tags:
    return tags("amount mms") if quantity.written_unit == "mms" else _UNITS[quantity.unit]


def _as_written(tokens: Sequence[Token]) -> str:
    return "".join([token.raw if token.glued else f" {token.raw}" for token in tokens]).lstrip()

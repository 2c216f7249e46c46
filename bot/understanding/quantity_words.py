"""The words that amounts are made of, read from each language's `quantities.toml`."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from decimal import Decimal
from functools import cache, lru_cache
from typing import Any, NamedTuple

from bot.language.folding import fold
from bot.language.typos import Speller, is_likely_slip
from bot.understanding.spans import Unit
from bot.understanding.tokens import CACHED_WORDS, LONGEST_WORD, NO_TOKEN, Token
from locales import LANGUAGES, read_vocabulary


class Measure(NamedTuple):
    name: str
    unit: Unit
    size: Decimal


_SIZES: Mapping[Unit, Mapping[str, int | Decimal]] = {
    "seconds": {"second": 1, "minute": 60, "hour": 3600},
    "messages": {"message": 1, "mms": 1},
    "megabytes": {"kilobyte": 1 / Decimal(1024), "megabyte": 1, "gigabyte": 1024, "terabyte": 1024**2},
    "money": {"fening": Decimal("0.01"), "mark": 1},
    "foreign_money": {"currency": 1},
    "days": {"day": 1, "weekend": 2, "week": 7},
    "months": {"month": 1, "year": 12},
    "calls": {"call": 1, "time": 1},
    "people": {"person": 1},
    "percent": {"percent": 1},
}
MEASURES = {
    name: Measure(name, unit, Decimal(size)) for unit, sizes in _SIZES.items() for name, size in sizes.items()
}

_GROUPED = re.compile(
    r"(?P<whole>[1-9]\d{0,2}(?P<sign>[.,])\d{3}(?:(?P=sign)\d{3})*)(?:(?!(?P=sign))[.,](\d+))?"
)
_PLAIN = re.compile(r"\d+(?:[.,]\d+)?")
_CLOCK = re.compile(r"\d{1,3}(?::[0-5]\d){1,2}")
_SHORTEST_SLIP = {"unit": 5, "number": 6, "scale": 6}  # "there" is one slip from "three"
_NEVER_MENDED = ("people", "foreign_money", "percent")  # too many everyday words lie next to theirs
_SHORTEST_GLUED_WORD = 3


class Word(NamedTuple):
    role: str = ""  # digits, clock, number, scale, fraction, unit, or one of the file's `roles`
    value: Decimal = Decimal(0)
    measure: Measure | None = None
    traits: frozenset[str] = frozenset()


class Wording:
    """A message as words. They differ from its tokens where an idiom or glued words stand: "dvadesetpet"."""

    def __init__(self, tokens: Sequence[Token]) -> None:
        self.words: list[Word] = []  # ends in enough plain words to look ahead freely
        self.starts: list[int] = []  # for each word, the first token that it was read from
        self._tokens = tokens

    def token(self, at: int) -> Token:
        return self._tokens[self.starts[at]] if 0 <= at < len(self.starts) else NO_TOKEN

    def end(self, at: int) -> int:
        """The token after those of the word."""
        following = bisect_right(self.starts, self.starts[at])
        return self.starts[following] if following < len(self.starts) else len(self._tokens)

    def ends_clause(self, at: int) -> bool:
        return self.token(at).kind == "mark"


class _Idiom(NamedTuple):
    rest: tuple[frozenset[str], ...]  # the choices for each word after the first
    reading: tuple[Word, ...]


PLAIN_WORD = Word()
_NO_MEANING = (PLAIN_WORD,)
_TAKEN = (Word("taken"),)
_LOOK_AHEAD = _NO_MEANING * 6
_COMMA = (Word("comma"),)


class QuantityWords:
    def __init__(self, language: str) -> None:
        own = read_vocabulary(language, "quantities")
        sources = [read_vocabulary(other, "quantities") for other in LANGUAGES if other != language] + [own]
        refused = set(_forms(own["not_borrowed"]))
        self._decimal_sign: str = own["decimal_sign"]
        self._look_alikes = {word for source in sources for word in source["look_alikes"].split()}
        self._not_slips = {form for source in sources for form in _forms(source["not_slips"])}
        self._words: dict[str, Word] = {}
        self._idioms: dict[str, list[_Idiom]] = defaultdict(list)
        for source in sources:
            words = _words_of(source)
            self._words |= {
                form: word for form, word in words.items() if source is own or form not in refused
            }
            self._add_idioms(source["idioms"], words, set() if source is own else refused)
        self.forms = self._words.keys()
        self._speller = Speller(form for form, word in self._words.items() if _is_mended(word))
        self._read = lru_cache(CACHED_WORDS)(self._read_token)

    def wording(self, tokens: Sequence[Token], taken: Set[int]) -> Wording:
        wording = Wording(tokens)
        end = 0
        for start, (text, raw, kind, _, _) in enumerate(tokens):
            if start < end:
                continue
            if start in taken:
                words: tuple[Word, ...] = _TAKEN
            elif text in self._idioms and (idiom := self._idiom_at(tokens, start, taken)):
                words, end = idiom.reading, start + 1 + len(idiom.rest)
            else:
                words = self._read(raw, kind) if len(raw) <= LONGEST_WORD else self._read_token(raw, kind)
            for word in words:
                wording.words.append(word)
                wording.starts.append(start)
        wording.words += _LOOK_AHEAD
        return wording

    def knows(self, word: str) -> bool:
        return word in self._words or bool(self._unglued(word))

    def _idiom_at(self, tokens: Sequence[Token], start: int, taken: Set[int]) -> _Idiom | None:
        following = tokens[start + 1].text if start + 1 < len(tokens) else ""
        for idiom in self._idioms[tokens[start].text]:
            if idiom.rest and following not in idiom.rest[0]:
                continue
            end = start + 1 + len(idiom.rest)
            fits = end <= len(tokens) and taken.isdisjoint(range(start, end))
            if fits and all(tokens[at].text in choices for at, choices in enumerate(idiom.rest, start + 1)):
                return idiom
        return None

    def _add_idioms(self, idioms: Mapping[str, str], words: Mapping[str, Word], refused: Set[str]) -> None:
        for wording, reading in idioms.items():
            first, *rest = (frozenset(_forms(choices.replace("|", " "))) for choices in wording.split())
            read = tuple(words.get(fold(part)) or self._digits(part) for part in reading.split())
            for form in first - refused:
                self._idioms[form].append(_Idiom(tuple(rest), read or _NO_MEANING))
                self._idioms[form].sort(key=lambda idiom: -len(idiom.rest))

    def _read_token(self, raw: str, kind: str) -> tuple[Word, ...]:
        text = fold(raw)
        if kind == "number":
            return (self._digits(text),)
        if raw.lower() in self._look_alikes:
            return _NO_MEANING
        if text in self._words:
            return (self._words[text],)
        if kind != "word":
            return _COMMA if text == "," else _NO_MEANING
        return self._unglued(text) or self._mended(text)

    def _digits(self, text: str) -> Word:
        """Both "1.500" and "1,500" are 1500, but the language's decimal sign leaves a doubt."""
        if grouped := _GROUPED.fullmatch(text):
            whole, sign, decimals = grouped.groups()
            doubt = sign == self._decimal_sign and text.count(sign) == 1 and not decimals
            value = Decimal(whole.replace(sign, "") + (f".{decimals}" if decimals else ""))
            return Word("digits", value, traits=frozenset({"thousandths"} if doubt else ()))
        if _PLAIN.fullmatch(text):
            return Word("digits", Decimal(text.replace(",", ".")))
        if _CLOCK.fullmatch(text):
            parts = text.split(":")
            seconds = sum(int(part) * 60**place for place, part in enumerate(reversed(parts)))
            return Word("clock", Decimal(seconds), traits=frozenset({"hours"} if len(parts) > 2 else ()))
        return PLAIN_WORD

    def _unglued(self, text: str) -> tuple[Word, ...]:
        """Number words, perhaps with their unit, written as one: "stopedeset", "polasata"."""
        if len(text) > LONGEST_WORD:
            return ()
        for cut in range(len(text) - _SHORTEST_GLUED_WORD, _SHORTEST_GLUED_WORD - 1, -1):
            first = self._words.get(text[:cut], PLAIN_WORD)
            if first.role in ("number", "scale", "fraction"):
                last = self._words.get(text[cut:], PLAIN_WORD)
                if rest := (last,) if last.role in _SHORTEST_SLIP else self._unglued(text[cut:]):
                    return (first, *rest)
        return ()

    def _mended(self, text: str) -> tuple[Word, ...]:
        """A mended word counts only beside the rest of an amount."""
        if text in self._not_slips:
            return _NO_MEANING
        forms = [form for form in self._speller.near(text) if is_likely_slip(text, form)]
        likeliest = [form for form in forms if len(form) > len(text)] or forms  # a letter is mostly lost
        near = {self._words[form]._replace(traits=frozenset({"guessed"})) for form in likeliest}
        if len(near) == 1 and len(text) >= _SHORTEST_SLIP[next(iter(near)).role]:
            return tuple(near)
        return _NO_MEANING


quantity_words = cache(QuantityWords)


def _is_mended(word: Word) -> bool:
    return word.role in _SHORTEST_SLIP and not (word.measure and word.measure.unit in _NEVER_MENDED)


def _words_of(source: Mapping[str, Any]) -> dict[str, Word]:
    meanings = [
        (Word(role, Decimal(value)), written)
        for role in ("number", "scale", "fraction")
        for value, written in source[f"{role}s"].items()
    ]
    meanings += [(Word("unit", measure=MEASURES[name]), written) for name, written in source["units"].items()]
    meanings += [(Word(role), written) for role, written in source["roles"].items()]
    words = {form: word for word, written in meanings for form in _forms(written)}
    for trait, written in source["traits"].items():
        for form in _forms(written):
            word = words.get(form, PLAIN_WORD)
            words[form] = word._replace(traits=word.traits | {trait})
    return words


def _forms(written: str) -> Iterator[str]:
    for entry in written.split():
        stem, *endings = fold(entry).split("/") if entry != "/" else [entry]
        yield stem
        yield from (stem + ending for ending in endings)

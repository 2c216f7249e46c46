"""Declines names by the paradigms that a language's `places.toml` lists."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fnmatch import translate
from itertools import product
from typing import Any, Literal, NamedTuple, get_args

Case = Literal["nominative", "genitive", "dative", "accusative", "instrumental"]  # dative is locative too
CASES: tuple[Case, ...] = get_args(Case)

_WORD = re.compile(r"\[(?P<fixed>[^]]+)]|(?P<declined>\S+)")
_Forms = dict[Case, list[str]]  # by case, a word's spellings with the standard one first


class _Paradigm(NamedTuple):
    words: re.Pattern[str]
    head: re.Pattern[str]  # what the last word of the name has to be
    endings: _Forms


class Declension:
    """The first paradigm that fits a word declines it. Words in [brackets] never change."""

    def __init__(self, paradigms: Sequence[Mapping[str, Any]], stems: Mapping[str, str]) -> None:
        self._stems = stems
        self._paradigms = [
            _Paradigm(_any_of(row["words"]), _any_of(row.get("head", "*")), read_endings(row["endings"]))
            for row in paradigms
        ]

    @property
    def has_cases(self) -> bool:
        return bool(self._paradigms)

    def standard(self, name: str) -> dict[Case, str]:
        """How the name is written in each case."""
        words = self._words(name)
        return {case: " ".join(forms[case][0] for forms in words) for case in CASES}

    def spellings(self, name: str) -> Iterator[tuple[str, Case]]:
        """Every way in which people write the name, "Banja Luci" beside "Banjoj Luci"."""
        words = self._words(name)
        first_words = [forms["nominative"][0] for forms in words[:-1]]
        for case in CASES:
            for spelling in product(*(forms[case] for forms in words)):
                yield " ".join(spelling), case
            if first_words:
                for last_word in words[-1][case]:
                    yield " ".join([*first_words, last_word]), case

    def _words(self, name: str) -> list[_Forms]:
        head = name.rpartition(" ")[2]
        return [
            self._decline(declined, head) if declined else _unchanging(fixed)
            for fixed, declined in _WORD.findall(name)
        ]

    def _decline(self, word: str, head: str) -> _Forms:
        for paradigm in self._paradigms:
            if paradigm.words.match(word) and paradigm.head.match(head):
                if word in self._stems:  # the stem shows only before an ending: Egipat, Egipta
                    stem = self._stems[word]
                    return {
                        case: [stem + ending if ending else word for ending in endings]
                        for case, endings in paradigm.endings.items()
                    }
                return inflect(word, paradigm.endings)
        return _unchanging(word)


def read_endings(row: Sequence[str]) -> _Forms:
    """One cell a case, with `|` between its variants."""
    return {case: cell.split("|") for case, cell in zip(CASES, row, strict=True)}


def inflect(word: str, endings: _Forms) -> _Forms:
    """Swaps the nominative's ending for that of each case."""
    stem = word.removesuffix(endings["nominative"][0])
    return {case: [stem + ending for ending in variants] for case, variants in endings.items()}


def _unchanging(word: str) -> _Forms:
    return {case: [word] for case in CASES}


def _any_of(patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, patterns.split())))

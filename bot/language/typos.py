"""Finds the known words that a mistyped one is a slip away from."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, permutations

from rapidfuzz import process
from rapidfuzz.distance import OSA, Prefix

SHORTEST_WORD = 5  # shorter words lie one slip apart too often
LONG_WORD = 9  # from here on, even an odd slip seldom makes another word

_KEY_ROWS = ("qwertzuiop", "tyu", "asdfghjkl", "zxcvbnm", "yx")  # QWERTZ and QWERTY
_SOUND_ALIKE = ("aeo", "ei", "ou", "ijy", "ck", "csz", "vw", "dt", "gk", "bp")
_CONFUSED = {
    *(pair for row in _KEY_ROWS for keys in pairwise(row) for pair in permutations(keys)),
    *(pair for letters in _SOUND_ALIKE for pair in permutations(letters, 2)),
}
_SPELLING_LETTERS = "ehij"  # added by ear: "Shvedska", "Nijemačka"


class Speller:
    """A slip is a letter lost, added, changed or swapped with the next. The first letter is trusted."""

    def __init__(self, words: Iterable[str]) -> None:
        self._shelves: dict[tuple[str, int], list[str]] = defaultdict(list)
        for word in words:
            if len(word) >= SHORTEST_WORD:
                self._shelves[word[0], len(word)].append(word)

    def near(self, word: str, slips: int = 1) -> list[str]:
        if len(word) < SHORTEST_WORD:
            return []
        return [
            known
            for length in range(len(word) - slips, len(word) + slips + 1)
            if (shelf := self._shelves.get((word[0], length)))
            for known, *_ in process.extract(word, shelf, scorer=OSA.distance, score_cutoff=slips, limit=None)
        ]

    def lengthened(self, word: str) -> Iterator[str]:
        """The known words that have one letter more, inside."""
        shelf = self._shelves.get((word[0], len(word) + 1), ())
        for known, *_ in process.extract(word, shelf, scorer=OSA.distance, score_cutoff=1, limit=None):
            if not known.startswith(word):
                yield known


def swaps(word: str) -> Iterator[str]:
    for at in range(1, len(word) - 1):
        yield word[:at] + word[at + 1] + word[at] + word[at + 2 :]


def undoubled(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1 :] for at in range(1, len(word)) if word[at] == word[at - 1])


def is_likely_slip(typed: str, meant: str) -> bool:
    """For words one slip apart: whether a finger or an ear would make it."""
    if len(meant) >= LONG_WORD or len(typed) < len(meant) or sorted(typed) == sorted(meant):
        return True
    at = Prefix.similarity(typed, meant)
    letter = typed[at]
    if len(typed) == len(meant):
        return (letter, meant[at]) in _CONFUSED
    beside = typed[at - 1] + typed[at + 1 : at + 2]
    if letter in beside:
        return True
    return at < len(meant) and (
        letter in _SPELLING_LETTERS or any((letter, key) in _CONFUSED for key in beside)
    )

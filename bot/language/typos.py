"""Finds the known words that a mistyped one is a slip away from."""

from collections import defaultdict
from collections.abc import Iterable

from rapidfuzz import process
from rapidfuzz.distance import OSA

SHORTEST_WORD = 5  # shorter words lie one slip apart too often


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

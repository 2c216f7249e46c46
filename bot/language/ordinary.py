"""A language's ordinary words, so that none of them is taken for a slip of one that we know."""

import gzip
from collections import defaultdict
from collections.abc import Iterator
from importlib.metadata import distribution
from itertools import filterfalse
from pathlib import Path

import msgpack

from bot.language.folding import fold

_SHORTEST = 4


class OrdinaryWords:
    """Those that begin alike share one string. A set would take ten times the memory."""

    def __init__(self, word_list: str) -> None:
        shelves = defaultdict(list)
        for word in _folded_words(word_list):
            shelves[word[:2]].append(word)
        self._shelves = {start: "\n".join(["", *words, ""]) for start, words in shelves.items()}

    def __contains__(self, word: str) -> bool:
        return f"\n{word}\n" in self._shelves.get(word[:2], "")


def _folded_words(word_list: str) -> Iterator[str]:
    """Those of wordfreq's small list. Importing the package would cost 0.2 s and 17 MB more."""
    path = distribution("wordfreq").locate_file(f"wordfreq/data/small_{word_list}.msgpack.gz")
    _header, *by_frequency = msgpack.unpackb(gzip.decompress(Path(str(path)).read_bytes()))
    while by_frequency:
        words = [word for word in by_frequency.pop() if len(word) >= _SHORTEST]
        for batch in filter(str.isascii, words), filterfalse(str.isascii, words):  # ASCII folds far faster
            yield from fold("\n".join(batch)).splitlines()

"""A language's ordinary words, so that none of them is taken for a slip of one that we know."""

import gzip
from importlib.metadata import distribution
from itertools import chain, filterfalse
from pathlib import Path

import msgpack

from bot.language.folding import fold

_SHORTEST = 4


def ordinary_words(word_list: str) -> frozenset[str]:
    """Those of wordfreq's small list, folded. Importing the package would cost 0.2 s and 17 MB more."""
    path = distribution("wordfreq").locate_file(f"wordfreq/data/small_{word_list}.msgpack.gz")
    _header, *by_frequency = msgpack.unpackb(gzip.decompress(Path(str(path)).read_bytes()))
    words = [word for band in by_frequency for word in band if len(word) >= _SHORTEST]
    batches = filter(str.isascii, words), filterfalse(str.isascii, words)  # the first folds far faster
    return frozenset(chain.from_iterable(fold("\n".join(batch)).splitlines() for batch in batches))

"""Splits a message into folded words, numbers and marks."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

from bot.language.folding import fold

CACHED_WORDS = 20_000  # the bound of every cache that is keyed by a user's word
LONGEST_WORD = 40  # longer ones are neither mended nor cached

_TOKEN = re.compile(
    r"(?P<code>\*\d[\d*]*#)"
    r"|(?P<number>\d+(?:[.,:]\d+)*)"
    r"|(?P<word>[^\W\d_]+(?:['’][^\W\d_]+)?|[€$£×])"
    r"|(?P<mark>[.,;?!+%/\n])"
)
_HYPHENS = "-‐‑–"


class Token(NamedTuple):
    text: str  # folded
    raw: str
    kind: Literal["word", "number", "mark", "code"]
    glued: bool  # nothing stands between it and the token before
    hyphened: bool = False  # only a hyphen does: the "u" of "SAD-u"


NO_TOKEN = Token(".", ".", "mark", glued=False)  # what stands beyond either end of a message


def tokenize(message: str) -> list[Token]:
    """Letters and digits part ("10min" is two tokens); hyphens, colons and quotes only separate."""
    tokens: list[Token] = []
    for word in unicodedata.normalize("NFC", message).split(" "):  # a separate accent would split its word
        tokens += _remembered(word) if len(word) <= LONGEST_WORD else _tokens_in(word)
    return tokens


def _tokens_in(word: str) -> tuple[Token, ...]:
    tokens = []
    end = -1
    for match in _TOKEN.finditer(word):
        raw, start = match.group(), match.start()
        hyphened = start == end + 1 and end > 0 and word[end] in _HYPHENS
        tokens.append(Token(fold(raw), raw, match.lastgroup, start == end, hyphened))  # type: ignore[arg-type]
        end = match.end()
    return tuple(tokens)


_remembered = lru_cache(CACHED_WORDS)(_tokens_in)

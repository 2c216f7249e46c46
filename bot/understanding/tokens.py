"""Splits a message into folded words, numbers and marks."""

import re
from typing import Literal, NamedTuple

from bot.language.folding import fold

_TOKEN = re.compile(
    r"(?P<code>\*\d[\d*]*#)|(?P<number>\d+(?:[.,:]\d+)*)|(?P<word>[^\W\d_]+(?:['’][^\W\d_]+)?)|(?P<mark>[.,;?!+%/\n])"
)


class Token(NamedTuple):
    text: str  # folded
    raw: str
    kind: Literal["word", "number", "mark", "code"]
    glued: bool  # nothing stands between it and the token before


def tokenize(message: str) -> list[Token]:
    """Letters and digits part ("10min" is two tokens); hyphens, colons and quotes only separate."""
    tokens = []
    end = -1
    for match in _TOKEN.finditer(message):
        raw = match.group()
        tokens.append(Token(fold(raw), raw, match.lastgroup, match.start() == end))  # type: ignore[arg-type]
        end = match.end()
    return tokens

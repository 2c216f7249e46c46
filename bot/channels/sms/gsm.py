"""Text in the basic GSM 03.38 alphabet. A single č would cut a message's room from 160 characters to 70."""

import re

from anyascii import anyascii

ONE_SEGMENT = 160
TWO_SEGMENTS = 2 * 153

_SPELLINGS = str.maketrans({"đ": "dj", "Đ": "Dj", "×": "x", "→": "->", "•": "-"})
# ASCII that GSM lacks or sends as two characters. Without them, a text's length is its cost.
_OUTSIDE_BASIC_SET = str.maketrans("[]{}\\|`", "()()//'", "^~")
_CONTROLS_AND_SPACES = re.compile(r"[^\n!-z]+")


def to_gsm(text: str) -> str:
    plain = anyascii(text.translate(_SPELLINGS)).translate(_OUTSIDE_BASIC_SET)
    return _CONTROLS_AND_SPACES.sub(" ", plain).strip()

"""Reads a telephone number as people type it: "061/123-456", "+385 91 234 5678", "0800 12345"."""

from collections.abc import Callable, Sequence, Set

from bot.understanding.spans import Dialled
from bot.understanding.tokens import Token

_SHORTEST_PREFIX = 3  # "063"
_SHORTEST_UNMARKED = 8  # with neither a plus nor a zero, fewer digits are just a number
_FULL_NATIONAL = 9
_LONGEST_NATIONAL = 10
_LONGEST = 17  # E.164's fifteen, after "00"
_USUAL_GROUP = 3


def read_dialled(
    tokens: Sequence[Token], start: int, taken: Set[int], has_unit: Callable[[int], bool]
) -> Dialled | None:
    """`has_unit` tells whether a unit follows the number at an index."""
    plus = tokens[start].text == "+"
    first = start + plus
    digits = _digits_at(tokens, first, taken)
    if not digits or (len(digits) < _FULL_NATIONAL and has_unit(first)):
        return None
    national = digits[0] == "0" and not digits.startswith("00") and not plus
    digits, end = _with_groups(
        tokens, first, digits, _LONGEST_NATIONAL if national else _LONGEST, taken, has_unit
    )
    if plus:
        plain_prefix = tokens[first].glued and not tokens[start].glued
        is_number = plain_prefix or len(digits) >= _SHORTEST_UNMARKED
    elif digits[0] == "0":
        is_number = len(tokens[first].text) >= _SHORTEST_PREFIX or len(digits) >= _FULL_NATIONAL
    else:
        is_number = len(digits) >= _SHORTEST_UNMARKED and _is_unmarked_number(tokens[first:end])
    return Dialled(start, end, "+" * plus + digits) if is_number and len(digits) <= _LONGEST else None


def _with_groups(
    tokens: Sequence[Token],
    first: int,
    digits: str,
    longest: int,
    taken: Set[int],
    has_unit: Callable[[int], bool],
) -> tuple[str, int]:
    end = first + 1
    while end < len(tokens):
        at = end + (tokens[end].text == "/")
        group = _digits_at(tokens, at, taken)
        if not group or len(digits + group) > longest:
            break
        # In "061 123 456 10 minuta" the 10 is an amount; in "061 123 456 poruka" the 456 is not.
        completes = len(group) >= _USUAL_GROUP and len(digits) < _FULL_NATIONAL <= len(digits + group)
        if has_unit(at) and not completes and not tokens[at].hyphened:
            break
        digits, end = digits + group, at + 1
    return digits, end


def _is_unmarked_number(groups: Sequence[Token]) -> bool:
    """True of "38761123456" or "387 61 123 456", but not of the round "10 000 000"."""
    return not groups[-1].text.endswith("000") and (len(groups) == 1 or len(groups) > 2)


def _digits_at(tokens: Sequence[Token], at: int, taken: Set[int]) -> str:
    if at >= len(tokens) or at in taken or tokens[at].kind != "number":
        return ""
    text = tokens[at].text
    groups = text.split(".")
    if len(groups) > 2 and text[0] == "0" and len(groups[0]) >= _SHORTEST_PREFIX:  # dots, yet not a date
        text = "".join(groups)
    return text if text.isascii() and text.isdigit() else ""

"""The other party's number, also after a spreadsheet has taken it for a figure."""

import re

from bot.itemised.model import CellError
from knowledge.numbers import Dialled, read_number

_KEPT_AS_TEXT = re.compile(r"""^=?["']|"$|(?<=[0-9]{3})[.,]0{1,2}$""")  # ="061…", '061…, and 61111222.0
_IN_THOUSANDS = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+")
_EXPONENT = re.compile(r"([0-9])[.,]([0-9]+)[eE]\+?([0-9]{1,2})")
_HIDDEN_END = re.compile(r"[xX*]{1,4}$")
_LONGEST_HOME_NUMBER = 8  # without its zero; only mobile numbers have a digit more
_SHORTEST_FOREIGN_NUMBER = 10  # with its country code, when nothing marks it as foreign


def read_party(cell: str) -> Dialled:
    text = _KEPT_AS_TEXT.sub("", cell)
    if _IN_THOUSANDS.fullmatch(text):
        text = text.replace(",", "")
    if shortened := _EXPONENT.fullmatch(text):
        if len(shortened[2]) != int(shortened[3]):
            raise CellError("digits_lost")
        text = shortened[1] + shortened[2]
    # Bills hide a number's last digits. Those decide the price only of a service number.
    text, hidden = _HIDDEN_END.subn(lambda end: "1" * len(end[0]), text)
    dialled = read_number(text) or _with_lost_zeros(re.sub(r"[\s()./-]", "", text))
    if dialled is None or (hidden and dialled.kind == "service"):
        raise CellError("bad_phone")
    return dialled


def _with_lost_zeros(digits: str) -> Dialled | None:
    if digits.startswith(("0", "+")):
        return None
    at_home = read_number("0" + digits)
    if at_home and (len(digits) <= _LONGEST_HOME_NUMBER or at_home.kind == "mobile"):
        return at_home
    return read_number("+" + digits) if len(digits) >= _SHORTEST_FOREIGN_NUMBER else None

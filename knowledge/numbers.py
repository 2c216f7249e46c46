"""Dialled numbers: where they lead, and which of a price list's number patterns they fit."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import zip_longest
from typing import Literal

import phonenumbers
from phonenumbers import PhoneNumber, PhoneNumberType

from knowledge.model import NetworkNumbers
from knowledge.places import HOME, WORLD

Kind = Literal["fixed", "mobile", "satellite", "service"]

FOREIGN_NETWORKS: Mapping[str, str] = WORLD["networks"]["foreign"]
NETWORKS: tuple[str, ...] = (*WORLD["networks"]["called"], *FOREIGN_NETWORKS)
VISITED_NETWORKS: tuple[str, ...] = tuple(WORLD["networks"]["visited"])

_DIALLING = WORLD["dialling"]
_HOME_CODE: str = _DIALLING["calling_code"]
_PUNCTUATION = re.compile(r"\(0\)|[\s()./\-–]")
_NUMBER = re.compile(r"(\+|00)?([0-9]{3,15})")
_LONGEST_SHORT_NUMBER = 6
_SHORTEST_FOREIGN_NUMBER = 8
_KINDS: Mapping[int, Kind] = {
    PhoneNumberType.FIXED_LINE: "fixed",
    PhoneNumberType.MOBILE: "mobile",
    PhoneNumberType.FIXED_LINE_OR_MOBILE: "mobile",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Dialled:
    kind: Kind  # service: a short, free-phone or premium number
    country: str | None  # None: a satellite
    national: str  # as dialled at home: 061123456, 1182, 00385911234567
    international: str | None  # without the plus; None: a short number
    either: bool = False  # the number does not show whether it is fixed or mobile


def read_number(text: str) -> Dialled | None:
    """Where a number leads, however it is spaced. None if it is no telephone number."""
    match = _NUMBER.fullmatch(_PUNCTUATION.sub("", text))
    if not match:
        return None
    exit_code, digits = match.groups()
    if not exit_code and len(digits) <= _LONGEST_SHORT_NUMBER and not digits.startswith("0"):
        return Dialled(kind="service", country=HOME, national=digits, international=None)
    if digits.startswith(_HOME_CODE):
        return _home_number("0" + digits.removeprefix(_HOME_CODE).removeprefix("0"))
    return _foreign_number(digits) if exit_code else _home_number(digits)


def _home_number(digits: str) -> Dialled | None:
    for kind, patterns in _DIALLING["home"].items():
        if literal_prefix(patterns, digits) is not None:
            return Dialled(kind=kind, country=HOME, national=digits, international=_HOME_CODE + digits[1:])
    return None


def _foreign_number(digits: str) -> Dialled | None:
    if len(digits) < _SHORTEST_FOREIGN_NUMBER:
        return None
    if literal_prefix(_DIALLING["satellite"], digits) is not None:
        return Dialled(kind="satellite", country=None, national="00" + digits, international=digits)
    found = _nearest_valid(digits)
    if found is None:
        return None
    number, line = found
    region = phonenumbers.region_code_for_number(number)
    if region not in phonenumbers.SUPPORTED_REGIONS:
        return None
    digits = _without_trunk_prefix(digits, number)
    return Dialled(
        kind=_KINDS.get(line, "service"),
        country=_DIALLING["part_of"].get(region, region),
        national="00" + digits,
        international=digits,
        either=line == PhoneNumberType.FIXED_LINE_OR_MOBILE,
    )


def _nearest_valid(digits: str) -> tuple[PhoneNumber, int] | None:
    """The first digits decide the price, so a number that is a digit short or long still counts."""
    for candidate in (digits, digits + "0", digits[:-1]):
        try:
            number = phonenumbers.parse("+" + candidate)
        except phonenumbers.NumberParseException:
            return None
        if (line := phonenumbers.number_type(number)) != PhoneNumberType.UNKNOWN:
            return number, line
    return None


def _without_trunk_prefix(digits: str, number: PhoneNumber) -> str:
    """People write +381 064…, keeping a zero that is dialled only inside that country."""
    code = str(number.country_code)
    return digits if number.italian_leading_zero else code + digits.removeprefix(code).removeprefix("0")


class Patterns:
    """Number patterns, compiled."""

    def __init__(self, patterns: Iterable[str]) -> None:
        self.patterns = tuple(dict.fromkeys(patterns))
        wild = [pattern.replace("x", ".").replace("*", ".*") for pattern in self.patterns]
        marks = "".join(f"(?:(?={each}$)())?" for each in wild)
        self._marking = re.compile(f"(?=(?:{'|'.join(wild)})$){marks}")

    def fitting(self, digits: str) -> tuple[str | None, ...]:
        """For each pattern, None if it does not fit. Empty if none does."""
        found = self._marking.match(digits)
        return found.groups() if found else ()


_compiled = lru_cache(maxsize=4096)(Patterns)


def literal_prefix(patterns: Iterable[str], digits: str) -> int | None:
    """How many leading digits the best fitting pattern spells out. None if no pattern fits."""
    compiled = _compiled(tuple(patterns))
    if not (marks := compiled.fitting(digits)):
        return None
    return max(
        literal_length(each) for each, mark in zip(compiled.patterns, marks, strict=True) if mark is not None
    )


def literal_length(pattern: str) -> int:
    return len(pattern.rstrip("*").partition("x")[0])


def overlap(first: str, second: str) -> bool:
    """Whether some number fits both patterns. A plain number is a pattern too."""
    for one, other in zip_longest(first, second):
        if "*" in (one, other):
            return True
        if one is None or other is None or (one != other and "x" not in (one, other)):
            return False
    return True


def network_numbers(number: Dialled, networks: Iterable[NetworkNumbers]) -> NetworkNumbers | None:
    """The network that a number was first issued by, if the price list names it."""
    best, longest = None, -1
    for network in networks:
        length = literal_prefix(network.numbers, number.international or "")
        if length is not None and length > longest:
            best, longest = network, length
    return best

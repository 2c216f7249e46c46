"""Keeps phone numbers out of storage and logs."""

import hmac
import os
import re
from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from knowledge.places import HOME

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.ciphers.aead import AESGCM

_NEXT_DIGIT = r"(?:[\s()/.\-–]{0,3}\d)"
_EIGHT_DIGITS = re.compile(rf"\d{_NEXT_DIGIT}{{7}}")  # a cheap first look: most texts have no such run
_PHONE_NUMBER = re.compile(
    rf"""
      (?:\+|(?<!\d)00){_NEXT_DIGIT}{{8,14}}\d*             # +387 61 123 456
    | (?<!\d)(?<!\d[.,])(?!\d\d[./-]\d\d[./-]20\d\d\b)     # not decimals, nor a date
      0{_NEXT_DIGIT}{{8}}\d*                               # 061/123-456
    | (?<!\d)(?:\d{{3}}[ -]?)?\d\d[ /-]\d{{3}}[ -]\d{{3,4}}(?!\d)  # 387 61 123 456, 61 123 456
    | \d{{8,}}
    """,
    re.VERBOSE,
)
_LONGEST_NATIONAL_NUMBER = 9
_SEALED = b"\x01"  # the version of the sealed format; no JSON starts with it
_NONCE_BYTES = 12


class WrongSecretError(Exception):
    """The data was sealed with another secret."""


def has_phone_number(text: str) -> bool:
    return bool(_EIGHT_DIGITS.search(text) and _PHONE_NUMBER.search(text))


def mask_numbers(text: str) -> str:
    """For logs: leaves the last two digits of each phone number."""
    return _PHONE_NUMBER.sub(lambda number: "***" + _digits(number[0])[-2:], text)


def international(number: str) -> str:
    """One spelling for 061 123 456, +38761123456 and 0038761123456. A sender's name stays as it is."""
    from phonenumbers import country_code_for_region

    digits = _digits(number.replace("(0)", ""))
    if not digits or any(character.isalpha() for character in number):
        return number
    if digits.startswith("00"):
        return digits[2:]
    if digits.startswith("0") or (len(digits) <= _LONGEST_NATIONAL_NUMBER and "+" not in number):
        return f"{country_code_for_region(HOME)}{digits.removeprefix('0')}"
    return digits


def _digits(text: str) -> str:
    return "".join(filter(str.isdecimal, text))


class Vault:
    """Pseudonyms for what need only be recognised, encryption for what must be read again.

    Pseudonyms are keyed, because there are few enough phone numbers to try them all against a plain hash.
    """

    def __init__(self, secret: Callable[[], str]) -> None:
        self._secret = secret  # asked for at first use: it may live in a Redis that is down at start

    def pseudonym(self, *parts: str) -> str:
        return hmac.digest(self._pseudonym_key, "\0".join(parts).encode(), "sha256")[:16].hex()

    def pseudonymise(self, text: str) -> str:
        if not _EIGHT_DIGITS.search(text):
            return text
        return _PHONE_NUMBER.sub(self._tag, text)

    def seal(self, plain: bytes) -> bytes:
        nonce = os.urandom(_NONCE_BYTES)
        return _SEALED + nonce + self._cipher.encrypt(nonce, plain, None)

    def unseal(self, stored: bytes) -> bytes:
        """Data that was never sealed comes back as it is."""
        if not stored.startswith(_SEALED):
            return stored
        from cryptography.exceptions import InvalidTag

        body = stored.removeprefix(_SEALED)
        try:
            return self._cipher.decrypt(body[:_NONCE_BYTES], body[_NONCE_BYTES:], None)
        except InvalidTag as error:
            raise WrongSecretError from error

    def _tag(self, number: re.Match[str]) -> str:
        return f"[tel:{self.pseudonym('number', international(number[0]))[:6]}]"

    def _derive(self, purpose: bytes) -> bytes:
        return hmac.digest(self._secret().encode(), purpose, "sha256")

    @cached_property
    def _pseudonym_key(self) -> bytes:
        return self._derive(b"pseudonyms")

    @cached_property
    def _cipher(self) -> "AESGCM":
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM  # slow to import, often not needed

        return AESGCM(self._derive(b"encryption"))

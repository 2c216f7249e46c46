"""Typical months, for people who do not know their own. They are round guesses, not survey figures."""

from collections.abc import Mapping

from rating.advice.model import Profile
from rating.model import Use
from rating.units import MEGABYTE, MINUTE

_CALL_MINUTES = 2


def _month(*, minutes: int, messages: int, gigabytes: int) -> tuple[Use, ...]:
    """All of it at home and to other mobile networks, which favours no operator."""
    return (
        Use(service="call", amount=_CALL_MINUTES * MINUTE, count=minutes // _CALL_MINUTES),
        Use(service="sms", amount=messages),
        Use(service="data", amount=gigabytes * MEGABYTE),
    )


PROFILES: Mapping[Profile, tuple[Use, ...]] = {
    "light": _month(minutes=60, messages=20, gigabytes=2),
    "medium": _month(minutes=300, messages=50, gigabytes=10),
    "heavy": _month(minutes=1000, messages=100, gigabytes=30),
}

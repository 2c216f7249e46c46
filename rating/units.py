"""Uses and allowances are counted in whole grains: seconds, messages or kilobytes."""

from collections.abc import Mapping

from knowledge.model import Allowance, AllowanceUnit, Rate, Service
from rating.model import Use

MINUTE = 60
MEGABYTE = 1024

GRAINS_PER_AMOUNT: Mapping[Service, int] = {
    "call": 1,
    "incoming_call": 1,
    "sms": 1,
    "mms": 1,
    "data": MEGABYTE,
}
"""In one of what a use is asked in: a second, a message, a megabyte."""
GRAINS_PER_PRICE: Mapping[Service, int] = {**GRAINS_PER_AMOUNT, "call": MINUTE, "incoming_call": MINUTE}
"""In one of what a price is for: a minute, a message, a megabyte."""
GRAINS_PER_ALLOWANCE: Mapping[AllowanceUnit, int] = {
    "minutes": MINUTE,
    "units": MINUTE,
    "messages": 1,
    "megabytes": MEGABYTE,
    "money": 1,
}


def asked_grains(use: Use) -> int:
    """Of one of the use's `count`. A started grain is a whole one."""
    numerator, denominator = use.amount.as_integer_ratio()
    return ceiling(numerator * GRAINS_PER_AMOUNT[use.service], denominator)


def billed_grains(asked: int, rate: Rate | None) -> int:
    if not asked or rate is None:
        return asked
    first, step = rate.steps
    return first + ceiling(max(asked - first, 0), step) * step


def draw_per_grain(allowance: Allowance, service: Service) -> int:
    """A pool of units is kept in seconds, so a message takes a minute's worth of it."""
    return MINUTE if allowance.unit == "units" and service in ("sms", "mms") else 1


def grains_in(allowance: Allowance, service: Service) -> int:
    """How much of the service the whole allowance holds."""
    return int(allowance.amount * GRAINS_PER_ALLOWANCE[allowance.unit]) // draw_per_grain(allowance, service)


def ceiling(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)

"""Exact sums of money, and the one rounding that they undergo."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache
from math import lcm

from knowledge.model import Price

Quantity = int | Fraction
"""Exact. A whole one is left an int, which costs a tenth as much to make and to write."""

NOTHING = Fraction(0)
_FENING = Decimal("0.01")
_FINEST_RATE = Decimal("0.0001")

ratio = lru_cache(maxsize=1024)(Fraction)
"""A fraction of two ints. Fees recur, and plans of one list share their rates, so most were made before."""


class Tally:
    """An exact running sum. It is never reduced, which is most of what adding fractions costs."""

    __slots__ = ("_denominator", "_numerator")

    def __init__(self) -> None:
        self._numerator, self._denominator = 0, 1

    def add(self, amount: Fraction, count: int = 1) -> None:
        numerator, denominator = amount.as_integer_ratio()
        common = lcm(self._denominator, denominator)
        self._numerator *= common // self._denominator
        self._numerator += numerator * count * (common // denominator)
        self._denominator = common

    def as_integer_ratio(self) -> tuple[int, int]:
        return self._numerator, self._denominator


def divided(grains: int, unit: int) -> Quantity:
    return ratio(grains, unit) if grains % unit else grains // unit


def plus(amount: Fraction, more: Fraction) -> Fraction:
    """Most sums have one term, or none."""
    return more if amount is NOTHING else amount if more is NOTHING else amount + more


def times(amount: Decimal, quantity: Quantity) -> Fraction:
    numerator, denominator = amount.as_integer_ratio()
    above, below = quantity.as_integer_ratio()
    return ratio(numerator * above, denominator * below) if numerator and above else NOTHING


def percent_of(amount: Fraction, percent: Decimal) -> Fraction:
    return times(percent, amount) / 100


def net_of(price: Price, quantity: Quantity, vat_factor: Fraction) -> Fraction:
    """The printed net price where there is one, even if it disagrees slightly with the gross."""
    if price.net is None:
        return times(price.gross, quantity) / vat_factor
    return times(price.net, quantity)


def to_fening(amount: Fraction | Tally) -> int:
    """Half up."""
    numerator, denominator = amount.as_integer_ratio()
    return (200 * numerator + denominator) // (2 * denominator)


def in_marks(fening: int) -> Decimal:
    return _FENING * fening


def rounded(amount: Fraction | Tally) -> Decimal:
    return in_marks(to_fening(amount))


def net_price(price: Price, vat_percent: Decimal) -> Decimal:
    """One printed figure, for telling it. A rate below one mark keeps enough decimals to be multiplied."""
    if price.net is not None:
        return price.net
    net = price.gross * 100 / (100 + vat_percent)
    return net.quantize(_FINEST_RATE if net < 1 else _FENING, ROUND_HALF_UP)


def gross_amount(net: Decimal, vat_percent: Decimal) -> Decimal:
    return rounded(percent_of(Fraction(net), 100 + vat_percent))

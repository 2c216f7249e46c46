"""Exact sums of money, and the one rounding that they undergo."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from knowledge.model import Price

NOTHING = Fraction(0)
_FINEST_RATE = Decimal("0.0001")


def times(amount: Decimal, quantity: Fraction | int) -> Fraction:
    numerator, denominator = amount.as_integer_ratio()
    return Fraction(numerator * quantity.numerator, denominator * quantity.denominator)


def percent_of(amount: Fraction, percent: Decimal) -> Fraction:
    return times(percent, amount) / 100


def net_of(price: Price, quantity: Fraction | int, vat_factor: Fraction) -> Fraction:
    """The printed net price where there is one, even if it disagrees slightly with the gross."""
    if price.net is None:
        return times(price.gross, quantity) / vat_factor
    return times(price.net, quantity)


def to_fening(amount: Fraction) -> int:
    """Half up."""
    return (200 * amount.numerator + amount.denominator) // (2 * amount.denominator)


def in_marks(fening: int) -> Decimal:
    return Decimal(fening).scaleb(-2)


def rounded(amount: Fraction) -> Decimal:
    return in_marks(to_fening(amount))


def net_price(price: Price, vat_percent: Decimal) -> Decimal:
    """One printed figure, for telling it. A rate below one mark keeps enough decimals to be multiplied."""
    if price.net is not None:
        return price.net
    net = price.gross * 100 / (100 + vat_percent)
    return net.quantize(_FINEST_RATE if net < 1 else in_marks(1), ROUND_HALF_UP)


def gross_amount(net: Decimal, vat_percent: Decimal) -> Decimal:
    return rounded(percent_of(Fraction(net), 100 + vat_percent))

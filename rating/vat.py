"""A single printed figure with or without VAT, for telling it. Totals come from the trace."""

from decimal import ROUND_HALF_UP, Decimal

from knowledge.model import Price

_FENING = Decimal("0.01")
_FINEST_RATE = Decimal("0.0001")


def net_price(price: Price, vat_percent: Decimal) -> Decimal:
    """A rate below one mark keeps enough decimals to be multiplied."""
    if price.net is not None:
        return price.net
    net = price.gross * 100 / (100 + vat_percent)
    return net.quantize(_FINEST_RATE if net < 1 else _FENING, ROUND_HALF_UP)


def gross_amount(net: Decimal, vat_percent: Decimal) -> Decimal:
    return (net * (100 + vat_percent) / 100).quantize(_FENING, ROUND_HALF_UP)

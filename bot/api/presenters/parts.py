"""The small parts that answers have in common."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

from bot.replies.notes import note_text
from bot.replies.words import Words
from knowledge import Catalogue
from knowledge.model import Allowance, Code, Price, Rate
from rating.model import AMOUNT_FIELDS, Note, Purchases, Source, Use
from rating.scopes import SERVICE_NUMBER

Json = dict[str, Any]

CURRENCY = "BAM"
_DECIMALS = 6  # of an amount that never ends, such as 95 seconds in minutes
_SCALE = 10**_DECIMALS


def money(amount: Decimal | None) -> str | None:
    """With at least two decimals, and with all that the list prints."""
    if amount is None:
        return None
    if (text := str(amount))[-3:-2] == ".":  # as most are
        return text
    whole, _, decimals = f"{amount:f}".partition(".")
    return f"{whole}.{decimals.ljust(2, '0')}"


def decimal(amount: int | Decimal | Fraction) -> str:
    if type(amount) is int:
        return str(amount)
    return _quotient(*amount.as_integer_ratio())


@lru_cache(maxsize=1024)  # the plans of a comparison repeat each other's amounts
def _quotient(numerator: int, denominator: int) -> str:
    if denominator == 1:
        return str(numerator)
    scaled = (2 * numerator * _SCALE + denominator) // (2 * denominator)
    return f"{Decimal(scaled).scaleb(-_DECIMALS).normalize():f}"


def present_price(price: Price | None, name: str = "price") -> Json:
    """The net price is given only where the list prints one."""
    if price is None:
        return {name: None, f"{name}_net": None}
    return {name: money(price.gross), f"{name}_net": money(price.net)}


def present_notes(words: Words, notes: Iterable[Note]) -> list[Json]:
    return [{"code": note.code, "text": note_text(words, note)} for note in notes]


def present_sources(words: Words, catalogue: Catalogue, sources: Iterable[Source]) -> list[Json]:
    return [
        {
            "pricelist": source.pricelist,
            "title": words.text(catalogue.pricelists[source.pricelist].title),
            "date": source.dated,
            "section": source.section,
        }
        for source in sources
    ]


def present_use(use: Use) -> Json:
    """As a request would state it, so that it can be sent back."""
    stated: Json = {
        "service": use.service,
        AMOUNT_FIELDS[use.service]: decimal(use.amount) if use.service == "data" else int(use.amount),
        "count": use.count,
        "location": use.location,
    }
    if use.service != "data":
        stated["destination"] = use.destination
        if use.network != SERVICE_NUMBER:  # no request may name it: the number does
            stated["network"] = use.network
    if use.number:
        stated["number"] = use.number
    if use.visited_network:
        stated["visited_network"] = use.visited_network
    if use.fair_use_surcharge:
        stated["fair_use_surcharge"] = True
    return stated


def present_allowance(
    words: Words, allowance: Allowance, amount: int | Decimal | Fraction, unit: str
) -> Json:
    written = decimal(amount)
    return {
        "id": allowance.id,
        "name": words.text(allowance.name),
        "amount": money(Decimal(written)) if unit == "money" else written,
        "unit": unit,
    }


def present_allowances(words: Words, allowances: Iterable[Allowance]) -> list[Json]:
    """In full, as the list states them."""
    return [
        present_allowance(words, allowance, allowance.amount, allowance.unit)
        | {"without_vat": allowance.without_vat, "section": allowance.section}
        for allowance in allowances
    ]


def present_rate(words: Words, rate: Rate) -> Json:
    return {
        "status": rate.outcome,
        **present_price(rate.price),
        "per": rate.per,
        "steps": rate.steps if rate.per in ("minute", "megabyte") else None,
        "setup": money(rate.setup.gross) if rate.setup else None,
        "slowed_to_kbps": rate.slowed_to_kbps,
        "document": words.text(rate.document) if rate.document else None,
        "section": rate.section,
    }


def present_codes(codes: Iterable[Code]) -> list[Json]:
    return [{"action": code.action, "by": code.by, "code": code.code, "to": code.to} for code in codes]


def present_purchases(words: Words, purchases: Purchases) -> list[Json]:
    return [
        {
            "id": option.id,
            "name": words.text(option.name),
            "count": count,
            "days": option.days,
            "codes": present_codes(option.codes),
        }
        for option, count in purchases
    ]

"""Several of the same: an option bought twice, three SIM cards, a plan for each of two lines."""

from decimal import Decimal

from bot.dialogue.answers import Answer, Bill, Facts, Multiple, Options
from bot.dialogue.enquiry import Enquiry
from bot.understanding.question import Slots
from knowledge.model import Fact, Price
from rating.limits import MAX_REPEATS
from rating.money import net_price, rounded, times
from rating.subscriber import is_repeatable
from rating.tariff import BILLING_MONTH_DAYS, validity


def multiple_of(answer: Answer, enquiry: Enquiry) -> Multiple | None:
    slots = enquiry.slots
    count, price = 0, None
    if isinstance(answer, Options):
        count, price = _of_an_option(answer, slots)
    elif isinstance(answer, Facts):
        count, price = _of_a_fee(answer, slots)
    elif isinstance(answer, Bill) and not enquiry.plan.group and answer.bill.status == "priced":
        count, price = _members(slots), Price(answer.bill.total or Decimal(0), answer.bill.total_net)
    if price is None or not price.gross or not 1 < count <= MAX_REPEATS:
        return None
    vat_percent = enquiry.catalogue.pricelists[enquiry.plan.pricelist].vat_percent
    each = net_price(price, vat_percent) if slots.net else price.gross
    total = rounded(times(each, count))
    return Multiple(
        kind="lines" if isinstance(answer, Bill) else "times", count=count, each=each, total=total
    )


def _of_an_option(answer: Options, slots: Slots) -> tuple[int, Price | None]:
    if len(answer.offered) != 1 or answer.offered[0].fee is None or answer.offered[0].fee_varies:
        return 0, None
    option, price = answer.offered[0].option, answer.offered[0].fee.price
    if slots.months and validity(option) == BILLING_MONTH_DAYS and option.kind == "add_on":
        return slots.months, price
    return _count(slots) if is_repeatable(option) else 0, price


def _of_a_fee(answer: Facts, slots: Slots) -> tuple[int, Price | None]:
    """Only one with no other figure, which might be a limit or a number of free ones."""
    fact = answer.facts[0]
    if not isinstance(fact, Fact) or fact.figures or fact.band or not slots.says("such", "total", "for"):
        return 0, None
    return _members(slots) or _count(slots), fact.price


def _count(slots: Slots) -> int:
    return slots.use.count or (int(slots.figure or 0) if slots.says("such") else 0)


def _members(slots: Slots) -> int:
    return sum(count for _, count in slots.members)

"""Which numbers of a message are amounts of use, and what its bare figures stand for."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from bot.understanding.items import CALLING, Item, at, concepts_of, near, tags
from knowledge.places import EMERGENCY_NUMBERS

_SHORT_NUMBER_DIGITS = range(3, 7)
_COUNTED = tags("member line mobile fixed prepaid number")
_SPENT = tags("gone spend included left bonus")
_A_MONTH = tags("bill cheapest cheaper monthly total month")
_SECONDS_IN = {"second": 1, "minute": 60, "hour": 3600}


def with_figures_read(items: list[Item]) -> list[Item]:
    if not any("figure" in item.tags for item in items):
        return items
    items = list(items)
    for index, item in enumerate(items):
        if "figure" in item.tags:
            items[index] = (
                _with_elided_unit(items, index)
                or _as_more_days(items, index)
                or _as_dialled(items, index)
                or _as_messages(items, index)
                or item
            )
    return items


def _with_elided_unit(items: Sequence[Item], index: int) -> Item | None:
    """As in "200 minuta prema mobilnim i 300 prema fiksnim" and "I used my 100 texts: 35 more?"."""
    figure = items[index].quantity
    earlier = next((item for item in reversed(items[:index]) if "amount" in item.tags), None)
    goes_on = near(items, index, tags("and"), before=2) or at(items, index - 1).any_of(tags("comma but"))
    is_directed = at(items, index + 1).any_of(tags("to in for from own group incoming"))
    is_more = near(items, index, tags("more_time"), before=1, after=1) and bool(at(items, index + 1).tags)
    ends_alike = "for" in at(items, index - 1).tags and at(items, index + 1).any_of(tags("comma stop and"))
    fits = is_more or (goes_on and is_directed) or (ends_alike and near(items, index, tags("and"), before=5))
    if not (figure and earlier and earlier.quantity and fits) or "data" in earlier.tags:
        return None
    value = figure.value * _SECONDS_IN.get(earlier.quantity.written_unit, 1)
    return replace(
        items[index], tags=earlier.tags, quantity=replace(earlier.quantity, value=value, implied=False)
    )


def _as_more_days(items: Sequence[Item], index: int) -> Item | None:
    """As in "four days in Milan, then five in Barcelona"."""
    figure = items[index].quantity
    earlier = next((item.quantity for item in reversed(items[:index]) if item.quantity), None)
    is_a_stay = "in" in at(items, index + 1).tags and at(items, index + 2).place is not None
    if not (figure and earlier and earlier.written_unit == "day" and is_a_stay):
        return None
    return replace(items[index], tags=tags("days"), quantity=replace(figure, unit="days"))


def _as_dialled(items: Sequence[Item], index: int) -> Item | None:
    """A short figure that is rung or texted, or that looks like nothing else, is a phone number."""
    item = items[index]
    digits = item.raw
    if (
        not digits.isdigit()
        or len(digits) not in _SHORT_NUMBER_DIGITS
        or near(items, index, tags("zone"), before=1)
    ):
        return None
    is_rung = at(items, index - 1).any_of(tags("number to ring i_ring")) or (
        at(items, index - 1).any_of(tags("in call"))
        and near(items, index, CALLING | tags("sms duration"), before=3)
    )
    is_service = (
        digits[0] == "1" and digits[-1] != "0" and not near(items, index, _COUNTED - {"number"}, after=2)
    )
    if is_rung or digits in EMERGENCY_NUMBERS or (is_service and len(digits) < 5):
        return replace(item, tags=tags("dialled"), quantity=None, number=digits)
    return None


def _as_messages(items: Sequence[Item], index: int) -> Item | None:
    """As in "55 čestitki SMS-om"."""
    found = concepts_of(items)
    is_counted = "sms" in found and found.isdisjoint(
        CALLING | tags("minute data option pack top_up zone category")
    )
    return (
        replace(items[index], tags=tags("amount sms"))
        if is_counted and "amount" not in found and not near(items, index, tags("name"), before=1)
        else None
    )


def amounts_in(items: Sequence[Item]) -> list[int]:
    """Where the amounts of use stand. Left out: an allowance said to be spent, and the unit of a price."""
    found = [index for index, item in enumerate(items) if "amount" in item.tags]
    if len(found) < 2:
        return found
    stated = [index for index in found if not _is_mere_unit(items, index, found)]
    found = [index for index in stated if not _is_spent_allowance(items, index)] or stated or found[-1:]
    return found[:1] if len(found) == 2 and _is_said_twice(items, *found) else found


def _is_mere_unit(items: Sequence[Item], index: int, amounts: list[int]) -> bool:
    """The "a minute" of "10 minutes at 3 KM a minute"."""
    quantity = items[index].quantity
    if quantity is None or not quantity.implied or quantity.written_unit == "hour":
        return False
    return any(items[other].tags == items[index].tags for other in amounts if other != index)


def _is_spent_allowance(items: Sequence[Item], index: int) -> bool:
    if not concepts_of(items).isdisjoint(_A_MONTH | {"days"}):
        is_named_so = near(items, index, tags("included bonus"), before=1, after=1)
        return is_named_so and "included" not in at(items, index - 1).tags
    is_asked = near(items, index, tags("how_much price pay habit"), before=4)
    return near(items, index, _SPENT, before=3, after=2) and not is_asked


def _is_said_twice(items: Sequence[Item], first: int, second: int) -> bool:
    one, other = items[first], items[second]
    if not (one.quantity and other.quantity) or (one.quantity.value, one.tags) != (
        other.quantity.value,
        other.tags,
    ):
        return False
    parties = sum(item.any_of(tags("place mobile fixed callee own other")) for item in items)
    return parties < 2 and concepts_of(items).isdisjoint(_A_MONTH)


def count_of_calls(items: Sequence[Item]) -> int | None:
    counted = next((item.quantity for item in items if "calls" in item.tags), None)
    return int(counted.value) if counted and counted.value > 1 else None


def is_daily(items: Sequence[Item], amount: Item) -> bool | None:
    return near(items, items.index(amount), tags("each_day"), before=4, after=5) or None


def length_of_each(items: Sequence[Item], said: Item) -> Decimal:
    """The amount of "300 minuta u 50 poziva" is of them all, that of "50 poziva po 6 minuta" of each."""
    amount = said.quantity.value if said.quantity else Decimal(0)
    for index, item in enumerate(items):
        if (
            "calls" in item.tags
            and item.quantity
            and item.quantity.value > 1
            and "each" not in at(items, index + 1).tags
        ):
            is_total = at(items, index - 1).any_of(tags("in")) and near(
                items, index, tags("duration"), before=6
            )
            if is_total or (
                near(items, index, tags("total"), after=3) and not near(items, index, tags("each"), after=3)
            ):
                return amount / item.quantity.value
    return amount

"""The uses that a message describes: service, amount, places and the other party."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from bot.understanding.items import CALLING, Item, Tags, at, concepts_of, near, neighbour, tags
from bot.understanding.parties import read_other_party
from bot.understanding.question import Context, UseSlots
from bot.understanding.roles import Places, is_incoming, read_places
from knowledge.model import Service
from knowledge.places import EMERGENCY_NUMBERS, HOME

MOST_USES = 8
SHORT_NUMBER_DIGITS = range(3, 7)
_SEPARATORS = tags("comma and stop but or")
_COUNTED = tags("member line mobile fixed prepaid number")
_SPENT = tags("gone spend included left")


@dataclass(slots=True)
class Usage:
    uses: tuple[UseSlots, ...]
    places: Places
    items: list[Item]  # with the figures that turned out to be phone numbers


def read_usage(items: list[Item], context: Context) -> Usage:
    items = _with_short_numbers(items)
    amounts = _amounts(items)
    found = concepts_of(items)
    incoming = is_incoming(items)
    if len(amounts) > 1:
        whole = read_places(items, incoming=False, directed=True)
        uses = [_one_of_several(piece, whole, context) for piece in _pieces(items, amounts)]
        whole.doubt = None
        return Usage(tuple(_sharing_service(uses))[:MOST_USES], whole, items)
    services = _services(items, found, incoming, items[amounts[0]] if amounts else None)
    if (
        context.service == "incoming_call"
        and services == ["call"]
        and found.isdisjoint(CALLING | tags("to from outgoing"))
    ):
        services = ["incoming_call"]  # "a 100 sekundi?"
    service = services[0] if services else context.service if context.intent == "price" else None
    places = read_places(
        items,
        incoming=service == "incoming_call" and (incoming or "from" not in found),
        directed=service != "data" and bool(service or found & {"to", "from", "zone", "dialled"}),
    )
    use = UseSlots(amount=items[amounts[0]].quantity.value if amounts else None, count=_count(items))  # type: ignore[union-attr]
    _read_rest(items, found, use, places)
    uses = [
        replace(
            use,
            service=each,
            location=location,
            destination=destination,
            amount=use.amount if each == service or not services else None,
        )
        for each in services or [None]
        for location in places.locations or [use.location]
        for destination in places.destinations or [use.destination]
    ]
    return Usage(tuple(uses[:MOST_USES]), places, items)


def _read_rest(items: Sequence[Item], found: Tags, use: UseSlots, places: Places) -> None:
    read_other_party(items, use)
    if "local" in found:
        use.destination = "local"
    elif "international" in found and "roaming" not in found:
        use.destination = "abroad"
    if "roaming" in found and not places.locations:
        if places.bare:
            places.locations, places.bare = [places.bare], None
        else:
            use.location = "abroad"


def _with_short_numbers(items: list[Item]) -> list[Item]:
    """A bare number that is rung or texted is a phone number."""
    for index, item in enumerate(items):
        if "figure" in item.tags and item.raw.isdigit() and len(item.raw) in SHORT_NUMBER_DIGITS:
            dialled = near(items, index, CALLING | tags("sms number to duration"), before=4, after=1)
            if (
                (dialled and not near(items, index, tags("zone"), before=1))
                or item.raw in EMERGENCY_NUMBERS
                or (
                    len(item.raw) < 5
                    and item.raw[0] == "1"
                    and item.raw[-1] != "0"
                    and not near(items, index, _COUNTED, after=2)
                )
            ):
                items = [
                    *items[:index],
                    replace(item, tags=tags("dialled"), quantity=None, number=item.raw),
                    *items[index + 1 :],
                ]
    return items


def _amounts(items: Sequence[Item]) -> list[int]:
    """Where the amounts of use stand. Left out: an allowance said to be spent, and the unit of a price."""
    found = [index for index, item in enumerate(items) if "amount" in item.tags]
    if len(found) > 1:
        stated = [
            index
            for index in found
            if not items[index].quantity.implied or _stands_alone(items, index, found)
        ]  # type: ignore[union-attr]
        unspent = [index for index in stated if not _is_spent_allowance(items, index)]
        found = unspent or stated or found[-1:]
        if (
            len(found) == 2
            and items[found[0]].quantity.value == items[found[1]].quantity.value
            and items[found[0]].tags == items[found[1]].tags
            and not concepts_of(items) & {"monthly", "bill", "month"}
            and sum(item.any_of(tags("place mobile fixed callee")) for item in items) < 2
        ):  # type: ignore[union-attr]
            return found[:1]
    return found


def _stands_alone(items: Sequence[Item], index: int, amounts: list[int]) -> bool:
    quantity = items[index].quantity
    assert quantity
    return quantity.written_unit == "hour" or not any(
        items[other].tags == items[index].tags for other in amounts if other != index
    )


def _is_spent_allowance(items: Sequence[Item], index: int) -> bool:
    if concepts_of(items) & {"bill", "cheapest", "cheaper", "monthly", "total"}:
        return (
            near(items, index, tags("included bonus"), before=1, after=1)
            and "included" not in at(items, index - 1).tags
        )
    return near(items, index, _SPENT | {"bonus"}, before=3, after=2) and not near(
        items, index, tags("how_much price pay"), before=4
    )


def _services(items: Sequence[Item], found: Tags, incoming: bool, amount: Item | None) -> list[Service]:
    """An amount's unit decides. Otherwise the service that the question names, not the one said to be used up."""
    call: Service = "incoming_call" if incoming else "call"
    if amount and "duration" not in amount.tags:
        return [
            "mms"
            if "mms" in found and "sms" in amount.tags or "mms" in amount.tags
            else "sms"
            if "sms" in amount.tags
            else "data"
        ]
    named: dict[Service, bool] = {}
    for index, item in enumerate(items):
        service: Service | None = next((each for each in ("mms", "sms", "data") if each in item.tags), None)  # type: ignore[misc]
        if service is None and item.any_of(CALLING | tags("calls incoming outgoing minute duration")):
            service = call
        if service:
            spent = near(items, index, tags("gone spend"), before=2, after=2)
            named[service] = named.get(service, False) or not spent
    asked = [service for service, live in named.items() if live] or list(named)
    if amount:
        return [call] if "data" not in asked or found & CALLING else ["data"]
    if incoming and "outgoing" in found:
        return ["call", "incoming_call"]
    if "mms" in asked and "sms" in asked and not found & {"and", "or"}:
        asked.remove("sms")
    return asked if found & {"and", "or", "comma"} else asked[-1:] if "send" in found else asked[:1]


def _count(items: Sequence[Item]) -> int | None:
    counted = next((item.quantity for item in items if "calls" in item.tags), None)
    return int(counted.value) if counted and counted.value > 1 else None


def _pieces(items: list[Item], amounts: list[int]) -> list[list[Item]]:
    """One stretch for each amount, parted at the last comma or "and" before the next."""
    cuts = [0]
    for earlier, later in zip(amounts, amounts[1:], strict=False):
        separators = [index for index in range(earlier + 1, later) if items[index].any_of(_SEPARATORS)]
        cuts.append(separators[-1] if separators else later)
    pieces = [items[start:end] for start, end in zip(cuts, [*cuts[1:], len(items)], strict=True)]
    return [
        [item for item in piece if "amount" not in item.tags or item is items[amount]]
        for piece, amount in zip(pieces, amounts, strict=True)
    ]


def _one_of_several(piece: list[Item], whole: Places, context: Context) -> UseSlots:
    index = next(index for index, item in enumerate(piece) if "amount" in item.tags)
    amount = piece[index]
    assert amount.quantity
    incoming = is_incoming(piece) and "duration" in amount.tags
    service = (
        "incoming_call"
        if incoming
        else "call"
        if "duration" in amount.tags
        else _services(piece, amount.tags, False, amount)[0]
    )
    use = UseSlots(service=service, amount=amount.quantity.value, count=_count(piece))
    places = read_places(piece, incoming, directed=service != "data")
    sentence = [
        item
        for position, item in enumerate(piece)
        if not any("stop" in each.tags for each in piece[position:index])
    ]
    read_other_party(sentence, use)
    use.location = next(iter(places.locations or whole.locations[:1]), None)
    use.destination = next(iter(places.destinations), places.bare) if service != "data" else None
    return use


def _sharing_service(uses: list[UseSlots]) -> list[UseSlots]:
    """ "10 minuta i 5 poruka prema Njemačkoj": a destination at the very end is that of all."""
    last = uses[-1]
    if last.destination not in (None, HOME) and all(
        use.destination is None and use.network is None and use.kind is None and use.service != last.service
        for use in uses[:-1]
    ):
        return [replace(use, destination=last.destination) if use.service != "data" else use for use in uses]
    return uses

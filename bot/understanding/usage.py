"""The uses that a message describes: service, amount, places and the other party."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise, product

from bot.understanding.amounts import amounts_in, with_figures_read
from bot.understanding.items import CALLING, Item, Tags, at, concepts_of, near, neighbour, tags
from bot.understanding.networks import read_other_party
from bot.understanding.question import Context, UseSlots
from bot.understanding.roles import Places, is_incoming, read_places
from knowledge.model import Service
from knowledge.places import HOME

MOST_USES = 8
_SEPARATORS = (tags("stop"), tags("but"), tags("comma"), tags("and or"))
_TIMED = CALLING | tags("calls incoming outgoing minute duration")
_NOT_ASKED = tags("gone spend included left minute bonus")
_SMALL = tags("determiner filler how_much is")
_BY_THE_PIECE: tuple[Service, ...] = ("mms", "sms", "data")


@dataclass(slots=True)
class Usage:
    uses: tuple[UseSlots, ...]
    places: Places
    items: list[Item]  # with the bare figures that turned out to be amounts or phone numbers


def read_usage(items: list[Item], context: Context) -> Usage:
    items = with_figures_read(items)
    amounts = amounts_in(items)
    if len(amounts) < 2:
        uses, places = _with_one_amount(items, items[amounts[0]] if amounts else None, context)
    else:
        places = read_places(items, incoming=False, directed=True)
        places.doubt = None
        found = concepts_of(items)
        is_a_month = not found.isdisjoint(tags("bill month monthly subscription"))
        pieces = _pieces(items, amounts)
        uses = _sharing_destination([_one_of_several(piece, places, is_a_month) for piece in pieces])
        _share_within_clauses(uses, pieces)
    return Usage(tuple(uses[:MOST_USES]), places, items)


def _with_one_amount(
    items: list[Item], amount: Item | None, context: Context
) -> tuple[list[UseSlots], Places]:
    """Several services or countries in one breath are several uses."""
    found = concepts_of(items)
    incoming = is_incoming(items)
    services = _services(items, found, incoming, amount)
    is_elliptic = found.isdisjoint(tags("ring i_ring to from outgoing")) and (amount or "call" not in found)
    if context.service == "incoming_call" and services == ["call"] and is_elliptic:
        services = ["incoming_call"]  # "a 100 sekundi?"
    service = services[0] if services else context.service if context.intent == "price" else None
    places = read_places(
        items,
        incoming=service == "incoming_call" and (incoming or "from" not in found),
        directed=service != "data" and bool(service or found & {"to", "from", "zone", "dialled"}),
    )
    if places.bare and (service == "data" or not found.isdisjoint({"roaming", "days"})):
        places.locations, places.bare = [places.bare], None
    use = _unplaced_use(items, found)
    if amount and amount.quantity and not (service == "data" and "duration" in amount.tags):
        use.amount, use.daily = _each(items, amount.quantity.value), _is_daily(items, amount)
    kinds: Sequence[Service | None] = services or (None,)
    locations: Sequence[str | None] = places.locations or (use.location,)
    destinations: Sequence[str | None] = places.destinations or (use.destination,)
    ways = list(product(kinds, locations, destinations))
    uses = [use, *[replace(use) for _ in ways[1:]]]
    for each, way in zip(uses, ways, strict=True):
        each.service, each.location, each.destination = way
        if services and each.service != service:
            each.amount = None
    return uses, places


def _unplaced_use(items: Sequence[Item], found: Tags) -> UseSlots:
    use = UseSlots(count=_count(items), location="abroad" if "roaming" in found else None)
    read_other_party(items, use)
    if "local" in found:
        use.destination = "local"
    elif "international" in found and "roaming" not in found:
        use.destination = "abroad"
    return use


def _services(items: Sequence[Item], found: Tags, incoming: bool, amount: Item | None) -> list[Service]:
    """An amount's unit decides. Otherwise the service that is asked about, not one said to be used up."""
    call: Service = "incoming_call" if incoming else "call"
    if amount and "duration" in amount.tags:
        is_surfed = found.isdisjoint(CALLING | {"to"}) and near(
            items, items.index(amount), tags("data"), 2, 2
        )
        return ["data" if is_surfed else call, *_asked_besides(items, amount)]
    if amount:
        return ["data" if "data" in amount.tags else "mms" if "mms" in found else "sms"]
    if incoming and "outgoing" in found:
        return ["call", "incoming_call"]
    asked = _services_named(items, call)
    if "mms" in asked and "sms" in asked and found.isdisjoint({"and", "or"}):
        asked.remove("sms")
    if not found.isdisjoint({"and", "or", "comma"}):
        return asked
    return asked[-1:] if "send" in found else asked[:1]


def _asked_besides(items: Sequence[Item], amount: Item) -> list[Service]:
    """The text of "a call of five minutes, and what about a text?"."""
    later = range(items.index(amount) + 1, len(items))
    texts = (
        index for index in later if "sms" in items[index].tags and not near(items, index, _NOT_ASKED, 3, 3)
    )
    return (
        ["sms"]
        if any(
            near(items, index, tags("and"), before=4) or "but" in neighbour(items, index, -1, _SMALL).tags
            for index in texts
        )
        else []
    )


def _services_named(items: Sequence[Item], call: Service) -> list[Service]:
    named: dict[Service, bool] = {}
    for index, item in enumerate(items):
        service = next(
            (each for each in _BY_THE_PIECE if each in item.tags), call if item.any_of(_TIMED) else None
        )
        if service:
            is_spent = near(items, index, tags("gone spend"), before=2, after=2)
            named[service] = named.get(service, False) or not is_spent
    return [service for service, is_asked in named.items() if is_asked] or list(named)


def _count(items: Sequence[Item]) -> int | None:
    counted = next((item.quantity for item in items if "calls" in item.tags), None)
    return int(counted.value) if counted and counted.value > 1 else None


def _is_daily(items: Sequence[Item], amount: Item) -> bool | None:
    return near(items, items.index(amount), tags("each_day"), before=4, after=5) or None


def _each(items: Sequence[Item], amount: Decimal) -> Decimal:
    """The amount of "300 minuta u 50 poziva" is of them all, that of "50 poziva po 6 minuta" of each."""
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


def _pieces(items: list[Item], amounts: list[int]) -> list[list[Item]]:
    """One stretch for each amount, parted at the strongest break before the next."""
    cuts = [0]
    for earlier, later in pairwise(amounts):
        between = range(later - 1, earlier, -1)
        breaks = (index for kind in _SEPARATORS for index in between if items[index].any_of(kind))
        cuts.append(next(breaks, later))
    ends = (index for index in range(amounts[-1], len(items)) if "stop" in items[index].tags)
    cuts.append(next(ends, len(items)) + 1)
    return [
        [item for item in items[start:end] if "amount" not in item.tags or item is items[amount]]
        for (start, end), amount in zip(pairwise(cuts), amounts, strict=True)
    ]


def _one_of_several(piece: list[Item], whole: Places, is_a_month: bool) -> UseSlots:
    index, amount = next(pair for pair in enumerate(piece) if "amount" in pair[1].tags)
    incoming = "duration" in amount.tags and is_incoming(piece)
    [service] = _services([amount], amount.tags, incoming, amount)
    value = _each(piece, amount.quantity.value) if amount.quantity else Decimal(0)
    use = UseSlots(service=service, amount=value, count=_count(piece), daily=_is_daily(piece, amount))
    places = read_places(piece, incoming, directed=service != "data")
    start = max((position for position in range(index) if "stop" in piece[position].tags), default=0)
    read_other_party(piece[start:], use)
    use.location = next(iter(places.locations or _shared_location(whole, piece, is_a_month)), None)
    use.destination = next(iter(places.destinations), places.bare) if service != "data" else None
    return use


def _shared_location(whole: Places, piece: Sequence[Item], is_a_month: bool) -> list[str]:
    """Where the person is holds for all of a trip's uses. A month has uses at home too."""
    found = concepts_of(piece)
    is_at_home = (
        is_a_month
        and "there" not in found
        and not found.isdisjoint(tags("to place other own comma stop data"))
    )
    return [] if is_at_home else whole.locations[:1]


def _share_within_clauses(uses: list[UseSlots], pieces: list[list[Item]]) -> None:
    """Uses that "and" joins are made in one place, and a "daily" before or after them all holds for each."""
    for (earlier, before), (later, piece) in pairwise(zip(uses, pieces, strict=True)):
        found, is_joined = concepts_of(piece), "and" in piece[0].tags
        is_listed = "comma" in piece[0].tags and "there" in concepts_of(before) and not later.network
        if (is_joined or is_listed) and later.location is None and found.isdisjoint({"place", "home"}):
            later.location = earlier.location
        if is_joined and not (found | concepts_of(before)) & {"month", "monthly", "total"}:
            is_opening = earlier.daily and not near(before, amounts_in(before)[0], tags("each_day"), after=5)
            later.daily = later.daily or is_opening or None
            earlier.daily = earlier.daily or (later.daily and later.service != "data") or None


def _sharing_destination(uses: list[UseSlots]) -> list[UseSlots]:
    """As in "10 minuta i 5 poruka prema Njemačkoj": a destination at the very end is that of all."""
    *earlier, last = uses
    is_open = all(
        not (use.destination or use.network or use.kind) and use.service != last.service for use in earlier
    )
    if last.destination in (None, HOME) or not is_open:
        return uses
    return [replace(use, destination=last.destination) if use.service != "data" else use for use in uses]

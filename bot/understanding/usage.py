"""The uses that a message describes: service, amount, places and the other party."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

from bot.understanding.amounts import amounts_in, count_of_calls, is_daily, length_of_each, with_figures_read
from bot.understanding.incoming import is_incoming
from bot.understanding.items import Item, Tags, at, concepts_of, tags
from bot.understanding.networks import read_other_party, settle_network
from bot.understanding.pointers import points_to_a_use
from bot.understanding.question import Context, UseSlots
from bot.understanding.route import Places, read_places
from bot.understanding.services import services_asked
from bot.understanding.use_lists import read_listed_uses
from knowledge.model import Service
from knowledge.places import HOME

MOST_USES = 8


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
        _find_the_stay(items, places)
        uses = read_listed_uses(items, amounts, places)
    return Usage(tuple(uses[:MOST_USES]), places, items)


def _with_one_amount(
    items: list[Item], amount: Item | None, context: Context
) -> tuple[list[UseSlots], Places]:
    """Several services or countries in one breath are several uses."""
    found = concepts_of(items)
    incoming = is_incoming(items)
    services = services_asked(items, found, incoming, amount)
    is_elliptic = found.isdisjoint(tags("ring i_ring to from outgoing")) and (
        amount or "call" not in found or "figure" in found
    )
    is_elliptic = is_elliptic or (
        points_to_a_use(items) and not amount and found.isdisjoint(tags("i_ring to outgoing"))
    )
    if context.service == "incoming_call" and services == ["call"] and is_elliptic:
        services = ["incoming_call"]  # "a 100 sekundi?"
    if incoming and not services and context.service == "call":
        services = ["incoming_call"]  # "and receiving one?"
    service = services[0] if services else context.service if context.intent == "price" else None
    has_origin = "from" in found and "kin" not in found  # not the "od" of "ona od 5 GB"
    places = read_places(
        items,
        incoming=service == "incoming_call" and (incoming or "from" not in found),
        directed=service != "data" and bool(service or has_origin or found & {"to", "zone", "dialled"}),
    )
    _find_the_stay(items, places)
    if places.bare and (service == "data" or not found.isdisjoint({"roaming", "days"})):
        places.locations, places.bare = [places.bare], None
    use = _unplaced_use(items, found)
    if amount and amount.quantity and not (service == "data" and "duration" in amount.tags):
        use.amount, use.daily = length_of_each(items, amount), is_daily(items, amount)
    kinds: Sequence[Service | None] = services or (None,)
    locations: Sequence[str | None] = places.locations or (use.location,)
    destinations: Sequence[str | None] = places.destinations or (use.destination,)
    ways = list(product(kinds, locations, destinations))
    uses = [use, *[replace(use) for _ in ways[1:]]]
    for each, way in zip(uses, ways, strict=True):
        each.service, each.location, each.destination = way
        if services and each.service != service:
            each.amount = None
        settle_network(each)
    return uses, places


def _unplaced_use(items: Sequence[Item], found: Tags) -> UseSlots:
    use = UseSlots(count=count_of_calls(items), location="abroad" if "roaming" in found else None)
    read_other_party(items, use)
    if "local" in found:
        use.destination = "local"
    elif "international" in found and "roaming" not in found:
        use.destination = "abroad"
    return use


def _find_the_stay(items: Sequence[Item], places: Places) -> None:
    """Days abroad with calls home make that country the subscriber's, whoever is said to go there."""
    if places.locations or "days" not in concepts_of(items):
        return
    named = {item.place.country for item in items if item.place} - {HOME}
    calls_home = any(
        "home" in item.tags
        or (item.place and item.place.country == HOME and "to" in at(items, index - 1).tags)
        for index, item in enumerate(items)
    )
    if len(named) == 1 and calls_home and "from" not in concepts_of(items):
        places.locations, places.destinations, places.bare, places.doubt = [*named], [HOME], None, None

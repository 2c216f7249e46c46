"""A message with several amounts: "300 minutes at home, then in Split 6 minutes and 5 texts"."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from bot.understanding.amounts import count_of_calls, is_daily, length_of_each
from bot.understanding.incoming import is_incoming
from bot.understanding.items import Item, Tags, concepts_of, near, tags
from bot.understanding.networks import read_other_party
from bot.understanding.question import UseSlots
from bot.understanding.route import Places, read_places
from bot.understanding.services import services_asked
from knowledge.places import HOME

_SEPARATORS = (tags("stop"), tags("but"), tags("comma"), tags("and or"))


@dataclass(slots=True)
class _Piece:
    """The words around one amount."""

    story: list[Item]  # whole sentences before its own
    items: list[Item]
    amount: Item
    found: Tags

    def opens_with(self, concept: str) -> bool:
        return not self.story and concept in self.items[0].tags


def read_listed_uses(items: list[Item], amounts: list[int], whole: Places) -> list[UseSlots]:
    """`whole`: the places of the message as one."""
    is_a_month = not concepts_of(items).isdisjoint(tags("bill month monthly subscription"))
    pieces = _pieces(items, amounts)
    uses = [_use_of(piece) for piece in pieces]
    _share_location(uses, pieces)
    for use, piece in zip(uses, pieces, strict=True):
        if use.location is None and not (is_a_month and _may_be_at_home(piece)):
            use.location = next(iter(whole.locations), None)
    _share_days(uses, pieces)
    _share_destination(uses)
    return uses


def _pieces(items: list[Item], amounts: list[int]) -> list[_Piece]:
    """Parted at the strongest break between two amounts. The last ends with its sentence."""
    cuts = [0]
    for earlier, later in pairwise(amounts):
        between = range(later - 1, earlier, -1)
        breaks = (index for kind in _SEPARATORS for index in between if items[index].any_of(kind))
        cuts.append(next(breaks, later))
    stops = [index for index, item in enumerate(items) if "stop" in item.tags]
    cuts.append(next((stop for stop in stops if stop > amounts[-1]), len(items)))
    pieces = []
    for (start, end), amount in zip(pairwise(cuts), amounts, strict=True):
        opening = max((stop + 1 for stop in stops if start <= stop < amount), default=start)
        own = [item for item in items[opening:end] if "amount" not in item.tags or item is items[amount]]
        pieces.append(_Piece(items[start:opening], own, items[amount], concepts_of(own)))
    return pieces


def _use_of(piece: _Piece) -> UseSlots:
    items, amount = piece.items, piece.amount
    incoming = "duration" in amount.tags and is_incoming(items)
    [service] = services_asked([amount], amount.tags, incoming, amount)
    use = UseSlots(
        service=service,
        amount=length_of_each(items, amount),
        count=count_of_calls(items),
        daily=is_daily(items, amount),
    )
    read_other_party(items, use)
    told = read_places([*piece.story, *items], incoming, directed=service != "data")
    use.location = next(iter(told.locations), None)
    if service != "data":
        # Where a relative lives matters only to a call that is said to be to someone.
        is_to_them = not piece.story or not piece.found.isdisjoint(tags("person them there"))
        places = told if is_to_them else read_places(items, incoming, directed=True)
        use.destination = next(iter(places.destinations), places.bare)
    return use


def _may_be_at_home(piece: _Piece) -> bool:
    """Where the person is holds for all of a trip's uses. A month has uses at home too."""
    is_apart = bool(piece.story) or not piece.found.isdisjoint(tags("to place other own comma data"))
    return is_apart and "there" not in piece.found


def _share_location(uses: list[UseSlots], pieces: Sequence[_Piece]) -> None:
    """A use that names no place is made where the one before it in the sentence was."""
    is_a_stay = False
    for (earlier, before), (later, piece) in pairwise(zip(uses, pieces, strict=True)):
        # "I was in Split and called …" goes on over commas; "10 minutes from Split" tells of one call.
        is_a_stay = not before.found.isdisjoint(tags("self there")) or (is_a_stay and not before.story)
        is_listed = piece.opens_with("comma") and is_a_stay and not later.network
        is_joined = piece.opens_with("and") and (is_a_stay or piece.found.isdisjoint({"place", "home"}))
        if later.location is None and (is_listed or is_joined):
            later.location = earlier.location


def _share_days(uses: list[UseSlots], pieces: Sequence[_Piece]) -> None:
    """A "daily" before or after uses that "and" joins holds for them all."""
    for (earlier, before), (later, piece) in pairwise(zip(uses, pieces, strict=True)):
        if piece.opens_with("and") and (piece.found | before.found).isdisjoint(tags("month monthly total")):
            is_closed = near(before.items, before.items.index(before.amount), tags("each_day"), after=5)
            later.daily = later.daily or (earlier.daily and not is_closed) or None
            earlier.daily = earlier.daily or (later.daily and later.service != "data") or None


def _share_destination(uses: list[UseSlots]) -> None:
    """As in "10 minuta i 5 poruka prema Njemačkoj": it holds for the other services just before it."""
    destination, services = None, set()
    for use in reversed(uses):
        if use.destination or use.network or use.kind or use.callee or use.service in services:
            destination, services = use.destination, {use.service}
        elif destination not in (None, HOME) and use.service != "data":
            use.destination = destination
            services.add(use.service)

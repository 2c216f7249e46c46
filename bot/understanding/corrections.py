"""Takes out what a message denies or takes back: "ne 15 nego 50", "150 GB... ne, čekaj: 150 MB"."""

from collections.abc import Sequence
from dataclasses import replace

from bot.understanding.items import PREPOSITIONS, Item, Tags, at, concepts_of, tags

_NEGATORS = tags("no not without")
_TAKING_BACK = tags("no retraction")
_BETWEEN = PREPOSITIONS | tags(
    "determiner filler is self have roaming other extra under buy activate which yes travel"
)
_VALUES = tags("name place amount figure days months money dialled")
_DENIABLE = _VALUES | tags(
    "mobile fixed group minute sms mms data call incoming option pack contract device discount surcharge "
    "own prepaid roaming favourite virtual partner bonus"
)
_KINDS = (
    tags("amount figure"),
    tags("name"),
    tags("place"),
    tags("dialled"),
    tags("days months"),
    tags("money"),
)


def without_denied(items: list[Item]) -> list[Item]:
    """A denied item stays only as `denied:<concept or country>`, for what its absence tells."""
    if concepts_of(items).isdisjoint(_NEGATORS | _TAKING_BACK):
        return items
    denied: set[int] = set()
    for index, item in enumerate(items):
        if item.any_of(_NEGATORS):
            denied.update(_denied_by(items, index))
    for index, item in enumerate(items):
        if item.any_of(_TAKING_BACK):
            denied.update(_taken_back(items, index, denied))
    return [_denied(item) if index in denied else item for index, item in enumerate(items)]


def _denied_by(items: Sequence[Item], negator: int) -> range:
    start = negator + 1
    while at(items, start).is_only(_BETWEEN) and start - negator < 5:
        start += 1
    if start > negator + 1 and "roaming" in items[start - 1].tags and not at(items, start).any_of(_DENIABLE):
        start -= 1  # "nisam u roamingu", unlike "bez roaming opcije"
    target = at(items, start)
    if not target.any_of(_DENIABLE):
        return range(0)
    plain_no = "no" in items[negator].tags
    if target.any_of(_VALUES) and "option_name" not in target.tags:
        if "without" in items[negator].tags and "place" in target.tags:
            return range(0)
        # "ne 90 sekundi" is a "no" without its comma, unless something else takes the place of the amount.
        if plain_no and not any(_same_kind(target, other) for other in items if other is not target):
            return range(0)
    end = start + 1
    while at(items, end).any_of(tags("option pack")) and target.any_of(tags("data option_name option sms")):
        end += 1
    is_of_buying = "buy" in at(items, negator + 1).tags  # which would else look like a subject
    return range(negator + 1 if is_of_buying else start, end)


def _taken_back(items: Sequence[Item], marker: int, denied: set[int]) -> list[int]:
    """The last value before the marker, if the first one after it is of its kind."""
    later = next(
        (item for i, item in enumerate(items) if i > marker and item.any_of(_VALUES) and i not in denied),
        None,
    )
    earlier = [i for i in range(marker) if later and _same_kind(items[i], later)]
    return earlier[-1:] if not any(i > marker for i in denied) else []


def _same_kind(one: Item, other: Item) -> bool:
    return any(one.any_of(kind) and other.any_of(kind) for kind in _KINDS)


def _denied(item: Item) -> Item:
    meanings = item.tags | {item.place.country} if item.place else item.tags
    denied: Tags = frozenset(f"denied:{each}" for each in meanings)
    return replace(item, tags=denied | {"denied"}, name=None, place=None, quantity=None, number=None)

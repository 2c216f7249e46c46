"""Whether a call is received rather than made."""

from collections.abc import Sequence

from bot.understanding.items import (
    CALLING,
    Item,
    at,
    clause,
    near,
    neighbour,
    tags,
)

_PAYING = tags("pay price")


def is_incoming(items: Sequence[Item]) -> bool:
    for index, item in enumerate(items):
        if "incoming" in item.tags and not near(items, index, tags("home"), after=1):
            return True
        if "receive" in item.tags and (
            near(items, index, CALLING | tags("calls duration"), 3, 4)
            or not any(other.any_of(tags("sms mms data")) for other in items)
        ):
            return True
        if (
            "gets" in item.tags
            and "duration" in neighbour(items, index, 1, tags("determiner")).tags
            and near(items, index, CALLING, after=3)
        ):
            return True
        if "ring" in item.tags and _rings_me(items, index):
            return True
    return False


def _rings_me(items: Sequence[Item], verb: int) -> bool:
    """As in "zove me" and "me neko zove"; but in "koliko me košta zvati" it is the cost that meets me."""
    after = verb + (2 if at(items, verb + 1).any_of(tags("copula to")) else 1)  # "zvali su me"
    if "me" in at(items, after).tags and not at(items, after + 1).any_of(_PAYING):
        return True
    for distance, item in enumerate(clause(items, verb, -1, reach=4), 1):
        if item.any_of(_PAYING) or "self" in item.tags:
            return False
        if "me_before" in item.tags:
            return not at(items, verb - distance - 1).any_of(_PAYING)
    return False

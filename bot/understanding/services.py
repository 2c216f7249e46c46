"""Which services a message asks about."""

from collections.abc import Sequence

from bot.understanding.items import CALLING, Item, Tags, near, neighbour, tags
from knowledge.model import Service

_TIMED = CALLING | tags("calls incoming outgoing minute duration")
_NOT_ASKED = tags("gone spend included left minute bonus")
_SMALL = tags("determiner filler how_much is")
_BY_THE_PIECE: tuple[Service, ...] = ("mms", "sms", "data")


def services_asked(items: Sequence[Item], found: Tags, incoming: bool, amount: Item | None) -> list[Service]:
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

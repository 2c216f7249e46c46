"""The other party of a call: their number, network and kind of line."""

from collections.abc import Sequence

from bot.understanding.items import CALLING, ENDS, Item, Name, having, near, tags
from bot.understanding.lexicon import lexicon
from bot.understanding.question import UseSlots
from bot.understanding.roles import calls_them
from knowledge.numbers import FOREIGN_NETWORKS
from knowledge.places import HOME

_NAMED_NETWORKS = ("favourite", "virtual", "partner", "satellite")
_OF_A_PARTY = tags("dialled callee visited fixed mobile own own_network both other group colleague").union(
    _NAMED_NETWORKS
)


def read_other_party(items: Sequence[Item], use: UseSlots) -> None:
    for index, item in having(items, _OF_A_PARTY):
        if item.number:
            use.number = item.number
        elif item.name and item.any_of(tags("callee visited")):
            _read_network_name(item.name, "visited" in item.tags, use)
            if "callee" in item.tags and any("mobile" in lexicon().meanings(word) for word in item.words):
                use.kind = "mobile"  # "BH Mobile"
        elif named := next((network for network in _NAMED_NETWORKS if network in item.tags), None):
            use.network = named
        elif "fixed" in item.tags:
            use.kind = "fixed"
        elif "mobile" in item.tags:
            use.kind = use.kind or "mobile"
        elif use.network is None or "own_network" in item.tags:
            use.network = _network_by_words(items, index)
    if use.kind and any(_joins_kinds(items, index) for index, _ in having(items, tags("and or"))):
        use.kind = None  # "na mobilni i na fiksni": both are told
    if use.visited_network in FOREIGN_NETWORKS and calls_them(items):
        use.network, use.visited_network = use.visited_network, None


def settle_network(use: UseSlots) -> None:
    """From home, a network of the country that is called cannot be the one visited."""
    country = FOREIGN_NETWORKS.get(use.visited_network or "")
    if country and country == use.destination and use.location in (None, HOME):
        use.network, use.visited_network = use.visited_network, None


def _joins_kinds(items: Sequence[Item], index: int) -> bool:
    kinds = tags("mobile fixed")
    return near(items, index, kinds, before=2) and near(items, index, kinds, after=3)


def _read_network_name(name: Name, visited: bool, use: UseSlots) -> None:
    if visited:
        use.visited_network = name.network
    elif name.network in FOREIGN_NETWORKS:
        use.network = name.network
    else:
        use.callee = name.operator or "other"


def _network_by_words(items: Sequence[Item], index: int) -> str | None:
    item = items[index]
    is_on_it_too = "both" in item.tags and not near(items, index, tags("fixed"), after=2)
    if is_on_it_too or item.any_of(tags("own own_network")):
        return "own"
    if "other" in item.tags and (item.any_of(ENDS) or near(items, index, ENDS, after=2)):
        return "other"
    if "group" in item.tags:
        return "group" if _is_called_within(items, index) else None
    if "colleague" in item.tags:
        is_outside = any(other.any_of(tags("place denied:group outside callee")) for other in items)
        return None if is_outside else "group"
    return None


def _is_called_within(items: Sequence[Item], group: int) -> bool:
    """The word is as often about the group that the subscriber is in."""
    if near(items, group, tags("outside"), before=3):
        return False
    if near(items, group, tags("within colleague same"), before=4) or len(items[group].words) > 1:
        return True
    return (
        near(items, group, tags("in from"), before=2)
        and near(items, group, CALLING | tags("sms minute duration number"), before=4)
        and not near(items, group, tags("name"), before=2)
    )

"""Finds the plan, operator, place or number that a reading cannot account for."""

from collections.abc import Sequence
from itertools import groupby

from bot.understanding.items import CALLING, Item, Name, at, having, near, neighbour, tags
from bot.understanding.question import Cue, Doubt, Ids, Slots
from bot.understanding.route import Places

_SKIPPED = tags("determiner")
_KINDS_OF_NAME = tags("plan pack option")
_USE = CALLING | tags("amount minute sms")
_SHORTEST_PLACE = 4


def unknown_name(items: Sequence[Item], slots: Slots, sizes_fit: bool) -> Doubt | None:
    """A plan or operator that no price list holds. It is never taken for the nearest one."""
    named = frozenset().union(*slots.plans)
    for index, item in enumerate(items):
        if item.name and "unknown_name" in item.tags:
            return Doubt("plan", item.raw, item.name.plans)
        is_options_network = bool(slots.options) and item.name != Name(network="other")
        if "other_operator" in item.tags and not (named or is_options_network):
            return Doubt("operator", item.raw)
        if "size" in item.tags and not sizes_fit:
            return Doubt("plan", item.raw, named)
        if not item.tags and len(named) != 1 and not slots.options and _stands_as_name(items, index, named):
            return Doubt("plan", item.raw, named)
    return None


def is_in_a_cue(doubt: Doubt, items: Sequence[Item], fact_cues: Sequence[tuple[Cue, bool]]) -> bool:
    """Whether what looks like a plan is a term of the list, as in "Logosoft VAS, category 19"."""
    words = {word for item in items if item.raw == doubt.written and not item.tags for word in item.words}
    return any(words & term for cue, is_here in fact_cues if is_here and len(cue) > 1 for term in cue)


def _stands_as_name(items: Sequence[Item], index: int, named: Ids) -> bool:
    before, after = at(items, index - 1), at(items, index + 1)
    raw = items[index].raw
    shouting = all(item.raw == item.raw.upper() for item in items)
    if not raw[0].isupper() or shouting or "stop" in before.tags:
        return before.any_of(tags("operator")) and after.any_of(_KINDS_OF_NAME | {"size"})
    beside_kind = before.any_of(_KINDS_OF_NAME) or after.any_of(_KINDS_OF_NAME | {"size"})
    return beside_kind or (bool(named) and before.any_of(tags("operator plan_name")))


def unaccounted(items: Sequence[Item], slots: Slots, places: Places) -> Doubt | None:
    """What would change the price of a use, and has no part in the reading of it."""
    if places.doubt:
        return Doubt("role", places.doubt)
    use = slots.use
    if currency := next(
        (item for item in items if "foreign_money" in item.tags and use.amount is None), None
    ):
        return Doubt("currency", currency.raw)
    for index, item in enumerate(items):
        if not item.tags and _stands_as_place(items, index, slots, places):
            return Doubt("place", item.raw)
    if slots.figure is not None and (
        use.amount is None or (len(slots.uses) > 1 and _has_loose_amount(items))
    ):
        return Doubt("figure", f"{slots.figure:f}")
    return None


def _has_loose_amount(items: Sequence[Item]) -> bool:
    """A bare figure among the amounts. An age in another sentence is none, nor an amount said again."""
    sentences = (list(group) for is_stop, group in groupby(items, lambda i: "stop" in i.tags) if not is_stop)
    for sentence in sentences:
        amounts = [item.quantity for item in sentence if item.quantity and "amount" in item.tags]
        said = {value for each in amounts for value in (each.value, each.value / 60)}
        for index, item in having(sentence, tags("figure")) if amounts else ():
            is_pointed_to = "determiner" in at(sentence, index - 1).tags  # "ta dva"
            if item.quantity and item.quantity.value not in said and not is_pointed_to:
                return True
    return False


def _stands_as_place(items: Sequence[Item], index: int, slots: Slots, places: Places) -> bool:
    raw, lead, use = items[index].raw, neighbour(items, index, -1, _SKIPPED), slots.use
    if len(raw) < _SHORTEST_PLACE or at(items, index + 1).any_of(
        tags("place name person mobile fixed network")
    ):
        return False
    proper = raw.istitle()
    unmarked = all(item.raw in (item.raw.lower(), item.raw.upper()) for item in items)
    if lead.any_of(tags("from")) and not places.locations:
        return proper or (unmarked and lead is at(items, index - 1) and "origin" in lead.tags)
    is_directed = "to" in lead.tags or ("for" in lead.tags and near(items, index, _USE, before=3))
    if is_directed and not (use.destination or use.number or use.network or use.callee):
        return proper or (unmarked and "towards" in lead.tags and not use.kind)
    is_elsewhere = near(items, index, tags("person"), before=4) and not places.destinations
    return proper and _is_a_where(lead) and (is_elsewhere or not (slots.countries or places.locations))


def _is_a_where(lead: Item) -> bool:
    return "in" in lead.tags or ("self" in lead.tags and len(lead.words) > 1)  # "while at"

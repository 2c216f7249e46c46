"""Whose an operator, a line or a story is: the subscriber's, or the other party's."""

from collections.abc import Sequence
from dataclasses import replace

from bot.understanding.incoming import is_incoming
from bot.understanding.items import (
    CALLING,
    ENDS,
    Item,
    Name,
    at,
    clause,
    concepts_of,
    having,
    names_a_foreign_place,
    near,
    neighbour,
    tags,
)
from bot.understanding.question import Context
from knowledge.places import HOME

_SKIPPED = tags("determiner other")
_USE = CALLING | tags("sms duration minute calls")
_OWN_NAMES = tags("operator plan_name")
_OPERATORS = tags("operator other_operator")
_LINES = tags("fixed prepaid office_phone mobile")


def mark_parties(items: list[Item], context: Context) -> list[Item]:
    """Retags operators that are called or visited, and lines that are the subscriber's own."""
    items = _with_subscriber_told_of(items)
    marked = list(items)
    for index, item in having(items, _OPERATORS | _LINES):
        if item.any_of(_OPERATORS):
            if _may_be_called(items, index, context) and (side := _side_of_operator(items, index)):
                marked[index] = replace(item, tags=frozenset({side}))
        elif _is_own_line(items, index):
            kind = "prepaid" if "prepaid" in item.tags else "mobile" if "mobile" in item.tags else "fixed"
            marked[index] = replace(item, tags=frozenset({"line", f"line:{kind}"}))
    return marked


def _may_be_called(items: Sequence[Item], index: int, context: Context) -> bool:
    """With no use in sight, "a ženi na haloo?" asks the same for her."""
    follows_a_use = (
        context.intent in ("price", "allowance", "budget", "bill", "compare") and not context.abroad
    )
    has_use = not concepts_of(items).isdisjoint(_USE | tags("amount mms other_operator"))
    if _names_another(items, index):
        return True
    if "other_operator" in items[index].tags:  # with no plan in sight, it is the person's own
        return (
            bool(context.pricelists)
            or any(item.name and item.name.options for item in items)
            or near(items, index, tags("to ring i_ring"), before=2)
        )
    if "theirs" in at(items, index - 1).tags and near(items, index, tags("i_ring"), before=5):
        return True  # "zovem ženu na njen haloo broj"
    is_abroad = names_a_foreign_place(items)
    is_named_once = sum(item.any_of(_OWN_NAMES) for item in items) == 1
    if is_abroad and is_named_once and not context.pricelists and "to" not in at(items, index - 1).tags:
        return False  # nobody else is named whose prices they could be
    return has_use or follows_a_use


def _with_subscriber_told_of(items: list[Item]) -> list[Item]:
    """In "a friend on haloo is in Zurich", with no word of the speaker, the friend is the subscriber."""
    index = next((index for index, item in enumerate(items) if item.any_of(tags("person colleague"))), None)
    if index is None:
        return items
    found = concepts_of(items)
    if "they_pay" in found:
        return _as_customer(items, index)
    # Within a group it is all one who of the two calls.
    is_in_group = "colleague" in items[index].tags and "place" not in found and not found.isdisjoint(_USE)
    if is_in_group or _is_the_speakers(items) or near(items, index, _USE | tags("to send"), before=3):
        return items
    does_the_calling = any(item.any_of(tags("they_ring receive")) for item in items[index:])
    if _holds_the_plan(items, index) or (does_the_calling and not ("me" in found and is_incoming(items))):
        return _as_customer(items, index)
    return items


def _is_the_speakers(items: Sequence[Item]) -> bool:
    if not concepts_of(items).isdisjoint(tags("self i_ring both first_person")):
        return True
    paying = (index for index, item in enumerate(items) if item.any_of(tags("price pay")))
    is_bill_theirs = any(item.any_of(tags("they_ring")) for item in items) and not is_incoming(items)
    return not is_bill_theirs and any(
        near(items, index, tags("me"), 1, 1) or "i_pay" in items[index].tags for index in paying
    )


def _holds_the_plan(items: Sequence[Item], person: int) -> bool:
    names = [index for index, item in enumerate(items) if item.any_of(_OWN_NAMES)]
    beside = neighbour(items, person, 1, tags("is have in by filler determiner name operator"))
    if "plan_name" in beside.tags:
        return True
    beside = neighbour(items, person, 1, tags("is in by filler determiner"))
    has_it = len(names) == 1 and names[0] > person and "is" in at(items, names[0] - 1).tags
    return (
        len(names) == 1
        and (has_it or "operator" in beside.tags)
        and not concepts_of(items).isdisjoint(_USE | {"is"})
    )


def _as_customer(items: list[Item], index: int) -> list[Item]:
    """The speaker becomes the other party: "nas nazove" is a call made, "ga nazovem" one received."""
    retagged = [_seen_by_the_customer(items, position) for position in range(len(items))]
    retagged[index] = replace(items[index], tags=tags("customer"))
    return retagged


def _seen_by_the_customer(items: Sequence[Item], index: int) -> Item:
    item = items[index]
    if "me" in item.tags and near(items, index, tags("ring"), before=1, after=3):
        return replace(item, tags=tags("person"))
    by_others = "ring" in item.tags and (
        "they_ring" not in item.tags or near(items, index, tags("self"), 2, 1)
    )
    is_called = by_others and (
        near(items, index, tags("them"), before=1, after=2) or "self" in at(items, index - 1).tags
    )
    return replace(item, tags=tags("incoming call")) if is_called or "i_ring" in item.tags else item


def _side_of_operator(items: Sequence[Item], index: int) -> str | None:
    """None: the subscriber's own."""
    before = at(items, index - 1).place
    start = index - 1 if before and before.kind == "adjective" else index  # "prema bosanskom m:tel broju"
    lead, follower = neighbour(items, start, -1, _SKIPPED), at(items, index + 1)
    foreign = "other_operator" in items[index].tags
    if follower.any_of(tags("size plan plan_name option_name prepaid fee contract support")):
        return None
    if "back_to" in lead.tags and not near(items, index, _USE, before=5):
        return None
    if not foreign and (
        "within" in lead.tags or ("other" in at(items, index - 1).tags and follower.any_of(ENDS))
    ):
        return "own_network"
    if foreign and "in" in lead.tags and _follows_where_i_am(items, index):
        return "visited"
    if _is_called(items, index, lead, follower) or _is_another_persons(items, index, lead):
        return "callee"
    if not foreign:
        is_weighed = not concepts_of(items).isdisjoint(tags("or compare cheaper cheapest transfer switch"))
        is_beside_plan = _names_another(items, index, "plan_name") and not concepts_of(items).isdisjoint(_USE)
        return (
            "callee"
            if is_beside_plan and not is_weighed and not near(items, index, tags("and"), before=2)
            else None
        )
    is_network = (
        follower.any_of(ENDS | {"roaming"}) or _names_another(items, index) or any(i.place for i in items)
    )
    if not is_network or near(items, index, tags("have"), before=2):
        return None
    return "callee" if items[index].name == Name(network="other") else "visited"


def _follows_where_i_am(items: Sequence[Item], index: int) -> bool:
    """As in "iz Srbije, na Yettel mreži"."""
    place = at(items, index - (3 if "comma" in at(items, index - 2).tags else 2))
    return (
        place.place is not None
        and place.place.country != HOME
        and not near(items, index, tags("to person"), before=4)
    )


def _is_called(items: Sequence[Item], index: int, lead: Item, follower: Item) -> bool:
    if lead.any_of(tags("ring i_ring")) and not follower.any_of(tags("from to in for")):
        return True
    if near(items, index, tags("transfer switch"), before=5):
        return False
    follows_the_verb = lead.any_of(CALLING) or (
        "duration" in lead.tags and near(items, index, CALLING, before=3)
    )
    follows_the_verb = follows_the_verb or ("theirs" in lead.tags and near(items, index, CALLING, before=4))
    if "to" in lead.tags or (follows_the_verb and follower.any_of(ENDS)):
        return True
    if (
        lead.any_of(ENDS)
        and near(items, index, _USE, before=3)
        and not near(items, index, tags("from"), before=3)
    ):
        return True  # "zove mobilni BH Telecoma"
    if (
        "in" in lead.tags
        and follower.any_of(tags("number mobile fixed"))
        and concepts_of(items).isdisjoint(_USE | tags("self have"))
    ):
        return True  # "a na haloo broj?"
    is_at_home = not names_a_foreign_place(items)
    is_a_network = (
        (follower.any_of(ENDS) and is_at_home)
        or "other_operator" in items[index].tags
        or _names_another(items, index)
    )
    is_in_roaming = (
        "other_operator" in items[index].tags
        and items[index].name != Name(network="other")
        and any("from" in item.tags or "self" in item.tags for item in items)
        and any(item.place for item in items)
    )
    return "in" in lead.tags and is_a_network and near(items, index, _USE, before=4) and not is_in_roaming


def _is_another_persons(items: Sequence[Item], index: int, lead: Item) -> bool:
    """As in "Brat je na m:telu", "prema broju u m:tel mreži"."""
    for item in clause(items, index, -1, reach=4):
        if item.any_of(tags("self have from both place")):
            return False
        if item.any_of(tags("person colleague")):
            return lead.any_of(tags("in by is person colleague theirs"))
        if (
            item.any_of(ENDS)
            and near(items, index, tags("to"), before=4)
            and (item is lead or "in" in lead.tags)
        ):
            return True
    return False


def _names_another(items: Sequence[Item], index: int, kind: str = "name") -> bool:
    own = items[index].name
    return own is not None and any(
        kind in item.tags and item.name and item.name.plans and item.name.plans.isdisjoint(own.plans)
        for item in items
    )


def _is_own_line(items: Sequence[Item], index: int) -> bool:
    item = items[index]
    lead = neighbour(items, index, -1, tags("determiner office_phone person company"))
    if lead.any_of(tags("to ring i_ring other place")) or "theirs" in at(items, index - 1).tags:
        return False
    if "office_phone" in item.tags:
        return "mobile" not in at(items, index + 1).tags
    if "from" in lead.tags:  # "zovem sa fiksnog prema …", but "zovu me s fiksnog"
        return "fixed" not in item.tags or not is_incoming(items)
    is_held = near(items, index, tags("have self option_name plan_name"), before=3)
    if "in" in lead.tags and is_held and not near(items, index, _USE, before=9):
        return "fixed" not in item.tags or not near(items, index, _USE, after=2)
    beside_member = near(items, index, tags("member people"), before=1, after=2)
    return beside_member or (near(items, index, tags("fee"), before=3) and "prepaid" not in item.tags)

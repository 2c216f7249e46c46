"""The role of one place in its sentence, by preposition, case and verb."""

from collections.abc import Sequence
from typing import Literal

from bot.understanding.items import (
    CALLING,
    Item,
    at,
    clause,
    concepts_of,
    near,
    neighbour,
    tags,
)

# here: the subscriber is said to be there. in: probably so. theirs: the other party is there.
Role = Literal["here", "from", "in", "to", "theirs", "for", "bare"]

_BEFORE_PLACE = tags("determiner denied")
_PARTIES = tags("person colleague")
_NUMBERS = tags("mobile fixed number network")
_ABOUT_A_USE = CALLING | tags("pay price sms mms send amount minute how_much option pack")


def calls_them(items: Sequence[Item]) -> bool:
    """As in "Svi su u Srbiji. Koliko je minuta prema njima?": the place was theirs."""
    return any(
        "them" in item.tags and "towards" in at(items, index - 1).tags for index, item in enumerate(items)
    )


def role_of(items: Sequence[Item], index: int, incoming: bool) -> Role | None:
    item = items[index]
    lead = neighbour(items, index, -1, _BEFORE_PLACE)
    if "domestic" in item.tags:
        return "to"
    if (item.place and item.place.kind == "adjective") or (
        item.place
        and at(items, index + 1).any_of(_NUMBERS)
        and not item.place.cases - {"nominative"}
        and "from" not in lead.tags
        and "in" not in lead.tags
    ):
        return _role_of_adjective(items, index, lead, incoming)
    if "number" in at(items, index + 1).tags and lead.any_of(tags("in to")) and not incoming:
        return "to"  # "na BiH broj", wherever its owner is
    cases = item.place.cases if item.place else frozenset()
    if "with" in lead.tags and cases == {"instrumental"} and not incoming:
        return "to"  # "a sa Katarom?"
    if "from" in lead.tags:
        return _role_after_from(items, index, lead, incoming)
    if "by" in lead.tags and ("home" in item.tags or "genitive" in cases):
        return _role_of_being_in(items, index, incoming)
    moving = "accusative" in cases and ("dative" not in cases or "i_ring" in at(items, index - 2).tags)
    if "to" in lead.tags or "for" in lead.tags or ("in" in lead.tags and moving):
        if _travels(items, index):
            return "here"
        return _role_in_a_story(items, index) or ("for" if "for" in lead.tags else "to")
    if "in" in lead.tags:
        return "here" if _travels(items, index) else _role_of_being_in(items, index, incoming)
    return _role_without_preposition(items, index, lead, incoming)


def _role_of_adjective(items: Sequence[Item], index: int, lead: Item, incoming: bool) -> Role | None:
    noun = at(items, index + 1)
    if "from" in lead.tags:
        return "theirs" if incoming else None  # "sa bosanskog broja" is whose number, not where
    if "sim" in noun.tags or "have" in lead.tags:
        return None
    on_network = (
        "in" in lead.tags and "network" in noun.tags and not near(items, index, CALLING | {"sms"}, before=3)
    )
    return "in" if on_network or "roaming" in noun.tags or not noun.tags else "to"


def _role_after_from(items: Sequence[Item], index: int, lead: Item, incoming: bool) -> Role | None:
    before = [
        item
        for item in clause(items, index, -1, reach=4)
        if item is not lead and "determiner" not in item.tags
    ]
    if _tells_a_homeland(items, index):
        return None
    if before and before[0].any_of(_PARTIES) and not incoming:
        # "Brat iz Njemačke" is where he is; after a verb of calling it is where the call is made.
        return "from" if any(item.any_of(CALLING | {"sms", "send"}) for item in before[1:]) else "theirs"
    return "from"


def _tells_a_homeland(items: Sequence[Item], index: int) -> bool:
    """As in "I am a student from Jordan, I live in Sarajevo": another clause tells where they are."""
    own = (*clause(items, index, -1), *clause(items, index, 1))
    if any(item.any_of(_ABOUT_A_USE | tags("data roaming place there")) for item in own):
        return False
    return any("self" in item.tags for item in own) and any(
        item.place and "in" in at(items, other - 1).tags and near(items, other, tags("self"), before=3)
        for other, item in enumerate(items)
    )


def _role_of_being_in(items: Sequence[Item], index: int, incoming: bool) -> Role:
    after = at(items, index + 1)
    is_mine = "self" in after.tags and "pronoun" not in after.tags  # "u Beču sam", not "u Beču ja …"
    if is_mine and not near(items, index, _PARTIES | _NUMBERS, before=2):
        return "here"
    is_that_one = "determiner" in at(items, index - 2).tags and at(items, index - 3).any_of(
        tags("determiner to")
    )
    if is_that_one and "in" in at(items, index - 1).tags and not incoming:
        return "theirs"  # "to the one in Australia"
    is_homeward = "home" in at(items, index - 2).tags and not at(items, index - 3).any_of(tags("by in self"))
    if is_homeward and not incoming and not near(items, index, tags("self"), before=4, after=1):
        return "theirs"  # "a kući u BiH?"
    unknown_between = False
    for distance, item in enumerate(clause(items, index, -1), start=1):
        is_auxiliary = unknown_between and "they_ring" in at(items, index - distance - 1).tags  # "zvao sam"
        if item.any_of(tags("self roaming customer")) and not is_auxiliary:
            return "here"
        if "is" in item.tags and near(items, index, _PARTIES, before=6):
            return "theirs"
        if "origin" in item.tags and not incoming:
            return "from"  # "from a fair in Milan"
        if (
            item.any_of(tags("them home"))
            and near(items, index - distance, CALLING, before=2)
            and not incoming
        ):
            return "theirs"  # "call him in Bosnia", "zovem kući u BiH"
        if item.any_of(_PARTIES) and _is_a_host(items, index - distance):
            return "here"
        if item.any_of(_PARTIES) or (item.any_of(_NUMBERS | {"dialled", "callee"}) and not incoming):
            is_origin = "origin" in neighbour(items, index - distance, -1, tags("determiner")).tags
            return "from" if is_origin and not incoming else "theirs"
        if item.any_of(CALLING | {"sms"}):
            is_verb = item.any_of(tags("ring i_ring"))
            return "theirs" if unknown_between and is_verb and not incoming else "in"
        unknown_between = unknown_between or not item.tags
    return "theirs" if "is" in after.tags and near(items, index, _PARTIES, after=3) else "in"


def _is_a_host(items: Sequence[Item], person: int) -> bool:
    """As in "Pet dana sam kod brata"."""
    is_stayed_with = neighbour(items, person, -1, tags("determiner")).any_of(tags("by visiting"))
    told = list(clause(items, person, -1, reach=4))
    return is_stayed_with and "self" in concepts_of(told) and concepts_of(told).isdisjoint(_ABOUT_A_USE)


def _role_without_preposition(items: Sequence[Item], index: int, lead: Item, incoming: bool) -> Role:
    place = items[index].place
    if place and place.cases == {"accusative"} and not incoming and "travel" not in lead.tags:
        return "to"  # "zvao sam Švicarsku", "a Srbiju?"
    if lead.any_of(tags("self travel roaming")) or at(items, index + 1).any_of(tags("roaming self")):
        return "theirs" if "is" in lead.tags else "here"
    if "is" in lead.tags and near(items, index, _PARTIES, before=4):
        return "theirs"
    if "home" in items[index].tags:
        return "to"
    called = near(items, index, tags("ring i_ring"), before=3) or near(items, index, tags("i_ring"), after=1)
    return "to" if (called or lead.any_of(tags("call sms"))) and not incoming else "bare"


def _role_in_a_story(items: Sequence[Item], index: int) -> Role | None:
    """As in "Sletjela sam u Dubai": a clause with no call in it tells who went there, whatever its verb."""
    before = list(clause(items, index, -1))
    if any(item.any_of(_ABOUT_A_USE) for item in (*before, *clause(items, index, 1))):
        return None
    if any(item.any_of(_PARTIES) for item in before):
        return "theirs"
    return (
        "here"
        if any("self" in item.tags for item in before) and any(not item.tags for item in before)
        else None
    )


def _travels(items: Sequence[Item], index: int) -> bool:
    for item in clause(items, index, -1, reach=6):
        if item.any_of(CALLING | tags("sms amount price pay minute")):
            return False
        if "travel" in item.tags:
            return not near(items, index, _PARTIES, before=8) or near(
                items, index, tags("self first_person with by from"), before=8
            )
    return near(items, index, tags("travel"), after=1) and not near(items, index, _NUMBERS, before=2)

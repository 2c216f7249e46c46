"""Words that mean something else where they stand."""

from dataclasses import replace

from bot.understanding.items import ENDS, NO_TAGS, Item, at, clause, near, neighbour, tags
from bot.understanding.lexicon import lexicon

_SMALL = tags("filler determiner self")
_FIT_FOR_A_NAME = tags("data limit unlimited medium light heavy")


def reread(items: list[Item], language: str) -> list[Item]:
    return [_reread(items, index, language) or item for index, item in enumerate(items)]


def _reread(items: list[Item], index: int, language: str) -> Item | None:
    item = items[index]
    if not item.tags:
        return replace(item, tags=tags("self")) if _tells_where_i_am(items, index, language) else None
    if "there" in item.tags and at(items, index - 1).any_of(ENDS | tags("to person")):
        return replace(item, tags=tags("there there_called"))  # "to a landline there"
    if "with" in item.tags and _leads_to_the_other_party(items, index, language):
        return replace(item, tags=tags("to"))
    if "check_in" in item.tags and _has_addressee(items, index):
        return replace(item, tags=tags("i_ring"))
    if _is_a_language(items, index):
        return Item(item.raw, (), tags("filler"))
    if "extra_data" in item.tags and any(each.any_of(tags("contract")) for each in items):
        return replace(item, tags=tags("more_data"))  # the contract's benefit, not an add-on
    if _is_per_day(items, index):
        return Item(item.raw, (), tags("each_day"))
    if "each_day" in item.tags and not near(items, index, tags("amount"), before=5, after=4):
        return replace(item, tags=tags("daily"))  # "paket na dan"
    if "put" in item.tags and near(items, index, tags("money"), before=2, after=3):
        return Item(item.raw, (), tags("top_up"))
    if index and item.any_of(_FIT_FOR_A_NAME) and item.raw.istitle() and not item.quantity:
        is_coined = near(items, index, tags("plan"), before=2, after=2)  # "the Mega Max plan"
        return replace(item, tags=NO_TAGS) if is_coined else None
    return None


def _is_per_day(items: list[Item], index: int) -> bool:
    """The "a day" of "10 minutes a day", unlike that of "2 GB for a day"."""
    quantity = items[index].quantity
    is_a_day = quantity is not None and quantity.implied and quantity.written_unit == "day"
    return (
        is_a_day and near(items, index, tags("amount"), before=4) and "for" not in at(items, index - 1).tags
    )


def _tells_where_i_am(items: list[Item], index: int, language: str) -> bool:
    """Any verb in the first person does, as in "sjedim u Beogradu"."""
    place = at(items, index + 2).place
    return (
        place is not None
        and "dative" in place.cases
        and "in" in at(items, index + 1).tags
        and not near(items, index, tags("by in to from"), before=1)
        and "".join(items[index].words).endswith(lexicon().vocabularies[language].first_person_endings)
    )


def _leads_to_the_other_party(items: list[Item], index: int, language: str) -> bool:
    """The "sa" of "razgovor sa mobilnim u Srbiji", unlike that of "poziv sa mobilnog"."""
    if not near(items, index, tags("call"), before=4):
        return False
    party = neighbour(items, index, 1, tags("determiner"))
    if party.name and sum(item.name is not None for item in items) > 1:
        party = neighbour(items, index, 1, tags("determiner name operator other_operator"))
    if endings := lexicon().vocabularies[language].instrumental_endings:
        return party.any_of(ENDS | {"place"}) and "".join(party.words).endswith(endings)
    return party.place is not None and party.place.kind != "adjective"


def _has_addressee(items: list[Item], index: int) -> bool:
    """Who says "javim se mami u Zenicu" is calling; who says "javim se u Beču" is picking up."""
    following = [item for item in clause(items, index, 1, reach=4) if not item.is_only(_SMALL)]
    is_headed = any(
        item.place and "accusative" in item.place.cases and "dative" not in item.place.cases
        for item in following
    )
    return is_headed or (bool(following) and following[0].any_of(tags("person colleague home")))


def _is_a_language(items: list[Item], index: int) -> bool:
    """As in "my Bosnian is rusty": a nation's adjective with no noun after it."""
    place, after = items[index].place, at(items, index + 1)
    return (
        place is not None
        and place.kind == "adjective"
        and (after.any_of(tags("copula not")) or not after.tags or "stop" in after.tags)
        and at(items, index - 1).any_of(tags("own_share"))
    )

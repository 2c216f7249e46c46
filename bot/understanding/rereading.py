"""Words that mean something else where they stand. A rule gives the item that stands there instead."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from bot.understanding.items import (
    CALLING,
    ENDS,
    NO_TAGS,
    PREPOSITIONS,
    Item,
    Name,
    Tags,
    at,
    clause,
    concepts_of,
    near,
    neighbour,
    tags,
)
from bot.understanding.lexicon import lexicon
from bot.understanding.tokens import CACHED_WORDS
from bot.understanding.vocabulary import Vocabulary
from knowledge.places import HOME

_DAY = 24 * 60 * 60
_Rule = Callable[[list[Item], int, Vocabulary], Item | None]


def reread(items: list[Item], language: str) -> list[Item]:
    vocabulary = lexicon().vocabularies[language]
    return [_reread(items, index, vocabulary) or item for index, item in enumerate(items)]


def _reread(items: list[Item], index: int, vocabulary: Vocabulary) -> Item | None:
    item = items[index]
    if not vocabulary.brand_words.isdisjoint(item.words) and (
        name := _unknown_plan(items, index, vocabulary)
    ):
        return name
    if not item.tags:
        return _where_i_am(items, index, vocabulary)
    for rule in _rules_for(item.tags):
        if found := rule(items, index, vocabulary):
            return found
    return None


@lru_cache(CACHED_WORDS)
def _rules_for(concepts: Tags) -> tuple[_Rule, ...]:
    return tuple(rule for wanted, rule in _RULES if wanted & concepts)


def _unknown_plan(items: list[Item], index: int, vocabulary: Vocabulary) -> Item | None:
    """As in "biz premium" and "haloo gamer max", however they are written."""
    item, after = items[index], at(items, index + 1)
    ends_there = after.any_of(tags("stop comma plan pack price fee and"))
    if item.name or item.quantity or not (ends_there or vocabulary.brand_words.intersection(after.words)):
        return None
    start = index - (not at(items, index - 1).tags)
    family = neighbour(items, start, -1, tags("plan pack")).name
    if family is None or len(family.plans) < 2:
        return None
    return replace(item, tags=tags("unknown_name"), name=Name(plans=family.plans))


def _where_i_am(items: list[Item], index: int, vocabulary: Vocabulary) -> Item | None:
    """Any verb in the first person tells it, as in "sjedim u Beogradu"."""
    place = at(items, index + 2).place
    is_mine = (
        place is not None
        and "dative" in place.cases
        and "in" in at(items, index + 1).tags
        and not near(items, index, tags("by in to from"), before=1)
        and "".join(items[index].words).endswith(vocabulary.first_person_endings)
    )
    return replace(items[index], tags=tags("self")) if is_mine else None


def _called_there(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "to a landline there", unlike "from there"."""
    place = at(items, index + 2).place
    is_at_home = "in" in at(items, index + 1).tags and place and place.country == HOME
    if is_at_home and "thence" not in items[index].tags and "from" not in at(items, index - 1).tags:
        return Item(items[index].raw, (), tags("filler"))  # "ovdje u BiH" says itself where
    if "from" in at(items, index - 1).tags:
        return replace(items[index], tags=items[index].tags | tags("thence"))
    is_called = at(items, index - 1).any_of(ENDS | tags("to person"))
    return replace(items[index], tags=tags("there there_called")) if is_called else None


def _spoken_with(items: list[Item], index: int, vocabulary: Vocabulary) -> Item | None:
    """The "sa" of "razgovor sa mobilnim u Srbiji" leads to the other party, unlike that of "sa mobilnog"."""
    is_elliptic = index == 1 and "but" in items[0].tags and vocabulary.instrumental_endings  # "a sa …"
    if not (is_elliptic or near(items, index, tags("call"), before=4)):
        return None
    party = neighbour(items, index, 1, tags("determiner"))
    if party.name and (is_elliptic or sum(item.name is not None for item in items) > 1):
        party = neighbour(items, index, 1, tags("determiner name operator other_operator"))
    if endings := vocabulary.instrumental_endings:
        is_called = party.any_of(ENDS | {"place"}) and "".join(party.words).endswith(endings)
    else:
        is_a_network = at(items, index + 1).any_of(tags("operator other_operator")) and party.any_of(ENDS)
        is_called = is_a_network or (party.place is not None and party.place.kind != "adjective")
    return replace(items[index], tags=tags("to")) if is_called else None


def _checking_in(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """Who says "javim se mami u Zenicu" is calling; who says "javim se u Beču" is picking up."""
    small = tags("filler determiner self")
    following = [item for item in clause(items, index, 1, reach=4) if not item.is_only(small)]
    cases = [item.place.cases for item in following if item.place]
    is_headed = any("accusative" in each and "dative" not in each for each in cases)
    has_addressee = is_headed or at(following, 0).any_of(tags("person colleague home"))
    return replace(items[index], tags=tags("i_ring")) if has_addressee else None


def _nationality(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "my Bosnian is rusty", and "I am a tourist from Malaysia" where no use could be made there."""
    item, before, after = items[index], at(items, index - 1), at(items, index + 1)
    is_elsewhere = "in" in after.tags and at(items, index + 2).place is not None  # "… in Sarajevo"
    if item.place and item.place.kind == "adjective":
        is_aside = "own_share" in before.tags and (not after.tags or after.any_of(tags("copula not stop")))
    else:
        is_aside = (
            "origin" in before.tags
            and "self" in neighbour(items, index - 1, -1, tags("filler determiner customer")).tags
            and not near(items, index, tags("retraction"), before=3)  # "mislio sam iz …"
            and (is_elsewhere or concepts_of(items).isdisjoint(CALLING | tags("amount sms minute roaming")))
        )
    return Item(item.raw, (), tags("filler")) if is_aside else None


def _contracts_benefit(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """Beside a contract, "extra data" is no add-on."""
    is_benefit = not concepts_of(items).isdisjoint(tags("contract discount lower_fee months"))
    return replace(items[index], tags=tags("more_data")) if is_benefit else None


def _plans_own_amount(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "Of my 30 GB, how much can I use in Serbia?"."""
    found = concepts_of(items) if "data" in items[index].tags else NO_TAGS
    asks_for_a_share = (
        {"how_much", "place", "plan_name"} <= found
        and not found.isdisjoint(tags("can works"))
        and found.isdisjoint(tags("price pay money cheapest advice days option pack option_name"))
    )
    return replace(items[index], tags=tags("data"), quantity=None) if asks_for_a_share else None


def _hours_of_validity(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """Nobody who says "na 24 sata" and no more means a call."""
    quantity = items[index].quantity
    if quantity is None or quantity.written_unit != "hour" or quantity.value % _DAY:
        return None
    if not at(items, index - 1).any_of(tags("in for")) or not concepts_of(items).isdisjoint(CALLING):
        return None
    days = replace(quantity, value=quantity.value / _DAY, unit="days")
    return replace(items[index], tags=tags("days"), quantity=days)


def _per_day(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """The "a day" of "10 minutes a day", unlike that of "2 GB for a day"."""
    quantity = items[index].quantity
    is_a_day = quantity is not None and quantity.implied and quantity.written_unit == "day"
    if is_a_day and near(items, index, tags("amount"), before=4) and "for" not in at(items, index - 1).tags:
        return Item(items[index].raw, (), tags("each_day"))
    return None


def _lasting_a_day(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "paket na dan"."""
    has_amount = near(items, index, tags("amount"), before=5, after=4)
    return None if has_amount else replace(items[index], tags=tags("daily"))


def _putting_money(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    is_money = near(items, index, tags("money"), before=2, after=3)
    return Item(items[index].raw, (), tags("top_up")) if is_money else None


def _going_up(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """The "up to" of "move up to M+" asks for no limit."""
    moves = at(items, index - 1).any_of(tags("switch travel")) and at(items, index + 1).any_of(
        tags("name amount")
    )
    return Item(items[index].raw, (), tags("to")) if moves else None


def _demonstrative(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """The "te" of "bez te opcije" is no "and"."""
    if "and" not in items[index].tags:
        return None
    is_governed = at(items, index - 1).any_of(PREPOSITIONS | {"without"})
    return replace(items[index], tags=tags("determiner that" if is_governed else "and"))


def _which_has_more(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """It asks for each plan's data, not for a contract's benefit."""
    is_weighed = near(items, index, tags("which"), before=6) and near(
        items, index, tags("is included"), before=2
    )
    if not is_weighed or not concepts_of(items).isdisjoint(tags("contract months plan pack")):
        return None
    return replace(items[index], tags=tags("how_much how_big data of_two"))


def _changing_subject(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "Nego, koliko je …", unlike "ne 5 nego 10"."""
    is_asking = index == 0 and not concepts_of(items).isdisjoint(tags("how_much which whether"))
    return Item(items[index].raw, (), tags("new_topic")) if is_asking else None


def _without_it(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "Je li to s PDV-om? Koliko je bez?"."""
    is_of_vat = "stop" in at(items, index + 1).tags and not concepts_of(items).isdisjoint({"vat", "with_vat"})
    return replace(items[index], tags=tags("without_vat")) if is_of_vat else None


def _reminder(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """Who says "remind me how much …" sets no alarm."""
    is_asking = "me" in at(items, index + 1).tags and near(
        items, index, tags("how_much which fee price"), after=5
    )
    return Item(items[index].raw, (), tags("filler")) if is_asking else None


def _coined_name(items: list[Item], index: int, _: Vocabulary) -> Item | None:
    """As in "the Mega Max plan"."""
    item = items[index]
    is_proper = index > 0 and item.raw.istitle() and not item.quantity
    return replace(item, tags=NO_TAGS) if is_proper and near(items, index, tags("plan"), 2, 2) else None


_RULES: tuple[tuple[Tags, _Rule], ...] = (
    (tags("there"), _called_there),
    (tags("with"), _spoken_with),
    (tags("check_in"), _checking_in),
    (tags("place"), _nationality),
    (tags("extra_data"), _contracts_benefit),
    (tags("amount"), _plans_own_amount),
    (tags("duration"), _hours_of_validity),
    (tags("days"), _per_day),
    (tags("each_day"), _lasting_a_day),
    (tags("up_to"), _going_up),
    (tags("put"), _putting_money),
    (tags("that"), _demonstrative),
    (tags("remind"), _reminder),
    (tags("without"), _without_it),
    (tags("anyway"), _changing_subject),
    (tags("more_data"), _which_has_more),
    (tags("data limit unlimited medium light heavy"), _coined_name),
)

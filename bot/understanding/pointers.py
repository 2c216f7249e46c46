"""Words that point to a use, an option, a number or a country of an earlier message."""

from collections.abc import Sequence

from bot.understanding.items import NO_TAGS, Item, Name, at, concepts_of, having, near, tags
from bot.understanding.option_signs import names_a_length
from bot.understanding.question import Context
from bot.understanding.spans import Place

_SEEKING = tags("whether is have yes pack cheaper determiner filler for and but stop")


def points_to_a_use(items: Sequence[Item]) -> bool:
    """As in "that call again, but in Croatia" and "a onaj poziv od maloprije?"."""
    uses = having(items, tags("call ring sms"))
    return "same_use" in concepts_of(items) or any(
        near(items, index, tags("that pointer same"), before=2) for index, _ in uses
    )


def with_things_pointed_to(items: list[Item], context: Context) -> list[Item]:
    for step in (
        _with_that_option,
        _with_that_number,
        _with_first_country,
        _without_its_noun,
        _with_an_add_on,
    ):
        items = step(items, context)
    return items


def _with_that_option(items: list[Item], context: Context) -> list[Item]:
    """As in "a minute with that add-on". A question on the option itself needs no name."""
    if not context.options or "option_name" in concepts_of(items) or names_a_length(items):
        return items
    for index, item in having(items, tags("option pack them that")):
        if _is_that_option(items, index, follows_its_card=context.intent == "option"):
            named = Item(item.raw, (), tags("name option_name"), Name(options=context.options))
            return [*items[:index], named, *items[index + 1 :]]
    return items


def _is_that_option(items: Sequence[Item], index: int, follows_its_card: bool) -> bool:
    before = at(items, index - 1)
    if items[index].any_of(tags("option pack")):
        is_held = not follows_its_card or at(items, index - 2).any_of(tags("with by"))
        return is_held and before.any_of(tags("that same"))
    is_a_pronoun = "them" in items[index].tags or "determiner" in at(items, index + 1).tags  # "that one"
    has_party = not concepts_of(items).isdisjoint(tags("place mobile fixed operator"))
    return follows_its_card and is_a_pronoun and has_party and "with" in before.tags


def _with_an_add_on(items: list[Item], context: Context) -> list[Item]:
    """After a use abroad or of data, "is there a pack?" and "može li jeftinije?" ask for its options."""
    is_helped = context.intent in ("price", "allowance") and (context.abroad or context.service == "data")
    found = concepts_of(items) if is_helped and not context.awaiting else NO_TAGS
    if "whether" not in found or found.isdisjoint(tags("pack cheaper")):
        return items
    if not all(item.is_only(_SEEKING) for item in items) or ("cheaper" in found and "that" in found):
        return items
    kept = [item for item in items if not item.any_of(tags("pack cheaper"))]
    return [*kept, Item("", (), tags("option data" if context.service == "data" else "option"))]


def _with_that_number(items: list[Item], context: Context) -> list[Item]:
    """After a favourite number, "that number" and "one of them" are no other."""
    if not any("@favourite" in term for term in context.terms):
        return items
    for index, item in having(items, tags("number such")):
        is_called = "such" in item.tags and near(items, index, tags("to"), before=2)
        if is_called or "that" in at(items, index - 1).tags:
            return [*items[:index], Item("", (), tags("favourite")), *items[index:]]
    return items


def _with_first_country(items: list[Item], context: Context) -> list[Item]:
    """As in "a iz one prve zemlje?"."""
    for index, item in having(items, tags("first first_one")):
        if context.first_country and "country" in at(items, index + 1).tags | item.tags:
            place = Place(index, index + 1, context.first_country, "country", frozenset())
            start = index - at(items, index - 1).any_of(tags("pointer determiner"))
            end = index + 1 + ("country" not in item.tags)
            return [*items[:start], Item(item.raw, (), tags("place"), place=place), *items[end:]]
    return items


def _without_its_noun(items: list[Item], context: Context) -> list[Item]:
    """After a fee, "three such cards" counts it, and is no new question about cards."""
    if context.intent != "fact":
        return items
    spoken_of = frozenset(word[1:] for term in context.terms for word in term if word.startswith("@"))
    for index, _ in having(items, tags("such")):
        if at(items, index - 1).any_of(tags("figure people")) and at(items, index + 1).is_only(spoken_of):
            return [*items[: index + 1], *items[index + 2 :]]
    return items

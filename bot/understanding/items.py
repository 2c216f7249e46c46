"""A message as a row of items: each a word, a phrase, a name, a place or an amount, with its concepts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from bot.understanding.question import Ids
from bot.understanding.spans import Place, Quantity
from knowledge.places import HOME

Tags = frozenset[str]
NO_TAGS: Tags = frozenset()


@cache
def tags(names: str) -> Tags:
    return frozenset(names.split())


PREPOSITIONS = tags("from to in for by")
# These only tell apart the words of a wider concept, as `origin` does "iz" from "sa".
_SHADES = tags(
    "origin towards copula each own_share more_time can gets if us how_long tariff subscription they_ring "
    "sim_word first_person them me_before they_pay how_big extra_data i_pay with check_in "
    "theirs pronoun habit that pointer thence nearby back_to up_to smallest_one remind such what_about "
    "anyway one visiting any above"
)
BREAKS = tags("stop comma but")
CALLING = tags("call ring i_ring")
ENDS = tags("mobile fixed number network customer")  # what a call is made to


@dataclass(frozen=True, slots=True)
class Name:
    """What a name can stand for."""

    plans: Ids = frozenset()
    options: Ids = frozenset()
    operator: str | None = None
    network: str | None = None  # one that is no operator of ours


@dataclass(slots=True)
class Item:
    raw: str
    words: tuple[str, ...]  # folded, with typos mended
    tags: Tags  # none: an unknown word
    name: Name | None = None
    place: Place | None = None
    quantity: Quantity | None = None
    number: str | None = None

    def any_of(self, wanted: Tags) -> bool:
        return not self.tags.isdisjoint(wanted)

    def is_only(self, concepts: Tags) -> bool:
        return not self.tags.isdisjoint(concepts) and self.tags - _SHADES <= concepts


_NOTHING = Item("", (), tags("stop"))


def at(items: Sequence[Item], index: int) -> Item:
    """The item there; a full stop beyond either end."""
    return items[index] if 0 <= index < len(items) else _NOTHING


def neighbour(items: Sequence[Item], index: int, step: int, skipping: Tags = NO_TAGS) -> Item:
    """The nearest item in that direction that is more than the concepts to skip."""
    index += step
    while 0 <= index < len(items) and items[index].is_only(skipping):
        index += step
    return at(items, index)


def clause(items: Sequence[Item], index: int, step: int, reach: int = 99) -> Iterator[Item]:
    """The items on one side, nearest first, as far as the clause goes."""
    for position in range(index + step, index + step * (reach + 1), step):
        if not 0 <= position < len(items) or not items[position].tags.isdisjoint(BREAKS):
            return
        yield items[position]


def near(items: Sequence[Item], index: int, wanted: Tags, before: int = 0, after: int = 0) -> bool:
    for step, reach in ((-1, before), (1, after)):
        for item in clause(items, index, step, reach) if reach else ():
            if not item.tags.isdisjoint(wanted):
                return True
    return False


def having(items: Sequence[Item], wanted: Tags) -> list[tuple[int, Item]]:
    """The items with any of the concepts, each after its index. Most rules then have nothing to look at."""
    return [(index, item) for index, item in enumerate(items) if not item.tags.isdisjoint(wanted)]


def concepts_of(items: Sequence[Item]) -> Tags:
    return NO_TAGS.union(*[item.tags for item in items])


def names_a_foreign_place(items: Sequence[Item]) -> bool:
    return any(item.place and item.place.country != HOME for item in items)

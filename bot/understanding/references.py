"""Puts a name where a message only points to a plan or option: "the first one", "a najveći?"."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from itertools import pairwise

from bot.understanding.items import Item, Name, at, concepts_of, having, tags
from bot.understanding.plans import number_of, numbered
from bot.understanding.pointers import with_things_pointed_to
from bot.understanding.question import Context, Ids
from knowledge.catalogue import Catalogue

_POINTING = tags("first first_one second_one next_up smallest_one largest_one")
_ABOUT_THE_PLAN = ("plan_fee", "plan_details", "allowance", "group_size")
_SMALL_WORDS = tags("and but in for stop comma filler determiner how_much which is")
_COMPARING = _SMALL_WORDS | tags("compare me price")
_KINDS = tags("plan pack option group")
_AFTER_A_PRONOUN = tags(
    "stop comma and but is how_much whether included amount price filler in for from have monthly "
    "determiner without_vat with_vat"
)


class References:
    def __init__(self, catalogue: Catalogue, kin_of: Callable[[Ids], Ids]) -> None:
        self._plans, self._options = catalogue.plans, catalogue.options
        self._kin_of = kin_of

    def resolve(self, items: list[Item], context: Context) -> list[Item]:
        if context.intent is None:
            return items
        items = self._with_numbered_plans(with_things_pointed_to(items, context), context)
        return self._with_ranked(self._with_both(_with_the_other(items), context), context)

    def _with_ranked(self, items: list[Item], context: Context) -> list[Item]:
        """The first, the second, the next, the smallest or the largest."""
        pointing = having(items, _POINTING)
        if len(pointing) != 1 or not concepts_of(items).isdisjoint(tags("plan_name size option_name")):
            return items
        [(index, item)] = pointing
        if len(item.words) == 1 and at(items, index - 1).any_of(tags("whether")):
            return items  # "je li skuplji?"
        after = at(items, index + 1)
        is_option = "option" in after.tags or (bool(context.options) and "plan" not in after.tags)
        if is_option and "amount" in concepts_of(items) and "next_up" in item.tags:
            return items  # "onaj veći, sa 25 GB" says which
        meant = after.any_of(_KINDS | _AFTER_A_PRONOUN) and self._meant(item, context, is_option)
        is_alone = all(other is item or other.is_only(_SMALL_WORDS) for other in items)
        if is_alone and "second_one" in item.tags and meant in context.shown[:1] and len(context.shown) == 1:
            meant = self._meant(Item("", (), tags("first_one")), context, is_option)  # so it is "the other"
        if not meant:
            return items
        ids = frozenset({meant})
        name, kind = (Name(options=ids), "option_name") if is_option else (Name(plans=ids), "plan_name")
        named = Item(item.raw, (), tags(f"name {kind}"), name)
        return [*items[:index], named, *items[index + 1 + after.any_of(_KINDS) :]]

    def _with_both(self, items: list[Item], context: Context) -> list[Item]:
        """Those of "which has more data?" and "koliko koji ima?" are the last two plans."""
        plans = [
            each for each in dict.fromkeys(context.shown + context.mentioned[::-1]) if each in self._plans
        ]
        if len(plans) < 2 or not concepts_of(items).isdisjoint({"amount", "name"}):
            return items
        if not _is_of_two(items, context):
            return items
        both = [Item("", (), tags("name plan_name"), Name(plans=frozenset({each}))) for each in plans[:2]]
        return [*(item for item in items if "figure" not in item.tags), *both]

    def _with_numbered_plans(self, items: list[Item], context: Context) -> list[Item]:
        """As in "paket 4" or "a 4?" after an answer on Comfort Group 3."""
        shown = [each for each in context.shown if each in self._plans]
        is_named = not concepts_of(items).isdisjoint(tags("plan_name operator option_name"))
        if not shown or is_named or context.intent == "option":
            return items
        for index, item in reversed(having(items, tags("figure"))):
            is_called_a_plan = at(items, index - 1).any_of(tags("plan pack"))
            if not item.quantity or not (is_called_a_plan or _is_all_that_is_said(items, item, context)):
                continue
            if ids := numbered(self._plans, shown, item.quantity.value):
                named = Item(item.raw, (), tags("name plan_name"), Name(plans=ids))
            elif is_called_a_plan and all(number_of(self._plans[each]) for each in shown):
                family = frozenset(self._siblings(shown, is_option=False))
                named = Item(item.raw, (), tags("unknown_name"), Name(plans=family))
            else:
                continue
            items = [*items[: index - is_called_a_plan], named, *items[index + 1 :]]
        return items

    def _meant(self, item: Item, context: Context, is_option: bool) -> str | None:
        known = self._options if is_option else self._plans
        shown = [each for each in context.shown if each in known]
        if item.any_of(tags("first first_one second_one")):
            listed = shown if len(shown) > 1 else [each for each in context.mentioned if each in known]
            return listed["second_one" in item.tags] if len(listed) > 1 else None
        choices = shown if len(shown) > 1 else self._siblings(shown, is_option)
        choices = sorted((each for each in choices if self._fee(each) is not None), key=self._rank)
        if "next_up" not in item.tags or len(shown) == 2:
            return choices[0 if "smallest_one" in item.tags else -1] if len(choices) > 1 else None
        is_below = len(shown) == 1 and shown[0] in choices[:-1]
        return choices[choices.index(shown[0]) + 1] if is_below else None

    def _siblings(self, shown: Sequence[str], is_option: bool) -> list[str]:
        if is_option:
            return list(self._kin_of(frozenset(shown)))
        families = {self._plans[each].family for each in shown}
        return [plan.id for plan in self._plans.values() if plan.family in families]

    def _fee(self, holder: str) -> Decimal | None:
        fees = (self._plans.get(holder) or self._options[holder]).fees
        return next((fee.price.gross for fee in fees if fee.price), None)

    def _rank(self, holder: str) -> tuple[Decimal, str]:
        """Group plans are larger for more members, although each of them pays less."""
        number = number_of(self._plans[holder]) if holder in self._plans else None
        return Decimal(number or self._fee(holder) or 0), holder


def _is_of_two(items: Sequence[Item], context: Context) -> bool:
    found = concepts_of(items)
    if "of_two" in found or ({"which", "cheaper"} <= found and context.intent != "option"):
        return True
    if "compare" in found and context.intent != "option" and all(i.is_only(_COMPARING) for i in items):
        return True  # "u čemu je razlika?"
    if len(context.shown) == 2 and {"same", "price"} <= found and found.isdisjoint({"place", "call", "ring"}):
        return True
    return len(context.shown) == 2 and any(
        ("how_much" in first.tags and "which" in second.tags)
        or (first.any_of(tags("whether in")) and "each" in second.tags)
        for first, second in pairwise(items)
    )


def _is_all_that_is_said(items: list[Item], figure: Item, context: Context) -> bool:
    """After an answer on the plan itself, where no amount or count is there to be changed."""
    is_open = context.intent in _ABOUT_THE_PLAN and not (context.awaiting or context.counts_members)
    is_a_term = context.latest == "contract" and not figure.raw.isdigit()  # "a na dvije?"
    return is_open and not is_a_term and all(item is figure or item.is_only(_SMALL_WORDS) for item in items)


def _with_the_other(items: list[Item]) -> list[Item]:
    """With nothing else said, the "drugi" of "a drugi?" is the second, and no other network."""
    others = [item for item in items if not item.is_only(_SMALL_WORDS)]
    if len(others) != 1 or others[0].tags != {"other"}:
        return items
    return [Item(item.raw, (), tags("second_one")) if item is others[0] else item for item in items]

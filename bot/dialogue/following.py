"""Joins a question to the one before. A follow-up keeps all that it does not replace."""

from dataclasses import replace

from bot.dialogue.following_uses import month_after, uses_after
from bot.dialogue.inheriting import ABOUT_A_MONTH, leaning_on, members_after, with_place
from bot.dialogue.memory import Topic
from bot.understanding.items import tags
from bot.understanding.question import Question, Slots

_CARRIED = tags(
    "line allowance surcharge net contract_months benefit months days money label options countries"
)
# Of each of these sets of concepts, a new one replaces the old.
_EXCLUSIVE = (
    tags("activate cancel balance code country works setup billing_unit"),
    tags("light medium heavy"),
)
_REACH = tags("works validity use")
_FOR_ONE_MESSAGE = tags("reverse there there_called new_topic same_use thereafter more_members fewer_members")


def joined(question: Question, before: Topic | None, awaiting: str | None, same_list: bool) -> Topic:
    """`same_list`: the plan is still of the same price list, so its lines and options mean the same."""
    if before is None:
        return Topic(question.intent or "out_of_scope", with_place(question))
    earlier = before.slots if same_list or awaiting else replace(before.slots, options=(), line=None)
    answers = (
        awaiting not in (None, "fact")
        and question.intent == before.intent
        and not question.slots.says("how_much")
    )
    if question.intent is None or answers:
        return Topic(before.intent, _added_to(earlier, question, before.intent, awaiting))
    return Topic(question.intent, leaning_on(earlier, question, before.intent, same_list))


def _added_to(earlier: Slots, question: Question, intent: str, awaiting: str | None) -> Slots:
    """A follow-up keeps all that it does not replace."""
    said = question.slots
    slots = replace(said, concepts=said.concepts | _kept_concepts(earlier, said))
    for name in _CARRIED:
        if getattr(said, name) in (None, ()):
            setattr(slots, name, getattr(earlier, name))
    if slots.contract_months == 0 and said.contract_months is None and said.says("contract"):
        slots.contract_months = None
    slots.benefit = None if said.contract_months == 0 else slots.benefit
    if intent == "plan_fee" and said.use.kind == "mobile" and said.line is None:
        slots.line = "mobile"
    slots.staying = said.staying or earlier.staying
    slots.members = members_after(earlier, said)
    if _drops_options(said, earlier, intent):
        slots.options, slots.concepts = (), slots.concepts - {"option_name"}
    if intent == "partner_groups":
        slots.figure = said.figure or earlier.figure
    if intent in ("fact", "budget") and earlier.money:
        slots.money = said.money or said.figure or earlier.money
    if intent == "fact":
        slots.terms, slots.figure = earlier.terms, said.figure or earlier.figure
        return slots
    slots.terms = said.terms if question.unexplained else earlier.terms
    if said.says("amount") and (intent in ABOUT_A_MONTH or _is_one_of_a_sum(earlier, said)):
        slots.uses = month_after(earlier.uses, said.uses)
    else:
        of_uses = said if takes_a_figure(intent, earlier) else replace(said, figure=None)
        slots.uses = uses_after(earlier, of_uses, question.place, awaiting)
    return slots


def takes_a_figure(intent: str, slots: Slots) -> bool:
    """Whether a bare number can only be the new amount."""
    return intent == "price" or (intent in ABOUT_A_MONTH and len(slots.uses) == 1 and bool(slots.use.amount))


def _is_one_of_a_sum(earlier: Slots, said: Slots) -> bool:
    """As "50 poruka" is, after "40 minuta i 20 poruka"."""
    summed = {use.service for use in earlier.uses if use.amount is not None}
    return len(summed) > 1 and said.use.service in summed and not said.says("place", "how_much")


def _drops_options(said: Slots, earlier: Slots, intent: str) -> bool:
    """After an option's card, "a za Egipat?" asks for any that is for Egypt, unless its reach was asked."""
    is_elliptic = not (said.options or said.says(*_REACH, "how_much", "whether", "gone"))
    is_elliptic = is_elliptic and not (
        earlier.countries and earlier.says(*_REACH) and earlier.says("option_name")
    )
    return said.says("denied:option", "denied:option_name", "denied:pack") or (
        intent == "option" and bool(said.countries) and is_elliptic
    )


def _kept_concepts(earlier: Slots, said: Slots) -> frozenset[str]:
    replaced = _FOR_ONE_MESSAGE.union(*(group for group in _EXCLUSIVE if said.says(*group)))
    return frozenset(each for each in earlier.concepts - replaced if not each.startswith("denied"))

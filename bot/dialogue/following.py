"""Joins a question to the one before: what is inherited, and what has gone stale."""

from collections import Counter
from dataclasses import replace

from bot.dialogue.following_uses import month_after, placed, pointed_to, uses_after
from bot.dialogue.memory import Topic
from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.items import tags
from bot.understanding.question import Question, Slots
from knowledge.model import Line
from knowledge.places import HOME

_ABOUT_A_PLACE = tags("price billing_unit zone budget surcharge allowance speed travel_card trip option")
_ABOUT_A_MONTH = tags("bill compare trip")
_UNDER_CONTRACT = tags("plan_fee allowance plan_details bill compare")
_CARRIED = tags(
    "line allowance surcharge net contract_months benefit months days money label options countries"
)
# Of each of these sets of concepts, a new one replaces the old.
_EXCLUSIVE = (
    tags("activate cancel balance code country works setup billing_unit"),
    tags("light medium heavy"),
)
_FOR_ONE_MESSAGE = tags("reverse there there_called new_topic same_use thereafter more_members fewer_members")


def joined(question: Question, before: Topic | None, awaiting: str | None, same_list: bool) -> Topic:
    """`same_list`: the plan is still of the same price list, so its lines and options mean the same."""
    if before is None:
        return Topic(question.intent or "out_of_scope", _placed(question))
    earlier = before.slots if same_list or awaiting else replace(before.slots, options=(), line=None)
    answers = (
        awaiting not in (None, "fact")
        and question.intent == before.intent
        and not question.slots.says("how_much")
    )
    if question.intent is None or answers:
        return Topic(before.intent, _added_to(earlier, question, before.intent, awaiting))
    return Topic(question.intent, _leaning_on(earlier, question, before.intent, same_list))


def _placed(question: Question) -> Slots:
    slots = question.slots
    return (
        replace(slots, uses=tuple([placed(use, question.place) for use in slots.uses]))
        if question.place
        else slots
    )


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
    slots.staying = said.staying or earlier.staying
    slots.members = _members_after(earlier, said)
    if _drops_options(said, intent):
        slots.options, slots.concepts = (), slots.concepts - {"option_name"}
    if intent == "partner_groups":
        slots.figure = said.figure or earlier.figure
    if intent in ("fact", "budget") and earlier.money:
        slots.money = said.money or said.figure or earlier.money
    if intent == "fact":
        slots.terms, slots.figure = earlier.terms, said.figure or earlier.figure
        return slots
    slots.terms = said.terms if question.unexplained else earlier.terms
    if said.says("amount") and (intent in _ABOUT_A_MONTH or _is_one_of_a_sum(earlier, said)):
        slots.uses = month_after(earlier.uses, said.uses)
    else:
        of_uses = said if takes_a_figure(intent, earlier) else replace(said, figure=None)
        slots.uses = uses_after(earlier, of_uses, question.place, awaiting)
    return slots


def takes_a_figure(intent: str, slots: Slots) -> bool:
    """Whether a bare number can only be the new amount."""
    return intent == "price" or (intent in _ABOUT_A_MONTH and len(slots.uses) == 1 and bool(slots.use.amount))


def _is_one_of_a_sum(earlier: Slots, said: Slots) -> bool:
    """As "50 poruka" is, after "40 minuta i 20 poruka"."""
    summed = {use.service for use in earlier.uses if use.amount is not None}
    return len(summed) > 1 and said.use.service in summed and not said.says("place", "how_much")


def _members_after(earlier: Slots, said: Slots) -> tuple[tuple[Line, int], ...]:
    if not said.says("more_members", "fewer_members"):
        return said.members or earlier.members
    before, change = Counter(dict(earlier.members)), Counter(dict(said.members))
    return tuple((before + change if said.says("more_members") else before - change).items())


def _drops_options(said: Slots, intent: str) -> bool:
    """After an option's card, "a za Egipat?" asks for whichever one is for that country."""
    is_elliptic = not (said.options or said.says("works", "validity", "use", "how_much", "whether", "gone"))
    return said.says("denied:option", "denied:option_name", "denied:pack") or (
        intent == "option" and bool(said.countries) and is_elliptic
    )


def _kept_concepts(earlier: Slots, said: Slots) -> frozenset[str]:
    replaced = _FOR_ONE_MESSAGE.union(*(group for group in _EXCLUSIVE if said.says(*group)))
    return frozenset(each for each in earlier.concepts - replaced if not each.startswith("denied"))


def _leaning_on(earlier: Slots, question: Question, earlier_intent: str, same_list: bool) -> Slots:
    """A question of its own inherits only what it points to, and what the person said of themselves."""
    said, intent = question.slots, question.intent
    slots = replace(_placed(question))
    if said.says("new_topic"):
        return slots
    is_same_plan = same_list and not said.says("plan_name", "size")
    is_their_line = earlier_intent not in ("plan_fee", "fact") or earlier.says("have", "self")
    if (is_same_plan and is_their_line) or (same_list and (question.continues or said.says("them"))):
        slots.line = said.line or earlier.line
    if (
        (is_same_plan or (same_list and said.says("same") and said.says("contract")))
        and question.continues
        and {intent, earlier_intent} <= _UNDER_CONTRACT
        and said.contract_months is None
    ):
        slots.contract_months, slots.benefit = earlier.contract_months, said.benefit or earlier.benefit
    is_own_contract = is_same_plan or (same_list and intent == "plan_change" and len(said.plans) < 2)
    if is_own_contract and intent in CHANGE_INTENTS and earlier_intent in ("plan_fee", *CHANGE_INTENTS):
        slots.benefit = said.benefit or earlier.benefit
        if intent == earlier_intent and question.continues:
            slots.months = said.months or earlier.months
    is_of_that_line = intent == "plan_fee" and earlier_intent != "allowance" and said.says("them")
    if is_same_plan and is_of_that_line and earlier.use.kind == "fixed":
        slots.line = "fixed"  # "… i kolika mu je pretplata?"
    if intent in _ABOUT_A_MONTH and earlier_intent in _ABOUT_A_MONTH and said.use.amount is None:
        slots.uses, slots.members = earlier.uses, _members_after(earlier, said)
    if intent == earlier_intent == "fact" and question.continues:
        slots.money = said.money or earlier.money
    if intent in _ABOUT_A_PLACE and earlier_intent in _ABOUT_A_PLACE:
        _inherit_place(slots, earlier, question, earlier_intent)
        is_about_it = (
            earlier_intent == "option"
            and intent in ("price", "budget", "speed")
            and not said.says("plan_name", "operator")
            and not _is_a_whole_use_at_home(said)
        )
        _inherit_circumstances(slots, earlier, question.continues or is_about_it)
    return slots


def _is_a_whole_use_at_home(said: Slots) -> bool:
    use = said.use
    has_party = use.destination == HOME or bool(use.network or use.callee or use.number)
    return has_party and not (said.countries or said.says("that", "them", "with", "by", "there", "roaming"))


def _inherit_place(slots: Slots, earlier: Slots, question: Question, earlier_intent: str) -> None:
    old = earlier.use
    slots.uses = tuple(pointed_to(use, slots, old) for use in slots.uses)
    wants_an_option = question.intent == "option" and not slots.says("option_name", "domestic")
    is_of_the_plan = question.intent in ("allowance", "speed") and slots.says(
        "plan_name", "plan", "pack", "shared", "contract"
    )
    goes_on = question.continues and not (is_of_the_plan and earlier_intent != question.intent)
    is_still_there = (
        goes_on
        or (earlier.staying and not slots.says("shared"))
        or wants_an_option
        or question.intent == "trip"
    )
    if is_still_there and all(use.location is None for use in slots.uses):
        slots.uses = tuple(replace(use, location=old.location) for use in slots.uses)
        slots.staying = earlier.staying
    if question.continues and slots.use.service is None and question.intent != "option":
        slots.uses = (replace(old, location=slots.use.location or old.location),)


def _inherit_circumstances(slots: Slots, earlier: Slots, continues: bool) -> None:
    is_one_option = len(earlier.options) == 1 and (
        earlier.says("option_name") or len(earlier.options[0]) == 1
    )
    if not (slots.options or slots.says("denied")) and (
        earlier.says("have") or (continues and is_one_option)
    ):
        slots.options = earlier.options
    if continues:
        slots.allowance = slots.allowance or earlier.allowance
        slots.days = slots.days or earlier.days
        slots.net = earlier.net if slots.net is None else slots.net

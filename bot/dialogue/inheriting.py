"""What a question of its own takes over: what it points to, and what the person said of themselves."""

from collections import Counter
from dataclasses import replace

from bot.dialogue.following_uses import placed, pointed_to
from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.items import tags
from bot.understanding.question import Question, Slots, UseSlots
from knowledge.model import Line
from knowledge.places import HOME

ABOUT_A_MONTH = tags("bill compare trip")
_ABOUT_A_PLACE = tags("price billing_unit zone budget surcharge allowance speed travel_card trip option")
_UNDER_CONTRACT = tags("plan_fee allowance plan_details bill compare")
_OF_THE_PLAN = tags("plan_name plan pack shared contract subscription")


def leaning_on(earlier: Slots, question: Question, earlier_intent: str, same_list: bool) -> Slots:
    said, intent = question.slots, question.intent
    slots = replace(with_place(question))
    if said.says("new_topic"):
        return slots
    if same_list:
        _inherit_line(slots, earlier, question, earlier_intent)
        _inherit_contract(slots, earlier, question, earlier_intent)
    if intent in ABOUT_A_MONTH and earlier_intent in ABOUT_A_MONTH and said.use.amount is None:
        slots.uses, slots.members = earlier.uses, members_after(earlier, said)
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


def with_place(question: Question) -> Slots:
    """Its slots, with a role for the place that was named without one."""
    slots = question.slots
    if question.place is None:
        return slots
    return replace(slots, uses=tuple([placed(use, question.place) for use in slots.uses]))


def members_after(earlier: Slots, said: Slots) -> tuple[tuple[Line, int], ...]:
    if not said.says("more_members", "fewer_members"):
        return said.members or earlier.members
    before, change = Counter(dict(earlier.members)), Counter(dict(said.members))
    return tuple((before + change if said.says("more_members") else before - change).items())


def _inherit_line(slots: Slots, earlier: Slots, question: Question, earlier_intent: str) -> None:
    """A line whose fee was only asked about is not the one that the person calls from."""
    said = question.slots
    is_same_plan = not said.says("plan_name", "size")
    is_their_line = earlier_intent not in ("plan_fee", "fact") or earlier.says("have", "self")
    is_their_line = is_their_line or question.intent != "price" or said.says("that")
    if (is_same_plan and is_their_line) or question.continues or said.says("them"):
        slots.line = said.line or earlier.line
    asks_its_fee = question.intent == "plan_fee" and earlier_intent != "allowance" and said.says("them")
    if is_same_plan and asks_its_fee and earlier.use.kind == "fixed":
        slots.line = "fixed"  # "… i kolika mu je pretplata?"


def _inherit_contract(slots: Slots, earlier: Slots, question: Question, earlier_intent: str) -> None:
    said, intent = question.slots, question.intent
    is_same_plan = not said.says("plan_name", "size")
    is_same_contract = question.continues and (is_same_plan or {"same", "contract"} <= said.concepts)
    if is_same_contract and {intent, earlier_intent} <= _UNDER_CONTRACT and said.contract_months is None:
        slots.contract_months, slots.benefit = earlier.contract_months, said.benefit or earlier.benefit
    is_own_contract = is_same_plan or (intent == "plan_change" and len(said.plans) < 2)
    if is_own_contract and intent in CHANGE_INTENTS and earlier_intent in ("plan_fee", *CHANGE_INTENTS):
        slots.benefit = said.benefit or earlier.benefit
        if intent == earlier_intent and question.continues:
            slots.months = said.months or earlier.months


def _is_a_whole_use_at_home(said: Slots) -> bool:
    use = said.use
    is_to_home = use.destination == HOME and not _calls_home(said)
    has_party = is_to_home or bool(use.network or use.callee or use.number)
    return has_party and not (said.countries or said.says("that", "them", "with", "by", "there", "roaming"))


def _calls_home(said: Slots) -> bool:
    """Only someone abroad calls "home" or "to BiH", and says no more of whom."""
    use = said.use
    is_vague = not (use.location or use.kind or use.network or use.callee or use.number)
    return use.destination == HOME and is_vague and not said.says("domestic", "within")


def _inherit_place(slots: Slots, earlier: Slots, question: Question, earlier_intent: str) -> None:
    old = earlier.use
    slots.uses = tuple(pointed_to(use, slots, old) for use in slots.uses)
    if all(use.location is None for use in slots.uses) and _is_still_there(earlier, question, earlier_intent):
        slots.uses = tuple(replace(use, location=old.location) for use in slots.uses)
        slots.staying = earlier.staying
    if question.intent == "option" and earlier_intent == "price" and _seeks_one_for(old, slots):
        slots.uses, slots.countries = (UseSlots("call", destination=old.destination),), earlier.countries
    if (
        question.continues
        and slots.use.service is None
        and question.intent != "option"
        and not slots.says("credit")
    ):
        slots.uses = (replace(old, location=slots.use.location or old.location),)


def _seeks_one_for(old: UseSlots, said: Slots) -> bool:
    """After a call abroad, an option of which nothing more is said is one for that call."""
    is_open = said.says("some_option") and said.use == UseSlots() and not said.says("trait", "kin")
    return is_open and old.service == "call" and old.goes_abroad


def _is_still_there(earlier: Slots, question: Question, earlier_intent: str) -> bool:
    said, intent = question.slots, question.intent
    if intent == "allowance" and (said.says("shared") or said.use.network):
        return False
    wants_an_option = intent == "option" and not said.says("option_name", "domestic")
    if earlier.staying or wants_an_option or intent == "trip" or _calls_home(said):
        return True
    if earlier_intent in ("option", "allowance") and said.countries:
        return False  # that an option works somewhere does not put the person there
    is_of_the_plan = (
        intent in ("allowance", "speed") and said.says(*_OF_THE_PLAN) and intent != earlier_intent
    )
    return question.continues and not is_of_the_plan


def _inherit_circumstances(slots: Slots, earlier: Slots, continues: bool) -> None:
    is_one_option = len(earlier.options) == 1 and (
        earlier.says("option_name") or len(earlier.options[0]) == 1
    )
    is_held = earlier.says("have") or (continues and is_one_option)
    if is_held and not (slots.options or slots.says("denied")):
        slots.options = earlier.options
    if continues:
        slots.allowance = slots.allowance or earlier.allowance
        slots.days = slots.days or earlier.days
        slots.net = earlier.net if slots.net is None else slots.net

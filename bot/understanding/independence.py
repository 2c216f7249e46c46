"""Whether a message that could add to the question before is a whole question of its own."""

from collections.abc import Sequence

from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.cues import Cues
from bot.understanding.option_signs import names_a_period
from bot.understanding.pointers import points_to_a_use
from bot.understanding.question import Context, Cue
from bot.understanding.rivals import is_foreign_to

_POINTING_BACK = "same same_use reverse retraction thereafter"
_PRONOUNS = "that them pointer there"
_ADDING = "add more_time extra bill days"


def is_its_own(
    intent: str | None, alone: Cues, fact_cues: Sequence[tuple[Cue, bool]], before: Context
) -> bool:
    """`intent`, `alone` and `fact_cues` are of the message as read with no question before it."""
    if intent is None or alone.has(_POINTING_BACK) or points_to_a_use(alone.items):
        return False
    if alone.leans and (alone.has("again") or (before.counts_members and alone.has("people"))):
        return False  # "and with Logosoft again?", "a ako izbacimo dva broja?"
    if intent == "fact":
        after_a_fact = before.intent == "fact" and not before.awaiting  # then another list's term counts too
        return _asks_for_a_fact(alone, [cue for cue, is_here in fact_cues if is_here or after_a_fact], before)
    if intent == "price":
        return _prices_a_whole_use(alone, before)
    if intent == before.intent:
        return False
    if intent == "plan_fee":
        return _asks_for_the_fee(alone, before)
    if intent == "plan_details":
        return before.intent == "fact" and alone.has("plan_name") and not alone.leans
    if intent == "option":
        return _asks_about_an_option(alone)
    if intent == "budget":
        return alone.slots.money is not None and alone.has("how_much") and not alone.has("pointer validity")
    if intent == "travel_card":
        return alone.has("travel") and not alone.leans and before.intent not in ("price", "trip", "option")
    return (
        intent in (*CHANGE_INTENTS, "group_size")
        and before.intent not in CHANGE_INTENTS
        and not (before.intent == "bill" and intent == "plan_change")
    )


def _asks_for_a_fact(alone: Cues, met: Sequence[Cue], before: Context) -> bool:
    if before.awaiting:  # one of the subjects that were offered
        return bool(met)
    if alone.slots.contract_months and before.intent in ("plan_fee", "bill"):
        return False
    if any(is_foreign_to(before, cue) for cue in met):
        return True
    counts_something = alone.beside("how_much", "number contract", after=3)
    return bool(met) and counts_something and not (alone.service or alone.asks_cost)


def _prices_a_whole_use(alone: Cues, before: Context) -> bool:
    is_priced_apart = alone.leads_to("how_much price", "call ring") or alone.has("denied:pack denied:option")
    if before.intent == "trip" and is_priced_apart and alone.has("call ring i_ring sms"):
        return not alone.has(f"total {_ADDING}")  # "a koliko je poziv od 5 minuta?"
    if alone.leans or alone.has(_PRONOUNS) or alone.has(_ADDING):
        return False
    has_route = alone.has("place dialled") or alone.other_party
    if before.intent == "price":
        return alone.amount and has_route and alone.has("operator plan_name")
    return alone.has("dialled") or (alone.amount and has_route)


def _asks_for_the_fee(alone: Cues, before: Context) -> bool:
    is_a_sibling = before.options and names_a_period(alone.items)  # "a ona mjesečna?"
    if alone.service or is_a_sibling or alone.has("person colleague place"):
        return False  # "my wife has Pričaj M, how much for her?"
    if before.intent == "bill":
        return not alone.leans and alone.prices_the_plan
    asks = alone.wants_figure or alone.has("fee") or alone.leads_to("which", "plan_name")
    is_per_line = alone.has("member") and asks
    if before.intent in ("option", "suspension", "fact"):
        return _is_the_plans_own(alone, before, is_per_line)
    is_periodic = alone.has("month monthly") and alone.wants_figure
    return (
        alone.has("subscription") or is_periodic or is_per_line or (alone.prices_the_plan and not alone.leans)
    )


def _is_the_plans_own(alone: Cues, before: Context, is_per_line: bool) -> bool:
    """After something that may have a monthly price too."""
    is_named = alone.has("plan_name size")
    if before.intent == "fact" and is_named and alone.has("subscription monthly"):
        return True
    is_its_fee = alone.has("subscription") and (is_named or before.intent == "suspension")
    is_of_a_line = is_per_line and alone.has("mobile fixed line")
    return not alone.has(_PRONOUNS) and (is_its_fee or is_of_a_line or alone.prices_the_plan)


def _asks_about_an_option(alone: Cues) -> bool:
    """Unlike "a uz Travel Mix1?", which asks for the same price with it."""
    is_held = alone.leads_to("with by have", "option_name some_option", past="name operator option pack")
    return not is_held and not alone.has("denied") and alone.has("price code activate cancel how_much")

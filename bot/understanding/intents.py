"""Chooses what a message asks for: by its own cues, as a follow-up, by its slots, or by the search."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.understanding.cues import Cues
from bot.understanding.follow_ups import (
    answers_for_the_plan,
    only_adds,
    only_seems,
)
from bot.understanding.option_follow_ups import is_about_the_option, returns_to_the_option
from bot.understanding.pointers import points_to_a_use
from bot.understanding.question import Cue
from bot.understanding.recognisers import BY_CUE, BY_SLOTS, Recogniser
from bot.understanding.rivals import weigh
from bot.understanding.topicality import is_on_topic

_SMALL_TALK = ("restart", "help", "thanks", "greeting")
_SUBJECTS = (
    "name place amount dialled fee plan option sms mms data call ring i_ring minute roaming sim top_up "
    "off_topic figure money cheapest advice contract emergency"
)


class Choice(NamedTuple):
    intent: str | None  # None: the message only adds to the question before
    with_fee: bool = False  # "the fee and the most members of …"
    with_fact: bool = False  # a fact may be what was meant, or belongs beside the answer


def choose_intent(cues: Cues, fact_cues: Sequence[tuple[Cue, bool]]) -> Choice:
    """`fact_cues`: see `Search.cues_met`."""
    if aside := _aside(cues):
        return Choice(aside)
    if answers_for_the_plan(cues) and not cues.slots.options:
        return Choice(None)
    if not is_on_topic(cues) and not _asks_fact(cues, fact_cues):
        return Choice("out_of_scope")
    if returns_to_the_option(cues):
        return Choice("option")
    intent = None if is_about_the_option(cues) else _first(BY_CUE, cues)
    if intent and only_seems(intent, cues):
        intent = None
    if intent is None and cues.context.intent == "trip" and cues.service and cues.leans and not cues.amount:
        intent = _first(BY_SLOTS, cues)  # "and SMS?" has no amount to add to the trip
    follows = intent is None and (is_about_the_option(cues) or only_adds(cues))
    if intent == "compare" == cues.context.intent and cues.has("cheaper") and not cues.has("name amount"):
        return Choice(None)  # "and which of the two is cheaper?"
    if not follows:
        intent = intent or _first(BY_SLOTS, cues)
    verdict = weigh(cues, cues.context.intent if follows else intent, fact_cues)
    if follows:
        is_bound = cues.has("name figure money denied months code without_vat") or points_to_a_use(cues.items)
        return Choice("fact" if verdict == "fact" and not is_bound else None)
    if verdict == "fact" or (intent is None and (cues.named or cues.context.pricelists)):
        return Choice("fact")
    return Choice(
        intent or "out_of_scope", verdict != "both" and _also_asks_fee(cues, intent), verdict == "both"
    )


def _first(recognisers: Sequence[Recogniser], cues: Cues) -> str | None:
    for recognise in recognisers:
        if intent := recognise(cues):
            return intent
    return None


def _also_asks_fee(cues: Cues, intent: str | None) -> bool:
    if intent not in ("allowance", "group_size", "speed") or not cues.has("and"):
        return False
    if cues.beside("price", "and", before=2, after=1) or cues.leads_to("price", "and", past="comma"):
        return True
    return cues.beside("wanted_price fee", "and", before=3, after=5) and not cues.leads_to(
        "wanted_price", "minute"
    )


def _asks_fact(cues: Cues, fact_cues: Sequence[tuple[Cue, bool]]) -> bool:
    """A fact's cue shows the topic where it explains what nothing else does."""
    longest = max((len(cue) for cue, here in fact_cues if here), default=0)
    if not longest or (cues.has("off_topic") and (longest < 2 or not cues.context.pricelists)):
        return False
    if cues.context.pricelists:
        return len(cues.unexplained) <= 2 * longest
    is_of_phones = cues.has("sim_word number call minute data sms network contract")
    return is_of_phones and len(cues.unexplained) <= 1 and (longest > 1 or cues.has("sim_word minute data"))


def _aside(cues: Cues) -> str | None:
    """What is said to the assistant rather than asked of a price list."""
    is_plain = len(cues.unexplained) <= 2 and not cues.has("off_topic")
    if cues.has("wants_person") and not cues.amount and not cues.asks_cost and is_plain:
        return "person"
    if _is_about_own_account(cues):
        is_ours = is_on_topic(cues) or (not cues.unexplained and cues.has("bill minute data account"))
        return "account" if is_ours else "out_of_scope"
    if cues.has(_SUBJECTS) or cues.asks_cost or len(cues.unexplained) > (not cues.asks):
        return None
    if cues.has("speak_bs speak_en") and not cues.context.intent:
        return "help"
    if cues.has("details") and len(cues.items) == 1 and not cues.context.pricelists:
        return "help"  # "INFO"
    if cues.has("again") and len(cues.items) < 3:
        return "restart"
    said = next((intent for intent in _SMALL_TALK if cues.has(intent)), None)
    return said if said == "thanks" or not cues.unexplained else None


def _is_about_own_account(cues: Cues) -> bool:
    if cues.leads_to("balance", "bill", past="listing") and not (cues.amount or cues.has("how code")):
        return True  # "provjeri mi račun"
    is_priceable = cues.service and (cues.other_party or cues.slots.countries)  # then its price is the reason
    is_disputed = cues.has("why") and cues.has("bill pay credit") and not is_priceable
    if (
        (is_disputed or cues.beside("bill", "faulty", 3, 3))
        and not cues.amount
        and not cues.has("billing_unit")
    ):
        return True
    if cues.amount or cues.has("how if terminate switch cancel") or cues.context.intent == "option":
        return False
    if cues.has("how_much") and (cues.has("code fair_use") or (cues.has("money") and cues.counts_units)):
        return False  # the list answers these, whoever's account it is
    return cues.has("account") or (cues.beside("left", "how_much", before=6) and cues.has("now own_share"))

"""Weighs a fact that the search found against the intent that the slots suggest."""

from collections.abc import Sequence
from typing import Literal

from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.cues import Cues
from bot.understanding.items import tags
from bot.understanding.question import Context, Cue, Term
from bot.understanding.search import is_slight

Verdict = Literal["intent", "both", "fact"]

_PLANS = (
    "again extra price plan month fee without_vat with_vat vat included company prepaid group person customer"
)
_LINES = f"{_PLANS} member line number mobile fixed"
_USES = (
    f"{_LINES} call minute sms mms data incoming outgoing receive send network other own roaming abroad "
    "international home domestic local travel time_unit spend gone after use free bonus colleague within "
    "outside favourite partner virtual satellite office_phone option left shared same each_day"
)
_OPTIONS = (
    f"{_USES} activate cancel code balance validity works country buy weekly daily renews one_off all "
    "cheapest limit speed unlimited credit top_up sim"
)
_AMOUNTS = "limit credit speed unlimited country works validity"
_CHANGES = (
    f"{_LINES} terminate penalty cancel suspend switch change contract discount device lower_fee left expire "
    "free time_unit leave validity one_off"
)
# The concepts that an intent has a use for.
_ACCOUNTED = {
    intent: frozenset(f"@{concept}" for concept in tags(concepts))
    for intent, concepts in {
        "price": f"{_USES} credit total emergency",
        "billing_unit": f"{_USES} billing_unit setup",
        "zone": f"{_USES} zone country works",
        "allowance": f"{_USES} {_AMOUNTS} contract more_data buy zone",
        "speed": f"{_USES} speed slow limit",
        "surcharge": f"{_USES} surcharge fair_use",
        "plan_fee": f"{_LINES} contract discount lower_fee more_data device regular time_unit bill buy use",
        "plan_details": f"{_PLANS} details all minute sms data credit",
        "plan_list": f"{_PLANS} all data minute sms limit unlimited",
        "set_plan": f"{_LINES} use",
        "group_size": f"{_LINES} limit least add",
        "compare": f"{_USES} cheapest cheaper advice compare contract least light medium heavy all_operators",
        "option": _OPTIONS,
        "travel_card": _OPTIONS,
        **dict.fromkeys(CHANGE_INTENTS, _CHANGES),
    }.items()
}
_TELLING_CUE = 3  # so many words are no accident, however ordinary each is
# Any question on a fee looks like one of these, even where only another list knows of that fee.
_EASILY_MISTAKEN = ("price", "plan_fee", "plan_details", "set_plan")


def weigh(cues: Cues, intent: str | None, fact_cues: Sequence[tuple[Cue, bool]]) -> Verdict:
    """A fact counts by its words that the intent has no use for. `fact_cues`: see `Search.cues_met`."""
    if not fact_cues or cues.has("unknown_name") or (cues.has("other_operator") and not cues.slots.plans):
        return "intent"
    if intent is None or intent not in _ACCOUNTED:
        return "fact" if intent in (None, "fact") else "intent"
    accounted = _ACCOUNTED[intent]
    own_cues = [cue for cue, is_here in fact_cues if is_here]
    here = max((_strangeness(cue, accounted) for cue in own_cues), default=0)
    if _is_well_founded(cues, intent):
        return "both" if here > (intent == "price" and cues.has("amount calls")) else "intent"
    elsewhere = any(_strangeness(cue, accounted) for cue, is_here in fact_cues if not is_here)
    if here or (
        elsewhere
        and intent in _EASILY_MISTAKEN
        and not cues.other_party
        and not cues.has("place subscription")
        and not cues.prices_the_plan
    ):
        return "fact"
    if (
        own_cues
        and intent == "plan_fee"
        and not (cues.has("subscription month contract") or cues.prices_the_plan)
    ):
        is_pinned = _names_one_plan(cues) or cues.leads_to("price how_much", "line fixed")
        return "both" if is_pinned and not cues.has("fee") else "fact"
    if own_cues and intent == "plan_fee" and cues.leads_to("price fee", "member") and not cues.slots.line:
        return "both"  # a "priključak" is a line as well as getting one
    telling = _TELLING_CUE - (intent == "option" and cues.has("whether"))
    return "both" if any(len(cue) >= telling for cue in own_cues) else "intent"


def is_foreign_to(before: Context, cue: Cue) -> bool:
    """Whether a fact's cue has a word that the question before has no use for."""
    if before.intent == "fact":
        said = frozenset().union(*before.terms)
        return _strangeness(cue, said | _ACCOUNTED["plan_details"]) > 0
    if before.intent == "option":
        return _strangeness(cue, _ACCOUNTED["option"] - {"@favourite", "@partner", "@virtual"}) > 0
    return _strangeness(cue, _ACCOUNTED.get(before.intent or "", _ACCOUNTED["price"])) > 0


def _names_one_plan(cues: Cues) -> bool:
    return any(len(plans) == 1 for plans in cues.slots.plans)


def _strangeness(cue: Cue, accounted: frozenset[str]) -> int:
    strange = sum(term.isdisjoint(accounted) and _says_something(term) for term in cue)
    return strange + sum(map(is_slight, cue)) // 2  # two small words make one, as "take … out" does


def _says_something(term: Term) -> bool:
    """Not a small word, a number or a country."""
    first = min(term)
    return not is_slight(term) and not first[0].isdigit() and not first[1:].isupper()


def _is_well_founded(cues: Cues, intent: str) -> bool:
    """Whether the intent rests on slots that a question about something else would hardly have."""
    slots = cues.slots
    if intent == "price":
        has_route = (
            (cues.has("place callee own_network") or slots.use.kind is not None)
            and cues.has("to from")
            and cues.has("minute call ring i_ring sms")
        )
        return cues.amount or bool(slots.use.number or slots.use.count) or (has_route and cues.wants_figure)
    if intent == "option":
        if cues.slots.countries and cues.leads_to("whether", "some_option", past="name operator which data"):
            return True
        return cues.has("option_name trait kin") and (cues.wants_figure or cues.has("code cancel how fee"))
    if intent == "plan_fee":
        is_of_a_line = (
            cues.leads_to("monthly", "fee") and cues.leads_to("fee", "line") and not cues.has("extra")
        )
        is_recurring = cues.has("subscription monthly") or cues.beside("fee", "each", before=2, after=1)
        if cues.is_per_member or (
            slots.contract_months and cues.context.intent == "plan_fee" and cues.wants_figure
        ):
            return True
        return is_of_a_line or (_names_one_plan(cues) and (is_recurring or bool(slots.contract_months)))
    if intent == "plan_details":
        return _names_one_plan(cues) and cues.leads_to("price", "and", past="comma")
    if intent == "group_size":
        return _names_one_plan(cues)
    if intent == "compare":
        return cues.amount or len(slots.plans) > 1
    if intent in CHANGE_INTENTS:
        return slots.months is not None or len(slots.plans) > 1
    return (
        intent == "allowance"
        and (cues.has("plan_name size") or not slots.plans)
        and (cues.counts_units or bool(slots.countries))
    )

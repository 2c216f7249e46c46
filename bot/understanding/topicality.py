"""Whether a message is about a phone at all."""

from bot.understanding.cues import Cues
from bot.understanding.items import CALLING, tags

# How much each kind of word shows it, and how much it takes.
_EVIDENCE = (
    (4, tags("roaming mms prepaid surcharge fair_use other_operator satellite billing_unit")),
    (3, CALLING | tags("sms data incoming dialled tariff")),
    (2, tags("favourite partner virtual shared callee own_network")),
    (2, tags("option network subscription top_up zone size")),
    (1, tags("amount minute")),
    (1, tags("fee plan pack option contract sim bill number member mobile fixed")),
    (1, tags("place")),
    (1, tags("price pay free how_much cheapest cheaper")),
)
_ENOUGH = 4
_ENOUGH_IN_CONVERSATION = 2
_POINTING_BACK = "vat with_vat without_vat reverse there trait denied retraction code activate"
_SLOTS = "amount figure people money days months month place light medium heavy"
_MOST_CHATTER = 3  # unknown words
_SHORT = 6  # words and marks


def is_on_topic(cues: Cues) -> bool:
    if cues.named:
        return True
    points = sum(weight for weight, concepts in _EVIDENCE if not cues.slots.concepts.isdisjoint(concepts))
    if cues.has("off_topic"):
        is_the_callee = cues.context.intent == "price" and cues.leans and cues.other_party
        return points + 2 * is_the_callee > _ENOUGH + 1
    if cues.context.intent or cues.context.pricelists:
        return _goes_on(cues, points)
    strange = len(cues.unexplained)
    if points - strange // 3 >= _ENOUGH or (strange < 2 and cues.leads_to("price", "minute")):
        return True
    is_a_trip = cues.has("travel") and cues.has("place") and not cues.has("details")
    is_plain = cues.has("plan fee vat with_vat") or (cues.has("pack") and cues.has("cheapest advice monthly"))
    is_plain = is_plain or (len(cues.slots.plans) > 1 and cues.has("compare cheaper"))
    is_plain = is_plain or cues.beside("monthly", "price", before=1, after=1)
    is_plain = is_plain or points + cues.has("price amount") > 2
    return not strange and (is_a_trip or is_plain or cues.spends_monthly)


def _goes_on(cues: Cues, points: int) -> bool:
    """In a conversation less will do, above all in a short message."""
    strange = len(cues.unexplained)
    if len(cues.items) <= _SHORT + cues.leans and strange <= cues.has(_SLOTS) + cues.leans:
        return True
    if strange <= _MOST_CHATTER and _brings_a_slot(cues):
        return True
    if not strange and (cues.leans or cues.has("fee plan pack contract sim minute member line")):
        return True
    asks_its_cost = cues.wants_figure and cues.has("figure spend gone month monthly")
    if not strange and cues.asks and (cues.has("included") or asks_its_cost):
        return True
    points += cues.leans + (cues.context.awaiting is not None) + 3 * cues.has(_POINTING_BACK)
    points += cues.has("included validity travel self") and not strange
    return points - (strange + 1) // 2 >= _ENOUGH_IN_CONVERSATION


def _brings_a_slot(cues: Cues) -> bool:
    """Something that the question before has a place for."""
    is_of_the_option = cues.context.intent == "option" and cues.has("cancel balance validity use")
    if cues.has("size same_use") or (is_of_the_option and len(cues.unexplained) <= cues.leans):
        return True
    if (
        cues.context.intent == "price"
        and not cues.unexplained
        and cues.has("place")
        and cues.has("same that")
    ):
        return True  # "would it be the same in Croatia?"
    if cues.has("such") and cues.has("figure"):
        return True
    if cues.slots.members and (cues.wants_figure or cues.has("total")):
        return True
    if cues.amount and cues.context.intent in ("price", "bill", "compare", "trip"):
        return cues.leans or cues.has("if place bill more_time not no retraction")
    is_of_a_contract = cues.has("months") and (
        cues.has("discount contract") or (cues.context.intent == "plan_fee" and cues.wants_figure)
    )
    return is_of_a_contract or (cues.leans and (cues.has("amount figure people months") or cues.other_party))

"""The signs of a wish for advice: a budget, the cheapest plan or trip, a month's bill."""

from decimal import Decimal

from bot.understanding.cues import Cues
from bot.understanding.items import tags
from knowledge.places import HOME

# From these amounts on, a use is more likely a month's than a single one.
_A_MONTHS_USE = {"call": Decimal(90 * 60), "sms": Decimal(50), "data": Decimal(1024)}
_LOOKING = tags("self me filler determiner for new plan greeting comma stop")


def budget(cues: Cues) -> str | None:
    if cues.amount or not cues.service or cues.has("cheapest advice"):
        return None
    plan_words = "plan" if cues.named or cues.context.pricelists else "plan pack"  # else a pack is an add-on
    if cues.beside("which", plan_words, after=2) and not cues.slots.countries:
        return None
    if cues.slots.money is None and not cues.has("foreign_money"):
        spends_credit = (
            cues.has("credit")
            or (cues.has("option_name") and cues.has("can"))
            or cues.beside("price", "included", before=1, after=1)
        )
        is_counted = cues.counts_units or cues.has("how_long")
        return (
            "budget" if is_counted and spends_credit and cues.beside("for", "credit price", after=2) else None
        )
    asks_an_amount = cues.has("how_long") or (cues.has("how_much") and not cues.has("validity"))
    spends_it = (asks_an_amount and cues.leads_to("can", "call ring i_ring data")) or (
        cues.counts_units and cues.has("can for")
    )
    if cues.has("gift why") or (cues.has("top_up") and not spends_it):
        return None
    is_price_of_plan = cues.beside("money", "pack plan option plan_name subscription", before=2)
    if is_price_of_plan and cues.has("included is") and not cues.abroad:
        return None
    return "budget" if cues.has("how_much budget") or not cues.asks_cost else None


def advice(cues: Cues) -> str | None:
    if cues.spends_monthly:
        return None
    slots = cues.slots
    is_advised = cues.has("advice") and (cues.has("plan pack option") or not cues.asks_cost)
    seeks = (
        cues.has("cheapest")
        or is_advised
        or (
            cues.has("cheaper compare")
            and cues.has("or which compare")
            and not (cues.has("contract") and len(slots.plans) == 1 and not cues.amount)
        )
    )
    picks_plan = len(slots.plans) > 1 or (
        cues.beside("which cheapest advice", "plan", after=3) and not slots.days
    )
    if slots.members and cues.leads_to("which", "plan pack", past="name plan_name") and cues.asks_cost:
        return "compare"
    is_of_one_plan = [len(plans) for plans in slots.plans] == [1] and not (picks_plan or cues.amount)
    if is_of_one_plan and cues.has("contract") and not cues.has("other switch"):
        return None  # what its contract saves
    is_under_way = cues.context.intent in ("travel_card", "trip") or (cues.context.abroad and seeks)
    if is_under_way and cues.amount and slots.days and not slots.countries:
        return "trip"
    is_more_than_a_trip = cues.has("bill") or any(use.location == HOME for use in slots.uses)
    if cues.abroad and cues.amount and cues.has("month monthly") and is_more_than_a_trip and not seeks:
        return None
    is_one_use = len(slots.uses) == 1 and cues.service and not (cues.has("month monthly bill") or slots.days)
    if len(slots.plans) > 1 and is_one_use and slots.countries:
        return None  # its price on each of them
    if cues.abroad and not picks_plan:
        return _trip(cues, seeks)
    if slots.options and not cues.has("plan") and not picks_plan:
        return "option" if seeks and not (cues.amount and cues.has("have")) else None
    if seeks and (
        cues.has("plan pack amount name network light medium heavy")
        or not (cues.has("person place") or (cues.unexplained and not (cues.service or cues.has("cheapest"))))
    ):
        return "compare"
    if cues.has("self me") and cues.has("plan") and all(item.is_only(_LOOKING) for item in cues.items):
        return "compare"  # "I need a new plan"
    is_a_month = cues.has("month") or _is_a_months_use(cues)
    is_weighed = cues.has("or") or (cues.amount and cues.has("habit"))
    either_plan = len(slots.plans) > 1 and is_weighed and (is_a_month or not cues.service)
    return "compare" if either_plan or (cues.amount and cues.beside("which", "plan pack", after=2)) else None


def _trip(cues: Cues, seeks: bool) -> str | None:
    slots = cues.slots
    if not cues.amount or not slots.countries:
        is_of_the_plan = cues.has("included") or (
            cues.counts_units and (cues.has("can") or cues.leads_to("whether", "have"))
        )
        is_for_days = (
            slots.days and cues.has("data") and not (is_of_the_plan or cues.has("call ring i_ring sms"))
        )
        return "option" if seeks or is_for_days or cues.beside("which", "pack option", after=2) else None
    plans_ahead = bool(slots.days) and (cues.has("option pack total") or not slots.options)
    asks_for_option = cues.has("some_option") and cues.has("which whether") and not cues.has("have")
    return "trip" if seeks or plans_ahead or asks_for_option else None


def bill(cues: Cues) -> str | None:
    slots = cues.slots
    if slots.members and (
        cues.has("total bill") or (cues.amount and cues.has("each month monthly")) or len(slots.members) > 1
    ):
        return "bill"
    follows_the_plan = cues.context.intent in ("plan_fee", "plan_details", "allowance") and not cues.service
    asks_sum = (
        cues.asks_cost or cues.has("month") or (follows_the_plan and cues.has("how_much for total such"))
    )
    if slots.members and not cues.has("each limit top_up amount") and asks_sum:
        return "bill"
    if not cues.amount:
        is_of_the_option = cues.leads_to("how_much price", "option_name") and not cues.has("bill")
        is_summed = slots.options and cues.has("total bill") and cues.has("plan_name")
        return "bill" if is_summed and not is_of_the_option else None
    is_much = len(slots.uses) > 1 or cues.has("each_day") or _is_a_months_use(cues)
    if cues.has("bill") and (
        is_much
        or cues.has("month months")
        or (not cues.abroad and (cues.leads_to("how_much", "bill") or cues.leads_to("bill", "amount")))
    ):
        return "bill"
    is_whole_month = cues.has("month months") and (
        cues.has("total fee") or (is_much and not cues.slots.allowance)
    )
    adds_the_fee = cues.has("total") and cues.leads_to("with and", "subscription")
    return "bill" if cues.has("monthly") or is_whole_month or adds_the_fee else None


def _is_a_months_use(cues: Cues) -> bool:
    uses = [use for use in cues.slots.uses if use.amount is not None]
    is_large = any((use.amount or 0) >= _A_MONTHS_USE.get(use.service or "", 0) for use in uses)
    return not cues.abroad and (is_large or len(uses) > 1)

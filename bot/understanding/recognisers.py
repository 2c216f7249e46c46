"""The signs of each intent. A recogniser gives its intent where they are there, and else None."""

from collections.abc import Callable
from decimal import Decimal

from bot.understanding.cues import Cues
from bot.understanding.items import tags

Recogniser = Callable[[Cues], str | None]

# From these amounts on, a use is more likely a month's than a single one.
_A_MONTHS_USE = {"call": Decimal(90 * 60), "sms": Decimal(50), "data": Decimal(1024)}


def _change(cues: Cues) -> str | None:
    slots = cues.slots
    if (
        cues.amount
        or slots.options
        or cues.has("favourite virtual partner")
        or (cues.service and not slots.months)
    ):
        return None
    costs = (
        cues.asks_cost
        or cues.has("fee penalty")
        or cues.beside("terminate", "contract", 2, 2)
        or slots.months is not None
    )
    if not costs and (not cues.has("how_much") or cues.has("limit validity how_long month")):
        return None
    if cues.has("limit how_long") and not cues.asks_cost:
        return None
    if cues.has("suspend"):
        return "suspension"
    moves = cues.has("switch change") or cues.leads_to("from", "plan_name")
    has_target = len(slots.plans) > 1 or cues.leads_to("switch change", "plan_name size plan pack")
    if cues.beside("other", "plan plan_name", after=2) and not cues.has("network"):
        return "plan_change"
    if moves and has_target and not cues.has("cheapest"):
        return "plan_change"
    ends = cues.has("terminate penalty") or (cues.has("cancel leave") and cues.has("contract subscription"))
    is_cut_short = (
        slots.months is not None
        and cues.has("left expire more_time")
        and cues.has("contract discount device")
    )
    return "termination" if ends or is_cut_short else None


def _budget(cues: Cues) -> str | None:
    if cues.amount or not cues.service or cues.has("cheapest advice"):
        return None
    if cues.slots.money is None and not cues.has("foreign_money"):
        spends_credit = cues.has("credit") or cues.beside("price", "included", before=1, after=1)
        is_counted = cues.counts_units or cues.has("how_long")
        return (
            "budget" if is_counted and spends_credit and cues.beside("for", "credit price", after=2) else None
        )
    if cues.has("gift why") or (cues.has("top_up") and not (cues.counts_units and cues.has("can for"))):
        return None
    is_price_of_plan = cues.beside("money", "pack plan option plan_name subscription", before=2)
    if is_price_of_plan and cues.has("included is") and not cues.abroad:
        return None
    return "budget" if cues.has("how_much budget") or not cues.asks_cost else None


def _advice(cues: Cues) -> str | None:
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
    if cues.context.intent in ("travel_card", "trip") and cues.amount and slots.days and not slots.countries:
        return "trip"
    if cues.abroad and not picks_plan:
        return _trip(cues, seeks)
    if slots.options and not cues.has("plan") and not picks_plan:
        return "option" if seeks and not (cues.amount and cues.has("have")) else None
    if seeks and (
        cues.has("plan pack amount name network light medium heavy") or not cues.has("person place")
    ):
        return "compare"
    is_a_month = cues.has("month") or _is_a_months_use(cues)
    either_plan = len(slots.plans) > 1 and cues.has("or") and (is_a_month or not cues.service)
    return "compare" if either_plan or (cues.amount and cues.beside("which", "plan pack", after=2)) else None


def _trip(cues: Cues, seeks: bool) -> str | None:
    slots = cues.slots
    if not cues.amount or not slots.countries:
        is_for_days = bool(slots.days) and cues.has("data") and not cues.has("call ring i_ring sms included")
        return "option" if seeks or is_for_days or cues.beside("which", "pack option", after=2) else None
    plans_ahead = bool(slots.days) and (cues.has("option pack total") or not slots.options)
    asks_for_option = cues.has("some_option") and cues.has("which whether") and not cues.has("have")
    return "trip" if seeks or plans_ahead or asks_for_option else None


def _bill(cues: Cues) -> str | None:
    slots = cues.slots
    if slots.members and (
        cues.has("total bill") or (cues.amount and cues.has("each month monthly")) or len(slots.members) > 1
    ):
        return "bill"
    if slots.members and not cues.has("each limit top_up amount") and (cues.asks_cost or cues.has("month")):
        return "bill"
    if not cues.amount:
        return "bill" if slots.options and cues.has("total bill") and cues.has("plan_name") else None
    is_much = len(slots.uses) > 1 or _is_a_months_use(cues)
    if cues.has("bill") and (
        is_much
        or cues.has("month months")
        or (not cues.abroad and (cues.leads_to("how_much", "bill") or cues.leads_to("bill", "amount")))
    ):
        return "bill"
    is_whole_month = cues.has("month months") and (
        cues.has("total fee") or (is_much and not cues.slots.allowance)
    )
    return "bill" if cues.has("monthly") or is_whole_month else None


def _is_a_months_use(cues: Cues) -> bool:
    uses = [use for use in cues.slots.uses if use.amount is not None]
    is_large = any((use.amount or 0) >= _A_MONTHS_USE.get(use.service or "", 0) for use in uses)
    return not cues.abroad and (is_large or len(uses) > 1)


def _option(cues: Cues) -> str | None:
    if not cues.slots.options:
        return None
    about_it = cues.has("code cancel balance validity country") or cues.counts_units
    if cues.has("some_option"):
        return None if cues.amount and cues.has("have spend") and not about_it else "option"
    has_route = cues.other_party or bool(cues.slots.countries)
    prices_use = cues.service and has_route and not about_it and not cues.has("included works activate")
    return None if cues.amount or (prices_use and (cues.wants_figure or cues.has("minute"))) else "option"


def _unrated(cues: Cues) -> str | None:
    """Services that no list rates: a message received, a video call."""
    is_received = any("receive" in item.tags and "sms" in item.tags for item in cues.items) or (
        cues.beside("receive incoming", "sms mms", before=2, after=2) and not cues.has("send call ring")
    )
    return "fact" if is_received or cues.has("unrated") else None


def _vat(cues: Cues) -> str | None:
    if not cues.has("vat with_vat without_vat") or cues.leans or cues.service or len(cues.unexplained) > 1:
        return None
    is_asked = cues.has("whether") or (cues.has("vat") and cues.has("how_much"))
    return (
        "vat"
        if is_asked and not cues.has("fee month option option_name money") and not cues.prices_the_plan
        else None
    )


def _terms_of_use(cues: Cues) -> str | None:
    if cues.amount and not cues.has("billing_unit"):
        return None
    if cues.has("setup") or (cues.has("billing_unit") and not (cues.amount and cues.asks_cost)):
        return "billing_unit"
    if cues.has("surcharge") and not cues.counts_units:
        return "surcharge" if cues.wants_figure or cues.service else None
    if cues.has("zone") and (cues.slots.countries or cues.slots.label):
        return "zone"
    return "speed" if cues.has("slow") or (cues.has("speed") and not cues.counts_units) else None


def _several_aspects(cues: Cues) -> str | None:
    """As in "Surfaj XS: cijena, minute i gigabajti"."""
    if (
        cues.amount
        or cues.other_party
        or cues.slots.countries
        or cues.has("contract limit")
        or not cues.has("plan_name size")
    ):
        return None
    for first, joint, then in zip(cues.items, cues.items[1:], cues.items[2:], strict=False):
        if (
            first.any_of(tags("price fee"))
            and joint.any_of(tags("and comma"))
            and then.any_of(tags("minute data sms included"))
        ):
            return "plan_details"
    return None


def _which_plans(cues: Cues) -> str | None:
    """As in "which plan has the most data?", where no one plan is meant."""
    is_open = all(len(plans) > 1 for plans in cues.slots.plans) and not cues.amount and not cues.other_party
    picks = (
        cues.beside("which", "plan pack", after=2)
        and cues.has("data minute sms")
        and cues.has("is have included")
    )
    has_ceiling = cues.has("whether") and cues.has("plan") and cues.slots.money is not None
    return "plan_list" if is_open and (picks or has_ceiling) else None


def _group_size(cues: Cues) -> str | None:
    if cues.service or cues.has("favourite partner virtual"):
        return None
    is_limited = (
        cues.beside("limit least", "member", before=3, after=3)
        or cues.beside("number", "member", after=1)
        or cues.beside("limit least", "number", after=2)
    )
    is_counted = (
        cues.beside("how_much", "member number mobile fixed", after=2)
        and not cues.asks_cost
        and not cues.has("each copula")
    )
    return "group_size" if is_limited or is_counted else None


def _allowance(cues: Cues) -> str | None:
    if cues.amount or cues.slots.use.count:
        return None
    money = cues.has("credit") or cues.beside("how_much", "money_word", after=2)
    if money and cues.has("included") and not cues.has("top_up"):
        return "allowance"
    if cues.context.intent in ("plan_fee", "plan_details") and not (
        cues.wants_figure or cues.has("place to")
    ):
        is_bare = cues.has("minute sms data") and not cues.unexplained and not cues.has("call ring i_ring")
        if is_bare and not cues.asks:
            return "allowance"  # "a internet?" after the fee
    is_bundle = cues.has("bonus") or (cues.has("pack included") and cues.other_party and not cues.asks_cost)
    if not (cues.service or is_bundle) or cues.leads_to("price pay", "minute sms data call"):
        return None
    if cues.counts_units and not cues.has("after") and (cues.has("included and") or not cues.has("price")):
        return "allowance"
    if cues.has("included") and cues.beside("price fee", "and", before=1, after=1):
        return "allowance"  # "the price and the data allowance"
    if cues.has("price pay gone after") or cues.slots.allowance == "none":
        return None
    holds = cues.has("included limit unlimited") or cues.beside("whether", "have is", before=1, after=1)
    works_there = cues.abroad and bool(cues.slots.countries) and cues.has("validity works use")
    can_use = cues.has("how_much") and cues.has("data") and cues.has("can")
    return "allowance" if is_bundle or holds or works_there or can_use else None


def _price(cues: Cues) -> str | None:
    if cues.amount or cues.slots.use.number:
        return "price"
    if cues.prices_the_unknown and not cues.service:
        return None  # "koliko košta karta do Beča?"
    if cues.has("fee") and not cues.other_party and not cues.abroad and not cues.has("price pay free"):
        return None
    if cues.has("whether how can") and not (
        cues.wants_figure or cues.slots.countries or cues.has("satellite")
    ):
        return None  # whether something can be done, not what it costs
    if cues.service and (cues.wants_figure or cues.has("place") or cues.other_party or not cues.unexplained):
        return "price"
    return (
        "price" if cues.other_party and cues.has("to") and cues.wants_figure and not cues.has("fee") else None
    )


def _travel_card(cues: Cues) -> str | None:
    if not cues.prices_the_unknown and (cues.abroad or (cues.bare_place and cues.slots.countries)):
        return "travel_card" if cues.named or cues.has("travel roaming self") or cues.asks_cost else None
    return None


def _plan(cues: Cues) -> str | None:
    slots = cues.slots
    one_plan = bool(slots.plans) and len(slots.plans[0]) == 1
    if (
        cues.beside("which all", "plan pack", after=3)
        and not one_plan
        and not cues.has("included contract")
        and not cues.beside("plan pack", "fee monthly price", after=1)
    ):
        return "plan_list"
    if cues.has("one_off") or (
        cues.beside("how_much", "contract", after=3) and not cues.has("copula price pay")
    ):
        return None
    if cues.has("subscription") or slots.contract_months is not None or slots.benefit:
        return "plan_fee"
    if cues.has("included details") and not cues.has("fee contract") and not cues.asks_cost:
        return "plan_details" if len(cues.unexplained) <= 2 else None
    if (
        cues.has("contract")
        or cues.has("monthly")
        or (cues.has("month months") and (cues.wants_figure or cues.has("fee")))
    ):
        return "plan_fee"
    return _bare_plan(cues)


def _bare_plan(cues: Cues) -> str | None:
    is_of_the_known = (
        cues.context.pricelists and cues.has("price") and len(cues.items) < 5 and not cues.unexplained
    )
    if not (cues.slots.plans or is_of_the_known or cues.has("plan pack fee unknown_name other_operator")):
        return None
    if cues.wants_figure or cues.has("fee"):
        return "plan_fee" if cues.prices_the_plan or not cues.prices_the_unknown else None
    if cues.has("all which"):
        return None if cues.unexplained or cues.other_party else "plan_details"
    is_named = bool(cues.slots.plans) or cues.has("unknown_name other_operator")
    return "set_plan" if is_named and not cues.asks and len(cues.unexplained) <= 2 else None


BY_CUE: tuple[Recogniser, ...] = (
    _change,
    _budget,
    _advice,
    _bill,
    _option,
    _unrated,
    _vat,
    _terms_of_use,
    _several_aspects,
    _which_plans,
    _group_size,
    _allowance,
)
"""Those with words of their own. They come before a reading as a follow-up."""
BY_SLOTS: tuple[Recogniser, ...] = (_price, _travel_card, _plan)

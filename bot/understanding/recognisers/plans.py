"""The signs of a question on a plan: its fee, contents and size, or leaving it."""

from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.cues import Cues
from bot.understanding.follow_ups import calls_another_party
from bot.understanding.items import tags

_POINTING = tags(
    "price wanted_price pay how_much which whether is determiner filler and but for me stop comma yes "
    "with_vat without_vat"
)
_EXISTING = tags("whether is have determiner filler name operator plan_name plan pack for member stop")


def change(cues: Cues) -> str | None:
    slots = cues.slots
    if (
        cues.amount
        or slots.options
        or cues.has("favourite virtual partner")
        or (cues.service and not slots.months)
        or (
            cues.context.intent == "bill"
            and (cues.has("bill") or not (cues.asks_cost or cues.has("fee penalty")))
        )
    ):
        return None
    costs = (
        cues.asks_cost
        or cues.has("fee penalty")
        or (cues.leans and cues.has("switch") and len(slots.plans) > 1)
        or cues.beside("terminate", "contract", 2, 2)
        or slots.months is not None
        or (cues.leans and cues.context.intent in CHANGE_INTENTS and not cues.has("whether how which"))
        or cues.beside("monthly", "suspend", after=1)
    )
    if not costs and (not cues.has("how_much") or cues.has("limit validity how_long month")):
        return None
    if cues.has("limit how_long") and not cues.asks_cost:
        return None
    if cues.has("suspend"):
        return "suspension"
    moves = cues.has("switch change") or cues.leads_to("from", "plan_name", past="name operator")
    has_target = len(slots.plans) > 1 or cues.leads_to("switch change", "plan_name size plan pack")
    has_target = has_target or cues.beside("switch", "them", after=2)
    has_target = has_target or (cues.leads_to("from", "figure") and cues.leads_to("to in", "figure"))
    has_target = has_target or (cues.leads_to("to", "pack") and cues.leads_to("pack", "figure"))
    if cues.beside("other", "plan plan_name", after=2) and not cues.has("network"):
        return "plan_change"
    if moves and has_target and not cues.has("cheapest"):
        return "plan_change"
    if cues.beside("terminate", "member colleague", before=2) and not cues.has("contract"):
        return None  # one who leaves the firm
    ends = cues.has("terminate penalty") or (cues.has("cancel leave") and cues.has("contract subscription"))
    is_cut_short = (
        slots.months is not None
        and cues.has("left expire more_time")
        and cues.has("contract discount device cancel")
    )
    return "termination" if ends or is_cut_short else None


def several_aspects(cues: Cues) -> str | None:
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


def which_plans(cues: Cues) -> str | None:
    """As in "which plan has the most data?", where no one plan is meant."""
    is_open = all(len(plans) > 1 for plans in cues.slots.plans) and not cues.amount and not cues.other_party
    picks = (
        (
            cues.beside("which", "plan pack", after=3)
            or (cues.context.intent == "plan_list" and cues.has("which"))
        )
        and cues.has("data minute sms")
        and cues.has("is have included")
    )
    has_ceiling = cues.has("whether") and cues.has("plan") and cues.slots.money is not None
    return "plan_list" if (is_open and (picks or has_ceiling)) or cues.spends_monthly else None


def partner_groups(cues: Cues) -> str | None:
    is_the_subject = any("@partner" in term for term in cues.context.terms) and not cues.named
    is_counted = (
        cues.leads_to("figure", "partner") or (is_the_subject and cues.has("figure"))
    ) and not cues.service
    return "partner_groups" if is_counted and cues.wants_figure else None


def group_size(cues: Cues) -> str | None:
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
    is_room_asked = cues.beside("how_much", "us", after=1) and cues.has("can") and not cues.asks_cost
    is_room_asked = is_room_asked or (
        cues.leads_to("for", "how_much") and cues.leads_to("how_much", "member")
    )
    return "group_size" if is_limited or is_counted or is_room_asked else None


def allowance(cues: Cues) -> str | None:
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
    is_data_asked = cues.has("data") and not cues.asks_cost and not cues.has("fee month bill")
    if cues.slots.benefit == "more_data" and (
        is_data_asked or cues.leads_to("how_much", "included", past="whether")
    ):
        return "allowance"
    if calls_another_party(cues):
        return None
    is_in_the_plan = cues.has("pack included") and cues.other_party and not cues.slots.options
    is_bundle = cues.has("bonus") or (is_in_the_plan and not cues.asks_cost)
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


def plan(cues: Cues) -> str | None:
    slots = cues.slots
    one_plan = bool(slots.plans) and len(slots.plans[0]) == 1
    if (
        (
            cues.beside("which all", "plan pack", after=3)
            or cues.leads_to("all", "plan", past="name operator company")
        )
        and not one_plan
        and not cues.has("included contract")
        and not cues.beside("plan pack", "fee monthly price", after=1)
    ):
        return "plan_list"
    if cues.has("one_off") or (
        cues.beside("how_much", "contract", after=3)
        and not (
            cues.asks_cost
            or cues.leads_to("how_much", "copula")
            or cues.beside("how_much", "copula", after=2)
        )
    ):
        return None
    is_asked_too = cues.beside("which", "included", after=3) and cues.beside("and", "price how_much", 2, 2)
    if is_asked_too and not (slots.contract_months or cues.has("contract")):
        return "plan_details"
    if cues.has("subscription") or cues.is_per_member or slots.contract_months is not None or slots.benefit:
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
        cues.context.pricelists and cues.has("price") and all(item.is_only(_POINTING) for item in cues.items)
    )
    is_of_the_known = is_of_the_known or (cues.context.pricelists and cues.leads_to("line", "member"))
    if not (cues.slots.plans or is_of_the_known or cues.has("plan pack fee unknown_name other_operator")):
        return None
    if cues.wants_figure or cues.has("fee"):
        return "plan_fee" if cues.prices_the_plan or not cues.prices_the_unknown else None
    if cues.has("all which"):
        return None if cues.unexplained or cues.other_party else "plan_details"
    if cues.has("whether") and cues.has("plan_name") and all(item.is_only(_EXISTING) for item in cues.items):
        return "plan_details"  # "ima li haloo Pričaj XL?"
    is_named = bool(cues.slots.plans) or cues.has("unknown_name other_operator")
    return "set_plan" if is_named and not cues.asks and len(cues.unexplained) <= 2 else None

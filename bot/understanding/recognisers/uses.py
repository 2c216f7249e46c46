"""The signs of a question on a use: its price and terms, an option for it, a country."""

from bot.understanding.cues import Cues
from bot.understanding.items import tags

_AND_THEN = tags("and but which filler self determiner after spend stop")


def option(cues: Cues) -> str | None:
    if not cues.slots.options:
        return None
    about_it = cues.has("code cancel balance validity country") or cues.counts_units
    if cues.has("some_option"):
        return None if cues.amount and cues.has("have spend") and not about_it else "option"
    has_route = cues.other_party or bool(cues.slots.countries)
    prices_use = cues.service and has_route and not about_it and not cues.has("included works activate")
    asking = "price pay how_much" if cues.beside("how_much", "copula", after=1) else "price pay"
    is_priced = cues.leads_to(asking, "option option_name", past="name operator") or (
        cues.leads_to(asking, "by") and cues.leads_to("operator", "option_name")
    )
    if is_priced and not cues.amount and not cues.beside("option option_name", "minute call ring to", 3, 4):
        return "option"
    return None if cues.amount or (prices_use and (cues.wants_figure or cues.has("minute"))) else "option"


def unrated(cues: Cues) -> str | None:
    """Services that no list rates: a message received, a video call."""
    is_received = any("receive" in item.tags and "sms" in item.tags for item in cues.items) or (
        cues.beside("receive incoming", "sms mms", before=2, after=2) and not cues.has("send call ring")
    )
    is_of_those = cues.context.service in ("sms", "mms") and cues.has("receive") and not cues.service
    return "fact" if is_received or is_of_those or cues.has("unrated") else None


def vat(cues: Cues) -> str | None:
    if not cues.has("vat with_vat without_vat") or cues.leans or cues.service or len(cues.unexplained) > 1:
        return None
    if (
        cues.slots.net
        and cues.context.intent
        and (cues.has("with_vat") or cues.beside("how_much", "without_vat", after=4))
    ):
        return None  # "is that with VAT? give me the net price"
    is_asked = cues.has("whether") or (cues.has("vat") and cues.has("how_much"))
    return (
        "vat"
        if is_asked and not cues.has("fee month option option_name money") and not cues.prices_the_plan
        else None
    )


def terms_of_use(cues: Cues) -> str | None:
    if cues.amount and not cues.has("billing_unit"):
        return None
    if cues.has("setup") or (cues.has("billing_unit") and not (cues.amount and cues.asks_cost)):
        return "billing_unit"
    if cues.has("surcharge") and not cues.counts_units:
        return "surcharge" if cues.wants_figure or cues.service else None
    if cues.has("zone") and (cues.slots.countries or cues.slots.label):
        return "zone"
    return "speed" if cues.has("slow") or (cues.has("speed") and not cues.counts_units) else None


def price(cues: Cues) -> str | None:
    if cues.amount or cues.slots.use.number:
        return "price"
    if cues.context.intent == "allowance" and cues.context.service and cues.has("thereafter spend"):
        is_bare = cues.leans and all(item.is_only(_AND_THEN) for item in cues.items)
        if is_bare or (cues.has("thereafter") and cues.asks_cost):
            return "price"
    if cues.prices_the_unknown and not cues.service:
        return None  # "koliko košta karta do Beča?"
    if cues.has("fee") and not cues.other_party and not cues.abroad and not cues.has("price pay free"):
        return None
    if cues.other_party and cues.beside("minute sms", "validity", 1, 4) and cues.has("whether"):
        return "price"  # which tells whether the included ones reach that party
    if cues.has("whether how can") and not (
        cues.wants_figure or cues.slots.countries or cues.has("satellite")
    ):
        return None  # whether something can be done, not what it costs
    if cues.service and (cues.wants_figure or cues.has("place") or cues.other_party or not cues.unexplained):
        return "price"
    return (
        "price" if cues.other_party and cues.has("to") and cues.wants_figure and not cues.has("fee") else None
    )


def travel_card(cues: Cues) -> str | None:
    if cues.prices_the_plan and cues.has("monthly"):
        return None
    if not cues.prices_the_unknown and (cues.abroad or (cues.bare_place and cues.slots.countries)):
        return "travel_card" if cues.named or cues.has("travel roaming self") or cues.asks_cost else None
    return None

"""Tells whether a message that names no option is about the one just spoken of."""

from bot.understanding.cues import Cues
from bot.understanding.items import tags

ANOTHER_MATTER = "advice cheapest off_topic sim transfer hide forward block listing support lose new_topic"
_ITS_FEE_ON = tags("how_much which whether price is filler determiner and but in name plan_name stop")


def is_about_the_option(cues: Cues) -> bool:
    """A question on price, contents or codes that follows an option's card is still about that option."""
    if cues.context.intent != "option" or cues.slots.options or cues.amount or cues.slots.use.network:
        return False
    if cues.has("calls") and not cues.has("call ring i_ring minute sms place name") and not cues.other_party:
        return True  # "a ako je uzmem dva puta?"
    if (
        asks_of_their_plan(cues)
        or cues.has("denied:pack denied:option")
        or (cues.has("incoming") and cues.has("there"))
    ):
        return False
    if (
        cues.wants_figure
        and cues.leads_to("in", "plan_name")
        and all(i.is_only(_ITS_FEE_ON) for i in cues.items)
    ):
        return True  # "koliko to košta na Tim 5?"
    if cues.has("plan_name size operator subscription top_up speed slow") or cues.has(ANOTHER_MATTER):
        return False
    asks = (
        cues.counts_units
        or (cues.has("place") and cues.has("use") and not cues.service)
        or (cues.has("data minute sms") and cues.has("can use spend"))
        or (cues.has("data") and cues.has("how_much") and not cues.asks_cost and not cues.has("place"))
        or cues.beside("which", "send", after=2)
        or cues.has("code activate cancel balance validity country works included after gone left renews")
    )
    asks_its_rate = cues.leans and cues.asks_cost and not (cues.has("place home") or cues.other_party)
    is_pointed_to = cues.leans and cues.beside("pack option", "determiner", before=1) and not cues.other_party
    return (
        asks
        or asks_its_rate
        or (is_pointed_to and not cues.has("place which"))
        or ((cues.wants_figure or cues.has("fee")) and not cues.service and not cues.prices_the_unknown)
    )


def asks_of_their_plan(cues: Cues) -> bool:
    """As "how much does my plan include?" does."""
    return cues.has("plan") and cues.has("have own_share is") and not cues.has("that them pointer name")


def returns_to_the_option(cues: Cues) -> bool:
    """As "how do I activate it?" does, after a price that was asked with an option."""
    is_bare = not (cues.slots.options or cues.named or cues.unexplained or cues.has(ANOTHER_MATTER))
    is_held = bool(cues.context.options) and cues.context.intent != "option"
    return is_held and is_bare and not cues.service and cues.has("activate cancel code balance")

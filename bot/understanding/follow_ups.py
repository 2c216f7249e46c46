"""Tells a message that only adds to the question before from a question of its own."""

from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.cues import Cues
from bot.understanding.items import tags

_ANOTHER_MATTER = "advice cheapest off_topic sim transfer hide forward block listing support lose new_topic"
_NEW_QUESTION = "price pay free fee included limit validity code activate cancel details all"
_MODIFIERS = (
    "name figure months members people line prepaid vat with_vat without_vat reverse denied surcharge "
    "discount lower_fee more_data device regular light medium heavy all_operators how_much visited "
    "speak_bs speak_en outgoing receive smallest_one next_up"
)
_RATED = ("price", "bill", "trip", "budget")

# What a follow-up may bring and still be the same question.
_USE = "place service party"
_TAKES = {
    "price": f"{_USE} amount option",
    "billing_unit": _USE,
    "zone": _USE,
    "surcharge": _USE,
    "allowance": f"{_USE} contract",
    "speed": "place",
    "plan_fee": "contract party",
    "group_size": "party",
    "partner_groups": "party",
    "option": "place option days party",
    "travel_card": "place",
    "budget": f"{_USE} money option",
    "bill": f"{_USE} amount contract option",
    "compare": "amount service party contract",
    "trip": f"{_USE} amount days",
    "fact": "money days",
    **dict.fromkeys(CHANGE_INTENTS, "contract"),
}


def only_adds(cues: Cues) -> bool:
    intent = cues.context.intent
    brought = _brought(cues)
    if cues.leans and cues.has("operator") and not cues.service:
        brought -= {"place"} if not cues.has("place home roaming") else set()  # "there" is the operator
    if intent is None or not brought <= tags(_TAKES.get(intent, "")):
        return False
    if answers_for_the_plan(cues):
        return True
    if intent == "option" and _asks_of_their_plan(cues):
        return False
    if cues.has(_ANOTHER_MATTER) or not (brought or cues.has(_MODIFIERS) or cues.slots.allowance):
        return False
    if (
        brought == {"place"}
        and cues.has("which")
        and not (intent == "option" and cues.leans)
        and not (cues.has("if") or cues.wants_figure or cues.has("name spend use included"))
    ):
        return False  # "kakvo je vrijeme u Tuzli?"
    if (cues.prices_the_unknown and not brought - {"place"}) or sum(
        "figure" in i.tags for i in cues.items
    ) > 1:
        return False
    if cues.unexplained and not _outweighs_chatter(cues, brought):
        return False
    return not _asks_anew(cues, intent)


def only_seems(intent: str, cues: Cues) -> bool:
    """Whether the words of this intent merely go on with the question before."""
    before = cues.context.intent
    if intent == "option":  # "a uz Travel Mix1?"
        return before != "option" and not cues.asks and only_adds(cues)
    if intent == "allowance":  # "a koliko poruka?"
        return before == "budget" and (cues.leans or cues.has("buy")) and not cues.has("included is")
    if intent == "bill":  # the usage that a comparison is to be made for
        return before == "compare" and not (cues.has("name") or (cues.has("bill") and cues.asks))
    return False


def answers_for_the_plan(cues: Cues) -> bool:
    """Asked for the plan, people say it in any words: "my SIM card is haloo"."""
    is_named = bool(cues.slots.plans) or cues.has("prepaid")
    return cues.context.awaiting == "plan" and is_named and not (cues.asks or cues.asks_cost or cues.service)


def calls_another_party(cues: Cues) -> bool:
    """After a price, it only names whom to call: "a ako ga dobijem na mobitel?"."""
    return (
        cues.context.intent == "price" and cues.leans and cues.other_party and not (cues.asks or cues.service)
    )


def brings_nothing(cues: Cues) -> bool:
    """For any slot of the question before."""
    return not (_brought(cues) or cues.has("name figure people months vat with_vat without_vat reverse"))


def _brought(cues: Cues) -> frozenset[str]:
    slots = cues.slots
    brings = {
        "place": cues.has("place home there roaming international"),
        "service": cues.service,
        "party": cues.other_party,
        "amount": cues.amount,
        "contract": cues.has("contract") or slots.contract_months is not None,
        "option": bool(slots.options),
        "days": bool(slots.days),
        "money": slots.money is not None,
    }
    return frozenset(kind for kind, is_brought in brings.items() if is_brought)


def _outweighs_chatter(cues: Cues, brought: frozenset[str]) -> bool:
    """Beside unknown words, a place alone may belong to any other subject."""
    if brought == {"place"}:
        return cues.leans or cues.context.awaiting is not None or cues.has("self travel")
    return bool(brought) or cues.has("without_vat with_vat vat name figure people months reverse line")


def _asks_anew(cues: Cues, intent: str) -> bool:
    if intent == "allowance" and cues.has("lower_fee discount without_vat"):
        return True
    is_of_another = cues.service or cues.prices_the_unknown or cues.has("name fee month")
    if cues.has("without_vat") and not is_of_another:
        return False
    goes_on = cues.context.abroad and not cues.named  # "next stop is Poland"
    is_off_on_a_trip = cues.has("travel") and cues.has("place") and not (cues.service or cues.slots.days)
    if is_off_on_a_trip and intent == "price" and not (cues.leans or cues.context.awaiting or goes_on):
        return True
    if intent == "price" and cues.leads_to("how_much price", "member") and not cues.service:
        return True  # "koliko je priključak?"
    if cues.service and cues.wants_figure and not cues.leans:
        is_whole = cues.has("place name home") or cues.other_party
        return is_whole or not cues.amount or intent not in _RATED
    if (
        cues.service
        and (cues.has("price pay") or (cues.has("how_much") and cues.has("copula") and cues.slots.allowance))
        and intent not in _RATED
    ):
        return True
    if intent == "plan_change" and cues.has("name") and cues.beside("monthly", "price fee", after=1):
        return True
    if cues.has("plan_name") and intent not in ("plan_fee", "bill", *CHANGE_INTENTS):
        is_elliptic = cues.leans and not cues.asks_cost and not cues.has("copula")  # "a koliko Surfaj M?"
        asks_fee = cues.has("month") or (cues.prices_the_plan and not is_elliptic)
        if asks_fee and not cues.service:
            return True
    is_for_another_plan = intent == "allowance" and cues.has("name") and cues.has("how_much")
    if intent == "price" and cues.slots.options and cues.beside("if", "gets", after=2) and not cues.asks:
        return False  # "and if I get Travel Mix1?"
    if calls_another_party(cues) or (is_for_another_plan and not cues.asks_cost):
        return False  # whatever word for "get" or "bonus" it has
    if intent in CHANGE_INTENTS or (intent == "fact" and cues.leans and cues.has("name money figure")):
        return (cues.has("subscription included") and not cues.leans) or cues.has("how_long")
    return cues.has(_NEW_QUESTION) and not (intent in _RATED and not cues.has("fee included month"))


def is_about_the_option(cues: Cues) -> bool:
    """A question on price, contents or codes that follows an option's card is still about that option."""
    if cues.context.intent != "option" or cues.slots.options or cues.amount or cues.slots.use.network:
        return False
    if cues.has("calls") and not cues.has("call ring i_ring minute sms place name") and not cues.other_party:
        return True  # "a ako je uzmem dva puta?"
    if _asks_of_their_plan(cues):
        return False
    if cues.has("plan_name size operator subscription top_up speed slow") or cues.has(_ANOTHER_MATTER):
        return False
    asks = (
        cues.counts_units
        or (cues.has("place") and cues.has("use") and not cues.service)
        or (cues.has("data minute sms") and cues.has("can use spend"))
        or (cues.has("data") and cues.has("how_much") and not cues.asks_cost and not cues.has("place"))
        or cues.beside("which", "send", after=2)
        or cues.has("code activate cancel balance validity country works included after gone left")
    )
    asks_its_rate = cues.leans and cues.asks_cost and not (cues.has("place home") or cues.other_party)
    is_pointed_to = cues.leans and cues.beside("pack option", "determiner", before=1) and not cues.other_party
    return (
        asks
        or asks_its_rate
        or (is_pointed_to and not cues.has("place which"))
        or ((cues.wants_figure or cues.has("fee")) and not cues.service and not cues.prices_the_unknown)
    )


def _asks_of_their_plan(cues: Cues) -> bool:
    """As "how much does my plan include?" does."""
    return cues.has("plan") and cues.has("have own_share is") and not cues.has("that them pointer name")


def returns_to_the_option(cues: Cues) -> bool:
    """As "how do I activate it?" does, after a price that was asked with an option."""
    is_bare = not (cues.slots.options or cues.named or cues.unexplained or cues.has(_ANOTHER_MATTER))
    is_held = bool(cues.context.options) and cues.context.intent != "option"
    return is_held and is_bare and not cues.service and cues.has("activate cancel code balance")


def asks_more_of_it(cues: Cues) -> bool:
    """A question with no subject of its own: "na koliko dana?", "is that shared?"."""
    is_bare = not (cues.named or cues.has("off_topic new_topic place")) and len(cues.unexplained) <= 1
    points_back = cues.has("that them same") or not cues.unexplained
    return is_bare and points_back and cues.asks and cues.has("validity number limit can shared included")

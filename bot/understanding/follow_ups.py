"""Tells a message that only adds to the question before from a question of its own."""

from bot.understanding.circumstances import CHANGE_INTENTS, RATED_INTENTS
from bot.understanding.cues import Cues
from bot.understanding.items import tags
from bot.understanding.option_follow_ups import ANOTHER_MATTER, asks_of_their_plan
from bot.understanding.pointers import points_to_a_use

_NEW_QUESTION = "price pay free fee included limit validity code activate cancel details all"
_MODIFIERS = (
    "name figure months members people line prepaid vat with_vat without_vat reverse denied surcharge "
    "discount lower_fee more_data device regular light medium heavy all_operators how_much visited "
    "speak_bs speak_en outgoing receive smallest_one next_up"
)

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
    if intent == "option" and asks_of_their_plan(cues):
        return False
    if cues.has(ANOTHER_MATTER) or not (brought or cues.has(_MODIFIERS) or cues.slots.allowance):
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
    if (
        brought
        and len(cues.unexplained) > 1
        and not (cues.service or cues.has("place name"))
        and cues.has("there")
    ):
        return False  # "znaš li dobar restoran tamo?"
    if brought == {"place"}:
        return cues.leans or cues.context.awaiting is not None or cues.has("self travel")
    return bool(brought) or cues.has("without_vat with_vat vat name figure people months reverse line")


def _asks_anew(cues: Cues, intent: str) -> bool:
    if intent == "allowance" and cues.has("lower_fee discount without_vat"):
        return True
    if cues.leads_to("which", "plan_name size") and cues.leads_to("is", "plan_name size") and cues.has("in"):
        return not cues.service  # "šta ima u L+?"
    is_of_another = cues.service or cues.prices_the_unknown or cues.has("name fee month")
    if (cues.has("without_vat") and not is_of_another) or _is_the_same_use(cues):
        return False
    if intent == "price" and not cues.service and _leaves_the_use(cues):
        return True
    if cues.service and cues.wants_figure and not cues.leans:
        use = cues.slots.use
        is_whole = cues.has("place name home") or bool(
            use.destination or use.number or use.network or use.callee
        )
        return is_whole or not cues.amount or intent not in RATED_INTENTS
    asks_a_rate = cues.has("price pay") or (
        cues.has("how_much") and cues.has("copula") and cues.slots.allowance
    )
    if (cues.service and asks_a_rate and intent not in RATED_INTENTS) or _asks_for_a_fee(cues, intent):
        return True
    is_for_another_plan = intent == "allowance" and cues.has("name") and cues.has("how_much")
    if calls_another_party(cues) or (is_for_another_plan and not cues.asks_cost):
        return False  # whatever word for "get" or "bonus" it has
    if intent in CHANGE_INTENTS or (intent == "fact" and cues.leans and cues.has("name money figure")):
        return (cues.has("subscription included") and not cues.leans) or cues.has("how_long")
    return cues.has(_NEW_QUESTION) and not (intent in RATED_INTENTS and not cues.has("fee included month"))


def _is_the_same_use(cues: Cues) -> bool:
    """As in "would that call be cheaper on XL?" and "and if I get Travel Mix1?"."""
    if cues.context.intent != "price":
        return cues.context.intent == "budget" and cues.has("that") and cues.has("buy")
    is_with_an_option = bool(cues.slots.options) and cues.beside("if", "gets", after=2) and not cues.asks
    return is_with_an_option or (points_to_a_use(cues.items) and not cues.amount)


def _leaves_the_use(cues: Cues) -> bool:
    """For a trip, or for what a line costs: "koliko je priključak?"."""
    goes_on = (
        cues.leans or cues.context.awaiting or (cues.context.abroad and not cues.named)
    )  # "next, Poland"
    is_off_on_a_trip = cues.has("travel") and cues.has("place") and not (cues.slots.days or goes_on)
    return is_off_on_a_trip or cues.leads_to("how_much price", "member")


def _asks_for_a_fee(cues: Cues, intent: str) -> bool:
    if intent == "plan_change":
        return cues.has("name") and cues.beside("monthly", "price fee", after=1)
    if cues.service or not cues.has("plan_name") or intent in ("plan_fee", "bill", *CHANGE_INTENTS):
        return False
    is_elliptic = cues.leans and not cues.asks_cost and not cues.has("copula")  # "a koliko Surfaj M?"
    return cues.has("month") or (cues.prices_the_plan and not is_elliptic)


def asks_more_of_it(cues: Cues) -> bool:
    """A question with no subject of its own: "na koliko dana?", "is that shared?"."""
    is_bare = not (cues.named or cues.has("off_topic new_topic place")) and len(cues.unexplained) <= 1
    points_back = cues.has("that them same") or not cues.unexplained
    return is_bare and points_back and cues.asks and cues.has("validity number limit can shared included")

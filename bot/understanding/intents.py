"""Chooses what a message asks for, from its slots and cues."""

from collections.abc import Callable, Sequence

from bot.understanding.circumstances import CHANGE_INTENTS
from bot.understanding.cues import Cues
from bot.understanding.items import tags
from bot.understanding.question import Term
from bot.understanding.search import Cue, is_slight

Recogniser = Callable[[Cues], str | None]

_SMALL_TALK = ("restart", "help", "thanks", "greeting")
_SUBJECTS = (
    "name place amount dialled fee plan option sms mms data call ring i_ring minute roaming sim top_up"
)
_ANOTHER_MATTER = "advice cheapest off_topic sim top_up transfer hide forward block listing support lose gift"
_NEW_QUESTION = "price pay free fee included limit validity code activate cancel details all"

_ABOUT_PLANS = (
    "extra price plan month fee without_vat with_vat vat included member line number company prepaid group"
)
_ABOUT_USES = (
    f"{_ABOUT_PLANS} call minute sms mms data incoming outgoing receive send mobile fixed network other own "
    "roaming abroad international home domestic local person customer travel time_unit spend gone after use "
    "free bonus colleague within outside favourite partner virtual satellite office_phone option left"
)
_ABOUT_OPTIONS = (
    f"{_ABOUT_USES} activate cancel code balance validity works country buy weekly daily renews one_off all "
    "cheapest limit speed unlimited credit top_up"
)
_ABOUT_CHANGES = (
    f"{_ABOUT_PLANS} terminate penalty cancel suspend switch change contract discount device lower_fee left "
    "expire free time_unit leave mobile"
)
_ACCOUNTED_FOR = {
    "price": f"{_ABOUT_USES} credit total emergency",
    "billing_unit": f"{_ABOUT_USES} billing_unit setup",
    "zone": f"{_ABOUT_USES} zone country works",
    "allowance": f"{_ABOUT_USES} limit credit speed contract more_data unlimited country works buy zone",
    "speed": f"{_ABOUT_USES} speed slow limit",
    "surcharge": f"{_ABOUT_USES} surcharge fair_use",
    "plan_fee": f"{_ABOUT_PLANS} contract discount lower_fee more_data device regular mobile fixed time_unit bill",
    "plan_details": f"{_ABOUT_PLANS} details all",
    "plan_list": f"{_ABOUT_PLANS} all",
    "set_plan": f"{_ABOUT_PLANS} use customer",
    **dict.fromkeys(CHANGE_INTENTS, _ABOUT_CHANGES),
    "group_size": f"{_ABOUT_PLANS} limit least mobile fixed add",
    "option": _ABOUT_OPTIONS,
    "travel_card": _ABOUT_OPTIONS,
}
_ACCOUNTED_KEYS = {
    intent: frozenset(f"@{each}" for each in tags(words)) for intent, words in _ACCOUNTED_FOR.items()
}

# Any question on a fee looks like one of these, even where only another list knows of that fee.
_EASILY_MISTAKEN = ("price", "plan_fee", "plan_details", "set_plan")

# What a bare follow-up may bring and still be the same question.
_USE_SLOTS = "place service party"
_TAKES = {
    "price": f"{_USE_SLOTS} amount option",
    "billing_unit": _USE_SLOTS,
    "zone": _USE_SLOTS,
    "surcharge": _USE_SLOTS,
    "allowance": f"{_USE_SLOTS} contract",
    "speed": "place",
    "plan_fee": "contract party",
    "group_size": "party",
    "option": "place option days",
    "travel_card": "place",
    "budget": f"{_USE_SLOTS} money option",
    "bill": f"{_USE_SLOTS} amount contract option",
    "compare": "amount service party contract",
    "trip": f"{_USE_SLOTS} amount days",
    "fact": "money days",
    **dict.fromkeys(CHANGE_INTENTS, "contract"),
}


def choose_intent(cues: Cues, fact_cues: Sequence[tuple[Cue, bool]]) -> str | None:
    """None: the message only adds to the question before. `fact_cues`: see `Search.cues_met`."""
    if aside := _aside(cues):
        return aside
    if not cues.on_topic and not _asks_fact(cues, fact_cues):
        return "out_of_scope"
    if _about_the_option(cues):
        return "fact" if _fact_outweighs(cues, "option", fact_cues) else None
    intent = next(filter(None, (recognise(cues) for recognise in _BY_CUE)), None)
    if intent is None and _only_adds(cues):
        return "fact" if _fact_outweighs(cues, cues.context.intent, fact_cues) else None
    intent = intent or next(filter(None, (recognise(cues) for recognise in _BY_SLOTS)), None)
    if _fact_outweighs(cues, intent, fact_cues):
        return "fact"
    return intent or ("fact" if cues.named or cues.context.pricelists else "out_of_scope")


def _asks_fact(cues: Cues, fact_cues: Sequence[tuple[Cue, bool]]) -> bool:
    """A fact's cue shows the topic where it explains what nothing else does."""
    longest = max((len(cue) for cue, here in fact_cues if here), default=0)
    if cues.has("off_topic") or not longest:
        return False
    if cues.context.pricelists:
        return len(cues.unexplained) <= longest + 1
    return len(cues.unexplained) <= 1 and cues.has("sim number call data sms network contract")


def _fact_outweighs(cues: Cues, intent: str | None, fact_cues: Sequence[tuple[Cue, bool]]) -> bool:
    """A fact wins by a word that the intent has no use for. A whole use takes two such words to outweigh."""
    if intent is None or intent == "fact":
        return bool(fact_cues)
    accounted = _ACCOUNTED_KEYS.get(intent)
    if accounted is None or (intent == "option" and cues.has("code cancel how") and cues.has("trait option_name")):
        return False
    whole_use = intent == "price" and (cues.amount or cues.slots.use.number is not None)
    needed = 2 if whole_use or (intent in ("allowance", "option") and cues.counts_units) else 1
    for cue, here in fact_cues:
        strange = [term for term in cue if term.isdisjoint(accounted) and _says_something(term)]
        if len(strange) >= needed and (here or (intent in _EASILY_MISTAKEN and not cues.has("place amount"))):
            return True
    return False


def _says_something(term: Term) -> bool:
    return not is_slight(term) and not min(term)[0].isdigit() and not min(term)[1:].isupper()


def _aside(cues: Cues) -> str | None:
    """What is said to the assistant rather than asked of a price list."""
    plain = len(cues.unexplained) <= 1 and not cues.has("off_topic")
    if cues.has("wants_person") and not cues.amount and not cues.asks_cost and len(cues.unexplained) <= 2:
        return "person"
    if _is_about_own_account(cues):
        return "account" if cues.on_topic and (plain or cues.named or cues.context.intent) else "out_of_scope"
    if cues.unexplained or cues.has(f"{_SUBJECTS} off_topic figure money") or cues.asks_cost:
        return None
    if cues.has("speak_bs speak_en") and not cues.context.intent:
        return "help"
    return next((intent for intent in _SMALL_TALK if cues.has(intent)), None)


def _is_about_own_account(cues: Cues) -> bool:
    if cues.has("why") and cues.has("bill pay credit") and not cues.amount:
        return True
    if cues.amount or cues.has("how code if terminate switch cancel"):
        return False
    return cues.has("account") or (cues.has("left") and cues.has("how_much") and cues.has("now own_share"))


def _only_adds(cues: Cues) -> bool:
    intent, slots = cues.context.intent, cues.slots
    if intent is None or cues.has("new_topic"):
        return False
    brings = {
        "place": cues.has("place home there"),
        "service": cues.service,
        "party": cues.other_party,
        "amount": cues.amount,
        "contract": cues.has("contract") or slots.contract_months is not None,
        "option": bool(slots.options),
        "days": bool(slots.days),
        "money": slots.money is not None,
    }
    if any(brought and kind not in tags(_TAKES.get(intent, "")) for kind, brought in brings.items()):
        return False
    if cues.context.awaiting == "plan" and slots.plans and not cues.asks:
        return True
    if cues.has(_ANOTHER_MATTER) or len(cues.unexplained) > (2 if any(brings.values()) or cues.has("without_vat name figure") else 0):
        return False
    if cues.service and (cues.asks_cost or cues.has("how_much")) and not cues.leans:
        is_whole = cues.has("place name home") or cues.other_party
        return not is_whole and cues.amount and intent in ("price", "bill", "trip")
    if cues.service and cues.has("price pay") and intent not in ("price", "bill", "trip"):
        return False
    if cues.has("plan_name") and cues.has("how_much month monthly") and intent != "plan_fee" and not cues.leans:
        return False
    return not cues.has(_NEW_QUESTION) or (intent in ("price", "bill") and not cues.has("fee included month"))


def _about_the_option(cues: Cues) -> bool:
    """A question on price, contents or codes that follows an option's card is still about that option."""
    if cues.context.intent != "option" or cues.slots.options or cues.has("plan_name size operator new_topic fee"):
        return False
    asks = cues.counts_units or cues.has("code activate cancel balance validity country works included")
    return not cues.amount and len(cues.unexplained) <= 2 and (asks or (cues.asks_cost and not cues.service))


def _change(cues: Cues) -> str | None:
    if cues.amount or cues.slots.options:
        return None
    costs = cues.asks_cost or cues.has("fee how_much penalty") or cues.slots.months is not None
    if not costs or (cues.has("limit validity") and not cues.asks_cost):
        return None
    if cues.has("suspend"):
        return "suspension"
    if cues.has("terminate penalty") and not cues.has("switch") and not cues.service:
        return "termination"
    if cues.has("cancel leave") and cues.has("contract") and not cues.service:
        return "termination"
    two_plans = len(cues.slots.plans) > 1 or cues.leads_to("switch change", "plan_name size plan pack")
    return (
        "plan_change"
        if cues.has("switch change") and two_plans and not cues.has("cheaper cheapest")
        else None
    )


def _budget(cues: Cues) -> str | None:
    if cues.amount or not (cues.counts_units or (cues.has("how_long") and cues.service)):
        return None
    if (
        cues.slots.money is not None
        and not cues.has("top_up gift")
        and not cues.beside("money", "pack plan option", 2)
    ):
        return "budget"
    spends_credit = cues.has("credit") or cues.beside("price", "included", before=1, after=1)
    return "budget" if spends_credit and cues.beside("for", "credit price", after=2) else None


def _advice(cues: Cues) -> str | None:
    slots = cues.slots
    seeks = cues.has("cheapest advice") or (cues.has("cheaper compare") and cues.has("or which compare"))
    picks_plan = cues.beside("which cheapest advice", "plan", after=3) and not slots.days
    if cues.abroad and not picks_plan and len(slots.plans) < 2:
        plans_ahead = bool(slots.days) and (cues.has("option pack total") or not slots.options)
        if cues.amount and (seeks or plans_ahead or (cues.has("some_option") and cues.has("which whether"))):
            return "trip"
        return "option" if seeks else None
    if slots.options and not cues.has("plan"):
        return "option" if seeks and not (cues.amount and cues.has("have")) else None
    if seeks and (cues.has("plan pack amount name light medium heavy") or not (cues.unexplained or cues.has("person place"))):
        return "compare"
    return "compare" if cues.amount and cues.beside("which", "plan pack", after=2) else None


def _bill(cues: Cues) -> str | None:
    slots = cues.slots
    if slots.members and (cues.has("total bill") or cues.amount or len(slots.members) > 1):
        return "bill"
    if slots.members and not cues.has("each") and (cues.asks_cost or cues.has("month")):
        return "bill"
    if not cues.amount:
        return "bill" if slots.options and cues.has("total bill") and cues.has("plan_name") else None
    if cues.has("bill") and (cues.has("month months") or not cues.beside("bill", "in", before=1)):
        return "bill"
    return "bill" if cues.has("monthly") or (cues.has("month months") and cues.has("total fee")) else None


def _option(cues: Cues) -> str | None:
    if not cues.slots.options:
        return None
    about_it = cues.has("code activate cancel balance validity country") or cues.counts_units
    if cues.has("some_option"):
        return None if cues.amount and cues.has("have") and not about_it else "option"
    prices_use = cues.amount or (cues.service and (cues.other_party or cues.abroad) and not about_it)
    if prices_use and (cues.amount or cues.asks_cost or cues.has("how_much")):
        return None
    return "option" if not _only_adds(cues) or cues.context.intent == "option" else None


def _terms_of_use(cues: Cues) -> str | None:
    if cues.beside("receive incoming", "sms mms", before=2, after=2) and not cues.has("send call ring"):
        return "fact"  # receiving a message is no service that is rated
    if cues.amount and not cues.has("billing_unit zone"):
        return None
    if cues.has("setup") or (cues.has("billing_unit") and not (cues.amount and cues.asks_cost)):
        return "billing_unit"
    if cues.has("surcharge") and not cues.beside("surcharge", "without", before=1):
        return "surcharge" if cues.asks_cost or cues.has("how_much") or cues.service else None
    if cues.has("zone") and not cues.amount and (cues.slots.countries or cues.slots.label):
        return "zone"
    return "speed" if cues.has("slow") or (cues.has("speed") and not cues.counts_units) else None


def _allowance(cues: Cues) -> str | None:
    if cues.amount:
        return None
    if (
        cues.has("member")
        and not cues.service
        and not cues.asks_cost
        and not cues.has("fee")
        and (cues.has("limit least") or cues.beside("how_much", "member", after=2))
    ):
        return "group_size"
    money = cues.has("credit") or cues.beside("how_much", "money_word", after=1)
    if money and cues.has("included") and not cues.has("top_up"):
        return "allowance"
    if (
        not cues.service
        and not cues.has("bonus")
        or cues.beside("price pay", "minute sms data", before=1, after=3)
    ):
        return None
    if cues.counts_units and not cues.has("gone after") and (not cues.has("price") or cues.has("included")):
        return "allowance"
    holds = cues.has("included limit bonus unlimited") or cues.beside("whether", "have", before=1, after=1)
    return (
        "allowance"
        if holds and not cues.has("price pay gone after") and cues.slots.allowance is None
        else None
    )


def _price(cues: Cues) -> str | None:
    wants_figure = cues.asks_cost or cues.has("how_much")
    if cues.amount or cues.slots.use.number:
        return "price" if wants_figure or cues.named or cues.has("place") or not cues.unexplained else None
    if cues.has("fee") and not cues.other_party and not cues.abroad and not cues.asks_cost:
        return None
    if cues.service and (wants_figure or cues.has("place") or cues.other_party or len(cues.unexplained) == 0):
        return "price"
    return "price" if cues.other_party and cues.has("to") and wants_figure and not cues.has("fee") else None


def _travel_card(cues: Cues) -> str | None:
    if cues.abroad or (cues.bare_place and cues.slots.countries):
        return "travel_card" if cues.named or cues.has("travel roaming self") or cues.asks_cost else None
    return None


def _plan(cues: Cues) -> str | None:
    slots = cues.slots
    one_plan = bool(slots.plans) and len(slots.plans[0]) == 1
    if cues.beside("which all", "plan pack", after=3) and not one_plan and not cues.has("included contract"):
        return "plan_list"
    if cues.has("included details") and not cues.has("fee contract") and not cues.asks_cost:
        return "plan_details" if len(cues.unexplained) <= 1 else None
    about_fee = cues.has("fee contract discount") or slots.contract_months is not None or slots.benefit
    if about_fee or (cues.has("month months") and (cues.asks_cost or cues.has("how_much"))):
        return "plan_fee" if len(cues.unexplained) <= 1 or cues.has("month contract subscription") else None
    return _bare_plan(cues)


def _bare_plan(cues: Cues) -> str | None:
    """With a word of no known meaning, "how much is … on Pričaj M" is not about the plan's own price."""
    if not (cues.slots.plans or cues.has("plan pack unknown_name other_operator")):
        return None
    if cues.asks_cost or cues.has("how_much"):
        return (
            "plan_fee" if not cues.unexplained or cues.beside("price how_much", "name plan", 1, 2) else None
        )
    if cues.has("all which"):
        return None if cues.unexplained else "plan_details"
    return "set_plan" if cues.slots.plans and not cues.asks and len(cues.unexplained) <= 1 else None


_BY_CUE: tuple[Recogniser, ...] = (_change, _budget, _advice, _bill, _option, _terms_of_use, _allowance)
_BY_SLOTS: tuple[Recogniser, ...] = (_price, _travel_card, _plan)

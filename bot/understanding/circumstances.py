"""What surrounds a use: contract, months and days, money, members, VAT and the state of the allowance."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Literal, get_args

from bot.understanding.items import Item, Tags, at, clause, concepts_of, having, near, neighbour, tags
from bot.understanding.question import Context, Slots
from knowledge.model import Benefit, Line

CHANGE_INTENTS = ("termination", "suspension", "plan_change")
RATED_INTENTS = ("price", "bill", "trip", "budget")
DAYS_IN_MONTH = 30
_USUAL_TERMS = (12, 24)
_BENEFITS: tuple[Benefit, ...] = get_args(Benefit)
_CHANGES = tags("terminate cancel suspend switch change left")
_REMAINING = tags("left expire more_time")
_ALLOWANCES = tags("included bonus pack minute sms data credit free limit")
_DENIED_ALLOWANCES = tags("denied:pack denied:minute denied:bonus denied:included")
_BEFORE_AMOUNT = tags("filler self more_time own_share month monthly")
_A_FIRM = tags("company group")
_AROUND_A_FIGURE = tags(
    "figure and but no retraction in for by from filler determiner comma stop yes is how_much"
)
_LINE_WORDS = tags("line mobile fixed prepaid")


def read_circumstances(items: Sequence[Item], slots: Slots, context: Context) -> None:
    found = slots.concepts
    on_vat = having(items, tags("with_vat without_vat"))
    slots.net = "without_vat" in on_vat[-1][1].tags if on_vat else None
    if slots.net is None and "vat" in found and context.intent and "whether" not in found:
        slots.net = True  # whatever else is said of the VAT in an answer that included it
    slots.surcharge = True if "surcharge" in found else False if "denied:surcharge" in found else None
    slots.allowance = _allowance(items, found)
    slots.benefit = _benefit(found)
    slots.line = _own_line(found)
    if "denied:contract" in found or ("regular" in found and "contract" not in found):
        slots.contract_months = 0
    for index, item in enumerate(items):
        if item.quantity and "amount" not in item.tags:
            _read_quantity(items, index, item.quantity.value, slots, context)
        elif "zone" in item.tags:
            slots.label = slots.label or _zone_label(items, index)
    terms = {item.quantity.value for item in items if item.quantity and item.any_of(tags("months figure"))}
    if (
        slots.contract_months and terms >= set(_USUAL_TERMS) and slots.months is None
    ):  # "na 12 ili 24 mjeseca"
        slots.contract_months, slots.figure, slots.concepts = None, None, found | {"contract"}
    is_over = {"contract", "expire"} <= found and "not" not in found and slots.months is None
    if is_over and context.intent in CHANGE_INTENTS:
        slots.contract_months = 0  # "a kad mi istekne ugovor?"
    if context.latest == "contract" and "one" in found and all(i.is_only(_AROUND_A_FIGURE) for i in items):
        slots.contract_months, slots.concepts = _USUAL_TERMS[0], found | {"months"}  # "a na jednu?"
    if "day_trip" in found and not slots.days:
        slots.days = (1,)
    if slots.label:
        slots.figure = None


def _read_quantity(items: Sequence[Item], index: int, value: Decimal, slots: Slots, context: Context) -> None:
    item = items[index]
    if "figure" in item.tags and _replaces_the_latest(items, value, slots, context):
        return
    if "money" in item.tags:
        slots.money = value
    elif "days" in item.tags:
        slots.days += (int(value),)
    elif "months" in item.tags:
        _read_months(items, index, int(value), slots, context)
    elif "people" in item.tags or ("figure" in item.tags and _counts_members(items, index, context)):
        counted = (_line_counted(items, index), int(value))
        change = _change_of_members(items, index) if context.counts_members else None
        is_repeated = counted in slots.members  # "8 drivers … all 8 lines"
        if not change and slots.says("more_members", "fewer_members"):  # "još trojica, znači 15"
            slots.members, slots.concepts = (counted,), slots.concepts - {"more_members", "fewer_members"}
        elif (value > 1 or slots.members or change) and not is_repeated:
            slots.members += (counted,)
        if change:
            slots.concepts |= {change}
    elif "figure" in item.tags:
        _read_figure(value, slots, context)


def _replaces_the_latest(items: Sequence[Item], value: Decimal, slots: Slots, context: Context) -> bool:
    """A figure by itself, as in "a na 12?", counts what the last figure did."""
    if context.awaiting or value % 1 or not all(item.is_only(_AROUND_A_FIGURE) for item in items):
        return False
    if context.latest == "contract" and (value in _USUAL_TERMS or value * 12 in _USUAL_TERMS):
        slots.contract_months = int(value if value in _USUAL_TERMS else value * 12)  # "a na dvije?"
    elif context.latest == "days" and context.intent == "trip":
        slots.days = (int(value),)
    else:
        return False
    slots.concepts |= {"months" if context.latest == "contract" else "days"}
    return True


def _read_months(items: Sequence[Item], index: int, months: int, slots: Slots, context: Context) -> None:
    found = slots.concepts
    changing = not found.isdisjoint(_CHANGES) or context.intent in CHANGE_INTENTS
    remaining = near(items, index, _REMAINING, before=3, after=3)
    of_contract = near(items, index, tags("contract"), before=2, after=1) and months > 1
    is_a_term = months in _USUAL_TERMS and not remaining
    if changing and slots.months is not None:  # of two, the longer is the contract's term
        slots.months, slots.contract_months = sorted((slots.months, months))
    elif changing and not (of_contract and is_a_term):
        slots.months = months
    elif of_contract or (is_a_term and "travel" not in found):
        slots.contract_months = months
    elif "place" in found and not found.isdisjoint({"travel", "self"}):
        slots.days += (months * DAYS_IN_MONTH,)
    elif months > 1:
        slots.months = months


def _read_figure(value: Decimal, slots: Slots, context: Context) -> None:
    whole = int(value) if value == int(value) else None
    about_contract = "contract" in slots.concepts or context.intent == "plan_fee"
    if whole and context.intent in CHANGE_INTENTS:
        slots.months = whole
    elif whole in _USUAL_TERMS and about_contract and slots.contract_months is None:
        slots.contract_months = whole
    elif whole and context.awaiting == "days":
        slots.days = (whole,)
    else:
        slots.figure = value


def _counts_members(items: Sequence[Item], index: int, context: Context) -> bool:
    if not 0 < len(items[index].raw) < 6 and not items[index].raw.isalpha():
        return False
    if near(items, index, tags("member"), after=3) or at(items, index + 1).any_of(_LINE_WORDS | {"number"}):
        return True
    if "company" in at(items, index + 1).tags and at(items, index + 2).any_of(_LINE_WORDS | {"number"}):
        return True  # "8 company mobiles"
    if at(items, index - 2).any_of(_A_FIRM) and at(items, index - 1).is_only(tags("filler")):
        return not at(items, index + 1).words  # "a company of 5"
    is_of_staff = not at(items, index + 1).tags and not concepts_of(items).isdisjoint(_A_FIRM)
    if is_of_staff and near(items, index, tags("have is self"), before=2):
        return True  # "firma ima osam djelatnika"
    if context.intent == "plan_fee" and "such" in at(items, index + 1).tags:
        return True  # "three of those"
    found = concepts_of(items)
    is_of_nothing_else = context.latest == "members" and found.isdisjoint(
        {"amount", "contract", "pack", "plan"}
    )
    is_the_new_count = context.counts_members and (
        is_of_nothing_else or not found.isdisjoint({"retraction", "add"})
    )
    return is_the_new_count or near(items, index, tags("us"), 2, 2) or context.awaiting == "members"


def _change_of_members(items: Sequence[Item], index: int) -> str | None:
    """As in "ako dodamo još dva broja": the count is not the group's new size."""
    if at(items, index - 1).any_of(tags("to up_to")):
        return None
    if near(items, index, tags("leave"), before=2, after=2):
        return "fewer_members"
    return "more_members" if near(items, index, tags("add more_time extra"), before=2, after=1) else None


def _line_counted(items: Sequence[Item], index: int) -> Line:
    beside = items[index].tags | at(items, index + 1).tags | at(items, index + 2).tags
    if at(items, index + 1).any_of(tags("and comma stop mobile line:mobile")):
        beside = items[index].tags
    if not beside.isdisjoint({"fixed", "line:fixed"}):
        return "fixed"
    return "mobile" if beside.isdisjoint({"prepaid", "line:prepaid"}) else "prepaid"


def _zone_label(items: Sequence[Item], index: int) -> str | None:
    """The "2b" of "zona 2b", the "II" of "II regija"."""
    for label in (at(items, index + 1), at(items, index - 1)):
        numeral = label.raw.isdigit() or (label.raw.rstrip("a") in ("I", "II", "III", "IV", "V", "VI"))
        if numeral and (label.raw != "I" or label is at(items, index + 1)):
            letter = at(items, index + 2).raw.lower() if label is at(items, index + 1) else ""
            is_word = letter == "a" and not at(items, index + 3).any_of(tags("stop comma for from in"))
            return label.raw.lower() + (letter if letter in ("a", "b") and not is_word else "")
    return None


def _allowance(items: Sequence[Item], found: Tags) -> Literal["full", "none"] | None:
    spending = having(items, tags("spend after"))
    if "unused" in found or any(_is_denied_spending(items, index) for index, _ in spending):
        return "full"
    if "gone" in found or not found.isdisjoint(_DENIED_ALLOWANCES):
        return "none"
    for index, _ in spending:
        if not neighbour(items, index, 1, _BEFORE_AMOUNT).quantity:
            beside = (*clause(items, index, -1, reach=3), *clause(items, index, 1, reach=4))
            if any(each.any_of(_ALLOWANCES) and not each.quantity for each in beside):
                return "none"
    return None


def _is_denied_spending(items: Sequence[Item], index: int) -> bool:
    return "spend" in items[index].tags and neighbour(items, index, -1, _BEFORE_AMOUNT).any_of(tags("not no"))


def _benefit(found: Tags) -> Benefit | None:
    for benefit in _BENEFITS:
        if benefit in found:
            return benefit
    return "lower_fee" if "discount" in found or {"percent", "contract"} <= found else None


def _own_line(found: Tags) -> Line | None:
    lines: tuple[Line, ...] = ("fixed", "prepaid", "mobile")
    return next((line for line in lines if f"line:{line}" in found), None)

"""Where a message speaks of an add-on without naming it: "paket za roaming", "a onaj od 7 GB?"."""

from collections.abc import Sequence
from decimal import Decimal

from bot.understanding.items import Item, Tags, at, concepts_of, having, near, neighbour, tags
from bot.understanding.spans import Quantity

DAY = 24 * 60 * 60
MONTH = 30
PERIODS = {"daily": 1, "five_day": 5, "weekly": 7, "monthly": MONTH}
_ANOTHER_SUBJECT = tags(
    "plan_name size place towards duration gone after travel new_topic virtual partner number "
    "subscription top_up"
)
_SHORT_PERIODS = tags("daily five_day weekly")
_SIGNS = _SHORT_PERIODS | tags("option pack data")
_OF_A_PLAN = tags("fee bill price plan subscription limit data minute sms")
_CONTENTS = tags("data sms minute duration")


def described_at(items: Sequence[Item]) -> int | None:
    """Where an option without a name is spoken of: by the word itself, as a pack, or by what it holds."""
    found = concepts_of(items)
    if found.isdisjoint(_SIGNS):
        return None
    for index, item in enumerate(items):
        if "option" in item.tags and not near(items, index, tags("contract lower_fee more_data"), 2, 2):
            return index
    for index, item in enumerate(items):
        if "pack" in item.tags and "gone" not in found and _is_an_add_on(items, index):
            return index
    is_a_use = not found.isdisjoint({"place", "travel", "roaming", "cheapest", "bill"})
    for index, item in enumerate(items):
        is_sized = "data" in item.tags and (
            _is_a_validity(items, index + 1) or _is_being_switched(item, found)
        )
        is_sized = is_sized or ({"data", "amount"} <= item.tags and "top_up" in at(items, index + 1).tags)
        is_timed = item.any_of(_SHORT_PERIODS) and near(items, index, tags("roaming data"), after=2)
        is_sized = is_sized or (
            "data" in item.tags
            and "extra" in at(items, index - 1).tags
            and "from" in at(items, index + 1).tags
            and "amount" in at(items, index + 2).tags
        )
        if (is_sized and not is_a_use) or (is_timed and "amount" not in found):
            return index
    return None


def _is_an_add_on(items: Sequence[Item], pack: int) -> bool:
    """A "paket" is a plan as often, so it needs something that only an add-on has."""
    found = concepts_of(items)
    picks_a_plan = (
        "amount" in found
        and found & {"cheapest", "advice"}
        and found.isdisjoint({"place", "roaming", "days"})
    )
    is_sized = "from" in at(items, pack + 1).tags and at(items, pack + 2).any_of(tags("days amount"))
    if picks_a_plan or (near(items, pack, tags("plan_name size spend cheapest"), 1, 1) and not is_sized):
        return False
    follower = at(items, pack + (2 if at(items, pack + 1).any_of(tags("for from by")) else 1))
    is_sought = {"whether", "place"} <= found and "any" in at(items, pack - 1).tags  # "ima li neki paket?"
    return (
        is_sized
        or is_sought
        or near(items, pack, _SHORT_PERIODS | tags("days renews"), before=3, after=3)
        or near(items, pack, tags("roaming"), before=3, after=5)
        or follower.any_of(_CONTENTS | {"place"})
        or (near(items, pack, tags("monthly"), before=6) and near(items, pack, tags("amount"), before=4))
        or neighbour(items, pack, -1, tags("monthly month place")).any_of(_CONTENTS)
        or near(items, pack, tags("activate code cancel buy"), before=5, after=3)
    )


def _is_being_switched(amount: Item, found: Tags) -> bool:
    """As in "how do I activate the 25 GB one?"."""
    is_a_story = not found.isdisjoint({"denied", "spend", "pay"}) and not {"how", "cancel"} <= found
    return (
        {"data", "amount"} <= amount.tags
        and not is_a_story
        and not found.isdisjoint({"activate", "cancel", "code"})
    )


def _is_a_validity(items: Sequence[Item], index: int) -> bool:
    """The "na 24 sata" of "20 GB na 24 sata"."""
    length = at(items, index + 1).quantity
    is_of_data = "data" in at(items, index - 1).tags and at(items, index).any_of(tags("in for"))
    return is_of_data and length is not None and as_trait(length)[0] == "days"


def varied_at(items: Sequence[Item]) -> int | None:
    """As in "And the daily one?", "a onaj od 7 GB?": another size of the option that was just asked about."""
    found = concepts_of(items)
    traits = having(items, tags("daily weekly month five_day days months amount money figure"))
    index = next(
        (index for index, item in traits if not (_is_a_bare_unit(item) or _is_several_months(item))), None
    )
    if index is None and {"monthly", "time_unit"} <= found:
        index = having(items, tags("monthly"))[0][0]  # "a na mjesec dana?"
    if index is not None and "such" in at(items, index + 1).tags:
        return None  # "dva takva"
    if index is None or (_is_pointed_to(items, index) and found.isdisjoint(tags("plan_name size"))):
        return index
    is_a_bundle = {"amount", "data"} <= found and not found.isdisjoint(tags("determiner pointer"))
    other_subjects = _ANOTHER_SUBJECT - {"duration"} if is_a_bundle else _ANOTHER_SUBJECT
    return index if found.isdisjoint(other_subjects) and sum(not item.tags for item in items) < 2 else None


def _is_pointed_to(items: Sequence[Item], index: int) -> bool:
    """As in "ona od 5 GB" and "the 24 hour one"."""
    before, after = at(items, index - 1), at(items, index + 1)
    is_enclosed = (
        "determiner" in before.tags
        and "determiner" in after.tags
        and (not at(items, index + 2).words or "for" in at(items, index + 2).tags)
    )
    return is_enclosed or ("pointer" in at(items, index - 2).tags and before.any_of(tags("from for in")))


def _is_a_bare_unit(item: Item) -> bool:
    """The "megabajt" of "koliko je megabajt?" asks for a rate."""
    return "amount" in item.tags and item.quantity is not None and item.quantity.implied


def _is_several_months(item: Item) -> bool:
    """No option lasts so long, so it is how long one is kept."""
    return "months" in item.tags and item.quantity is not None and item.quantity.value > 1


def names_a_period(items: Sequence[Item]) -> bool:
    """As in "a ona mjesečna?" and "the weekly one", where the period is all of a name."""
    return "amount" not in concepts_of(items) and any(
        at(items, index - 1).any_of(tags("determiner pointer"))
        and not at(items, index + 1).any_of(_OF_A_PLAN)
        for index, _ in having(items, frozenset(PERIODS))
    )


def names_a_length(items: Sequence[Item]) -> bool:
    """As in "onaj na 10 dana" and "taj paket na 30 dana"."""
    return any(
        _is_pointed_to(items, index) or at(items, index - 2).any_of(tags("pack option"))
        for index, _ in having(items, tags("days"))
    )


def as_trait(quantity: Quantity) -> tuple[str, Decimal]:
    if quantity.unit == "months":
        return "days", quantity.value * MONTH
    if quantity.unit == "seconds" and quantity.value >= DAY and quantity.written_unit == "hour":
        return "days", quantity.value / DAY
    return quantity.unit or "figure", quantity.value

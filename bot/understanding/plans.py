"""Which plans a message names. Names that can be one plan are one: "haloo … M"."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from bot.understanding.items import Item, at, having, tags
from bot.understanding.question import Ids
from knowledge.model import Plan

_WHOLE_NAMES = tags("operator own_network plan_name")


def named_plans(items: Sequence[Item]) -> tuple[tuple[Ids, ...], bool]:
    """In the order of the message, and whether every bare size fits one of the plans named."""
    names = [
        _sized(item.name.plans, at(items, index + 1))
        for index, item in having(items, _WHOLE_NAMES)
        if item.name and item.name.plans
    ]
    groups = _merged(names)
    fits = True
    for item in items:
        if item.name and "size" in item.tags:
            fits &= _add_size(groups, item.name.plans, is_alone=not names)
    return tuple(groups), fits


def numbered(plans: Mapping[str, Plan], beside: Iterable[str], number: Decimal) -> Ids:
    """The plan that "paket 5" is, in the families of the plans `beside`."""
    families = {plans[each].family for each in beside}
    return frozenset(
        plan.id for plan in plans.values() if plan.family in families and number_of(plan) == number
    )


def number_of(plan: Plan) -> int | None:
    ending = plan.name.removeprefix(plan.family).strip()
    return int(ending) if ending.isdecimal() else None


def _sized(plans: Ids, following: Item) -> Ids:
    """A size belongs to the name right before it: "Pričaj L ili m:tel M+"."""
    return (plans & following.name.plans if following.name and "size" in following.tags else None) or plans


def _merged(names: list[Ids]) -> list[Ids]:
    if len(names) < 2:
        return list(names)
    groups: dict[int, Ids] = {}  # by where the narrowest name of each stands
    for position, plans in sorted(enumerate(names), key=lambda pair: len(pair[1])):
        if not any(group <= plans for group in groups.values()):
            shared = next((key for key, group in groups.items() if not group.isdisjoint(plans)), position)
            groups[shared] = groups.get(shared, plans) & plans
    return [groups[position] for position in sorted(groups)]


def _add_size(groups: list[Ids], sized: Ids, is_alone: bool) -> bool:
    exact = [group for group in groups if len(group) == 1]
    wider = next((n for n, group in enumerate(groups) if group & sized and not group <= sized), None)
    if wider is not None and not exact:
        groups[wider] &= sized
    elif not (is_alone or exact) and all(group.isdisjoint(sized) for group in groups):
        return False
    elif not any(group <= sized for group in groups):
        groups.append(sized)
    return True

"""Which plans a question is about, given what was said before."""

from collections.abc import Callable

from bot.understanding.plans import numbered
from bot.understanding.question import Ids, Slots
from knowledge.catalogue import Catalogue
from knowledge.model import Plan
from rating.membership import takes


def plans_meant(catalogue: Catalogue, slots: Slots, known: Ids, awaited: bool) -> tuple[Ids, ...]:
    """For each plan named, or else for the one known, those that it can be. Empty: any."""
    only_a_size = slots.says("size") and not slots.says("plan_name", "operator")
    groups = [_beside(catalogue, named, known, awaited, only_a_size) for named in slots.plans]
    if not groups and slots.figure is not None and (awaited or slots.says("pack", "plan")):
        groups = list(filter(None, [numbered(catalogue.plans, known, slots.figure)]))
    if (
        not groups
        and slots.says("prepaid")
        and not (known and slots.says("top_up") and slots.says("subscription"))
        and not any(_has_prepaid(catalogue.plans[each]) for each in known)
    ):
        groups = [frozenset(plan.id for plan in catalogue.plans.values() if plan.prepaid)]
    if not groups and slots.options and not _offering(catalogue, known, slots.options):
        offering = _offering(catalogue, catalogue.plans_offering(slots.options[0]), slots.options)
        lists = {catalogue.plans[each].pricelist for each in offering}
        if not any(catalogue.plans[each].pricelist in lists for each in known):
            groups = [offering]
    return tuple(filter(None, (_narrowed(catalogue, group, slots) for group in groups or [known])))


def _beside(catalogue: Catalogue, named: Ids, known: Ids, awaited: bool, only_a_size: bool) -> Ids:
    if len(named) == 1 or not known:
        return named
    if known <= named or (awaited and known & named):
        return known & named
    if only_a_size:
        families = {catalogue.plans[each].family for each in known}
        lists = {catalogue.plans[each].pricelist for each in known}
        named = _those(catalogue, named, lambda plan: plan.pricelist in lists)
        return _those(catalogue, named, lambda plan: plan.family in families)
    return named


def _narrowed(catalogue: Catalogue, plans: Ids, slots: Slots) -> Ids:
    if len(plans) < 2:
        return plans
    if slots.figure is not None and slots.says("pack"):
        plans = plans & numbered(catalogue.plans, plans, slots.figure) or plans
    if slots.options:
        plans = _offering(catalogue, plans, slots.options) or plans
    if slots.says("prepaid") and not slots.line:
        plans = _those(catalogue, plans, lambda plan: plan.prepaid)
    if slots.line in ("fixed", "prepaid") or slots.says("group", "member"):
        plans = _those(catalogue, plans, lambda plan: plan.group is not None)
    if slots.line == "prepaid":
        plans = _those(catalogue, plans, _has_prepaid)
    if slots.members:
        plans = _those(catalogue, plans, lambda plan: takes(plan, dict(slots.members)))
    return plans


def _offering(catalogue: Catalogue, plans: Ids, options: tuple[Ids, ...]) -> Ids:
    return plans.intersection(*map(catalogue.plans_offering, options))


def _those(catalogue: Catalogue, plans: Ids, test: Callable[[Plan], bool]) -> Ids:
    """All of them, if none passes."""
    return frozenset(each for each in plans if test(catalogue.plans[each])) or plans


def _has_prepaid(plan: Plan) -> bool:
    return plan.prepaid or any(fee.line == "prepaid" for fee in plan.fees)


def lacks_prepaid(catalogue: Catalogue, plans: Ids, slots: Slots) -> bool:
    """An operator's prepaid service is another price list than its postpaid plans."""
    return (
        slots.says("prepaid")
        and not slots.says("plan_name", "size", "top_up")
        and len(plans) > 1
        and not any(_has_prepaid(catalogue.plans[p]) for p in plans)
    )

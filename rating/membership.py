"""Whether a group is of a size that its plan takes."""

from collections.abc import Mapping

from knowledge.model import Line, Plan
from rating.errors import RequestError
from rating.tariff import Tariff


def takes(plan: Plan, members: Mapping[Line, int]) -> bool:
    """Whether the group has as many counted members as the plan asks for."""
    group = plan.group
    if group is None:
        return sum(members.values()) == 1
    size = _size(plan, members)
    return group.least <= size and (group.most is None or size <= group.most)


def check_size(tariff: Tariff, members: Mapping[Line, int], field: str = "members") -> None:
    plan = tariff.plan
    group = plan.group
    if group is None:
        if not takes(plan, members):
            raise RequestError(field, "not_a_group_plan", {"plan": plan.name})
        return
    for line, most in group.most_by_line.items():
        if members.get(line, 0) > most:
            raise RequestError(field, "too_many_lines", {"plan": plan.name, "line": line, "most": most})
    if takes(plan, members):
        return
    figures: dict[str, object] = {"plan": plan.name, "size": _size(plan, members)}
    if fitting := _fitting_plan(tariff, members):
        figures |= {"fits": fitting.id, "fits_name": fitting.name}
    if _size(plan, members) < group.least:
        raise RequestError(field, "group_too_small", figures | {"least": group.least})
    raise RequestError(field, "group_too_large", figures | {"most": group.most})


def _fitting_plan(tariff: Tariff, members: Mapping[Line, int]) -> Plan | None:
    """The first of the list that takes the group, from the same family if there is one."""
    fitting = [plan for plan in tariff.pricelist.plans if plan.group and takes(plan, members)]
    return min(fitting, key=lambda plan: plan.family != tariff.plan.family, default=None)


def _size(plan: Plan, members: Mapping[Line, int]) -> int:
    return sum(count for line, count in members.items() if plan.group and line in plan.group.lines)

"""The two ends of a call: the subscriber's plan and line, and the other party's network."""

from collections.abc import Sequence
from dataclasses import replace

from bot.understanding.items import CALLING, Item, Name, at, clause, concepts_of, near, neighbour, tags
from bot.understanding.question import Ids, UseSlots
from knowledge.numbers import FOREIGN_NETWORKS

_ENDS = tags("mobile fixed number network customer")
_SKIPPED = tags("determiner other place")
_NAMED_NETWORKS = ("favourite", "virtual", "partner", "satellite")


def mark_parties(items: list[Item]) -> list[Item]:
    """Retags operators that are called or visited, and lines that are the subscriber's own."""
    items = _with_subscriber_told_of(items)
    marked = list(items)
    for index, item in enumerate(items):
        if item.any_of(tags("operator other_operator")):
            if side := _side_of_operator(items, index):
                marked[index] = replace(item, tags=frozenset({side}))
        elif item.any_of(tags("fixed prepaid office_phone mobile")) and _is_own_line(items, index):
            kind = "prepaid" if "prepaid" in item.tags else "mobile" if "mobile" in item.tags else "fixed"
            marked[index] = replace(item, tags=frozenset({"line", f"line:{kind}"}))
    return marked


def _with_subscriber_told_of(items: list[Item]) -> list[Item]:
    """In "a friend on haloo is in Zurich", with no word of the speaker, the friend is the subscriber."""
    found = concepts_of(items)
    if "person" not in found or not found.isdisjoint(tags("self me i_ring both")):
        return items
    for index, item in enumerate(items):
        if "person" in item.tags and not near(items, index, CALLING | tags("to towards sms send"), before=3):
            named = neighbour(items, index, 1, tags("is copula in by own_share filler determiner"))
            others = [each for each in items if each is not named and each.any_of(tags("operator plan_name"))]
            if named.any_of(tags("operator plan_name")) and (not others or "plan_name" in named.tags):
                return [*items[:index], replace(item, tags=tags("customer")), *items[index + 1 :]]
    return items


def _side_of_operator(items: Sequence[Item], index: int) -> str | None:
    lead, follower = neighbour(items, index, -1, _SKIPPED), at(items, index + 1)
    foreign = "other_operator" in items[index].tags
    if follower.any_of(tags("size plan plan_name option_name prepaid fee contract support")):
        return None
    if lead.any_of(tags("within")) and not foreign:
        return "own_network"
    moves = near(items, index, tags("transfer switch"), before=5)
    if not moves and (
        lead.any_of(tags("to"))
        or (
            lead.any_of(CALLING) and not near(items, index, tags("from"), before=1) and follower.any_of(_ENDS)
        )
    ):
        return "callee"
    if lead.any_of(tags("ring i_ring")) and not follower.any_of(tags("from to in for")):
        return "callee"
    for item in clause(items, index, -1, reach=4):
        if item.any_of(tags("self have from both place")):
            break
        if item.any_of(tags("person colleague")) or (
            item.any_of(_ENDS)
            and item is not lead
            and "in" in lead.tags
            and not foreign
            and near(items, index, tags("to"), before=4)
        ):
            return "callee"
    after_use = near(items, index, CALLING | tags("sms duration minute"), before=4)
    if (
        "in" in lead.tags
        and after_use
        and (follower.any_of(_ENDS) or foreign or _names_another(items, index))
    ):
        return "callee"
    if (
        foreign
        and (
            follower.any_of(_ENDS | {"roaming"})
            or _names_another(items, index)
            or any(item.place for item in items)
        )
        and not near(items, index, tags("have"), before=2)
    ):
        return "visited" if items[index].name != Name(network="other") else "callee"
    return None


def _names_another(items: Sequence[Item], index: int) -> bool:
    own = items[index].name
    return own is not None and any(
        item.name and item.name.plans and item.name.plans.isdisjoint(own.plans) for item in items
    )


def _is_own_line(items: Sequence[Item], index: int) -> bool:
    item = items[index]
    lead = neighbour(items, index, -1, tags("determiner office_phone person company"))
    if lead.any_of(tags("to ring i_ring other")) or "place" in lead.tags:
        return False
    if "office_phone" in item.tags:
        return "mobile" not in at(items, index + 1).tags
    if "from" in lead.tags and not near(items, index, tags("call"), before=0) and "mobile" not in item.tags:
        return (
            not near(items, index, tags("i_ring ring call duration"), before=2)
            or near(items, index, tags("to in"), after=4)
            or "prepaid" in item.tags
        )
    if "from" in lead.tags and "mobile" in item.tags:
        return True
    beside_member = near(items, index, tags("member people"), before=1, after=2)
    return beside_member or (near(items, index, tags("fee"), before=3) and "prepaid" not in item.tags)


def read_other_party(items: Sequence[Item], use: UseSlots) -> None:
    for index, item in enumerate(items):
        if item.number:
            use.number = item.number
        elif item.name and item.any_of(tags("callee visited")):
            _read_network_name(item.name, "visited" in item.tags, use)
        elif named := next((network for network in _NAMED_NETWORKS if network in item.tags), None):
            use.network = named
        elif "fixed" in item.tags:
            use.kind = "fixed"
        elif "mobile" in item.tags:
            use.kind = use.kind or "mobile"
        elif use.network is None:
            use.network = _network_by_words(items, index)


def _read_network_name(name: Name, visited: bool, use: UseSlots) -> None:
    if visited:
        use.visited_network = name.network
    elif name.network in FOREIGN_NETWORKS:
        use.network = name.network
    else:
        use.callee = name.operator or "other"


def _network_by_words(items: Sequence[Item], index: int) -> str | None:
    item = items[index]
    if item.any_of(tags("own own_network both")):
        return "own"
    if "other" in item.tags and near(items, index, _ENDS, after=2):
        return "other"
    if "group" in item.tags and not near(items, index, tags("outside"), before=3):
        inside = near(items, index, tags("within colleague"), before=4) or len(item.words) > 1
        return (
            "group"
            if inside
            or (
                near(items, index, tags("in from"), before=2)
                and near(items, index, CALLING | tags("sms minute duration number"), before=4)
                and not near(items, index, tags("name"), before=2)
            )
            else None
        )
    if "colleague" in item.tags and not any(
        other.any_of(tags("place denied:group outside callee")) for other in items
    ):
        return "group"
    return None


def named_plans(items: Sequence[Item]) -> tuple[tuple[Ids, ...], bool]:
    """Names that can be one plan are one ("haloo … M"). True where a size fits none of the plans named."""
    wide = [
        item.name.plans
        for item in items
        if item.name and item.name.plans and item.any_of(tags("operator own_network plan_name"))
    ]
    groups: list[Ids] = []
    for plans in sorted(wide, key=len):
        if not any(group <= plans for group in groups):
            shared = next((n for n, group in enumerate(groups) if not group.isdisjoint(plans)), None)
            if shared is None:
                groups.append(plans)
            else:
                groups[shared] &= plans
    groups.sort(
        key=lambda group: next(
            n
            for n, plans in enumerate(wide)
            if group <= plans and len(plans) == min(len(p) for p in wide if group <= p)
        )
    )
    fits = True
    for item in items:
        if item.name and "size" in item.tags:
            sized = item.name.plans
            wider = next(
                (
                    n
                    for n, group in enumerate(groups)
                    if len(group) > 1 and group & sized and not group <= sized
                ),
                None,
            )
            if wider is not None and not any(len(group) == 1 for group in groups):
                groups[wider] &= sized
            elif groups and all(len(group) > 1 and group.isdisjoint(sized) for group in groups) and wide:
                fits = False
            elif not any(group <= sized for group in groups):
                groups.append(sized)
    return tuple(groups), fits

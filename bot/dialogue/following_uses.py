"""How a follow-up changes a use: "a iz Njemačke?", "a SMS?", "a obrnuto?", "make it 15"."""

from dataclasses import replace

from bot.understanding.question import Slots, UseSlots
from knowledge.model import MEGABYTES_IN_GIGABYTE
from knowledge.numbers import FOREIGN_NETWORKS, read_number
from knowledge.places import HOME

_PARTY = ("destination", "network", "kind", "callee", "number")
_CALLS = {"call", "incoming_call"}
_DIRECTED = ("call", "sms", "mms")
_BEING_THERE = ("thence", "from", "self", "roaming", "travel")
_LEAST_SECONDS = 20  # after "4 minutes and 10 seconds", a smaller figure is minutes


def uses_after(earlier: Slots, said: Slots, place: str | None, awaiting: str | None) -> tuple[UseSlots, ...]:
    if len(earlier.uses) > 1 and said.use.service is None:
        pairs = [(old, said.use) for old in earlier.uses]
    else:
        old = next((use for use in earlier.uses if use.service == said.use.service), earlier.use)
        pairs = [(old, new) for new in said.uses]
    uses = []
    for before, new in pairs:
        old = replace(before, network=None) if said.says(f"denied:{before.network}") else before
        old = _without_stale(old, new, earlier)
        new = _with_figure(new, said, old)
        if said.says("reverse") and _only_spells_out_the_reverse(old, new):
            uses.append(_reversed(_with_party(_with_amount(old, new), replace(new, destination=None))))
        else:
            new = _with_roles(new, old, said, earlier, place, awaiting)
            uses.append(_with_location(_with_party(_with_amount(old, new), new), new))
    return tuple(uses)


def _without_stale(old: UseSlots, new: UseSlots, earlier: Slots) -> UseSlots:
    """Drops a place or number that cannot go with the new use. A service number is dialled from home."""
    if new.network in FOREIGN_NETWORKS and old.service == "data":
        return replace(old, location=None)  # from data in Serbia to minutes towards it
    if _is_a_service(new.number):
        return replace(old, location=old.location if earlier.staying else None, visited_network=None)
    if _is_a_service(old.number) and (new.location or new.service not in (None, old.service)):
        return replace(old, number=None)
    return old


def _is_a_service(number: str | None) -> bool:
    dialled = read_number(number) if number else None
    return dialled is not None and dialled.kind == "service"


def _only_spells_out_the_reverse(old: UseSlots, new: UseSlots) -> bool:
    is_turned = old.service != "incoming_call" and new.destination == (old.location or HOME)
    return new.location is None and (new.destination is None or is_turned)


def month_after(old: tuple[UseSlots, ...], new: tuple[UseSlots, ...]) -> tuple[UseSlots, ...]:
    """A new amount replaces the old one of its kind, and any other is added."""
    uses = [use for use in old if use.amount is not None]
    location = old[0].location if old else None
    for use in new:
        index = next((index for index, other in enumerate(uses) if _is_of_a_kind(use, other)), None)
        if index is None:
            uses.append(replace(use, location=use.location or location))
        else:
            uses[index] = replace(uses[index], amount=use.amount, count=use.count, daily=use.daily)
    return tuple(uses)


def placed(use: UseSlots, place: str | None, is_abroad: bool = False) -> UseSlots:
    """Without other signs, a lone country is whom one calls, but where one uses data."""
    if place is None:
        return use
    if use.service in _DIRECTED and not is_abroad:
        return replace(use, destination=use.destination or place)
    return replace(use, location=use.location or place)


def pointed_to(use: UseSlots, said: Slots, old: UseSlots) -> UseSlots:
    """The word "there" is the foreign place of the use before: where one calls, or where one is."""
    there = next(
        (each for each in (old.location, old.destination) if each not in (None, HOME, "local")), None
    )
    is_from_home = old.location in (None, HOME) and not said.says(*_BEING_THERE)
    if said.says("there_called") or (said.says("there") and is_from_home and use.service in _DIRECTED):
        return replace(use, destination=use.destination or there, location=use.location or old.location)
    if said.says("there") and use.location is None:
        is_in_the_other_plan = said.says("operator", "plan_name") and there != old.location
        return use if is_in_the_other_plan else replace(use, location=there)
    return use


def _is_of_a_kind(use: UseSlots, other: UseSlots) -> bool:
    return use.service == other.service and all(getattr(use, n) in (None, getattr(other, n)) for n in _PARTY)


def _with_figure(new: UseSlots, said: Slots, old: UseSlots) -> UseSlots:
    """A bare number is in the unit that the earlier amount was in."""
    if said.figure is None or new.amount is not None or old.service is None:
        return new
    if old.service in _CALLS:
        is_in_seconds = old.amount and old.amount % 30 and (old.amount < 60 or said.figure >= _LEAST_SECONDS)
        scale = 1 if is_in_seconds else 60
    else:
        scale = (
            MEGABYTES_IN_GIGABYTE
            if old.service == "data" and (old.amount or 0) >= MEGABYTES_IN_GIGABYTE
            else 1
        )
    return replace(new, amount=said.figure * scale)


def _with_roles(
    new: UseSlots, old: UseSlots, said: Slots, earlier: Slots, place: str | None, awaiting: str | None
) -> UseSlots:
    """A place whose role is open takes that of the place that it stands in for."""
    if (
        old.callee
        and said.says("operator")
        and earlier.plans
        and said.plans
        and said.plans[0] >= earlier.plans[0]
        and not new.callee
    ):
        return replace(new, network="own")  # "na m:tel broj … a na haloo?", said on haloo
    if awaiting == "location":
        return replace(new, location=new.location or place or new.destination, destination=None)
    if old.location and said.says(f"denied:{old.location}") and len(said.countries) == 1 and not new.location:
        return replace(new, location=said.countries[0], destination=None)  # "ne u Sloveniju nego u Poljsku"
    if said.says("retraction") and new.location and new.destination == old.location:
        return replace(new, destination=None)  # "I meant Hungary, Portugal is next month"
    if new.location == HOME and not new.destination and _is_home_called(old, new, said):
        return replace(new, location=HOME if said.says("within") else None, destination=HOME)
    is_foreign = old.destination not in (None, HOME)
    was_called = is_foreign and old.location in (None, HOME)
    is_loose = not (said.staying or new.destination or said.says("from", "roaming", "self"))
    is_as_before = is_loose and (
        earlier.says("person") or (earlier.says("in") and bool(old.kind)) or not earlier.says("to")
    )  # "bratu u Beču … a u Rimu?"
    same_service = new.service in (None, old.service) and old.service != "incoming_call"
    # With both ends abroad, a lone country is the one called, unless it corrects where they are.
    is_local = old.destination in ("local", old.location)
    is_the_far_end = place and is_foreign and not (is_local or said.says(f"denied:{old.location}"))
    is_corrected = was_called and said.says(f"denied:{old.destination}") and not said.says("from", "roaming")
    if (
        awaiting == "destination"
        or (is_corrected and len(said.countries) == 1)
        or (same_service and (is_the_far_end or (was_called and new.location and is_as_before)))
    ):
        return replace(new, location=None, destination=new.destination or place or new.location)
    return pointed_to(placed(new, place, old.location not in (None, HOME)), said, old)


def _is_home_called(old: UseSlots, new: UseSlots, said: Slots) -> bool:
    """The "u BiH" of a follow-up is where one is only if BiH was already what is called."""
    is_directed = (new.service or old.service) in _DIRECTED
    is_there = said.staying or said.says("from")
    return is_directed and not is_there and old.destination not in (None, HOME)


def _with_amount(old: UseSlots, new: UseSlots) -> UseSlots:
    """The amount stays unless the service changes. A call made and one received are of one length."""
    use = replace(old, service=new.service or old.service)
    if new.amount is not None or not (
        old.service in (None, use.service) or {old.service, use.service} <= _CALLS
    ):
        use.amount, use.count, use.daily = new.amount, None, new.daily
    use.count = new.count or use.count
    return use


def _with_party(use: UseSlots, new: UseSlots) -> UseSlots:
    if new.callee and not use.callee:
        use.kind = None  # an operator's name stands for its mobiles
    if new.number or new.network or new.callee or use.service == "data":
        use.destination = None
    if any(getattr(new, name) for name in _PARTY) or use.service == "data":
        keeps_network = (
            new.kind is not None and use.network == "other" and not (new.destination or new.callee)
        )
        use.network = use.network if keeps_network else None
        use.callee = use.number = None
    if use.service in ("sms", "mms"):
        use.kind = None
    for name in _PARTY:
        setattr(use, name, getattr(new, name) or getattr(use, name))
    return use


def _with_location(use: UseSlots, new: UseSlots) -> UseSlots:
    if new.location and new.location != use.location:
        use.location, use.visited_network = new.location, None
        if new.destination is None and use.destination == new.location:  # "ne, ja sam u Njemačkoj"
            use.destination = use.network = use.callee = None
    use.visited_network = new.visited_network or use.visited_network
    return use


def _reversed(use: UseSlots) -> UseSlots:
    if use.service == "incoming_call":
        return replace(use, service="call")
    return UseSlots(use.service, use.amount, use.count, location=use.destination, destination=use.location)

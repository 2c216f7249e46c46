"""Which notes matter most, and the ones that any answer from a price list carries."""

from collections.abc import Iterable
from datetime import date

from knowledge.clock import is_old
from knowledge.model import PriceList, Remark
from rating.model import Note, Use

# Engine codes and, in brackets, the kinds of a list's own remarks. A code that is not here comes first:
# it tells why there is no price.
_LESSER = (
    "slowed",
    "later_list",
    "[warning]",
    "surcharge_not_listed",
    "option_not_applied",
    "network_assumed",
    "allowance_not_there",
    "allowance_not_towards",
    "allowance_towards_network",
    "search_cut_short",
    "one_member",
    "option_for_one_member",
    "old_list",
    "undated_list",
    "[reading]",
    "mobile_assumed",
    "network_by_prefix",
    "usage_shared_out",
    "usage_pooled",
    "monthly_add_ons",
    "rounded_up",
    "[detail]",
)
_PLACE = {code: place for place, code in enumerate(_LESSER, start=1)} | {"emergency_numbers": -1}


def by_importance(notes: Iterable[Note]) -> tuple[Note, ...]:
    """Each note once, the most important first."""
    distinct: dict[object, Note] = {}
    for note in notes:
        first = distinct.setdefault(note.remark or note.code, note)
        if first is not note and first.figures != note.figures:
            distinct.setdefault((note.code, repr(note.figures)), note)
    return tuple(sorted(distinct.values(), key=_place))


def _place(note: Note) -> int:
    return _PLACE.get(f"[{note.remark.kind}]" if note.remark else note.code, 0)


def remarks(stated: Iterable[Remark], use: Use | None = None) -> list[Note]:
    """A remark about certain countries is told only of a use that touches one."""
    if not stated:
        return []
    places = (use.location, use.destination) if use else ()
    return [
        Note(remark.id, remark.figures, remark)
        for remark in stated
        if remark.countries is None or not remark.countries.isdisjoint(places)
    ]


def age_notes(pricelist: PriceList, today: date) -> list[Note]:
    dated = pricelist.dated
    if is_doubtful(pricelist, today):
        code = "undated_list" if dated is None else "old_list"
    elif dated and not pricelist.effective and today < dated.replace(day=1):
        code = "later_list"  # it stands in for an earlier one that we do not have
    else:
        return []
    return [Note(code, {"operator": pricelist.operator.name, "dated": dated})]


def is_doubtful(pricelist: PriceList, today: date) -> bool:
    """Old, or without a date to show that it is not."""
    return pricelist.dated is None or is_old(pricelist.dated, today)

"""Plans ranked by what a month's usage would cost on them."""

from collections.abc import Iterator, Sequence
from datetime import date

from knowledge import Catalogue
from knowledge.model import Plan
from rating.advice.model import CompareRequest, Comparison, Offer
from rating.advice.offers import offer, standing
from rating.advice.profiles import PROFILES
from rating.limits import MAX_ADVICE_USES, MAX_LINES, check_at_least, check_at_most
from rating.membership import check_size, takes
from rating.model import Note
from rating.notes import age_notes, by_importance
from rating.tariff import Tariff, look_up, tariff_of


def compare(catalogue: Catalogue, request: CompareRequest, *, today: date) -> Comparison:
    check_at_most("usage", len(request.usage), MAX_ADVICE_USES)
    check_at_least("lines", request.lines, 1)
    check_at_most("lines", request.lines, MAX_LINES)
    usage = (PROFILES[request.profile] if request.profile else ()) + request.usage
    made = (offer(tariff, request, usage, today) for tariff in candidates(catalogue, request))
    offers = _ranked([each for each in made if each])
    if not offers:
        notes = (Note("no_plan_qualifies"),)
        return Comparison(status="unavailable", usage=usage, lines=request.lines, offers=(), notes=notes)
    lists = dict.fromkeys(catalogue.pricelists[catalogue.plans[each.plan].pricelist] for each in offers)
    caveats = [note for pricelist in lists for note in age_notes(pricelist, today)]
    if request.add_ons and any(each.chosen.options or each.chosen.fit == "slowed" for each in offers):
        caveats.append(Note("monthly_add_ons"))
    return Comparison(
        status=offers[0].bill.status,
        usage=usage,
        lines=request.lines,
        offers=offers,
        reasons=tuple(_reasons(catalogue, offers)),
        notes=by_importance(caveats),
        sources=tuple(dict.fromkeys(source for each in offers for source in each.bill.sources)),
    )


def candidates(catalogue: Catalogue, request: CompareRequest) -> list[Tariff]:
    if request.plans:
        named = [tariff_of(catalogue, plan_id, "plans") for plan_id in dict.fromkeys(request.plans)]
        if request.lines > 1:
            for tariff in named:
                check_size(tariff, {"mobile": request.lines}, "lines")
        return named
    plans = list(catalogue.plans.values())
    if request.operator is not None:
        look_up(catalogue.operators, request.operator, "operator", "unknown_operator")
        plans = [plan for plan in plans if plan.operator == request.operator]
    plans = [plan for plan in plans if takes(plan, {"mobile": request.lines})]
    # Whoever asks about an operator that sells only to companies has asked for its business plans.
    business = request.business or request.lines > 1 or all(plan.audience == "business" for plan in plans)
    return [
        tariff_of(catalogue, plan.id) for plan in plans if _is_open_to(plan, business, request.disability)
    ]


def _is_open_to(plan: Plan, business: bool, disability: bool) -> bool:
    return {"anyone": True, "business": business, "disability": disability}[plan.audience]


def _ranked(offers: list[Offer]) -> tuple[Offer, ...]:
    offers.sort(key=lambda each: (standing(each.chosen), -each.megabytes))
    standings = [standing(each.chosen) for each in offers]
    for each, own in zip(offers, standings, strict=True):
        each.rank = standings.index(own) + 1
    return tuple(offers)


def _reasons(catalogue: Catalogue, offers: Sequence[Offer]) -> Iterator[Note]:
    """How the first offer stands to its equals, to the next one, and to any that only look cheaper."""
    first, *others = offers

    def note(code: str, rival: Offer) -> Note:
        total = rival.chosen.total
        figures = {
            "plan": catalogue.plans[rival.plan].name,
            "total": total,
            "saving": total - first.chosen.total,
        }
        return Note(code, figures)

    if first.chosen.fit == "partial":  # incomplete totals cannot be set against each other
        return
    alike = [each for each in others if each.chosen.fit == first.chosen.fit]
    for rival in alike:
        if rival.rank > first.rank:
            yield note("cheaper_than_next", rival)
            break
        yield note("tie_more_data" if rival.megabytes < first.megabytes else "tie", rival)
    if others and not alike and first.chosen.fit == "fits":
        yield Note("only_one_fits")
    for fit, code in (("slowed", "cheaper_slows"), ("partial", "cheaper_partial")):
        lower = (each for each in others if each.chosen.fit == fit and each.chosen.total < first.chosen.total)
        if cheaper := next(lower, None):
            yield note(code, cheaper)

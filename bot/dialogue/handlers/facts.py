"""Fees and terms that are told rather than rated."""

from collections.abc import Sequence
from decimal import Decimal

from bot.dialogue.answers import Answer, Facts, Said
from bot.dialogue.enquiry import AskBackError, Enquiry, chat_status
from bot.understanding.question import Slots
from bot.understanding.search import Match, Told, is_slight
from knowledge.model import Fact

SURE_SHARE = 0.8  # of a question's weight, for another list's entry to be what it asks
LIKELY_SHARE = 0.45  # for an entry to be offered as what may have been meant
CLOSE_SCORE = 0.8  # of the best score, for a second entry to be told too
NEAR_SCORE = 0.6
MOST_TOLD = 3
_BRANDED = (
    "virtual",
    "partner",
    "favourite",
)  # each operator has its own name for these, which tells whose it is
MOST_BANDS = 6


def fact(enquiry: Enquiry) -> Answer:
    if not enquiry.named and not enquiry.slots.says(*_BRANDED):
        raise enquiry.which_plan()
    if cued := _matches(enquiry, only_cued=True):
        return _told(enquiry, cued)
    matches = _matches(enquiry, only_cued=False)
    elsewhere = _cued_elsewhere(enquiry)
    topics = {m.entry.topic for m in elsewhere[:1] if isinstance(m.entry, Fact) and m.share >= LIKELY_SHARE}
    if on_topic := [match for match in matches if getattr(match.entry, "topic", None) in topics]:
        return _told(enquiry, on_topic[:1])
    # An entry whose text is merely alike is too often about something else to be told unasked.
    likely = [m.entry.title for m in matches if m.share >= LIKELY_SHARE and isinstance(m.entry, Fact)]
    if likely:
        raise AskBackError("fact", choices=tuple(likely[:MOST_TOLD]))
    if elsewhere and elsewhere[0].share >= SURE_SHARE:
        return enquiry.stating(Said(what="not_in_list", status="unpriced"), ())
    return Said(what="not_found", status="out_of_scope")


def vat(enquiry: Enquiry) -> Answer:
    percent = enquiry.agreed(
        lambda plan: enquiry.catalogue.pricelists[plan.pricelist].vat_percent, lambda p: p
    )
    return Said(what="vat", figures={"percent": percent})


def fact_on(enquiry: Enquiry, topic: str | None = None) -> Answer | None:
    """The fact whose cue the question meets, or else the list's one on that topic."""
    if not enquiry.named:
        return None
    matches = _matches(enquiry, only_cued=True)
    if topic:
        facts = _on_topic(enquiry, topic)
        uncued = [Match(each, each.pricelist, 1, (), 1) for each in facts]
        matches = [match for match in matches if match.entry in facts] or uncued
    return _told(enquiry, matches) if matches else None


def _matches(enquiry: Enquiry, *, only_cued: bool) -> list[Match]:
    slots = enquiry.slots
    named = frozenset().union(*slots.options) if slots.says("option_name") else frozenset()
    matches = enquiry.search.rank(
        slots.terms, {plan.pricelist for plan in enquiry.plans}, only_cued=only_cued
    )
    matches = [match for match in matches if _applies(match.entry.plans, enquiry)]
    matches = _one_row_of_each_table(matches)
    if named:
        about = [match for match in matches if not named.isdisjoint(getattr(match.entry, "options", ()))]
        if any(match.cue for match in about):
            return about
    return matches


def _one_row_of_each_table(matches: list[Match]) -> list[Match]:
    """Rows share their cues, and would crowd out every other entry."""
    firsts: dict[object, Match] = {}
    for match in matches:
        entry = match.entry
        firsts.setdefault(
            (match.pricelist, entry.topic) if isinstance(entry, Fact) and entry.band else entry, match
        )
    return list(firsts.values())


def _applies(plans: frozenset[str] | None, enquiry: Enquiry) -> bool:
    return plans is None or any(plan.id in plans for plan in enquiry.plans)


def _cued_elsewhere(enquiry: Enquiry) -> list[Match]:
    others = enquiry.catalogue.pricelists.keys() - {plan.pricelist for plan in enquiry.plans}
    return enquiry.search.rank(enquiry.slots.terms, others, only_cued=True)


def _told(enquiry: Enquiry, matches: Sequence[Match]) -> Answer:
    best = matches[0]
    close = [match for match in matches if match.score >= CLOSE_SCORE * best.score]
    if any(match.pricelist != best.pricelist or _is_for_other_plans(match, best) for match in close):
        raise enquiry.which_plan()
    enquiry.plans = tuple(plan for plan in enquiry.plans if plan.pricelist == best.pricelist)
    near = [match.entry for match in matches if match in close or _adds_a_word(match, best)]
    others = [rows[0] for entry in near[1:] if len(rows := _with_bands(enquiry, entry)) == 1]
    entries = list(dict.fromkeys([*_with_bands(enquiry, near[0]), *others[: MOST_TOLD - 1]]))
    if len(entries) > MOST_BANDS + MOST_TOLD:
        raise AskBackError(
            "fact", choices=tuple(each.title for each in entries[:MOST_TOLD] if isinstance(each, Fact))
        )
    first = entries[0] if isinstance(entries[0], Fact) else None
    siblings = _on_topic(enquiry, first.topic) if first else []
    answer = Facts(
        status=chat_status(entries[0].outcome),
        plans=enquiry.plans,
        facts=tuple(entries),
        related=tuple(each for each in siblings if each not in entries)[:MOST_TOLD],
        result=first,
        understood={"fact": first.id} if first else {},
    )
    return enquiry.stating(answer, entries)


def _on_topic(enquiry: Enquiry, topic: str) -> list[Fact]:
    facts = enquiry.catalogue.pricelists[enquiry.one_list()].facts
    return [each for each in facts if each.topic == topic and _applies(each.plans, enquiry)]


def _with_bands(enquiry: Enquiry, entry: Told) -> Sequence[Told]:
    """A row of a table stands for the row that the question's amount picks, or else for the whole table."""
    if not isinstance(entry, Fact) or not (entry.band or enquiry.slots.money):
        return [entry]
    rows = [each for each in _on_topic(enquiry, entry.topic) if each.band]
    if picked := [each for each in rows if _in_band(each, enquiry.slots)]:
        return picked[:1]
    return rows if entry.band else [entry]


def _adds_a_word(match: Match, best: Match) -> bool:
    """A weaker entry is told too where the question has a word for it that the best has no use for."""
    is_near = match.pricelist == best.pricelist and match.score >= NEAR_SCORE * best.score
    return is_near and any(term not in best.cue and not is_slight(term) for term in match.cue)


def _is_for_other_plans(match: Match, best: Match) -> bool:
    one, other = match.entry.plans, best.entry.plans
    return one is not None and other is not None and one.isdisjoint(other) and match.cue == best.cue


def _in_band(entry: Fact, slots: Slots) -> bool:
    band = entry.band
    if band is None:
        return False
    counted = Decimal(sum(count for _, count in slots.members)) if slots.members else None
    amount = (slots.money if band.unit == "money" else counted) or slots.figure
    return amount is not None and band.least <= amount and (band.most is None or amount <= band.most)

"""What a customer should know about the price of one use."""

from dataclasses import replace

from knowledge.numbers import FOREIGN_NETWORKS
from knowledge.places import EMERGENCY_NUMBERS, FOREIGN_EMERGENCY_NUMBERS, HOME
from rating.items import RatedUse
from rating.model import Note
from rating.notes import remarks
from rating.scopes import SERVICE_NUMBER
from rating.subscriber import Subscriber
from rating.tariff import Match
from rating.units import asked_grains


def use_notes(rated: RatedUse, subscriber: Subscriber) -> list[Note]:
    match = rated.match
    use, rate = match.use, match.rate
    notes = list(match.assumptions)
    if rated.excess:
        notes += rate_notes(match)
        notes += _uncovered(match, subscriber)
    elif rate and rate.outcome == "priced":  # a warning on a rate is about paying it
        notes += remarks((remark for remark in rate.notes if remark.kind != "warning"), use)
    for allowance, _ in (*rated.included, *rated.credits):
        notes += remarks(allowance.notes, use)
    for surcharge in match.surcharges:
        notes += remarks(surcharge.notes, use)
    if use.fair_use_surcharge and use.location != HOME and not subscriber.tariff.plan.surcharges:
        notes.append(Note("surcharge_not_listed"))
    is_timed = rate is not None and rate.per == "minute" and rated.status == "priced"
    if rate and is_timed and rated.billed > asked_grains(use) * use.count:
        notes.append(Note("rounded_up", {"first": rate.steps[0], "step": rate.steps[1]}))
    return notes


def rate_notes(match: Match) -> list[Note]:
    """What there is to say once a use falls to its rate: above all, why it has no price."""
    use, rate = match.use, match.rate
    suffix = "_beyond_allowance" if _has_amount(match) else ""
    notes = remarks(rate.notes, use) if rate else []
    if rate and rate.outcome == "priced":
        if rate.slowed_to_kbps is not None:
            notes.append(Note("slowed", {"speed": rate.slowed_to_kbps}))
        return notes
    if use.number in EMERGENCY_NUMBERS or use.number in FOREIGN_EMERGENCY_NUMBERS:
        notes.append(Note("emergency_numbers", {"numbers": EMERGENCY_NUMBERS}))
    if rate and rate.outcome == "unavailable":
        notes.append(Note(f"blocked{suffix}"))
    elif rate and rate.document:
        notes.append(Note(f"other_document{suffix}", {"document": rate.document}))
    else:
        notes.append(Note(f"no_price{suffix}"))
    return notes


def _has_amount(match: Match) -> bool:
    return any(allowance.unit != "money" for allowance in match.allowances)


def _uncovered(match: Match, subscriber: Subscriber) -> list[Note]:
    """Says so where the customer may expect the plan's minutes, messages or data to cover the use."""
    use, tariff, line = match.use, subscriber.tariff, subscriber.line
    is_free = match.rate and match.rate.price and not match.rate.price.gross
    if (
        is_free
        or use.network == SERVICE_NUMBER
        or _has_amount(match)
        or not tariff.includes(use.service, HOME, line)
    ):
        return []
    if use.location != HOME and not tariff.includes(use.service, use.location, line):
        return [Note("allowance_not_there", {"service": use.service, "country": use.location})]
    if use.destination == HOME:
        return []
    figures = {"service": use.service, "country": use.destination}
    for network, country in FOREIGN_NETWORKS.items():
        if country == use.destination and _has_amount(
            tariff.match(replace(use, network=network, number=None), line)
        ):
            return [Note("allowance_towards_network", figures | {"network": network})]
    return [Note("allowance_not_towards", figures)]

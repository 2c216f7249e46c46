"""A country on a plan: its zones, its travel card, and who else is in a zone."""

from dataclasses import replace

import rating
from bot.dialogue.answers import Answer, CountryRates, TravelCards, ZoneMembers
from bot.dialogue.enquiry import AskBackError, Enquiry
from bot.dialogue.handlers.facts import fact_on
from bot.dialogue.handlers.options import offered_on, roaming_first
from bot.dialogue.uses import countries_for
from bot.language.folding import fold
from bot.understanding.question import Slots
from knowledge.model import Plan, Zone
from knowledge.places import HOME
from rating.notes import age_notes
from rating.zone_card import ZoneCard, ZoneRate, ZonesRequest

_FROM_HOME = ("call_to_mobile", "call_to_fixed")
_IN_ROAMING = ("call_home", "call_local", "incoming_call", "sms_from", "data")
_ROMAN = {"vi": "6", "iv": "4", "v": "5", "iii": "3", "ii": "2", "i": "1"}


def zone(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    if slots.label and not slots.countries:
        return _zone_members(enquiry, slots.label)
    return _country_rates(enquiry, _kinds_asked(slots))


def travel_card(enquiry: Enquiry) -> Answer:
    slots = enquiry.slots
    if not slots.countries and (told := fact_on(enquiry)):
        return told
    is_open = not enquiry.named and slots.says("travel") and not slots.says("price", "pay", "how_much")
    if is_open and slots.countries and slots.countries[0].isupper():
        return _on_every_list(enquiry, slots.countries[0])
    return _travel_card(enquiry)


def _on_every_list(enquiry: Enquiry, place: str) -> TravelCards:
    cards, varying = [], []
    for pricelist in dict.fromkeys(plan.pricelist for plan in enquiry.plans):
        plans = tuple(plan for plan in enquiry.plans if plan.pricelist == pricelist)
        try:
            cards.append(replace(_travel_card(replace(enquiry, plans=plans)), plans=plans))
        except AskBackError:
            varying.append(pricelist)
    told = [card for card in cards if card.status == "answered"]
    lists = [enquiry.catalogue.pricelists[card.plans[0].pricelist] for card in told]
    return TravelCards(
        place=place,
        cards=tuple(cards),
        varying=tuple(varying),
        understood={"country": place},
        notes=tuple(note for each in lists for note in age_notes(each, enquiry.today)),
        sources=tuple(source for card in told for source in card.sources),
    )


def _travel_card(enquiry: Enquiry) -> CountryRates:
    answer = _country_rates(enquiry, _IN_ROAMING)
    add_ons = [each for each in answer.card.options if all(each in plan.options for plan in enquiry.plans)]
    answer.offered = offered_on(enquiry, enquiry.plan, roaming_first(add_ons))
    if add_ons:
        answer.status = "answered"
    return answer


def _country_rates(enquiry: Enquiry, kinds: tuple[str, ...]) -> CountryRates:
    use = enquiry.slots.use
    named = (use.location, use.destination, *enquiry.slots.countries)
    place = next((each for each in named if each not in (None, HOME, "local")), None) or "abroad"

    def rates(plan: Plan, country: str) -> tuple[ZoneCard, list[ZoneRate]]:
        card = _card(enquiry, plan, country)
        return card, [each for each in card.rates if each.kind in kinds]

    def gist(found: tuple[ZoneCard, list[ZoneRate]]) -> object:
        return [(each.status, each.zone, each.rate and each.rate.price) for each in found[1]]

    first, *others = countries_for(place, enquiry.plan)
    card, shown = enquiry.agreed(lambda plan: rates(plan, first), gist)
    if any(gist(rates(enquiry.plan, other)) != gist((card, shown)) for other in others):
        raise AskBackError("location")
    is_known = any(each.status == "priced" or each.allowances or each.zone for each in shown)
    answer = CountryRates(
        status="answered" if is_known else "unpriced",
        card=card,
        place=place,
        rates=tuple(shown),
        result=card,
        understood={"country": place},
        notes=() if is_known or not shown else shown[0].notes,
    )
    enquiry.stating(answer, [replace(each.rate, notes=()) for each in shown if each.rate])
    return answer


def _card(enquiry: Enquiry, plan: Plan, country: str) -> ZoneCard:
    visited = enquiry.slots.use.visited_network
    request = ZonesRequest(plan=plan.id, country=country, line=enquiry.line, visited_network=visited)
    return rating.zones(enquiry.catalogue, request, today=enquiry.today)


def _kinds_asked(slots: Slots) -> tuple[str, ...]:
    use = slots.use
    if use.service in ("incoming_call", "data"):
        return (use.service,)
    if slots.says("roaming", "outgoing") and not slots.says("international"):
        by_service = {"call": ("call_home", "call_local"), "sms": ("sms_from",)}
        return by_service.get(use.service or "", _IN_ROAMING[:4])
    if use.location == HOME or slots.says("international") or use.destination not in (None, HOME):
        return _FROM_HOME
    return (*_FROM_HOME, "call_home", "incoming_call")


def _zone_members(enquiry: Enquiry, label: str) -> Answer:
    pricelist = enquiry.catalogue.pricelists[enquiry.one_list()]
    kinds = _kinds_asked(enquiry.slots)
    found = []
    for each in pricelist.zones:
        if each.map and each.countries and _bears(each, label):
            cards = [_card(enquiry, enquiry.plan, country) for country in sorted(each.countries)[:3]]
            rates = {r.kind: r for card in cards for r in card.rates if r.zone is each and r.kind in kinds}
            found.append((each, tuple(rates.values())))
    zones = [pair for pair in found if pair[1]] or found
    zones.sort(key=lambda pair: not _is_called_so(pair[0], enquiry.slots))
    if not zones:
        raise AskBackError("destination")
    rates_told = [replace(each.rate, notes=()) for _, rates in zones for each in rates if each.rate]
    return enquiry.stating(
        ZoneMembers(
            zones=tuple(zones[:1] if zones[0][1] and _is_called_so(zones[0][0], enquiry.slots) else zones[:2])
        ),
        rates_told,
    )


def _is_called_so(zone: Zone, slots: Slots) -> bool:
    """Lists number their "zones" and their "regions" apart."""
    stems = tuple(key for term in slots.terms if "@zone" in term for key in term if key[0] != "@")
    return any(word.startswith(stems) for name in zone.name.values() for word in fold(name).split())


def _bears(zone: Zone, label: str) -> bool:
    return any(_arabic(word) == _arabic(label) for name in zone.name.values() for word in fold(name).split())


def _arabic(label: str) -> str:
    numeral = label.rstrip("ab")
    return _ROMAN.get(numeral, numeral) + label[len(numeral) :]

"""Words for a country on a plan: its zones, its travel card, and the members of a zone."""

from bot.dialogue.answers import CountryRates, TravelCards, ZoneMembers
from bot.language.folding import fold
from bot.replies.options import country_list, listed
from bot.replies.voice import Reply, Voice
from rating.zone_card import ZoneRate

_MOST_MEMBERS = 60


def country_rates(voice: Voice, answer: CountryRates) -> Reply:
    place, is_card = answer.place, answer.offered is not None
    figures = {"place": place, "plan": voice.on_plan, "vat": voice.vat}
    known = [each for each in answer.rates if each.status != "unpriced" or each.allowances or each.zone]
    if not known:
        lines = [voice.say("country.unpriced" if is_card else "country.no_zone", **figures)]
    else:
        lines = [voice.say("country.card" if is_card else "country.zones", **figures)]
        lines += [
            _line(voice, each, with_zone=not is_card, with_amount=len(answer.plans) == 1) for each in known
        ]
        if missing := [voice.say(f"kind.{each.kind}") for each in answer.rates if each not in known]:
            lines.append(voice.say("country.missing", kinds=missing))
    if answer.offered:
        lines += [voice.say("country.options"), *listed(voice, answer.offered, place)]
    suggestions = voice.suggest("trip", place=place) if answer.offered and place.isupper() else []
    return Reply(lines, suggestions=suggestions, told=frozenset({"no_price"}))


def travel_cards(voice: Voice, answer: TravelCards) -> Reply:
    parts = {card.plans[0].pricelist: _in_brief(voice, card) for card in answer.cards}
    parts |= dict.fromkeys(answer.varying, voice.say("country.varies"))
    lines = [voice.say("country.cards", place=answer.place, vat=voice.vat)]
    lines += [
        voice.say("country.line", kind=voice.catalogue.pricelists[pricelist].title, cost=text)
        for pricelist, text in parts.items()
    ]
    operators = sorted((each.name for each in voice.catalogue.operators.values()), key=fold)
    return Reply([*lines, voice.say("country.whose")], suggestions=operators)


def _in_brief(voice: Voice, card: CountryRates) -> str:
    parts = [
        f"{voice.say(f'kind.{each.kind}')} {_cost(voice, each, with_amount=False)}"
        for each in card.rates
        if each.kind != "call_local" and (each.status != "unpriced" or each.allowances)
    ] or [voice.say("rate.unpriced")]
    if fees := [each.fee.price for each in card.offered or () if each.fee and each.fee.price]:
        parts.append(voice.say("country.options_from", price=min(map(voice.price, fees))))
    return "; ".join(parts)


def _line(voice: Voice, entry: ZoneRate, *, with_zone: bool, with_amount: bool) -> str:
    cost = _cost(voice, entry, with_amount=with_amount)
    if with_zone and entry.zone:
        cost = f"{voice.words.text(entry.zone.name)}, {cost}"
    return voice.say("country.line", kind=voice.say(f"kind.{entry.kind}"), cost=cost)


def _cost(voice: Voice, entry: ZoneRate, *, with_amount: bool) -> str:
    """`with_amount`: the plan is known, and so is the size of its allowance."""
    cost = voice.rate(entry.rate) if entry.rate else voice.say("rate.unpriced")
    if entry.allowances:
        is_own = with_amount and entry.use.service == "data"
        cost = voice.say(
            "country.after_amount" if is_own else "country.after",
            amounts=voice.amounts(entry.allowances),
            cost=cost,
        )
    return cost


def zone_members(voice: Voice, answer: ZoneMembers) -> Reply:
    lines = []
    for zone, rates in answer.zones:
        lines += [voice.say("zone.rates", zone=zone.name, plan=voice.on_plan, vat=voice.vat)] if rates else []
        lines += [_line(voice, each, with_zone=False, with_amount=False) for each in rates]
        most = _MOST_MEMBERS // len(answer.zones)
        members = voice.say("zone.rest") if zone.rest else country_list(voice, zone.countries, most)
        lines.append(voice.say("zone.members", zone=zone.name, countries=members))
    return Reply(lines)

"""What the price lists state: operators, lists, plans, options, facts and zones."""

from collections.abc import Iterable
from typing import TypeVar

from bot.api.presenters.parts import (
    Json,
    decimal,
    money,
    present_allowances,
    present_codes,
    present_notes,
    present_price,
    present_rate,
    present_sources,
)
from bot.replies.words import Words
from knowledge import Catalogue
from knowledge.model import Contract, Entry, Fact, Operator, Option, Plan, PriceList, Rate, Remark
from knowledge.places import HOME
from rating.model import Source
from rating.notes import remarks
from rating.zone_card import ZoneCard, ZoneRate

_Entry = TypeVar("_Entry", bound=Entry)


def present_operator(catalogue: Catalogue, operator: Operator) -> Json:
    own = [each.id for each in catalogue.pricelists.values() if each.operator.id == operator.id]
    return {"id": operator.id, "name": operator.name, "pricelists": own}


def present_pricelist(words: Words, pricelist: PriceList) -> Json:
    return {
        "id": pricelist.id,
        "operator": pricelist.operator.id,
        "title": words.text(pricelist.title),
        "date": pricelist.dated,
        "effective": pricelist.effective,
        "support": pricelist.support,
        "plans": [plan.id for plan in pricelist.plans],
    }


def present_plan_summary(catalogue: Catalogue, plan: Plan) -> Json:
    group = plan.group
    return {
        "id": plan.id,
        "name": plan.name,
        "operator": plan.operator,
        "operator_name": catalogue.operators[plan.operator].name,
        "pricelist": plan.pricelist,
        "audience": plan.audience,
        "prepaid": plan.prepaid,
        "group": {"least": group.least, "most": group.most} if group else None,
        "fees": [{"line": fee.line, **present_price(fee.price), "section": fee.section} for fee in plan.fees],
    }


def present_plan(words: Words, catalogue: Catalogue, plan: Plan) -> Json:
    return present_plan_summary(catalogue, plan) | {
        "allowances": present_allowances(words, plan.allowances),
        "home_rates": [_home_rate(words, rate) for rate in plan.rates if _is_domestic(rate)],
        "contracts": [_contract(contract, plan) for contract in plan.contracts],
        "options": [option.id for option in plan.options],
        **_told(words, catalogue, plan.pricelist, plan.section, plan.notes),
    }


def _is_domestic(rate: Rate) -> bool:
    scope = rate.scope
    return HOME in scope.locations and HOME in (scope.destinations or {HOME}) and not scope.numbers


def _home_rate(words: Words, rate: Rate) -> Json:
    scope = rate.scope
    return {
        "services": sorted(scope.services),
        "networks": sorted(scope.networks) if scope.networks else None,
        "lines": sorted(scope.lines) if scope.lines else None,
        **present_rate(words, rate),
    }


def _contract(contract: Contract, plan: Plan) -> Json:
    return {
        "months": contract.months,
        "benefit": contract.benefit,
        **present_price(contract.price),
        "discounts": [
            {
                "percent": decimal(discount.percent),
                "fees": sorted(discount.fees),
                "options": sorted(discount.options),
                "usage": bool(discount.usage),
            }
            for discount in _of_plan(contract.discounts, plan)
        ],
        "section": contract.section,
    }


def present_option(words: Words, catalogue: Catalogue, option: Option, plan: Plan | None = None) -> Json:
    """With a plan, only the price and the allowances that it has on that plan."""
    offered_on = [each for each in catalogue.pricelists[option.pricelist].plans if option in each.options]
    return {
        "id": option.id,
        "name": words.text(option.name),
        "pricelist": option.pricelist,
        "kind": option.kind,
        "plans": [each.id for each in offered_on],
        "lines": sorted(option.lines) if option.lines else None,
        "fees": [
            {"plans": sorted(fee.plans) if fee.plans else None, **present_price(fee.price)}
            for fee in _of_plan(option.fees, plan)
        ],
        "days": option.days,
        "renews": option.renews,
        "allowances": present_allowances(words, _of_plan(option.allowances, plan)),
        "codes": present_codes(option.codes),
        **_told(words, catalogue, option.pricelist, option.section, option.notes),
    }


def present_fact(words: Words, catalogue: Catalogue, fact: Fact) -> Json:
    figures = {**fact.figures, "price": fact.price.gross} if fact.price else fact.figures
    return {
        "id": fact.id,
        "pricelist": fact.pricelist,
        "topic": fact.topic,
        "title": words.text(fact.title, **figures),
        "text": words.text(fact.text, **figures),
        "status": fact.outcome,
        **present_price(fact.price),
        **_told(words, catalogue, fact.pricelist, fact.section, fact.notes),
    }


def present_zones(words: Words, catalogue: Catalogue, card: ZoneCard) -> Json:
    plan = catalogue.plans[card.plan]
    return {
        "plan": card.plan,
        "country": card.country,
        "country_name": words.formats.places("country", card.country),
        "rates": [_zone_rate(words, each) for each in card.rates],
        "options": [present_option(words, catalogue, option, plan) for option in card.options],
        "calling_options": [present_option(words, catalogue, each, plan) for each in card.calling_options],
        "notes": present_notes(words, card.notes),
        "sources": present_sources(words, catalogue, card.sources),
    }


def _zone_rate(words: Words, found: ZoneRate) -> Json:
    zone, rate = found.zone, found.rate
    return {
        "kind": found.kind,
        "label": words.say(f"api.zone.{found.kind}"),
        "status": found.status,
        "zone": {"id": zone.id, "name": words.text(zone.name)} if zone else None,
        "price": money(rate.price.gross) if rate and rate.price else None,
        "rate": present_rate(words, rate) if rate else None,
        "allowances": present_allowances(words, found.allowances),
        "notes": present_notes(words, found.notes),
    }


def _of_plan(entries: Iterable[_Entry], plan: Plan | None) -> list[_Entry]:
    return [each for each in entries if plan is None or each.plans is None or plan.id in each.plans]


def _told(words: Words, catalogue: Catalogue, pricelist: str, section: str, notes: Iterable[Remark]) -> Json:
    source = Source(pricelist, catalogue.pricelists[pricelist].dated, section)
    return {
        "notes": present_notes(words, remarks(notes)),
        "sources": present_sources(words, catalogue, [source]),
    }

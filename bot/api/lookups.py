"""The routes that tell what the price lists state."""

from datetime import date
from typing import Any

from flask import Blueprint

import rating
from bot.api.context import current
from bot.api.ids import find
from bot.api.languages import words_of
from bot.api.operation import Call, operation
from bot.api.presenters import lookups as presenters
from bot.api.presenters.parts import Json
from bot.api.prices import calculate
from bot.api.schemas import lookups as schemas
from bot.api.schemas.fields import ContextSchema
from bot.api.schemas.requests import DatedRequest
from bot.replies.words import Words
from knowledge import Catalogue
from knowledge.clock import today
from knowledge.model import Option, Plan
from rating.zone_card import ZonesRequest

Query = dict[str, Any]

blueprint = Blueprint("lookups", __name__, url_prefix="/v1")


@blueprint.get("/operators")
@operation("The operators", query=ContextSchema, response=schemas.OperatorsSchema)
def operators(query: Query) -> Json:
    _, catalogue = _context(query)
    return {"operators": [presenters.present_operator(catalogue, o) for o in catalogue.operators.values()]}


@blueprint.get("/plans")
@operation("The plans", query=schemas.OperatorQuerySchema, response=schemas.PlansSchema)
def plans(query: Query) -> Json:
    _, catalogue = _context(query)
    return {"plans": [presenters.present_plan_summary(catalogue, plan) for plan in _plans(catalogue, query)]}


@blueprint.get("/plans/<plan>")
@operation(
    "One plan: fees, allowances, rates and contracts", query=ContextSchema, response=schemas.PlanSchema
)
def plan(plan: str, query: Query) -> Json:
    words, catalogue = _context(query)
    return presenters.present_plan(words, catalogue, find(catalogue.plans, "plan", plan, status=404))


@blueprint.get("/options")
@operation("Add-ons and start packs", query=schemas.OptionQuerySchema, response=schemas.OptionsSchema)
def options(query: Query) -> Json:
    words, catalogue = _context(query)
    asked = _plans(catalogue, query)
    found = {option for each in asked for option in _options(catalogue, each, query)}
    only_plan = catalogue.plans.get(query.get("plan", ""))
    return {
        "options": [
            presenters.present_option(words, catalogue, option, only_plan)
            for option in catalogue.options.values()
            if option in found
        ]
    }


@blueprint.get("/zones")
@operation(
    "What a plan charges towards a country and in it",
    query=schemas.ZoneQuerySchema,
    response=schemas.ZoneCardSchema,
)
def zones(query: Query) -> Json:
    return calculate(Call.current(), rating.zones, DatedRequest.of(ZonesRequest, query))


@blueprint.get("/facts")
@operation("One-off fees and terms", query=schemas.FactQuerySchema, response=schemas.FactsSchema)
def facts(query: Query) -> Json:
    words, catalogue = _context(query)
    asked = _plans(catalogue, query)
    stated = [fact for each in catalogue.pricelists.values() for fact in each.facts]
    if "topic" in query:
        find({fact.topic: fact for fact in stated}, "topic", query["topic"])
    return {
        "facts": [
            presenters.present_fact(words, catalogue, fact)
            for fact in stated
            if query.get("topic") in (None, fact.topic)
            and any(p.pricelist == fact.pricelist and (not fact.plans or p.id in fact.plans) for p in asked)
        ]
    }


@blueprint.get("/pricelists")
@operation("The price lists", query=ContextSchema, response=schemas.PriceListsSchema)
def pricelists(query: Query) -> Json:
    words, catalogue = _context(query)
    return {"pricelists": [presenters.present_pricelist(words, p) for p in catalogue.pricelists.values()]}


@blueprint.get("/pricelists/<pricelist>")
@operation("Every fact of one price list", query=ContextSchema, response="application/json")
def pricelist(pricelist: str, query: Query) -> Json:
    """Under the keys of its data file, in all of its languages, and with each zone's countries spelt out."""
    _, catalogue = _context(query)
    return catalogue.export(find(catalogue.pricelists, "pricelist", pricelist, status=404).id)


def _context(query: Query) -> tuple[Words, Catalogue]:
    return words_of(query.get("language")), current().catalogue(query.get("date"))


def _plans(catalogue: Catalogue, query: Query) -> list[Plan]:
    """Those that the query's `operator` and `plan` leave."""
    if "operator" in query:
        catalogue = catalogue.only(find(catalogue.operators, "operator", query["operator"]).id)
    if "plan" in query:
        return [find(catalogue.plans, "plan", query["plan"])]
    return list(catalogue.plans.values())


def _options(catalogue: Catalogue, plan: Plan, query: Query) -> tuple[Option, ...]:
    if "country" not in query:
        return plan.options
    day: date = query.get("date") or today()
    card = rating.zones(catalogue, ZonesRequest(plan=plan.id, country=query["country"]), today=day)
    return card.options + card.calling_options

"""A comparison of plans, the cheapest way through a trip, and what a sum buys."""

from bot.api.presenters.parts import (
    CURRENCY,
    Json,
    decimal,
    money,
    present_notes,
    present_purchases,
    present_rate,
    present_sources,
    present_use,
)
from bot.api.presenters.results import present_result
from bot.replies.words import Words
from knowledge import Catalogue
from rating.advice.model import Budget, Comparison, Offer, Trip, Variant
from rating.model import AMOUNT_FIELDS


def present_comparison(words: Words, catalogue: Catalogue, comparison: Comparison) -> Json:
    return {
        "status": comparison.status,
        "currency": CURRENCY,
        "usage": [present_use(use) for use in comparison.usage],
        "lines": comparison.lines,
        "plans": [_offer(words, catalogue, offer) for offer in comparison.offers],
        "reasons": present_notes(words, comparison.reasons),
        "notes": present_notes(words, comparison.notes),
        "sources": present_sources(words, catalogue, comparison.sources),
    }


def _offer(words: Words, catalogue: Catalogue, offer: Offer) -> Json:
    plan = catalogue.plans[offer.plan]
    chosen = _variant(words, offer.chosen)
    without_contract, best = [
        chosen if each is offer.chosen else _variant(words, each)
        for each in (offer.without_contract, offer.best)
    ]
    return {
        "rank": offer.rank,
        "plan": plan.id,
        "name": plan.name,
        "operator": plan.operator,
        "operator_name": catalogue.operators[plan.operator].name,
        **chosen,
        "megabytes": decimal(offer.megabytes),
        "old_list": offer.old_list,
        "without_contract": without_contract,
        "best": best,
        "bill": present_result(words, catalogue, offer.bill),
    }


def _variant(words: Words, variant: Variant) -> Json:
    return {
        "total": money(variant.total),
        "fit": variant.fit,
        "contract": {"months": variant.contract.months, "benefit": variant.contract.benefit},
        "options": present_purchases(words, variant.options),
    }


def present_trip(words: Words, catalogue: Catalogue, trip: Trip) -> Json:
    return present_result(words, catalogue, trip.result) | {
        "stays": [{"country": stay.country, "days": stay.days} for stay in trip.stays],
        "options": present_purchases(words, trip.options),
        "saving": money(trip.saving),
        "without_options": present_result(words, catalogue, trip.without_options),
    }


def present_budget(words: Words, catalogue: Catalogue, budget: Budget) -> Json:
    use = next((step.use for step in budget.result.steps if step.use), None)
    return present_result(words, catalogue, budget.result) | {
        "status": budget.status,
        "money": money(budget.money),
        "amount": None if budget.amount is None else decimal(budget.amount),
        "unit": AMOUNT_FIELDS[use.service] if use else None,
        "calls": budget.calls,
        "unlimited": budget.unlimited,
        "rate": present_rate(words, budget.rate) if budget.rate else None,
    }

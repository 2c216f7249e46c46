"""The routes that calculate: a quote, a bill, a change of contract, and advice."""

from collections.abc import Callable

from flask import Blueprint

import rating
from bot.api.languages import words_of
from bot.api.operation import Call, direct_operation
from bot.api.presenters.parts import Json
from bot.api.presenters.turns import present
from bot.api.problems import Problem
from bot.api.schemas import answers, requests
from bot.api.schemas.requests import DatedRequest
from knowledge.clock import today

blueprint = Blueprint("prices", __name__, url_prefix="/v1")


@blueprint.post("/quote")
@direct_operation(
    "The price of one use of one service",
    body=requests.QuoteSchema,
    response=answers.PriceSchema,
    example={"service": "call", "seconds": 600, "location": "HR"},
)
def quote(call: Call, body: DatedRequest) -> Json:
    return calculate(call, rating.quote, body)


@blueprint.post("/bill")
@direct_operation(
    "A month's bill",
    body=requests.BillSchema,
    response=answers.PriceSchema,
    example={
        "usage": [{"service": "call", "seconds": 180, "count": 200}, {"service": "sms", "messages": 50}]
    },
)
def bill(call: Call, body: DatedRequest) -> Json:
    """Fees, options, and usage rated in order against the allowances."""
    return calculate(call, rating.bill, body)


@blueprint.post("/contract-change")
@direct_operation(
    "The cost of early termination, suspension or a change of plan",
    body=requests.ContractChangeSchema,
    response=answers.PriceSchema,
    example={"kind": "termination", "months": 6},
)
def contract_change(call: Call, body: DatedRequest) -> Json:
    """The contract may be left out where it makes no difference. A suspension then assumes none."""
    return calculate(call, rating.change, body)


@blueprint.post("/compare")
@direct_operation(
    "Plans ranked for a month's usage",
    body=requests.CompareSchema,
    response=answers.ComparisonSchema,
    example={"profile": "medium"},
)
def compare(call: Call, body: DatedRequest) -> Json:
    """Each plan comes with its best contract and add-ons. None wins on a missing price."""
    return calculate(call, rating.compare, body)


@blueprint.post("/trip")
@direct_operation(
    "The cheapest add-ons for a trip",
    body=requests.TripSchema,
    response=answers.TripPriceSchema,
    example={"countries": ["HR"], "days": 7, "usage": [{"service": "data", "megabytes": 2048}]},
)
def trip(call: Call, body: DatedRequest) -> Json:
    return calculate(call, rating.trip, body)


@blueprint.post("/budget")
@direct_operation(
    "How much of a service a sum buys",
    body=requests.BudgetSchema,
    response=answers.BudgetPriceSchema,
    example={"money": "20.00", "service": "call", "location": "HR"},
)
def budget(call: Call, body: DatedRequest) -> Json:
    """Rounded down to whole billing steps. The rest of the answer is the quote for that much."""
    return calculate(call, rating.budget, body)


def calculate(call: Call, engine: Callable[..., object], question: DatedRequest) -> Json:
    day, words = question.date or today(), words_of(question.language, call.environ)
    catalogue = call.services.catalogue(day)
    try:
        result = engine(catalogue, question.request, today=day)
    except rating.RequestError as error:
        raise Problem.of(error, words) from error
    return present(words, catalogue, result)

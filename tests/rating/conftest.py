"""The engine's functions on the bundled price lists, taking a request's fields directly."""

import pytest

import rating
from rating.advice.model import BudgetRequest, CompareRequest, Stay, TripRequest
from rating.model import BillRequest, ChangeRequest, QuoteRequest


@pytest.fixture(scope="session")
def quote(catalogue, today):
    return lambda plan, use, **fields: rating.quote(
        catalogue, QuoteRequest(plan=plan, use=use, **fields), today=today
    )


@pytest.fixture(scope="session")
def bill(catalogue, today):
    return lambda plan, *usage, **fields: rating.bill(
        catalogue, BillRequest(plan=plan, usage=usage, **fields), today=today
    )


@pytest.fixture(scope="session")
def change(catalogue, today):
    return lambda plan, kind, **fields: rating.change(
        catalogue, ChangeRequest(plan=plan, kind=kind, **fields), today=today
    )


@pytest.fixture(scope="session")
def compare(catalogue, today):
    return lambda *usage, **fields: rating.compare(
        catalogue, CompareRequest(usage=usage, **fields), today=today
    )


@pytest.fixture(scope="session")
def budget(catalogue, today):
    return lambda plan, use, **fields: rating.budget(
        catalogue, BudgetRequest(plan=plan, use=use, **fields), today=today
    )


@pytest.fixture(scope="session")
def trip(catalogue, today):
    """Stays are written as "HR 7, IT 3"."""

    def travel(plan, stays, *usage, **fields):
        read = tuple(Stay(country, int(days)) for country, days in map(str.split, stays.split(",")))
        return rating.trip(catalogue, TripRequest(plan=plan, stays=read, usage=usage, **fields), today=today)

    return travel

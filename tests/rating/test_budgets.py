"""What a sum buys."""

from decimal import Decimal

import pytest

from rating import RequestError
from tests.uses import call, data, sms


@pytest.mark.parametrize(
    ("plan", "use", "money", "amount"),
    [
        ("haloo-pricaj-m", call(location="HR"), "20", 5 * 60),
        ("haloo-pricaj-m", call(location="HR"), "20.40", 6 * 60),
        ("haloo-pricaj-m", call(location="HR"), "3.39", 0),
        ("haloo-pricaj-m", call(), "1", 330),
        ("haloo-surfaj-s", sms(0, location="HR"), "10", 16),
        ("bht-ultra", data(0), "10", Decimal(204 * 100) / 1024),
    ],
)
def test_it_rounds_down_to_whole_billing_steps(budget, plan, use, money, amount):
    assert budget(plan, use, money=Decimal(money)).amount == amount


def test_unused_minutes_add_to_what_the_money_buys(budget):
    assert budget("haloo-surfaj-xs", call(), money=Decimal("1.80"), allowance="full").amount == 90 * 60


def test_without_a_sum_it_spends_the_included_credit(budget):
    found = budget("bht-ultra", call(location="HR"), options=("bht-travel-mix1-7d",))
    assert (found.money, found.amount) == (Decimal("10.00"), 16 * 60)


def test_a_price_for_a_call_of_any_length_buys_calls(budget):
    found = budget("bht-ultra", call(network="favourite"), money=Decimal(5))
    assert (found.amount, found.calls, found.unlimited) == (None, 25, False)


def test_a_free_use_is_unlimited(budget):
    found = budget("logosoft-biz-s", call(network="group"), money=Decimal(5))
    assert (found.amount, found.calls, found.unlimited) == (None, None, True)


def test_a_use_without_a_price_has_no_amount(budget):
    found = budget("bht-ultra", call(destination="DE"), money=Decimal(5))
    assert (found.status, found.amount, found.unlimited) == ("unpriced", None, False)


@pytest.mark.parametrize(("money", "code"), [(None, "no_credit"), (Decimal(100_001), "too_many")])
def test_refusals(budget, money, code):
    with pytest.raises(RequestError, match=code):
        budget("haloo-pricaj-m", call(), money=money)

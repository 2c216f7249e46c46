"""How m:tel's list is read. Every expected figure is worked out from the paper."""

import pytest

import rating
from rating.model import BillRequest, ChangeRequest, ContractChoice, QuoteRequest, Use
from tests.uses import call, data, outcome

DISCOUNT = ContractChoice(24, "lower_fee")
PHONE = ContractChoice(24, "device")


@pytest.mark.parametrize(
    ("plan", "use", "expected"),
    [
        ("pretplata-s-plus", call(50, number="+381641234567"), "0.00"),
        ("pretplata-s-plus", call(51, network="mts"), "unpriced"),
        ("pretplata-s-plus", call(5, number="065123456"), "0.00"),
        ("pretplata-m-plus", call(5, location="RS"), "unpriced"),
        ("pretplata-xxl-plus", call(5, network="favourite"), "unavailable"),
        ("pretplata-xxl-plus", Use(service="sms", amount=5010), "0.70"),  # 10 x 0.07
        ("pretplata-xs", Use(service="sms", amount=110, network="favourite"), "0.60"),  # 10 x 0.06
        ("pretplata-s-net-plus", data(1124, location="ME"), "12.87"),  # 100 MB x 0.1287
        ("pretplata-s-plus", data(1, location="RS"), "unpriced"),
        ("pretplata-l-plus", data(1, location="RS", visited_network="other"), "unpriced"),
        ("pretplata-xxl-plus", data(1024, location="HR", visited_network="telemach"), "0.00"),
        ("posebni-1", call(60, network="own_fixed"), "1.80"),  # 10 minutes x 0.18
    ],
)
def test_a_use_against_full_allowances(catalogue, today, plan, use, expected):
    assert (
        outcome(rating.quote(catalogue, QuoteRequest(plan=f"mtel-{plan}", use=use), today=today)) == expected
    )


@pytest.mark.parametrize(
    ("plan", "contract", "expected"),
    [
        ("pretplata-xs", DISCOUNT, "11.12"),  # 22.23 x 50%
        ("pretplata-xxl-plus", DISCOUNT, "unavailable"),
        ("pretplata-m-plus", ContractChoice(12, "lower_fee"), "unavailable"),
        ("pretplata-m-plus", PHONE, "45.63"),
    ],
)
def test_the_fee_on_a_contract(catalogue, today, plan, contract, expected):
    request = BillRequest(plan=f"mtel-{plan}", contract=contract)
    assert outcome(rating.bill(catalogue, request, today=today)) == expected


@pytest.mark.parametrize(
    ("kind", "contract", "months", "expected"),
    [
        ("termination", PHONE, 10, "456.30"),  # 10 x 45.63
        ("termination", DISCOUNT, 10, "365.04"),  # 10 x 45.63 x 80%
        ("suspension", DISCOUNT, 2, "82.13"),  # 2 x 45.63 x 90%
        ("suspension", ContractChoice(), 2, "0.00"),
        ("suspension", PHONE, 4, "unavailable"),
    ],
)
def test_ending_or_pausing_m_plus(catalogue, today, kind, contract, months, expected):
    request = ChangeRequest(plan="mtel-pretplata-m-plus", kind=kind, contract=contract, months=months)
    assert outcome(rating.change(catalogue, request, today=today)) == expected


@pytest.mark.parametrize(
    ("old", "new", "contract", "expected"),
    [
        ("l-plus", "xs", ContractChoice(), "0.00"),
        ("l-plus", "xs-plus", DISCOUNT, "0.00"),
        ("l-plus", "xxl-plus", DISCOUNT, "unavailable"),
        ("xs", "m-plus", DISCOUNT, "10.00"),
        ("xs-plus", "xxl-plus", PHONE, "10.00"),
        ("l-plus", "m-plus", PHONE, "unpriced"),
    ],
)
def test_changing_plan(catalogue, today, old, new, contract, expected):
    request = ChangeRequest(
        plan=f"mtel-pretplata-{old}", kind="change", to_plan=f"mtel-pretplata-{new}", contract=contract
    )
    assert outcome(rating.change(catalogue, request, today=today)) == expected

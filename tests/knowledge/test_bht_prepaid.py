"""How BH Telecom's prepaid list is read. Every expected figure is worked out from the paper."""

import pytest

import rating
from rating.model import QuoteRequest, Use
from tests.uses import call, data, sms


@pytest.fixture
def quote(catalogue, today):
    def on_ultra(packs, use, allowance="full"):
        options = tuple(f"bht-{pack}" for pack in packs.split())
        request = QuoteRequest(plan="bht-ultra", use=use, options=options, allowance=allowance)
        return rating.quote(catalogue, request, today=today)

    return on_ultra


@pytest.mark.parametrize(
    ("packs", "use", "expected"),
    [
        ("tourist-1", call(30), "1.00"),  # 30 x 0.20 - 5, without the registration bonus
        ("start-5", Use(service="mms", amount=1), "0.10"),  # the bonus is for calls and texts
        ("unlimited", call(1), "0.20"),
        ("unlimited", data(300_000), "0.00"),  # slowed
        ("tourist-1 buysurf-2gb", data(22_600), "36.00"),  # an add-on ends that: 72 MB x 0.50
        ("start-5", data(1024, location="RS"), "0.00"),
        ("start-5", data(1025, location="RS"), "unpriced"),
        ("tourist-1", data(5900, location="ME"), "unpriced"),  # slow data is for BiH
        ("buysurf-20gb", data(1, location="HR"), "unpriced"),
        ("ultraflat-1d", call(1, network="own_fixed"), "0.00"),
        ("ultraflat-1d", call(1, number="061234567"), "0.00"),
        ("ultraflat-1d", call(1, number="065234567"), "0.20"),
        ("ultraflat-7d", call(1, number="033222333"), "0.00"),  # a BH Telecom landline
        ("ultraflat-7d", call(1, number="051222333"), "0.20"),
        ("ultraflat-1d", call(1, network="own_mobile", location="RS"), "unpriced"),
        ("ultraflat-7d", sms(100, location="RS"), "0.00"),
        ("ultraflat-7d", sms(101, location="RS"), "unpriced"),
        ("monthly-25gb", call(160, network="fixed"), "2.00"),  # 10 x 0.20
        ("monthly-25gb", sms(101, location="MK"), "unpriced"),
        ("monthly-5gb", data(5200), "40.00"),  # 80 MB x 0.50
        ("travel-mix1-10d", call(30, location="US", destination="US"), "3.00"),  # 30 x 0.60 - 15
        ("travel-mix1-10d", Use(service="incoming_call", amount=60, location="DE"), "unpriced"),
        ("travel-mix1-7d", call(1), "0.20"),  # its credit does not work at home
        ("travel-mix1-7d travel-net2-3d", data(2000, location="HR"), "6.67"),  # 976 MB x 0.00683
        ("travel-net2-15d travel-net3-10d", data(5000, location="AT"), "13.56"),  # 904 MB x 0.015
        ("travel-net4-10d", data(1, location="CG"), "0.00"),
        ("travel-net4-10d", data(1, location="CD"), "unpriced"),
    ],
)
def test_a_use_against_unspent_packs(quote, packs, use, expected):
    result = quote(packs, use)
    assert (str(result.total) if result.status == "priced" else result.status) == expected


@pytest.mark.parametrize(
    ("packs", "use", "code"),
    [
        ("tourist-2", data(1), "slowed"),
        ("monthly-5gb", data(1), "slow_day_after_monthly"),
        ("travel-net1-5d", data(1, location="RS"), "net_billing_unit"),
        ("", call(1, number="124"), "emergency_numbers"),
        ("", call(1, destination="DE"), "other_document"),
    ],
)
def test_what_is_said_once_the_packs_are_spent(quote, packs, use, code):
    assert code in [note.code for note in quote(packs, use, "none").notes]

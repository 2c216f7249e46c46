"""How Logosoft's list is read. Every expected figure is worked out from the paper."""

from decimal import Decimal

import pytest

import rating
from rating.model import BillRequest, ChangeRequest, Member, QuoteRequest, Use
from tests.uses import call, data, outcome, sms


@pytest.fixture
def quote(catalogue, today):
    def on_plan(size, use, options="", line="mobile"):
        held = tuple(f"logosoft-{option}" for option in options.split())
        request = QuoteRequest(plan=f"logosoft-biz-{size}", use=use, options=held, line=line)
        return rating.quote(catalogue, request, today=today)

    return on_plan


@pytest.mark.parametrize(
    ("size", "options", "use", "expected"),
    [
        ("xl", "", sms(1010), "0.70"),  # "flat" is 1,000
        ("xl", "", sms(1, destination="RS", network="fixed"), "0.16"),
        ("xl", "", call(60, destination="XK"), "8.10"),  # 10 x 0.81 beyond the bonus
        ("xl", "europa-500 europa", call(10, number="+436677712345"), "6.40"),  # Mtel Austrija
        ("xl", "njemacka-500 europa-500 europa", call(1060, destination="DE"), "3.50"),  # 10 x 0.35
        ("xl", "europa-500", call(510, destination="SI"), "8.10"),  # the XL bonus leaves Slovenia out
        ("m", "", call(90, location="AL", network="fixed"), "1.90"),  # 80 mobile minutes, no fixed ones
        ("m", "", call(1, location="ME", visited_network="other", destination="HR"), "4.10"),
        ("m", "", call(1, location="DE", destination="DE"), "2.34"),
        ("s", "", data(301, location="RS"), "unavailable"),
        ("s", "roaming-mts net-150mb", data(5570, location="ME"), "0.00"),  # 5 GB + 150 MB + 300 MB
        ("s", "roaming-mts", data(301, location="RS", visited_network="a1"), "unavailable"),
        ("s", "roaming-vodafone", data(1324, location="AL"), "0.00"),  # the plan's data takes over
        ("s", "roaming-vodafone", data(Decimal("0.125"), count=1324 * 8, location="AL"), "0.00"),  # by 1 kB
        ("s", "roaming-tmobile", data(1025, location="GR"), "unavailable"),
        ("s", "roaming-tmobile", data(10, location="DE", visited_network="vodafone"), "257.40"),
        ("m", "", Use(service="call", amount=30, number="090591234"), "1.52"),  # by the second
        ("m", "", call(10, number="090521234"), "1.52"),  # by the call
        ("m", "", call(1, number="090521234", location="DE"), "unpriced"),
        ("m", "", sms(1, number="0651234"), "unpriced"),
        ("m", "", sms(1, number="065112233", location="DE"), "unpriced"),
        ("m", "", call(1, number="065112233", location="DE"), "2.57"),  # to a call it is a mobile number
        ("m", "", call(5, number="1186"), "0.35"),
        ("m", "", sms(1, number="091412345"), "0.59"),
        ("m", "", Use(service="mms", amount=1, destination="HR"), "unpriced"),
    ],
)
def test_a_use_against_full_allowances(quote, size, options, use, expected):
    assert outcome(quote(size, use, options)) == expected


@pytest.mark.parametrize(
    ("use", "expected", "code"),
    [
        (call(1, destination="TR"), "1.05", "europe_in_doubt"),
        (call(1, destination="RU"), "0.81", "europe_in_doubt"),
        (call(10, location="ME", destination="HU"), "13.16", "digits_transposed"),
        (call(1, location="RS", destination="HU"), "2.13", "network_assumed"),
        (call(1, location="BR"), "5.85", "roaming_agreement"),
    ],
)
def test_a_reading_is_told_with_the_price(quote, use, expected, code):
    result = quote("s", use)
    assert outcome(result) == expected
    assert code in [note.code for note in result.notes]


@pytest.mark.parametrize(
    ("network", "expected"), [("group", "0.00"), ("partner", "0.00"), ("mobile", "unpriced")]
)
def test_a_fixed_line_has_no_set_up_fee_and_no_included_minutes(quote, network, expected):
    assert outcome(quote("xl", call(1, network=network), line="fixed")) == expected


@pytest.mark.parametrize("use", [call(1, location="DE"), sms(1, location="RS"), data(1, location="HR")])
def test_the_roaming_prices_are_not_for_a_fixed_line(quote, use):
    assert outcome(quote("m", use, line="fixed")) == "unpriced"


def test_a_group_shares_an_international_option(catalogue, today):
    members = (Member(count=3, usage=(call(200, destination="SE"),)), Member(line="fixed"))
    request = BillRequest(plan="logosoft-biz-s", options=("logosoft-svedska-500",), members=members)
    # 3 x 10.53 + 15.21 + 58.50 + 100 minutes x 0.81
    assert outcome(rating.bill(catalogue, request, today=today)) == "186.30"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [("ml", "s", "49.14"), ("m", "s", "unpriced"), ("s", "xl", "0.00")],  # 10 x (35.10 - 10.53) x 0.2
)
def test_a_change_of_plan_with_ten_months_left(catalogue, today, old, new, expected):
    request = ChangeRequest(
        plan=f"logosoft-biz-{old}", kind="change", to_plan=f"logosoft-biz-{new}", months=10
    )
    assert outcome(rating.change(catalogue, request, today=today)) == expected

"""Faults that billing engines have shipped."""

from decimal import Decimal

import pytest

from rating.model import Member
from tests.uses import call, codes, data, outcome, sms


def test_it_rounds_once_and_not_every_step(quote):
    # 7 minutes at 0.515 are 3.605. Rounded by the minute they would be 3.64.
    assert outcome(quote("haloo-pricaj-m", call(7, destination="HR", network="fixed"))) == "3.61"


def test_it_rounds_a_bill_once_and_not_every_use(bill):
    # 10.53 + 30 × 0.19 / 60. Each second by itself rounds to nothing.
    assert outcome(bill("logosoft-biz-s", *[call(seconds=1, network="fixed")] * 30)) == "10.63"


@pytest.mark.parametrize(
    ("seconds", "total"), [(1, "0.18"), (60, "0.18"), (61, "0.21"), (70, "0.21"), (71, "0.24")]
)
def test_the_last_partial_step_is_billed(quote, seconds, total):
    assert outcome(quote("haloo-pricaj-m", call(seconds=seconds), allowance="none")) == total


@pytest.mark.parametrize("allowance", ["full", "none"])
@pytest.mark.parametrize(("minutes", "count", "total"), [(1, 1, "0.09"), (200, 1, "0.09"), (30, 4, "0.36")])
def test_the_set_up_fee_is_charged_once_a_call(quote, allowance, minutes, count, total):
    use = call(minutes, count=count, network="own_mobile")
    assert outcome(quote("haloo-surfaj-xs", use, allowance=allowance)) == total


def test_an_unanswered_call_has_no_set_up_fee(quote):
    assert outcome(quote("haloo-surfaj-xs", call(0, network="own_mobile"))) == "0.00"


@pytest.mark.parametrize(("seconds", "total"), [(4800, "0.00"), (4801, "0.03"), (5400, "1.80")])
def test_the_part_beyond_the_bundle_is_charged(quote, seconds, total):
    assert outcome(quote("haloo-surfaj-xs", call(seconds=seconds))) == total


def test_minutes_and_messages_drain_one_pool(bill):
    # 70 of the 80 units go on minutes, so 15 of the 25 messages cost 0.09.
    result = bill("haloo-surfaj-xs", call(70), sms(25))
    assert outcome(result) == "16.35"
    left = {allowance.id: amount for allowance, amount in result.remaining}
    assert (left["other_networks"], left["on_net"]) == (0, 80)


def test_a_use_that_fits_before_rounding_has_no_excess(quote):
    options = ("haloo-roaming-mi-7d",)  # 1 GB is no whole number of 10 kB steps
    assert outcome(quote("haloo-pricaj-m", data(1024, location="DE"), options=options)) == "0.00"
    assert outcome(quote("haloo-pricaj-m", data(1025, location="DE"), options=options)) == "unavailable"


def test_an_unknown_price_is_never_zero(quote):
    result = quote("haloo-pricaj-m", call(10, destination="SK"))
    assert (result.status, result.total, result.total_net) == ("unpriced", None, None)
    assert codes(result)[0] == "no_price"


def test_an_unknown_price_makes_a_bill_partial(bill):
    result = bill("haloo-pricaj-m", call(10, destination="SK"), call(10, destination="DE"))
    assert (result.status, result.total) == ("partial", Decimal("41.10"))
    assert [step.status for step in result.steps] == ["priced", "unpriced", "priced"]


def test_an_illegible_fee_makes_a_bill_partial(bill):
    result = bill("bht-tim-30", members=(Member(count=29), Member(line="fixed")))
    assert (result.status, result.total) == ("partial", Decimal("29.25"))
    assert "fee_unknown" in codes(result)


def test_the_net_total_uses_the_printed_net_price(quote):
    result = quote("haloo-pricaj-m", call(10, location="HR"))
    assert (result.total, result.total_net) == (Decimal("34.00"), Decimal("29.00"))
    assert quote("bht-ultra", call(10)).total_net == Decimal("1.71")  # none is printed: 2.00 / 1.17

"""The cheapest add-ons for a trip."""

from decimal import Decimal

import pytest

from rating import RequestError
from tests.uses import GB, bought, call, codes, data, incoming, outcome

HALOO, ULTRA = "haloo-pricaj-m", "bht-ultra"
WEEKLY, DAILY, MINUTES = "haloo-roaming-mi-7d", "haloo-roaming-mi-1d", "haloo-roaming-min"

TRIPS = {
    "an add-on for each service": (HALOO, "TR 7", [data(GB), call(25)], {WEEKLY: 1, MINUTES: 1}, "12.00"),
    "bought again": (HALOO, "GR 13", [call(55)], {MINUTES: 2}, "14.00"),
    "a small excess beats a second pack": (HALOO, "GR 7", [call(31)], {MINUTES: 1}, "11.95"),
    "no pack beats two for the days": (HALOO, "HR 8", [call(4)], {}, "13.60"),
    "the eighth day needs cover": (HALOO, "HR 8", [data(100)], {WEEKLY: 1, DAILY: 1}, "7.00"),
    "the plan's own data": (HALOO, "ME 7", [data(3 * GB)], {}, "0.00"),
    "a day beyond the plan's data": (HALOO, "ME 20", [data(10 * GB + 500)], {"haloo-net-1d": 1}, "2.00"),
    "one pack across a border": (HALOO, "HR 4, IT 3", [data(GB)], {WEEKLY: 1}, "5.00"),
    "a pack runs on where it is of no use": (
        HALOO,
        "HR 3, RS 7, HR 3",
        [data(600, location="HR")],
        {WEEKLY: 2},
        "10.00",
    ),
    "short packs in a row": (ULTRA, "AT 6", [data(2 * GB)], {"bht-travel-net2-3d": 2}, "14.00"),
    "the only pack's country": (ULTRA, "EG 9", [data(GB)], {"bht-travel-net4-10d": 1}, "20.00"),
    "credit pays for all": (ULTRA, "JP 8", [data(300), call(5)], {"bht-travel-mix2-10d": 1}, "15.00"),
    "a cap in the region": (ULTRA, "RS 7", [data(GB)], {"bht-buysurf-7gb": 1}, "4.50"),
    "a partner network": ("logosoft-biz-m", "DE 18", [data(1536)], {"logosoft-roaming-tmobile": 2}, "20.00"),
    "no month's data in one day": (
        "logosoft-biz-s",
        "RS 30",
        [data(18 * GB)],
        {"logosoft-net-20gb-30d": 1},
        "20.00",
    ),
}


@pytest.mark.parametrize(("plan", "stays", "usage", "options", "total"), TRIPS.values(), ids=TRIPS)
def test_trip(trip, plan, stays, usage, options, total):
    found = trip(plan, stays, *usage)
    assert (bought(found.options), outcome(found.result)) == (options, total)


def test_the_saving_is_against_buying_nothing(trip):
    found = trip(HALOO, "GR 13", call(55))
    assert (found.without_options.total, found.saving) == (Decimal("272.25"), Decimal("258.25"))
    assert trip(HALOO, "GR 7", data(GB)).saving is None  # blocked without an add-on


def test_usage_is_shared_out_by_days_in_whole_minutes(trip):
    result = trip(HALOO, "IT 2, CH 1", call(10)).result
    assert [(step.use.location, step.asked) for step in result.steps] == [("IT", 420), ("CH", 180)]
    assert "usage_shared_out" in codes(result)


def test_a_use_without_a_price_does_not_stop_the_rest(trip):
    found = trip(ULTRA, "EG 9", data(GB), incoming(10))
    assert (found.result.status, found.result.total) == ("partial", Decimal("20.00"))


def test_a_trip_without_any_price_has_no_total(trip):
    result = trip("mtel-pretplata-xs", "DE 5", data(GB), call(5)).result
    assert (result.status, result.total) == ("unpriced", None)


def test_a_search_that_runs_out_of_steps_says_so_and_still_prices_the_trip(trip):
    result = trip(ULTRA, "RS 90", data(100_000)).result
    assert result.status == "priced"
    assert "search_cut_short" in codes(result)


@pytest.mark.parametrize(
    ("stays", "usage", "field", "code"),
    [
        ("HR 46, IT 45", [call(1)], "days", "too_many"),
        ("HR 0", [call(1)], "days", "too_few"),
        (", ".join(["HR 1"] * 11), [call(1)], "stays", "too_many"),
        ("HR 7", [call(1)] * 31, "usage", "too_many"),
        ("BA 7", [call(1)], "countries", "not_abroad"),
        ("HR 7", [call(1, location="IT")], "usage.location", "not_on_trip"),
    ],
)
def test_refusals(trip, stays, usage, field, code):
    with pytest.raises(RequestError) as refusal:
        trip(HALOO, stays, *usage)
    assert (refusal.value.field, refusal.value.code) == (field, code)

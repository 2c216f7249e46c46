"""What a quote says beside its total."""

from decimal import Decimal

import pytest

import rating
from rating import RequestError
from rating.zone_card import ZonesRequest
from tests.uses import GB, bought, call, codes, data, incoming, outcome, sms

MIX, NET = "bht-travel-mix1-7d", "bht-travel-net2-3d"


@pytest.mark.parametrize(
    ("plan", "use", "options", "total", "saving"),
    [
        ("haloo-pricaj-m", call(10, location="HR"), {"haloo-roaming-min": 1}, "7.00", "27.00"),
        ("haloo-pricaj-m", call(32, location="HR"), {"haloo-roaming-min": 1}, "13.80", "95.00"),
        ("haloo-pricaj-m", call(33, location="HR"), {"haloo-roaming-min": 2}, "14.00", "98.20"),
        ("haloo-pricaj-m", data(2 * GB, location="DE"), {"haloo-roaming-mi-7d": 2}, "10.00", None),
        ("bht-ultra", call(10, location="HR"), {MIX: 1}, "10.00", None),
        # 15.80 + 100 × 0.22 - 18 × 1.17, against 100 × 0.23 - 3 × 1.17
        ("bht-tim-5", call(100), {"bht-toptim-15": 1}, "16.74", "2.75"),
    ],
)
def test_the_alternative_is_the_cheapest_way(quote, plan, use, options, total, saving):
    [cheaper] = quote(plan, use).alternatives
    assert bought(cheaper.options) == options
    assert (cheaper.total, cheaper.saving) == (Decimal(total), saving and Decimal(saving))


@pytest.mark.parametrize(
    "use",
    [call(2, location="HR"), call(10, location="IT"), data(GB, location="BR"), data(10**7, location="DE")],
)
def test_no_alternative_where_none_helps(quote, use):
    assert quote("haloo-pricaj-m", use).alternatives == ()


@pytest.mark.parametrize(
    ("plan", "use", "note"),
    [
        ("haloo-pricaj-m", call(10, location="HR"), "allowance_not_there"),
        ("haloo-pricaj-m", call(10, destination="HR"), "allowance_not_towards"),
        ("mtel-pretplata-m-plus", call(10, destination="RS"), "allowance_towards_network"),
        ("haloo-pricaj-m", data(11 * GB), "slowed"),
        ("haloo-pricaj-m", data(1, location="DE"), "blocked"),
        ("haloo-pricaj-m", call(1, number="064 123 456"), "network_by_prefix"),
        ("haloo-pricaj-m", call(1, number="112"), "emergency_numbers"),
        ("haloo-pricaj-m", call(1, number="122", location="HR"), "emergency_numbers"),
        ("mtel-pretplata-m-plus", call(1, number="124"), "emergency_numbers"),
        ("mtel-pretplata-m-plus", call(101, network="mts"), "other_document_beyond_allowance"),
        ("mtel-pretplata-m-plus", data(1, location="RS"), "network_assumed"),
        ("mtel-pretplata-m-plus", sms(1), "undated_list"),
        ("logosoft-biz-m", sms(1), "old_list"),
    ],
)
def test_notes(quote, plan, use, note):
    assert note in codes(quote(plan, use))


@pytest.mark.parametrize(
    ("use", "allowance", "total"),
    [
        (call(10, location="RS", fair_use_surcharge=True), "full", "0.73"),
        (call(10, location="RS", fair_use_surcharge=True), "none", "2.53"),
        (incoming(10, location="RS", fair_use_surcharge=True), "full", "0.37"),
        (data(1000, location="RS", fair_use_surcharge=True), "full", "6.00"),
        (data(1000, location="RS", fair_use_surcharge=True), "none", "6.00"),
        (call(10, location="RS", destination="DE", fair_use_surcharge=True), "full", "43.60"),
    ],
)
def test_the_fair_use_surcharge(quote, use, allowance, total):
    assert outcome(quote("haloo-pricaj-m", use, allowance=allowance)) == total


def test_a_packs_credit_does_not_pay_another_packs_rate(quote):
    # (2,000 - 1,024) × 0.00683
    assert outcome(quote("bht-ultra", data(2000, location="HR"), options=(MIX, NET))) == "6.67"


def test_an_option_that_does_not_reach_a_use_is_named(quote):
    result = quote("haloo-pricaj-m", call(1, location="IT"), options=("haloo-roaming-min",))
    assert outcome(result) == "3.40"
    assert "option_not_applied" in codes(result)


@pytest.mark.parametrize(
    ("plan", "fields", "note"),
    [
        ("bht-comfort-single", {"options": ("bht-pozivi-bih",)}, "option_not_offered"),
        ("bht-comfort-single", {"line": "prepaid"}, "line_not_offered"),
        ("bht-tim-5", {"options": ("bht-line-super",)}, "option_not_for_line"),
        ("bht-tim-5", {"options": ("bht-sms-200", "bht-sms-500")}, "options_exclusive"),
        ("bht-tim-5", {"options": ("bht-sms-200", "bht-sms-200")}, "option_only_once"),
    ],
)
def test_what_is_not_offered_is_unavailable(quote, plan, fields, note):
    result = quote(plan, call(1), **fields)
    assert (result.status, codes(result)[0]) == ("unavailable", note)


def test_a_groups_option_leaves_a_line_that_it_does_not_suit_as_it_was(quote):
    use, options = call(10, destination="IT"), ("bht-toptim-plus",)
    assert outcome(quote("bht-tim-5", use, options=options)) == "0.00"
    assert outcome(quote("bht-tim-5", use, options=options, line="prepaid")) == "unpriced"


def test_an_unknown_plan_is_refused_with_the_nearest(quote):
    with pytest.raises(RequestError) as refusal:
        quote("haloo-pricaj-mm", call(1))
    assert (refusal.value.field, refusal.value.figures["nearest"][0]) == ("plan", "haloo-pricaj-m")


def test_a_country_has_a_zone_in_each_table(catalogue, today):
    card = rating.zones(catalogue, ZonesRequest(plan="haloo-pricaj-m", country="HR"), today=today)
    rows = {row.kind: row for row in card.rates}
    prices = {
        kind: str(rows[kind].rate.price.gross) for kind in ("call_to_fixed", "call_home", "incoming_call")
    }
    assert prices == {"call_to_fixed": "0.515", "call_home": "3.40", "incoming_call": "1.93"}
    assert (rows["call_home"].zone.id, rows["incoming_call"].zone.id) == ("outgoing-1", "incoming-2")
    assert rows["data"].status == "unavailable"
    assert "haloo-roaming-min" in {option.id for option in card.options}

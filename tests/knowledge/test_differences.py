"""What a new edition changes, and what only looks like a change."""

from dataclasses import astuple

import pytest

from knowledge.review import differences

SMS = """{ service = "sms", destination = "BA", network = ["own_mobile", "mobile"], price = 0.10, \
section = "2" },"""
SMS_ENTRY = "rates[service=sms destination=BA network=mobile,own_mobile]"


def sms_for(plan, price="0.10"):
    return SMS.replace("price = 0.10", f'plans = "zmaj-krilo-{plan}", price = {price}')


@pytest.fixture
def changes(edition):
    return lambda *edits: [astuple(each) for each in differences(edition(), edition(*edits))]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("11.70", "12.00", ("changed", "fees", ("zmaj-krilo-s",), "price 11.70 → 12.00")),
        ("price = 0.10", "price = 0.12", ("changed", SMS_ENTRY, (), "price 0.10 → 0.12")),
        (SMS, SMS + sms_for("l", "0.05"), ("changed", SMS_ENTRY, ("zmaj-krilo-l",), "price 0.10 → 0.05")),
        (SMS, "", ("removed", SMS_ENTRY, (), "price 0.10")),
        ('"HR ME RS"', '"ME RS"', ("changed", "map calls", ("HR",), "zone neighbours → world")),
        ('"western_balkans"', '"western_balkans MD"', ("added", "map roaming", ("MD",), "zone region")),
        ("days = 7", "days = 10", ("changed", "options[zmaj-let]", (), "days 7 → 10")),
        ("bytes = 1,", "bytes = 2,", ("changed", "options[zmaj-let].allowances[let]", (), "gigabytes 1 → 2")),
        ("price = 3.51", "price = 4.00", ("changed", "facts[sim_replacement]", (), "price 3.51 → 4.00")),
        ("vat_percent = 17", "vat_percent = 18", ("changed", "list", (), "vat_percent 17 → 18")),
    ],
)
def test_one_edit_is_one_difference(changes, old, new, expected):
    assert changes((old, new)) == [expected]


def test_billing_steps_and_discounts_are_prices_too(changes):
    details = [detail for *_, detail in changes(("[60, 1]", "[1, 60]"), ("percent = 10,", "percent = 5,"))]
    assert details == [
        "discounts {fees=subscription percent=10} → {fees=subscription percent=5}",
        "steps 60+1 → 1+60",
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('section = "2"', 'section = "2.1"'),
        ("price = 0.10", "price = 0.1"),
        ('["own_mobile", "mobile"]', '["mobile", "own_mobile"]'),
        ('"western_balkans"', '"XK RS MK ME AL"'),
        (SMS, sms_for("l") + sms_for("s")),
    ],
)
def test_another_way_to_write_the_same_is_no_difference(changes, old, new):
    assert changes((old, new)) == []


def test_a_new_plan_does_not_repeat_the_whole_list(changes):
    plan = '\nplans = [{ id = "zmaj-rep", name = "Rep", section = "1" },'
    fee = '\nfees = [{ plans = "zmaj-rep", price = 9.00, section = "1" },'
    assert changes(("\nplans = [", plan), ("\nfees = [", fee)) == [
        ("added", "plans[zmaj-rep]", (), "name Rep"),
        ("added", "fees", ("zmaj-rep",), "price 9.00"),
    ]

"""How haloo's list is read. Every expected figure is worked out from the paper."""

from decimal import Decimal

import pytest

import rating
from rating.model import BillRequest, ChangeRequest, ContractChoice, QuoteRequest, Use
from tests.uses import outcome


def minute(**more):
    return Use(service="call", amount=60, **more)


def text(**more):
    return Use(service="sms", amount=1, **more)


@pytest.mark.parametrize(
    ("use", "expected", "note"),
    [
        (minute(number="064 412 345"), "0.09", "on_net_setup"),
        (minute(number="064 40 40 40"), "0.00", None),
        (minute(destination="TR", network="fixed"), "0.52", "turkey_in_two_zones"),  # 0.515
        (minute(destination="KZ"), "unpriced", None),
        (minute(location="HR", destination="FR"), "4.36", "france_in_zone_3"),
        (minute(location="HR", number="+351 212 345 678"), "4.36", "madeira"),  # Lisbon
        (minute(location="HR", number="+351 291 212 345"), "7.44", "madeira_number"),
        (minute(location="RS", number="+351 291 212 345"), "7.44", "madeira_number"),
        (minute(location="FR", number="+351 291 212 345"), "13.42", "madeira_number"),
        (minute(location="US", number="+351 291 212 345"), "18.65", "madeira_number"),
        (minute(number="+351 291 212 345"), "0.81", None),  # from BiH it is Portugal
        (minute(location="HR", destination="TD"), "unpriced", None),
        (minute(location="RS", destination="TD"), "7.44", "balkans_other_countries"),
        (minute(location="RS", destination="RU"), "7.44", "europe_by_zones"),
        (minute(location="RS", network="own_mobile"), "0.27", "balkans_setup"),  # 0.18 + 0.09
        (minute(location="RS", number="1182"), "unpriced", None),
        (text(location="RS", number="1234"), "unavailable", "no_short_codes_in_roaming"),
        (text(location="MV"), "0.95", None),
        (Use(service="incoming_call", amount=600, location="RS", fair_use_surcharge=True), "0.37", None),
        (Use(service="data", amount=Decimal(1000), location="RS", fair_use_surcharge=True), "6.00", None),
    ],
)
def test_a_use_beyond_the_allowances(catalogue, today, use, expected, note):
    request = QuoteRequest(plan="haloo-pricaj-m", use=use, allowance="none")
    result = rating.quote(catalogue, request, today=today)
    assert outcome(result) == expected
    assert note is None or note in {each.code for each in result.notes}


def test_the_roaming_minutes_cover_a_call_to_madeira(catalogue, today):
    use = Use(service="call", amount=31 * 60, location="HR", number="+351 291 212 345")
    request = QuoteRequest(plan="haloo-pricaj-m", use=use, options=("haloo-roaming-min",))
    assert outcome(rating.quote(catalogue, request, today=today)) == "7.44"  # one minute beyond the 30


@pytest.mark.parametrize(("plan", "expected"), [("surfaj-s", "25.00"), ("surfaj-xs", "unavailable")])
def test_a_contract_with_a_device(catalogue, today, plan, expected):
    request = BillRequest(plan=f"haloo-{plan}", contract=ContractChoice(24, "device"))
    assert outcome(rating.bill(catalogue, request, today=today)) == expected


@pytest.mark.parametrize(
    ("kind", "months", "expected"),
    [("suspension", 3, "11.70"), ("suspension", 4, "unavailable"), ("termination", 6, "unpriced")],
)
def test_pausing_and_leaving(catalogue, today, kind, months, expected):
    request = ChangeRequest(plan="haloo-pricaj-m", kind=kind, months=months)
    assert outcome(rating.change(catalogue, request, today=today)) == expected


def test_figures_told_in_words_are_those_that_are_rated(catalogue):
    plan = catalogue.plans["haloo-pricaj-m"]
    facts = {fact.id: fact for fact in catalogue.pricelists[plan.pricelist].facts}
    rated = {price.gross for each in plan.surcharges for price in (each.price, each.cap) if price}
    assert set(facts["surcharge"].figures.values()) == rated
    assert facts["suspension"].price == plan.changes[0].price
    assert {facts["call_forwarding"].figures["setup"]} == {
        rate.setup.gross for rate in plan.rates if rate.setup
    }

"""Gaps and contradictions are found in the data itself."""

import pytest

from knowledge import open_knowledge
from knowledge.review import findings

ZONES = "zones = ["
RATES = "rates = ["


@pytest.fixture
def found(edition, today):
    return lambda *edits: [(each.kind, each.key, each.message) for each in findings(edition(*edits), today)]


def test_a_sound_list_has_none(found):
    assert found() == []


@pytest.mark.parametrize(
    ("pair", "agrees"),
    [
        ("price = 0.18, net = 0.15", True),  # 0.1755 rounded
        ("price = 0.515, net = 0.44", True),
        ("price = 5.00, net = 4.27", True),  # the net price was worked out from the gross one
        ("price = 3.40, net = 2.90", False),
        ("price = 1.1363, net = 1.125", False),
        ("price = 12, net = 10", False),  # whole figures are not taken for rounded ones
    ],
)
def test_vat_pairs(found, pair, agrees):
    kinds = [kind for kind, _, _ in found(("price = 0.20, net = 0.17", pair))]
    assert kinds == ([] if agrees else ["vat"])


def test_a_vat_pair_inside_an_option_is_named_with_both_figures(found):
    assert found(("price = 5.00", "fees = [{ price = 5.00, net = 4.00 }]")) == [
        (
            "vat",
            "options[zmaj-let].fees[1, section 5].price",
            "4.00 with 17% VAT is 4.68, but the list has 5.00",
        )
    ]


@pytest.mark.parametrize("settled", ["", 'without = "HR",'])
def test_a_country_in_two_zones(found, settled):
    zone = f'{{ id = "eu", map = "calls", name = "EU", countries = "HR SI", {settled} section = "3" }},'
    assert found((ZONES, ZONES + zone)) == [("two_zones", "zones[neighbours]", "names HR, and so does eu")]


def test_a_country_in_one_roaming_map_only(found):
    zone = '{ id = "near", map = "incoming", name = "1", countries = "AL ME MK RS HR", section = "4" },'
    rate = '{ service = "incoming_call", location = "near", price = 0.10, steps = [1, 1], section = "4" },'
    assert set(found((ZONES, ZONES + zone), (RATES, RATES + rate))) == {
        ("map_gap", "map incoming", "has no zone for XK, unlike roaming"),
        ("map_gap", "map roaming", "has no zone for HR, unlike incoming"),
    }


@pytest.mark.parametrize(
    ("old", "new", "kind", "words"),
    [
        ("price = 11.70", 'price = "unknown"', "illegible", "zmaj-krilo-s"),
        ('"unavailable"', '"unpriced", document = "Roaming"', "elsewhere", "another document (Roaming)"),
        ("dated = 2026-09-01", "", "date", "no date"),
        ("2026-09-01", "2025-06-20", "date", "more than 18 months"),
    ],
)
def test_what_is_missing(found, old, new, kind, words):
    [(found_kind, _, message)] = found((old, new))
    assert found_kind == kind
    assert words in message


def test_a_reading_is_told_with_its_figures(found):
    edits = ('"warning"', '"reading"\nfigures = { printed = 1.50 }'), ("do not work", "cost {printed:money}")
    assert found(*edits) == [
        ("reading", "remarks[roaming_minutes]", "Included minutes cost 1.50 in roaming.")
    ]


def test_the_known_flaws_of_the_haloo_list_are_found(built_knowledge, today):
    [haloo] = [
        each for each in open_knowledge(built_knowledge).editions if each.pricelist.id == "haloo-postpaid"
    ]
    reported = findings(haloo, today)
    assert {each.key for each in reported if each.kind == "two_zones"} == {"zones[international-2]"}
    assert {
        "2.90 with 17% VAT is 3.39, but the list has 3.40",
        "names TR, and so does international-1a",
        "has no zone for MC, unlike incoming",
        "has no zone for KZ, unlike outgoing",
        "has no zone for IM SK XK, unlike incoming",
    } <= {each.message for each in reported}

"""Plans ranked for a month's usage."""

from decimal import Decimal

import pytest

from rating import PROFILES, RequestError
from rating.model import ContractChoice
from tests.uses import GB, bought, call, codes, data, sms

NONE = ContractChoice()


def ranking(comparison, first=2):
    return [(offer.plan, str(offer.chosen.total)) for offer in comparison.offers[:first]]


def test_the_cheapest_plan_that_fits_wins(compare):
    found = compare(call(530), data(6 * GB), operator="haloo", contract=NONE)
    assert ranking(found) == [("haloo-pricaj-s", "30.40"), ("haloo-pricaj-m", "33.00")]
    assert (found.reasons[0].code, found.reasons[0].figures["saving"]) == (
        "cheaper_than_next",
        Decimal("2.60"),
    )
    best = found.offers[0].best
    assert (best.contract, best.total) == (ContractChoice(24, "lower_fee"), Decimal("27.90"))


def test_without_a_stated_contract_each_plan_gets_its_best(compare):
    [offer] = compare(call(300), data(12 * GB), plans=("haloo-pricaj-s",)).offers
    assert (offer.chosen.contract, offer.chosen.fit) == (ContractChoice(12, "more_data"), "fits")
    assert offer.without_contract.fit == "slowed"


def test_a_stated_contract_leaves_out_plans_that_lack_it(compare):
    found = compare(call(10), operator="haloo", contract=ContractChoice(24, "device"))
    assert "haloo-surfaj-xs" not in {offer.plan for offer in found.offers}
    assert compare(call(10), operator="bht", contract=ContractChoice(24)).status == "unavailable"


def test_slowed_data_does_not_win(compare):
    found = compare(call(80), sms(90), data(15 * GB), operator="mtel", contract=NONE)
    assert ranking(found, 1) == [("mtel-pretplata-s-net-plus", "33.93")]
    assert "cheaper_slows" in [reason.code for reason in found.reasons]
    assert all(offer.old_list for offer in found.offers)


def test_a_missing_price_does_not_win(compare):
    found = compare(call(100, destination="DE"), contract=NONE)
    assert ranking(found, 1) == [("haloo-surfaj-xs", "96.00")]
    assert {offer.chosen.fit for offer in found.offers if not offer.plan.startswith("haloo")} == {"partial"}


def test_ties_share_a_rank_with_more_data_first(compare):
    found = compare(call(100), plans=("haloo-pricaj-s", "haloo-surfaj-s"), contract=NONE)
    assert [(offer.plan, offer.rank) for offer in found.offers] == [
        ("haloo-surfaj-s", 1),
        ("haloo-pricaj-s", 1),
    ]
    assert found.reasons[0].code == "tie_more_data"


def test_add_ons_at_home_have_to_last_the_month(compare):
    found = compare(call(100), data(9 * GB), plans=("bht-ultra",))
    assert (bought(found.offers[0].chosen.options), ranking(found)) == (
        {"bht-monthly-10gb": 1},
        [("bht-ultra", "15.00")],
    )
    assert "monthly_add_ons" in codes(found)
    assert ranking(compare(call(100), plans=("bht-ultra",), add_ons=False)) == [("bht-ultra", "20.00")]


@pytest.mark.parametrize(
    ("fields", "audiences"),
    [
        ({}, {"anyone"}),
        ({"disability": True}, {"anyone", "disability"}),
        ({"business": True}, {"anyone", "business"}),
        ({"operator": "logosoft"}, {"business"}),
    ],
)
def test_plans_that_a_person_cannot_get_are_left_out(compare, catalogue, fields, audiences):
    assert {catalogue.plans[offer.plan].audience for offer in compare(call(10), **fields).offers} == audiences


def test_a_company_gets_the_group_plans_of_its_size(compare):
    totals = dict(ranking(compare(call(15), lines=8, contract=NONE), first=None))
    assert {"bht-tim-10", "bht-comfort-group-2", "haloo-pricaj-s"}.isdisjoint(totals)
    expected = {"logosoft-biz-s": "84.24", "bht-tim-5": "168.48", "bht-comfort-single": "280.80"}
    assert totals.items() >= (expected | {"bht-comfort-group-3": "292.50"}).items()


def test_a_shared_pool_is_topped_up_only_for_the_whole_group(compare):
    [offer] = compare(data(30 * GB), plans=("bht-comfort-group-1",), lines=3, contract=NONE).offers
    assert (bought(offer.chosen.options), offer.chosen.total) == ({"bht-pool-net-2": 1}, Decimal("133.60"))


@pytest.mark.parametrize("lines", [1, 12])
@pytest.mark.parametrize("profile", PROFILES)
def test_an_offers_total_is_that_of_its_bill(compare, profile, lines):
    offers = compare(profile=profile, lines=lines).offers
    assert len(offers) > 10
    assert [offer.chosen.total for offer in offers] == [offer.bill.total for offer in offers]


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"lines": 10_001}, "lines"),
        ({"operator": "halo"}, "operator"),
        ({"plans": ("bht-tim-5",), "lines": 40}, "lines"),
    ],
)
def test_refusals(compare, fields, field):
    with pytest.raises(RequestError) as refusal:
        compare(call(1), **fields)
    assert refusal.value.field == field

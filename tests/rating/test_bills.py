"""Contracts, groups, and what it costs to leave."""

import pytest

from rating import RequestError
from rating.model import ContractChoice, Member
from tests.uses import GB, call, codes, data, outcome

FIVE = (Member(count=5),)
DISCOUNT, DEVICE = ContractChoice(24, "lower_fee"), ContractChoice(24, "device")


@pytest.mark.parametrize(
    ("plan", "contract", "total"),
    [
        ("haloo-pricaj-m", ContractChoice(12, "lower_fee"), "31.35"),
        ("haloo-pricaj-m", DEVICE, "33.00"),
        ("haloo-surfaj-xs", DEVICE, "unavailable"),
        ("mtel-pretplata-xs", DISCOUNT, "11.12"),
        ("mtel-pretplata-xxl-plus", DISCOUNT, "unavailable"),
        ("bht-tim-5", ContractChoice(12), "17.90"),
    ],
)
def test_contracts(bill, plan, contract, total):
    assert outcome(bill(plan, contract=contract)) == total


def test_a_contract_with_more_data_lasts_longer(bill):
    assert "slowed" in codes(bill("haloo-pricaj-m", data(20 * GB)))
    assert "slowed" not in codes(
        bill("haloo-pricaj-m", data(20 * GB), contract=ContractChoice(24, "more_data"))
    )


def test_a_contract_with_a_choice_of_benefits_needs_one(bill):
    with pytest.raises(RequestError, match="benefit_required"):
        bill("haloo-pricaj-m", contract=ContractChoice(24))


def test_the_usage_discount_comes_after_included_money(bill):
    # 21.06 × 0.67 + (100 × 0.23 - 3.51) × 0.95
    assert outcome(bill("bht-tim-5", call(100), contract=ContractChoice(24))) == "32.63"


def test_a_group_spends_its_credit_together(bill):
    # 3 × 200 × 0.20 = 120.00, of which the fee is 93.60
    assert outcome(bill("bht-comfort-group-1", members=(Member(count=3, usage=(call(200),)),))) == "120.00"


def test_partner_calls_spend_the_minutes_within_the_group(bill):
    # 21.06 + 100 × 0.20 + one set-up at 0.06 - 3.51
    usage = call(2900, network="group"), call(200, network="partner")
    assert outcome(bill("bht-tim-5", *usage)) == "37.61"


def test_left_over_money_pays_a_data_pack(bill):
    # 21.06 + 15.80, and the 17.55 of TopTim 15 pay the 10.53
    assert outcome(bill("bht-tim-5", options=("bht-toptim-15", "bht-surf-6gb"))) == "36.86"


@pytest.mark.parametrize(("groups", "total"), [(2, "105.30"), (3, "117.00"), (6, "152.10"), (7, "155.30")])
def test_partner_groups(bill, groups, total):
    assert outcome(bill("bht-tim-5", members=FIVE, partner_groups=groups)) == total


@pytest.mark.parametrize(
    ("plan", "count", "fits"),
    [
        ("bht-tim-5", 12, "bht-tim-10"),
        ("bht-tim-30", 9, "bht-tim-5"),
        ("bht-comfort-group-1", 6, "bht-comfort-group-3"),
    ],
)
def test_a_group_of_the_wrong_size_is_told_the_plan_that_fits(bill, plan, count, fits):
    with pytest.raises(RequestError) as refusal:
        bill(plan, members=(Member(count=count),))
    assert (refusal.value.field, refusal.value.figures["fits"]) == ("members", fits)


@pytest.mark.parametrize(
    ("plan", "kind", "fields", "total"),
    [
        ("mtel-pretplata-m-plus", "termination", {"months": 10, "contract": DEVICE}, "456.30"),
        ("mtel-pretplata-m-plus", "termination", {"months": 10, "contract": DISCOUNT}, "365.04"),
        ("mtel-pretplata-m-plus", "suspension", {"months": 2, "contract": DISCOUNT}, "82.13"),
        ("mtel-pretplata-m-plus", "suspension", {"months": 2}, "0.00"),
        ("mtel-pretplata-m-plus", "suspension", {"months": 4}, "unavailable"),
        (
            "mtel-pretplata-m-plus",
            "change",
            {"to_plan": "mtel-pretplata-s-plus", "contract": DISCOUNT},
            "0.00",
        ),
        (
            "mtel-pretplata-m-plus",
            "change",
            {"to_plan": "mtel-pretplata-xs", "contract": DISCOUNT},
            "unavailable",
        ),
        ("logosoft-biz-xl", "change", {"to_plan": "logosoft-biz-l", "months": 10, "members": 2}, "234.00"),
        ("logosoft-biz-m", "change", {"to_plan": "logosoft-biz-s", "months": 10}, "unpriced"),
        ("logosoft-biz-m", "change", {"to_plan": "logosoft-biz-l"}, "0.00"),
        ("haloo-pricaj-m", "termination", {"months": 10}, "unpriced"),
    ],
)
def test_changes(change, plan, kind, fields, total):
    assert outcome(change(plan, kind, **fields)) == total


def test_a_termination_asks_for_the_kind_of_contract_where_it_matters(change):
    with pytest.raises(RequestError, match="benefit_required"):
        change("mtel-pretplata-m-plus", "termination", months=10)

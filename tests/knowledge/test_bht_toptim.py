"""How the TopTim list is read. Every expected figure is worked out from the paper."""

import pytest

import rating
from rating.model import BillRequest, ChangeRequest, ContractChoice, Member, QuoteRequest, Use
from tests.uses import call, outcome


def ids(*names):
    return tuple(f"bht-{name}" for name in names)


@pytest.fixture
def bill(catalogue, today):
    def rate(plan, months=0, **more):
        request = BillRequest(plan=f"bht-{plan}", contract=ContractChoice(months), **more)
        return rating.bill(catalogue, request, today=today)

    return rate


@pytest.mark.parametrize(
    ("plan", "line", "options", "use", "expected"),
    [
        ("tim-5", "mobile", (), call(3010, network="group"), "2.00"),  # 10 x 0.20
        ("comfort-single", "mobile", (), call(3010, network="group"), "2.20"),  # 10 x 0.22
        ("tim-5", "prepaid", (), call(1510, network="group"), "2.00"),  # 10 x Ultra's 0.20
        ("tim-5", "fixed", (), call(30, network="partner"), "0.06"),
        ("tim-5", "prepaid", (), call(2, network="partner"), "0.40"),
        ("tim-5", "mobile", (), call(5, network="group", location="RS"), "unpriced"),
        ("tim-5", "mobile", (), call(5, number="124"), "0.00"),
        ("tim-5", "fixed", (), call(5, number="112"), "0.00"),
        ("comfort-single", "mobile", (), call(5, number="1444"), "0.00"),
        ("tim-5", "mobile", (), call(5, number="061123123"), "0.00"),
        ("tim-5", "mobile", (), Use(service="sms", amount=1), "unpriced"),
        ("tim-5", "mobile", (), Use(service="data", amount=1, location="RS"), "unpriced"),
        ("tim-5", "mobile", ids("toptim-100", "pozivi-bih"), call(10, network="own_mobile"), "1.17"),
        ("tim-5", "mobile", ids("toptim-100", "pozivi-bih"), call(10, network="favourite"), "0.59"),
        ("tim-5", "mobile", ids("mobile-super", "toptim-plus"), call(10, destination="IT"), "4.10"),
        ("tim-5", "prepaid", ids("toptim-plus"), call(10, destination="IT"), "unpriced"),  # not for prepaid
        ("comfort-single", "prepaid", (), call(1), "unavailable"),
    ],
)
def test_a_use_with_no_allowance_left(catalogue, today, plan, line, options, use, expected):
    request = QuoteRequest(plan=f"bht-{plan}", line=line, options=options, use=use, allowance="none")
    assert outcome(rating.quote(catalogue, request, today=today)) == expected


def test_partner_calls_share_the_free_minutes_and_lose_the_set_up_fee_beyond_them(bill):
    usage = (call(2990, network="group"), call(10, network="partner", count=2))
    assert outcome(bill("tim-30", line="fixed", usage=usage)) == "31.31"  # 29.25 + 0.06 + 10 x 0.20


def test_the_money_of_the_tim_and_its_add_on_adds_up(bill):
    result = bill("tim-5", options=ids("toptim-15"), usage=(call(100),))
    assert outcome(result) == "37.80"  # 21.06 + 15.80 + 100 x 0.22 - (3 + 15) x 1.17


def test_only_the_add_on_money_pays_for_surf(bill):
    assert outcome(bill("tim-5", options=ids("surf-20gb"))) == "44.46"  # 21.06 + 23.40
    assert outcome(bill("tim-5", options=ids("surf-20gb", "toptim-15"))) == "42.71"  # + 15.80 - 17.55


def test_the_mobile_super_fee_is_credit(bill):
    result = bill("tim-5", options=ids("mobile-super"), usage=(call(30, destination="AT"),))
    assert outcome(result) == "35.25"  # 21.06 + 11.70 + 30 x 0.59 - 11.70 - 3.51


def test_the_invoice_discount_takes_only_what_no_other_discount_has(bill):
    result = bill("tim-100", months=24, usage=(call(100),))
    assert outcome(result) == "23.03"  # 14.04 x 67% + (23.00 - 8.19) x 92%


def test_a_comfort_group_keeps_its_whole_credit_on_a_contract(bill):
    result = bill("comfort-group-1", months=24, members=(Member(count=2, usage=(call(234),)),))
    assert outcome(result) == "87.98"  # 93.60 x 94%; the calls cost exactly 93.60


@pytest.mark.parametrize(("groups", "expected"), [(2, "105.30"), (3, "117.00"), (6, "152.10"), (7, "155.30")])
def test_all_but_two_partner_groups_are_paid_for(bill, groups, expected):
    assert outcome(bill("tim-5", members=(Member(count=5),), partner_groups=groups)) == expected


@pytest.mark.parametrize(
    ("plan", "line"), [("tim-30", "mobile"), ("tim-100", "prepaid"), ("tim-250", "fixed")]
)
def test_a_lost_cell_is_left_out_of_the_bill(bill, plan, line):
    assert bill(plan, line=line).status == "partial"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("comfort-group-3", "comfort-group-2", "23.40"),
        ("comfort-group-3", "comfort-group-4", "0.00"),
        ("tim-5", "comfort-single", "0.00"),
    ],
)
def test_changing_plan(catalogue, today, old, new, expected):
    request = ChangeRequest(plan=f"bht-{old}", kind="change", to_plan=f"bht-{new}")
    assert outcome(rating.change(catalogue, request, today=today)) == expected

"""The calculating routes. Every figure here comes from the price lists."""

from decimal import Decimal

import pytest

FROM_CROATIA = {"plan": "haloo-pricaj-m", "service": "call", "seconds": 600, "location": "HR"}


def test_a_quote_shows_its_arithmetic_source_and_a_cheaper_way(call):
    answer = call("/v1/quote", FROM_CROATIA)
    assert (answer["status"], answer["total"], answer["total_net"]) == ("priced", "34.00", "29.00")
    (line,) = answer["lines"]
    assert (line["asked"], line["billed"], line["unit"]) == ("600", "600", "seconds")
    assert (line["quantity"], line["unit_price"], line["per"], line["charge"]) == (
        "10",
        "3.40",
        "minute",
        "34.00",
    )
    assert (answer["sources"][0]["pricelist"], answer["sources"][0]["section"]) == (
        "haloo-postpaid",
        "1.12.2",
    )
    cheapest = answer["alternatives"][0]
    assert (cheapest["options"][0]["id"], cheapest["total"], cheapest["saving"]) == (
        "haloo-roaming-min",
        "7.00",
        "27.00",
    )


def test_a_line_tells_what_the_allowance_covered(call):
    answer = call("/v1/quote", {"plan": "haloo-surfaj-xs", "service": "sms", "messages": 100})
    (covered,) = answer["lines"][0]["allowances"]
    assert (covered["amount"], covered["unit"], answer["total"]) == ("80", "messages", "1.80")
    assert answer["remaining"][0]["amount"] == "0"


def test_an_amount_that_never_ends_is_cut_but_the_total_is_exact(call):
    use = {"service": "call", "seconds": 95, "network": "fixed", "allowance": "none"}
    answer = call("/v1/quote", {"plan": "mtel-pretplata-l-plus", **use})
    assert (answer["lines"][0]["quantity"], answer["total"]) == ("1.583333", "0.29")


def test_a_missing_price_is_an_answer_and_never_zero(call):
    answer = call("/v1/quote", FROM_CROATIA | {"plan": "mtel-pretplata-xs"})
    assert (answer["status"], answer["total"], answer["total_net"]) == ("unpriced", None, None)
    assert [line["charge"] for line in answer["lines"]] == [None]
    assert answer["notes"]


def test_a_partial_bill_lists_what_is_left_out(call):
    usage = [
        {"service": "call", "seconds": 600, "location": "HR"},
        {"service": "data", "megabytes": 1.5, "location": "HR"},
    ]
    answer = call("/v1/bill", {"plan": "haloo-pricaj-s", "usage": usage})
    assert (answer["status"], answer["total"]) == ("partial", "59.00")
    assert sum(Decimal(line["charge"] or 0) for line in answer["lines"]) == 59
    (left_out,) = answer["left_out"]
    assert (left_out["status"], left_out["use"]["megabytes"]) == ("unavailable", "1.5")


def test_a_group_is_billed_by_its_members(call):
    usage = [{"service": "call", "seconds": 600, "count": 6}]
    members = [{"count": 2, "usage": usage}, {"count": 4}]
    answer = call("/v1/bill", {"plan": "bht-tim-5", "members": members})
    assert answer["total"] == "146.94"  # 6 × 21.06 + 2 × (60 × 0.23 − 3.51)
    (credit,) = (line for line in answer["lines"] if line["kind"] == "credit")
    assert (credit["charge"], credit["allowances"][0]["amount"]) == ("-7.02", "3.51")


def test_suspension_under_contract_costs_nine_tenths_of_the_fee(call):
    plan = "mtel-pretplata-m-plus"
    fee = Decimal(call(f"/v1/plans/{plan}")["fees"][0]["price"])
    request = {"plan": plan, "kind": "suspension", "months": 2, "contract": {"months": 24}}
    assert abs(Decimal(call("/v1/contract-change", request)["total"]) - 2 * fee * Decimal("0.9")) < 0.01


def test_a_comparison_ranks_plans_each_with_its_bill(call):
    plans = call("/v1/compare", {"profile": "light"})["plans"]
    fitting = [Decimal(plan["total"]) for plan in plans if plan["fit"] == "fits"]
    assert plans[0]["rank"] == 1
    assert len({plan["operator"] for plan in plans}) > 1
    assert fitting == sorted(fitting)
    assert all(plan["total"] == plan["bill"]["total"] for plan in plans)


def test_a_trip_names_its_add_ons_and_the_saving(call):
    usage = [{"service": "call", "seconds": 600, "count": 2}]
    answer = call("/v1/trip", {"plan": "haloo-pricaj-m", "countries": ["HR"], "days": 7, "usage": usage})
    assert [(option["id"], option["count"]) for option in answer["options"]] == [("haloo-roaming-min", 1)]
    assert (answer["total"], answer["without_options"]["total"], answer["saving"]) == (
        "7.00",
        "68.00",
        "61.00",
    )


def test_the_days_of_a_trip_are_shared_between_its_countries(call):
    answer = call("/v1/trip", {"plan": "haloo-pricaj-m", "countries": ["hr", "SI"], "days": 5, "usage": []})
    assert answer["stays"] == [{"country": "HR", "days": 3}, {"country": "SI", "days": 2}]


def test_a_budget_is_rounded_down_to_whole_steps(call):
    answer = call("/v1/budget", {"plan": "haloo-pricaj-m", "money": 20, "service": "call", "location": "HR"})
    assert (answer["amount"], answer["unit"], answer["total"]) == ("300", "seconds", "17.00")


@pytest.mark.parametrize(
    ("language", "header", "expected"),
    [
        (None, None, "bs"),
        (None, "en-GB,en;q=0.9", "en"),
        (None, "hr,en;q=0.8", "bs"),
        (None, "de,en;q=0.5", "en"),
        (None, "en;q=0, de", "bs"),
        (None, ";;;,q=", "bs"),
        ("bs", "en", "bs"),
    ],
)
def test_the_language_is_the_named_one_then_the_browsers(call, language, header, expected):
    headers = {"Accept-Language": header} if header else {}
    answer = call("/v1/quote", FROM_CROATIA | {"language": language}, headers=headers)
    assert ("Croatia" if expected == "en" else "Hrvatsk") in answer["lines"][0]["label"]


def test_the_date_chooses_the_edition(make_app, extra_list):
    extra_list.write()
    extra_list.write("next.toml", sms="0.15", effective="2027-03-01")
    client = make_app(pricelists=extra_list.folder).test_client()
    totals = [
        client.post("/v1/quote", json=extra_list.SMS | {"date": day}).json["total"]
        for day in ("2027-02-28", "2027-03-01")
    ]
    assert totals == ["0.10", "0.15"]

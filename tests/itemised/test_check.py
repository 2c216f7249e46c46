"""The check itself, through its route. Expected figures are worked from the price lists."""

import csv
import io
from decimal import Decimal

import pytest

from bot.api.presenters.parts import present_use
from bot.itemised.limits import MOST_FILE_BYTES
from bot.itemised.model import Hints
from bot.itemised.reader import read_bill
from tests.benchmark.workloads import itemised_bill

HEADER = "Datum,Usluga,Broj,Zemlja,Trajanje,Količina,Iznos\n"
URL = "/v1/bill-check?plan=haloo-pricaj-m"
ZMAJ = "zmaj-krilo-s"  # 11.70 a month with 100 minutes; then 0.20 a minute, billed 60+1


def differences(answer):
    return [(row["row"], row["charged"], row["expected"]) for row in answer["differences"]]


def codes(answer):
    return {note["code"] for note in answer["notes"]}


@pytest.fixture
def zmaj(make_app, extra_list):
    """Its texts cost 0.10, and 0.25 from 15 March."""
    extra_list.write()
    extra_list.write("zmaj-march.toml", sms="0.25", effective="2026-03-15")
    return make_app(pricelists=extra_list.folder, operator="zmaj").test_client()


def test_the_rows_that_differ_come_with_arithmetic_and_source(check, sample):
    answer = check(sample)
    assert (answer["status"], answer["usage_total"], answer["charged_total"]) == ("priced", "41.81", "56.96")
    assert differences(answer) == [(5, "49.50", "34.00"), (8, "0.60", "0.95")]
    assert (answer["overcharged"], answer["undercharged"]) == ("15.50", "0.35")
    first = answer["differences"][0]
    assert first["arithmetic"] == "10 min × 3.40 KM = 34.00 KM"
    assert [source["section"] for source in first["sources"]] == ["1.12.2"]


def test_a_real_server_takes_the_file_as_body_or_form_beyond_the_usual_body_limit(server, sample):
    content = (sample + ",,,,,,,\n" * 80_000).encode()
    answers = [
        server.http.post(URL, content=content, headers={"Content-Type": "application/x-www-form-urlencoded"}),
        server.http.post(URL, files={"file": ("račun.csv", content)}),
    ]
    assert [answer.json()["usage_total"] for answer in answers] == ["41.81", "41.81"]


def test_a_fening_is_tolerated_and_each_row_is_rounded_by_itself(check, zmaj):
    calls = [f"2.3.2026,Poziv,061111222,BiH,61,,{charge}\n" for charge in ("0.19", "0.21", "0.22", "0.18")]
    answer = check(HEADER + "1.3.2026,Poziv,061111222,BiH,6000,,0\n" + "".join(calls), plan=ZMAJ, to=zmaj)
    assert differences(answer) == [(5, "0.22", "0.20"), (6, "0.18", "0.20")]
    assert answer["usage_total"] == "0.81"  # 4 × 61 s × 0.20 a minute


def test_each_month_has_its_fee_and_spends_its_allowance_in_the_order_of_time(check, zmaj):
    rows = ["31.1.2026,Poziv,061111222,BiH,10:00,,0", "1.2.2026,Poziv,061111222,BiH,10:00,,0"]
    answer = check(HEADER + "\n".join([*rows, "2.1.2026,Poziv,061111222,BiH,95:00,,0"]), plan=ZMAJ, to=zmaj)
    assert differences(answer) == [(2, "0.00", "1.00")]
    assert answer["differences"][0]["arithmetic"].startswith("5 minutes included")
    assert [(month["month"], month["total"]) for month in answer["months"]] == [
        ("2026-01", "12.70"),
        ("2026-02", "11.70"),
    ]


def test_a_new_edition_prices_from_its_first_day_and_allowances_run_on(check, zmaj):
    rows = [
        "1.3.2026,Poziv,061111222,BiH,100:00,,0",
        "14.3.2026 23:59,SMS,061111222,BiH,,1,0.10",
        "2026-03-14T23:00Z,SMS,061111222,BiH,,1,0.10",  # midnight in Sarajevo
        "16.3.2026,Poziv,061111222,BiH,60,,0.20",
    ]
    answer = check(HEADER + "\n".join(rows), plan=ZMAJ, to=zmaj)
    assert differences(answer) == [(4, "0.10", "0.25")]
    assert (answer["usage_total"], answer["total"]) == ("0.55", "12.25")
    assert "edition_changed" in codes(answer)


def test_a_row_from_before_the_first_edition_is_refused(make_app, extra_list):
    extra_list.write(effective="2026-03-15")
    client = make_app(pricelists=extra_list.folder).test_client()
    response = client.post(f"/v1/bill-check?plan={ZMAJ}", data="Datum,Usluga\n14.3.2026,SMS\n15.3.2026,SMS")
    assert (response.status_code, response.json["code"]) == (422, "plan_not_in_force")


@pytest.mark.parametrize(("day", "is_warned"), [("31.12.2025", True), ("1.1.2026", False)])
def test_a_bill_from_before_the_lists_own_date_is_warned_of(check, day, is_warned):
    answer = check(HEADER + f"{day},Internet,,BiH,,1 GB,0")  # haloo's list is dated 1 January 2026
    assert ("later_list" in codes(answer)) is is_warned


def test_a_benefit_needs_its_contract(client):
    response = client.post("/v1/bill-check?plan=haloo-pricaj-m&benefit=lower_fee", data=HEADER)
    assert (response.status_code, response.json["field"]) == (422, "contract")


def test_contract_and_options_are_applied(check, zmaj):
    answer = check(
        HEADER + "1.1.2026,Internet,,Srbija,,1 GB,0", plan=ZMAJ, to=zmaj, contract=24, options="zmaj-let"
    )
    assert (answer["status"], answer["total"]) == ("priced", "15.53")  # 11.70 less 10%, and 5.00
    assert "option_whole_month" in codes(answer)


def test_a_row_without_a_price_is_no_difference_and_no_zero(check):
    answer = check(HEADER + "1.3.2026,SMS,061111222,Njemačka,,1,0.90", plan="mtel-pretplata-xs")
    assert (answer["status"], answer["differences"], answer["cheapest"]) == ("partial", [], None)
    assert [(row["row"], row["expected"]) for row in answer["unpriced"]] == [(2, None)]


def test_an_unreadable_row_makes_the_total_partial(check, sample):
    answer = check(sample.replace("Njemačka", "Atlantida"))
    assert (answer["status"], answer["usage_total"]) == ("partial", "40.86")
    assert [(row["row"], row["value"]) for row in answer["unreadable"]] == [(8, "Atlantida")]
    assert answer["notes"][0]["code"] == "rows_left_out"


@pytest.mark.parametrize("language", ["bs", "en"])
def test_what_had_to_be_assumed_is_said(check, language):
    answer = check("Date,Service,Duration\n2026-03-01,Call,2:30:00", language=language)
    assert codes(answer) >= {"at_home_assumed", "numbers_assumed", "durations_in_hours", "no_charges"}
    assert (answer["charged_total"], answer["compared"]) == (None, 0)


@pytest.mark.parametrize("plan", ["haloo-pricaj-s", "bht-comfort-single", "bht-ultra", "logosoft-biz-s"])
def test_the_total_is_that_of_a_bill_for_the_same_uses(check, client, plan):
    content = itemised_bill(300, days=31)
    usage = [present_use(row.use) for row in read_bill(content, Hints()).rows]
    bill = client.post("/v1/bill", json={"plan": plan, "usage": usage, "date": "2026-01-01"}).json
    answer = check(content, plan=plan, language="bs")
    assert [answer[key] for key in ("status", "total", "total_net", "remaining")] == [
        bill[key] for key in ("status", "total", "total_net", "remaining")
    ]
    assert sum(Decimal(line["charge"] or 0) for line in answer["lines"]) == Decimal(answer["total"])


def test_the_cheapest_plan_is_found_and_none_wins_by_slowing_data(check, zmaj):
    light, heavy = (
        check(HEADER + f"1.1.2026,Internet,,BiH,,{amount} GB,0", plan="zmaj-krilo-l", to=zmaj)["cheapest"]
        for amount in (1, 5)
    )
    assert (light["plan"], light["total"], light["saving"]) == (ZMAJ, "11.70", "11.70")
    assert (heavy["plan"], heavy["saving"]) == ("zmaj-krilo-l", "0.00")


def test_one_members_rows_do_not_choose_a_groups_plan(check):
    answer = check(HEADER + "1.3.2026,Poziv,061111222,BiH,60,,0.20", plan="bht-comfort-group-1")
    assert (answer["cheapest"], "shared_with_group" in codes(answer)) == (None, True)
    assert answer["differences"][0]["arithmetic"].startswith("1 min × 0.20 KM − 0.20 KM")


def test_the_cheapest_plans_total_is_what_checking_the_rows_on_it_gives(check):
    rows = [line for line in itemised_bill(200, days=31).decode().splitlines() if "Hrvatska" not in line]
    content = "\n".join(row for row in rows if "Internet" not in row)
    cheapest = check(content, plan="haloo-surfaj-m")["cheapest"]
    options = [option["id"] for option in cheapest["options"] for _ in range(option["count"])]
    assert cheapest["saving"] != "0.00"
    assert check(content, plan=cheapest["plan"], options=options)["total"] == cheapest["total"]


def test_a_plan_is_judged_by_its_rows_and_not_by_their_average(check, make_app):
    """Averaged, these are 100 calls of 50 s, billed 100 minutes. One by one, they are billed 179."""
    calls = ["0:02"] * 99 + ["1:20:00"]
    content = HEADER + "".join(f"1.3.2026,Poziv,061111222,BiH,{length},,0\n" for length in calls)
    cheapest = check(content, plan="haloo-surfaj-xs", to=make_app(operator="haloo").test_client())["cheapest"]
    assert (cheapest["plan"], cheapest["total"]) == ("haloo-pricaj-s", "25.00")  # not 15 + 99 x 0.18
    assert "add_ons_estimated" in codes(cheapest)


def test_an_add_on_that_the_dates_make_too_dear_is_left_out(check, make_app):
    """Five minutes in all would pay for one weekly option, but not for one each week."""
    calls = "".join(f"{day}.3.2026,Poziv,061111222,Hrvatska,1:00,,3.40\n" for day in (1, 8, 15, 22, 29))
    cheapest = check(HEADER + calls, to=make_app(operator="haloo").test_client())["cheapest"]
    assert (cheapest["plan"], cheapest["options"], cheapest["total"]) == ("haloo-surfaj-xs", [], "32.00")


def test_a_weekly_add_on_is_bought_for_each_trip(check, make_app):
    trips = "".join(f"{day}.3.2026,Poziv,061111222,Hrvatska,10:00,,34\n" for day in (1, 3, 20))
    cheapest = check(HEADER + trips, to=make_app(operator="haloo").test_client())["cheapest"]
    assert [(option["id"], option["count"]) for option in cheapest["options"]] == [("haloo-roaming-min", 2)]


def test_only_so_many_rows_are_explained_but_all_are_listed(check, sample, monkeypatch):
    monkeypatch.setattr("bot.itemised.check.MOST_EXPLAINED_ROWS", 1)
    answer = check(sample)
    assert [bool(row["arithmetic"]) for row in answer["differences"]] == [True, False]
    assert "explanations_cut_short" in codes(answer)


@pytest.mark.parametrize(
    ("query", "field"),
    [
        ("", "plan"),
        ("plan=haloo-pricaj-n", "plan"),
        ("plan=haloo-pricaj-m&option=haloo-net-1d", "option"),
        ("plan=haloo-pricaj-m&options=haloo-net-1d&options=bht-sms-200", "options"),
        ("plan=haloo-pricaj-m&contract=7", "contract"),
        ("plan=haloo-pricaj-m&columns=price=8", "columns[0]"),
        ("plan=haloo-pricaj-m&columns=charge=9", "file"),
    ],
)
def test_a_faulty_parameter_is_named(client, sample, query, field):
    response = client.post(f"/v1/bill-check?{query}", data=sample)
    assert (response.status_code, response.json["field"]) == (422, field)


def test_a_parameter_in_the_form_is_refused_rather_than_ignored(client, sample):
    response = client.post(URL, data={"file": (io.BytesIO(sample.encode()), "bill.csv"), "contract": "24"})
    assert response.status_code == 422


@pytest.mark.parametrize("excess", [1, 100_000])
def test_a_file_beyond_the_limit_is_refused(client, excess):
    assert client.post(URL, data=b"x" * (MOST_FILE_BYTES + excess)).status_code == 413


@pytest.mark.parametrize(
    ("language", "delimiter", "difference"), [("en", ",", "-0.35"), ("bs", ";", "-0,35")]
)
def test_the_export_has_every_line_and_no_formula(client, sample, language, delimiter, difference):
    formulas = ["=1+1", "@SUM(A1)", "+x;=1", '"-x"",=1"']
    content = sample + "".join(f"2026-03-26,,{formula},,,,,\n" for formula in formulas)
    response = client.post(f"{URL}&language={language}", data=content, headers={"Accept": "text/csv"})
    _, *rows = csv.reader(io.StringIO(response.data.decode("utf-8-sig")), delimiter=delimiter)
    assert [int(row[0]) for row in rows] == list(range(2, 15))
    assert "=1+1" in rows[9][7]
    assert [cell for row in rows for cell in row if cell.startswith(tuple("=+-@\t\r"))] == [difference]

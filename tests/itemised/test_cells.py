"""Each cell is read in the one way that it can be, or its row is reported."""

from datetime import datetime
from decimal import Decimal

import pytest

from bot.itemised.model import Hints
from bot.itemised.reader import read_bill
from bot.itemised.wording import unreadable_text
from bot.replies.words import words_for
from locales import LANGUAGES

CALL = {"Datum": "13.04.2026.", "Usluga": "Poziv", "Broj": "061111222", "Trajanje": "60"}
DATA = {"Usluga": "Internet"}


def read(cells, **hints):
    """A plain call on line 2, and on line 3 the same with these cells."""
    row = CALL | cells
    lines = [row, [CALL.get(name, "") for name in row], row.values()]
    return read_bill("\n".join(map(";".join, lines)).encode(), Hints(**hints))


def row_of(cells, **hints):
    bill = read(cells, **hints)
    assert bill.unreadable == []
    return next(row for row in bill.rows if row.line == 3)


@pytest.mark.parametrize(
    ("cell", "moment"),
    [
        ("13. 4. 2026. 9:05", "2026-04-13 09:05"),
        ("13.04.26", "2026-04-13"),
        ("2026/04/13 9:05:07 PM", "2026-04-13 21:05:07"),
        ("4/13/2026 12:05 AM", "2026-04-13 00:05"),
        ("13-Apr-26", "2026-04-13"),
        ("13. maj 2026.", "2026-05-13"),
        ("April 13, 2026", "2026-04-13"),
        ("20260413", "2026-04-13"),
        ("46125,5", "2026-04-13 12:00"),
        ("2026-03-31T22:30:00Z", "2026-04-01 00:30"),  # already April in Sarajevo
    ],
)
def test_dates(cell, moment):
    assert row_of({"Datum": cell}).moment == datetime.fromisoformat(moment)


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("61111222", "061111222"),
        ("603331234", "0603331234"),
        ("33222333.0", "033222333"),
        ("61,111,222", "061111222"),
        ('="061 111-222"', "061111222"),
        ("38761111222", "061111222"),
        ("3,8761111222E+10", "061111222"),
        ("4930123456", "004930123456"),
        ("905321234567", "00905321234567"),  # Turkey, not a 090 number
        ("061111xxx", "061111111"),
        ("1182", "1182"),
    ],
)
def test_numbers(cell, number):
    assert row_of({"Broj": cell}).use.number == number


@pytest.mark.parametrize(
    ("cells", "service", "amount"),
    [
        ({"Trajanje": "1:01:01"}, "call", 3661),
        ({"Trajanje": "2:30"}, "call", 150),
        ({"Trajanje": "2 min 10 s"}, "call", 130),
        ({"Trajanje": "1,5 min"}, "call", 90),
        ({"Trajanje": "", "Količina": "3", "Jedinica": "min"}, "call", 180),
        ({"Količina": "2", "Jedinica": "min"}, "call", 60),
        ({"Usluga": "Dolazni"}, "incoming_call", 60),
        ({"Smjer": "IN", "Broj": "skriven"}, "incoming_call", 60),
        ({"Tip": "dolazni poziv"}, "incoming_call", 60),
        ({"Usluga": "Text message"}, "sms", 1),
        ({"Usluga": "SMS poruka", "Količina": "3 kom"}, "sms", 3),
        ({"Usluga": "MMS", "Količina": "250 kB"}, "mms", 1),
        (DATA | {"Količina": "1,5 GB"}, "data", 1536),
        (DATA | {"Količina (kB)": "512"}, "data", Decimal("0.5")),
        (DATA | {"MB": "12.25"}, "data", Decimal("12.25")),
        (DATA | {"Količina": "1.500 MB", "Iznos": "0,60"}, "data", 1500),
        (DATA | {"Količina": "1.048.576 B"}, "data", 1),
    ],
)
def test_services_and_amounts(cells, service, amount):
    use = row_of(cells).use
    assert (use.service, use.amount) == (service, amount)


def test_hints_settle_a_unit_and_a_decimal_sign():
    assert row_of(DATA | {"Količina": "1.500"}, data_unit="GB", decimal="point").use.amount == 1536


@pytest.mark.parametrize(
    ("cells", "country"),
    [
        ({"Zemlja": "njemacka"}, "DE"),
        ({"Zemlja": "Türkiye"}, "TR"),
        ({"Zemlja": "HRV"}, "HR"),
        ({"Zemlja": "NO"}, "NO"),
        ({"Zemlja": "-"}, "BA"),
        ({"Roaming": "NO"}, "BA"),
        ({"Roaming": "Crna Gora"}, "ME"),
    ],
)
def test_countries(cells, country):
    assert row_of(cells).use.location == country


@pytest.mark.parametrize(
    ("cell", "charge"),
    [("1,55 KM", "1.55"), ("BAM 1.55", "1.55"), ("1.234,50", "1234.50"), ("0,006", "0.006"), ("-2", "-2")],
)
def test_charges(cell, charge):
    assert row_of({"Iznos": cell}).charged == Decimal(charge)


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        ({"Datum": "31.04.2026."}, "bad_date"),
        ({"Datum": ""}, "empty"),
        ({"Vrijeme": "25:00"}, "bad_time"),
        ({"Usluga": "Video poziv"}, "unknown_service"),
        ({"Usluga": "SMS paket"}, "unknown_service"),
        ({"Smjer": "preusmjeren"}, "unknown_direction"),
        ({"Usluga": "Poziv u romingu"}, "roaming_where"),
        ({"Roaming": "da"}, "roaming_where"),
        ({"Zemlja": "Evropa"}, "unknown_country"),
        ({"Broj": ""}, "empty"),
        ({"Broj": "3,87611E+10"}, "digits_lost"),
        ({"Broj": "090291xxx"}, "bad_phone"),
        ({"Trajanje": "2.5"}, "bad_duration"),
        ({"Trajanje": "-60"}, "bad_duration"),
        ({"Trajanje": "1e30"}, "too_much"),
        ({"Trajanje": "", "Količina": "3"}, "no_time_unit"),
        ({"Trajanje": "", "Količina": "3", "Jedinica": "impuls"}, "unknown_unit"),
        ({"Usluga": "SMS", "Količina": "1,5"}, "bad_quantity"),
        ({"Usluga": "Dolazni SMS", "Iznos": "0,10"}, "received_message"),
        (DATA | {"Količina": "200"}, "no_data_unit"),
        (DATA | {"Količina": "1.500 MB", "Iznos": "0.60"}, "ambiguous_number"),
        (DATA | {"Količina": "1.2.3 MB"}, "bad_number"),
    ],
)
def test_what_cannot_be_read_for_certain_is_reported_and_not_priced(cells, code):
    bill = read(cells)
    assert [row[:2] for row in bill.unreadable] == [(3, code)]
    assert [row.line for row in bill.rows] == [2]
    assert all(unreadable_text(words_for(language), bill.unreadable[0]) for language in LANGUAGES)


@pytest.mark.parametrize("cell", ["#DIV/0!", "NaN", "1,55 EUR"])
def test_a_row_with_an_unreadable_charge_is_reported_and_still_priced(cell):
    bill = read({"Iznos": cell})
    assert bill.unreadable == [(3, "bad_charge", "charge", cell)]
    assert [row.charged for row in bill.rows] == [None, None]

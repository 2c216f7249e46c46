"""Whatever a file holds, it is refused with a cause, or every line of it is accounted for."""

from contextlib import suppress
from datetime import datetime, timedelta

from hypothesis import given
from hypothesis import strategies as st

from bot.itemised.model import BillError, Hints
from bot.itemised.reader import read_bill

HEADER = "Datum;Vrijeme;Usluga;Broj;Zemlja;Trajanje;Količina;Iznos"
GOOD = ["13.03.2026.", "09:15", "Poziv", "061111222", "BiH", "0:01:01", "", "0,10"]
PIECES = [
    *"0159.,:-/+eE' ²٣\0",
    "2026",
    "00",
    "MB",
    "min",
    "KM",
    "SMS",
    "Internet",
    "dolazni",
    "xx",
    "Z",
    "mart",
]

cells = st.one_of(
    st.lists(st.sampled_from(PIECES), max_size=8).map("".join),
    st.text(st.characters(codec="utf-8", exclude_characters='\r\n"'), max_size=12),
)
damaged_rows = st.dictionaries(st.integers(0, len(GOOD) - 1), cells, max_size=3).map(
    lambda changes: ";".join(changes.get(place, cell) for place, cell in enumerate(GOOD))
)


@given(st.lists(damaged_rows, max_size=6))
def test_no_line_is_lost_and_none_is_both_priced_and_left_out(rows):
    content = "\n".join([HEADER, ";".join(GOOD), *rows]).encode()
    bill = read_bill(content, Hints(date_order="dmy"))
    left_out = [row.line for row in bill.unreadable if not row.is_rated] + [row.line for row in bill.skipped]
    assert sorted([row.line for row in bill.rows] + left_out) == list(range(2, len(rows) + 3))


@given(st.binary(max_size=200), st.sampled_from([b"", b"\xff\xfe", HEADER.encode() + b"\n"]))
def test_any_bytes_give_rows_or_a_refusal(noise, start):
    with suppress(BillError):
        assert read_bill(start + noise, Hints()).rows


@given(
    st.datetimes(datetime(2000, 1, 1), datetime(2099, 12, 31)).map(
        lambda moment: moment.replace(microsecond=0)
    ),
    st.sampled_from(["%Y-%m-%d %H:%M:%S", "%d.%m.%Y. %H:%M:%S", "%d %b %y %I:%M:%S %p"]),
    st.integers(0, 86_399),
    st.sampled_from([str, lambda seconds: timedelta(seconds=seconds)]),
    st.decimals(0, 9999, places=2),
    st.sampled_from([(",", "."), (";", ","), ("\t", ",")]),
    st.sampled_from(["utf-8", "utf-16", "cp1250"]),
)
def test_what_is_written_is_read_back(moment, form, seconds, write_seconds, charge, signs, encoding):
    delimiter, decimal_sign = signs
    row = [
        f"{moment:{form}}",
        "Poziv",
        "Mađarska",
        str(write_seconds(seconds)),
        str(charge).replace(".", decimal_sign),
    ]
    text = "\n".join(map(delimiter.join, [["Datum", "Usluga", "Država", "Trajanje", "Iznos"], row]))
    [read] = read_bill(text.encode(encoding), Hints()).rows
    assert (read.moment, read.use.location, read.use.amount, read.charged) == (moment, "HU", seconds, charge)

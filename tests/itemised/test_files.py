"""A bill reads the same however it was saved, and a file that cannot be read says why."""

import csv
import io
import re
import unicodedata
import zipfile
from datetime import date, datetime, time, timedelta

import pytest

from bot.itemised.limits import MOST_FILE_BYTES, MOST_LINES, MOST_UNPACKED_BYTES
from bot.itemised.model import BillError, Hints
from bot.itemised.reader import read_bill
from bot.itemised.wording import refusal_text
from bot.replies.words import words_for
from locales import LANGUAGES

HEADER = ["Datum", "Usluga", "Broj", "Trajanje", "Iznos"]
CALL = ["13.03.2026.", "Poziv", "061111222", 60, 0.5]


def read(content, **hints):
    return read_bill(content.encode() if isinstance(content, str) else content, Hints(**hints))


def refusal(content, **hints):
    with pytest.raises(BillError) as caught:
        read(content, **hints)
    assert all(refusal_text(words_for(language), caught.value) for language in LANGUAGES)
    return caught.value.code


def uses(bill):
    return [row[1:] for row in bill.rows]


def resaved(text, change=list, **dialect):
    file = io.StringIO()
    csv.writer(file, **dialect).writerows(map(change, csv.reader(text.splitlines())))
    return file.getvalue()


def with_header(text, header):
    return header + text[text.index("\n") :]


def with_decimal_commas(text):
    return re.sub(r"(\d)\.(\d\d)\b", r"\1,\2", resaved(text, delimiter=";"))


def in_cyrillic(text):
    text = with_header(text, "Датум,Вријеме,Услуга,Број,Земља,Трајање,Количина,Износ")
    return text.replace("Poziv", "Позив").replace("Njemačka", "Њемачка").replace("BiH", "БиХ")


SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: resaved(text, delimiter="\t").encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "windows-1250": lambda text: with_decimal_commas(text).encode("cp1250"),
    "cyrillic": in_cyrillic,
    "windows-1251": lambda text: in_cyrillic(text).encode("cp1251"),
    "one stray byte": lambda text: text.encode().replace("mačka".encode(), "mačka".encode("cp1250")),
    "separate accents": lambda text: unicodedata.normalize("NFD", text),
    "old mac line ends": lambda text: text.replace("\n", "\r"),
    "capitals": str.upper,
    "spaces": lambda text: text.replace(",", " ,\u00a0"),
    "all quoted": lambda text: resaved(text, quoting=csv.QUOTE_ALL),
    "reversed columns": lambda text: resaved(text, reversed),
    "trailing delimiter": lambda text: resaved(text, lambda row: [*row, ""]),
    "title and total": lambda text: f"sep=,\nRačun za mart 2026.\n\n{text}\n,,,\nUkupno:,,,,,,,56.96\n",
    "local dates": lambda text: re.sub(r"2026-03-(\d\d)", r"\1.03.2026.", text),
    "american dates": lambda text: re.sub(r"2026-03-(\d\d)", r"3/\1/26", text),
    "lost zeros": lambda text: re.sub(r"(?<=oziv,)(0+|\+)|(?<=SMS,)\+", "", text),
    "english": lambda text: with_header(
        text, "Date,Time,Type,Called number,Country,Duration,Volume,Amount (KM)"
    ),
    "newest first": lambda text: "\n".join([text.splitlines()[0], *text.splitlines()[:0:-1]]),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_bill_reads_the_same_however_it_is_saved(sample, way):
    bill = read(SAVED[way](sample))
    assert uses(bill) == uses(read(sample))
    assert (len(bill.rows), bill.unreadable) == (9, [])


def test_a_workbook_with_typed_cells_reads_like_its_csv(sample, workbook):
    header, *rows = csv.reader(sample.splitlines())
    typed = [
        [
            *(date.fromisoformat(day), time.fromisoformat(clock), service, number and int(number), country),
            *(duration and time.fromisoformat(duration), quantity, float(charge)),
        ]
        for day, clock, service, number, country, duration, quantity, charge in rows
    ]
    bill = read(workbook(Uputstvo=[["Vaš račun"]], Mart=[[], ["Listing"], header, *typed]))
    assert uses(bill) == uses(read(sample))
    assert [row.line for row in bill.rows] == list(range(4, 13))


def test_a_workbooks_own_number_is_never_taken_for_thousands(workbook):
    row = [datetime(2026, 3, 13, 9, 30), "Poziv", 61111222, timedelta(seconds=61), 1.125]
    [read_row] = read(workbook(Mart=[HEADER, row])).rows
    assert (read_row.moment, read_row.use.amount, str(read_row.charged)) == (row[0], 61, "1.125")


def test_of_several_tables_the_user_chooses_one(workbook):
    content = workbook(Mart=[HEADER, CALL], April=[HEADER, CALL, CALL])
    assert refusal(content) == "which_sheet"
    assert len(read(content, sheet="april").rows) == 2


def test_every_line_is_accounted_for_under_its_own_number():
    bill = read(
        "Listing 3/2026\n"
        "1.3.2026,SMS,061111222,,,\n"
        "Datum,Usluga,Broj,Trajanje,Iznos,Napomena\n"
        ",,,(min),KM,\n"
        '2.3.2026,Poziv,061111222,2,0.10,"dva\nreda"\n'
        "\n"
        '3.3.2026,Poziv,061111222,1,0.10,"otvoren navodnik\n'
        "4.3.2026,Faks,061111222,1,0.10,\n"
        "5.3.2026,Dolazni SMS,061111222,,0.00,\n"
        "6.3.2026,Poziv,061111222,1,0,10,x\n"
        "Ukupno,,,5,0.40,\n"
    )
    assert [(row.line, row.use.amount) for row in bill.rows] == [(5, 120), (8, 60)]
    assert [row[:2] for row in bill.unreadable] == [
        (2, "above_header"),
        (9, "unknown_service"),
        (11, "extra_cells"),
    ]
    assert bill.skipped == [(1, "title"), (4, "text"), (10, "received_message"), (12, "total")]
    assert bill.ignored_columns == ["Napomena"]


@pytest.mark.parametrize(
    ("header", "code", "columns"),
    [
        (
            "Kad,Vrijeme,Šta,Broj,Zemlja,Trajanje,Količina,Iznos",
            "columns_missing",
            {"date": "kad", "service": "3"},
        ),
        ("Datum,Vrijeme,Usluga,Broj,Gdje,Trajanje,Količina,Iznos", "column_unclear", {"location": "Gdje"}),
        ("Datum,Vrijeme,Usluga,Kome,Zemlja,Trajanje,Količina,Iznos", "column_unclear", {"number": "Kome"}),
        (
            "Datum,Vrijeme,Usluga,Broj,Zemlja,Trajanje,Iznos,Iznos",
            "column_twice",
            {"quantity": "7", "charge": "8"},
        ),
    ],
)
def test_columns_that_cannot_be_told_are_mapped_by_the_user(sample, header, code, columns):
    assert refusal(with_header(sample, header)) == code
    assert uses(read(with_header(sample, header), columns=columns)) == uses(read(sample))


def test_two_open_quotes_do_not_swallow_the_row_between_them():
    bill = read('Datum,Usluga,Napomena\n1.3.2026,SMS,"a\n2.3.2026,SMS,"b\n')
    assert [row.line for row in bill.rows] == [2, 3]


def test_a_file_without_a_header_is_mapped_by_position(sample):
    names = ["date", "time", "service", "number", "location", "duration", "quantity", "charge"]
    columns = {name: str(place) for place, name in enumerate(names, 1)}
    assert uses(read(sample.partition("\n")[2], columns=columns)) == uses(read(sample))


def test_a_mapping_to_no_column_is_refused(sample):
    assert refusal(sample, columns={"charge": "Za naplatu"}) == "column_not_found"


@pytest.mark.parametrize("name", ["Iznos bez PDV-a", "Iznos (EUR)"])
def test_a_net_or_foreign_amount_is_not_taken_for_the_charge(sample, name):
    bill = read(sample.replace("Iznos", name))
    assert ({row.charged for row in bill.rows}, bill.ignored_columns) == ({None}, [name])


def test_dates_that_read_both_ways_need_the_order():
    text = "Date,Service,Number\n02/03/2026,SMS,061111222\n"
    assert refusal(text) == "ambiguous_dates"
    assert [read(text, date_order=order).rows[0].moment.month for order in ("dmy", "mdy")] == [3, 2]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "no_rows"),
        (b"Datum,Usluga\n", "no_rows"),
        (b"Datum,Usluga\n31.2.2026,SMS\n", "no_readable_rows"),
        (b"Datum,Usluga,Pretplatnik\n1.3.2026,SMS,Prodaja\n1.3.2026,SMS,Servis\n", "several_subscribers"),
        (b"%PDF-1.7", "not_a_table"),
        (b"PK\x03\x04 cut short", "damaged_workbook"),
        (b"\xd0\xcf\x11\xe0 with a password", "damaged_workbook"),
    ],
)
def test_a_file_that_is_no_bill_is_refused_with_the_cause(content, code):
    assert refusal(content) == code


def test_limits_on_size_lines_and_months():
    assert refusal(b"x" * (MOST_FILE_BYTES + 1)) == "file_too_large"
    assert refusal(b"x\r" * (MOST_LINES + 1)) == "too_many_lines"
    assert (
        refusal("Datum,Usluga\n" + "".join(f"1.1.{year},SMS\n" for year in range(2000, 2037)))
        == "too_many_months"
    )


def test_an_archive_is_refused_by_its_unpacked_size():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "<worksheet/>")
        archive.filelist[0].file_size = MOST_UNPACKED_BYTES + 1
    assert refusal(file.getvalue()) == "unpacks_too_large"


@pytest.mark.parametrize(
    ("corner", "code"), [("XFD1048576", "damaged_workbook"), ("E200001", "too_many_lines")]
)
def test_a_far_cell_in_a_small_workbook_does_not_exhaust_memory(workbook, corner, code):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(Mart=[HEADER, CALL]))) as source,
        zipfile.ZipFile(file, "w") as copy,
    ):
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(b'r="E2"', f'r="{corner}"'.encode()))
    assert refusal(file.getvalue()) == code

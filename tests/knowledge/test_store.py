"""The SQLite knowledge base: what it holds, and when it is built."""

import os
import sqlite3
import subprocess
import sys
from contextlib import closing
from decimal import Decimal

import pytest

from knowledge import PriceListError, base, open_knowledge, sources
from knowledge.store import FILE_NAME


@pytest.fixture
def database(tmp_path):
    return tmp_path / "data" / FILE_NAME


@pytest.fixture
def fee(database, folder, nothing_bundled, today):
    """Starts anew, and gives the monthly fee of Krilo S."""
    return lambda: open_knowledge(database.parent, folder).on(today).plans["zmaj-krilo-s"].fees[0].price.gross


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(sql).fetchall()


def test_every_bundled_list_comes_back_as_it_was_read(built_knowledge):
    stored = [edition.document for edition in open_knowledge(built_knowledge).editions]
    read = list(sources.Sources().read().values())
    assert sorted(stored, key=lambda document: document["id"]) == sorted(read, key=lambda each: each["id"])
    assert query(built_knowledge / FILE_NAME, "PRAGMA foreign_key_check") == []


def test_printed_decimals_are_kept(zmaj, fee):
    zmaj()
    assert [str(fee()), str(fee())] == ["11.70", "11.70"]


def test_an_analyst_can_query_the_views(zmaj, fee, database):
    zmaj()
    fee()
    assert query(database, "SELECT plan, price FROM plan_fees WHERE price > 12") == [("zmaj-krilo-l", 23.4)]
    assert query(database, "SELECT zone FROM country_zones WHERE country = 'JP'") == [("world",)]
    assert query(
        database, "SELECT plan, price, steps FROM plan_rates WHERE location = 'region' ORDER BY 1"
    ) == [
        ("zmaj-krilo-l", 0.25, "30+1"),
        ("zmaj-krilo-s", 0.25, "30+1"),
    ]


def test_a_second_start_validates_nothing(zmaj, fee, monkeypatch):
    zmaj()
    fee()
    monkeypatch.setattr(sources, "read_document", pytest.fail)
    assert fee() == Decimal("11.70")


def test_a_change_is_noticed_although_size_and_date_stay(zmaj, fee):
    before = zmaj().stat()
    fee()
    os.utime(zmaj(("11.70", "12.70")), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert fee() == Decimal("12.70")


def test_a_new_release_builds_it_again(zmaj, fee, database, monkeypatch):
    zmaj()
    fee()
    monkeypatch.setattr(base, "_code_version", lambda: "next")
    fee()
    assert query(database, "SELECT substr(fingerprint, 1, 4) FROM build") == [("next",)]


DAMAGE = {
    "emptied": lambda path: path.write_bytes(b""),
    "overwritten": lambda path: path.write_bytes(b"not a database" * 100),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:20_000]),
    "price edited": lambda path: query(path, "UPDATE fees SET price = '1.00'"),
    "price garbled": lambda path: query(path, "UPDATE fees SET price = 'free'"),
    "rows deleted": lambda path: query(path, "DELETE FROM fees"),
}


@pytest.mark.parametrize("damage", DAMAGE)
def test_no_price_is_taken_from_a_damaged_base(zmaj, fee, database, damage):
    zmaj()
    fee()
    DAMAGE[damage](database)
    assert fee() == Decimal("11.70")
    assert query(database, "SELECT min(price) FROM plan_fees") == [(11.7,)]


def test_a_faulty_file_leaves_the_last_base_alone(zmaj, fee, database):
    zmaj()
    fee()
    good = database.read_bytes()
    zmaj(("11.70", '"11,70"'))
    with pytest.raises(PriceListError, match=r"zmaj.toml: fees\[1, section 1\].price: must be a number"):
        fee()
    assert database.read_bytes() == good


def test_prices_are_served_although_the_base_cannot_be_written(zmaj, fee, database, caplog):
    zmaj()
    database.parent.write_text("a file where the folder should be")
    assert fee() == Decimal("11.70")
    assert "cannot be written" in caplog.text


def test_workers_can_start_at_once(database, catalogue):
    script = (
        "import datetime, pathlib, sys, knowledge;"
        "print(len(knowledge.open_knowledge(pathlib.Path(sys.argv[1])).on(datetime.date.max).plans))"
    )
    command = [sys.executable, "-c", script, str(database.parent)]
    workers = [
        subprocess.Popen(command, stdout=subprocess.PIPE, cwd=sources.PACKAGE.parent) for _ in range(3)
    ]
    assert [int(worker.communicate()[0]) for worker in workers] == [len(catalogue.plans)] * 3
    assert list(database.parent.iterdir()) == [database]
    assert query(database, "PRAGMA integrity_check") == [("ok",)]

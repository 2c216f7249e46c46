"""A new edition stands beside the old one, and prices from its first day in Sarajevo."""

from datetime import date, datetime

import pytest

from knowledge import open_knowledge
from knowledge.clock import is_old, today

pytestmark = pytest.mark.usefixtures("nothing_bundled")


def starting(day):
    return "vat_percent", f"effective = {day}\nvat_percent"


@pytest.mark.parametrize(
    ("moment", "expected"),
    [
        ("2026-12-31T22:59:59Z", "11.70"),
        ("2026-12-31T23:00:00Z", "12.00"),  # midnight in winter is UTC+1
        ("2027-06-30T21:59:59Z", "12.00"),
        ("2027-06-30T22:00:00Z", "13.00"),  # and in summer UTC+2
        ("2027-06-30T18:00:00-04:00", "13.00"),
    ],
)
def test_an_edition_starts_at_midnight_in_sarajevo(tmp_path, folder, zmaj, moment, expected):
    zmaj(starting("2027-07-01"), ("11.70", "13.00"), name="a.toml")  # names do not decide the order
    zmaj(name="b.toml")
    zmaj(starting("2027-01-01"), ("11.70", "12.00"), name="c.toml")
    catalogue = open_knowledge(tmp_path, folder).on(today(datetime.fromisoformat(moment)))
    assert str(catalogue.plans["zmaj-krilo-s"].fees[0].price.gross) == expected


def test_a_list_is_absent_before_its_first_edition(tmp_path, folder, zmaj):
    zmaj(starting("2027-01-01"))
    knowledge = open_knowledge(tmp_path, folder)
    assert not knowledge.on(date(2026, 12, 31)).plans
    assert list(knowledge.on(date(2027, 1, 1)).operators) == ["zmaj"]
    assert knowledge.on(date(2027, 1, 1)) is knowledge.on(date.max)


def test_a_new_edition_replaces_the_old_one_whole(tmp_path, folder, zmaj):
    zmaj()
    zmaj(starting("2027-01-01"), ("zmaj-let", "zmaj-skok"), name="new.toml")
    assert list(open_knowledge(tmp_path, folder).on(date(2027, 1, 1)).options) == ["zmaj-skok"]


def test_added_and_removed_files_make_the_knowledge_stale(tmp_path, folder, zmaj):
    zmaj()
    knowledge = open_knowledge(tmp_path, folder)
    added = zmaj(starting("2027-01-01"), name="new.toml")
    assert knowledge.is_stale()
    added.unlink()
    assert not knowledge.is_stale()
    zmaj().unlink()
    assert knowledge.is_stale()


def test_a_list_is_old_after_eighteen_months():
    assert [is_old(date(2025, 6, 15), date(2026, 12, day)) for day in (15, 16)] == [False, True]

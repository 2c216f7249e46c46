"""`tarifko knowledge check` and `diff`."""

import json

import pytest
from click.testing import CliRunner

from app import main

NEXT_YEAR = ("vat_percent", "effective = 2027-01-01\nvat_percent"), ("11.70", "12.00")
CHANGES = """\
zmaj-mobile → zmaj-mobile from 2027-01-01: 2 differences
  ~ list: effective none → 2027-01-01
  ~ fees (zmaj-krilo-s): price 11.70 → 12.00
"""


@pytest.fixture
def run(tmp_path, folder, nothing_bundled):
    environment = {"TARIFKO_DATA_DIR": str(tmp_path / "data"), "TARIFKO_PRICELISTS": str(folder)}
    return lambda *words: CliRunner().invoke(main, ["knowledge", *map(str, words)], env=environment)


def test_check_takes_nothing_an_id_a_file_or_a_folder(run, zmaj, folder):
    path = zmaj(("dated = 2026-09-01", ""))
    for words in ([], ["zmaj-mobile"], [path], [folder]):
        result = run("check", *words)
        assert result.output == "zmaj-mobile: valid, 1 finding\n  date       dated: the list bears no date\n"
        assert result.exit_code == 0


def test_check_as_json(run, zmaj):
    zmaj(("dated = 2026-09-01", "effective = 2027-01-01"))
    finding = {"kind": "date", "key": "dated", "message": "the list bears no date"}
    assert json.loads(run("check", "--json").output) == [
        {"pricelist": "zmaj-mobile", "effective": "2027-01-01", "findings": [finding]}
    ]


def test_check_fails_on_a_faulty_file(run, zmaj):
    path = zmaj(("days = 7", 'days = "seven"'))
    result = run("check", path)
    assert result.exit_code == 1
    assert f"{path}: options[zmaj-let].days: " in result.output


def test_check_holds_a_draft_against_the_installed_files_but_the_one_it_replaces(run, zmaj, tmp_path):
    draft = zmaj(("11.70", "12.00")).rename(tmp_path / "draft.toml")
    installed = zmaj()
    refused = run("check", draft)
    assert refused.exit_code == 1
    assert "needs a first day that differs" in refused.output
    assert run("check", draft.rename(tmp_path / installed.name)).exit_code == 0


def test_diff_takes_two_files_one_file_an_id_or_nothing(run, zmaj):
    old, new = zmaj(), zmaj(*NEXT_YEAR, name="2027.toml")
    for words in ([old, new], [new], ["zmaj-mobile"], []):
        assert run("diff", *words).output == CHANGES


def test_diff_holds_a_draft_against_the_installed_edition(run, zmaj, tmp_path):
    draft = zmaj(("11.70", "12.00")).rename(tmp_path / "draft.toml")
    zmaj()
    assert json.loads(run("diff", draft, "--json").output) == [
        {
            "pricelist": "zmaj-mobile",
            "kind": "changed",
            "entry": "fees",
            "subjects": ["zmaj-krilo-s"],
            "detail": "price 11.70 → 12.00",
        }
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["check", "zmaj-mobil"], "did you mean 'zmaj-mobile'"),
        (["check", "missing.toml"], "missing.toml: cannot be read"),
        (["diff", "zmaj-mobile"], "No other edition of zmaj-mobile"),
    ],
)
def test_a_wrong_argument_is_explained(run, zmaj, words, message):
    zmaj()
    result = run(*words)
    assert result.exit_code == 1
    assert message in result.output

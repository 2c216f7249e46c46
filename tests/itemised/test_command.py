import json

import pytest
from click.testing import CliRunner

from app import main
from tests.benchmark.workloads import itemised_bill


@pytest.fixture
def run(built_knowledge, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = CliRunner(env={"TARIFKO_DATA_DIR": str(built_knowledge)})

    def invoke(content, *arguments):
        (tmp_path / "račun.csv").write_bytes(content.encode())
        command = ["bill-check", "račun.csv", "--plan", "haloo-pricaj-m", *arguments]
        return runner.invoke(main, command, catch_exceptions=False)

    return invoke


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        (
            "bs",
            [
                "odstupaju 2 stavke",
                "41,81 KM",
                "Red 5",
                "10 min × 3,40 KM = 34,00 KM",
                "Red 11",
                "(zbir): 12",
            ],
        ),
        ("en", ["2 rows of the 9", "41.81 KM", "Line 8", "1 × 0.95 KM = 0.95 KM", "Line 11", "(total): 12"]),
    ],
)
def test_the_report_is_in_the_language_asked_for(run, sample, language, expected):
    result = run(f"{sample}2026-03-26,,\x1b[2JFaks\nUkupno,56.96\n", "--language", language)
    assert [part for part in [*expected, "1.12.2"] if part not in result.stdout] == []
    assert (result.exit_code, result.stderr, "\x1b" in result.stdout) == (0, "", False)


def test_json_is_the_answer_of_the_api(run, check, sample):
    content = sample.replace("Iznos", "Plaćam")
    printed = run(content, "--json", "--language=en", "--columns", "charge=Plaćam").stdout
    assert json.loads(printed) == check(content, columns="charge=Plaćam")


def test_the_export_is_written_but_never_over_the_bill(run, sample, tmp_path):
    assert run(sample, "--export", "račun.csv").exit_code == 2
    assert (tmp_path / "račun.csv").read_text("utf-8") == sample
    run(sample, "--export", "nalaz.csv")
    assert '"49,50";"34,00";"15,50"' in (tmp_path / "nalaz.csv").read_text("utf-8-sig")


def test_a_long_file_shows_progress_apart_from_the_report(run, monkeypatch):
    monkeypatch.setattr("bot.commands.bill_check._LONG_FILE_ROWS", 400)
    result = run(itemised_bill(400, days=59).decode(), "--language=en")
    assert {"Reading: 100%", "Pricing: 100%", "Comparing plans: 100%"} <= set(result.stderr.splitlines())
    assert "2026-02: " in result.stdout
    assert "--export or --json lists them all" in result.stdout


def test_a_refusal_is_a_message_and_a_failing_status(run):
    result = run("Ime,Prezime\n", "--language=en")
    assert result.exit_code == 1
    assert "No column was recognised for: date and service" in result.stderr

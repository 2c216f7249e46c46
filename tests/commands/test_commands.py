import json
import re
import shlex

import pytest
from click.testing import CliRunner

from app import COMMANDS, main

CALCULATIONS = [name for name, path in COMMANDS.items() if path.startswith("bot.commands.prices:")]
QUOTE = "quote --plan haloo-pricaj-m --service call --seconds 600 --location HR"


@pytest.fixture
def run(built_knowledge):
    runner = CliRunner(env={"TARIFKO_DATA_DIR": str(built_knowledge)})

    def invoke(command, *, typed=None, status=0):
        result = runner.invoke(main, shlex.split(command), input=typed, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    return invoke


@pytest.mark.parametrize(
    ("language", "expected"),
    [("bs", ["34,00 KM s PDV-om", "10 × 3,40 KM", "7,00 KM"]), ("en", ["34.00 KM with VAT", "7.00 KM"])],
)
def test_a_quote_shows_total_arithmetic_cheaper_way_and_source(run, language, expected):
    output = run(f"{QUOTE} --language {language}")
    assert not [part for part in [*expected, "1.12.2"] if part not in output]


def test_a_missing_price_is_said_in_words(run):
    output = run(f"{QUOTE} --plan mtel-pretplata-xs --language en")
    assert "does not give this price" in output
    assert "0.00" not in output


def test_a_missing_price_is_said_once(run):
    output = run("contract-change --plan haloo-pricaj-m --kind termination --months 7 --language en")
    assert output.count("does not give this price") == 1


def test_what_is_left_of_like_allowances_is_one_line(run):
    output = run("bill --plan bht-tim-10 --members mobile,count=10,options=bht-toptim-30 --language en")
    assert re.findall(r"Left: (.+) of data", output) == ["320 GB"]
    assert re.findall(r"Left: (.+) for calls and messages", output) == ["397.80 KM"]


def test_json_is_the_apis_answer(run, client):
    usage = [{"service": "call", "seconds": 180, "count": 200}, {"service": "data", "megabytes": "1.5"}]
    body = {"plan": "haloo-pricaj-s", "contract": {"months": 24, "benefit": "lower_fee"}, "usage": usage}
    command = "bill --plan haloo-pricaj-s --contract 24,benefit=lower_fee --json"
    output = run(f"{command} --usage call,seconds=180,count=200 --usage 'data, megabytes=1.5'")
    assert json.loads(output) == client.post("/v1/bill", json=body).json


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_request_can_come_from_a_file(run, tmp_path, encoding):
    members = [{"count": 2, "usage": [{"service": "call", "seconds": 600, "count": 6}]}, {"count": 4}]
    (tmp_path / "group.json").write_text(json.dumps({"members": members}), encoding)
    assert "146,94 KM" in run(f"bill --plan bht-tim-5 --request {tmp_path / 'group.json'}")


def test_a_trip_tells_what_to_buy_and_the_saving(run):
    output = run("trip --plan haloo-pricaj-m --countries HR --days 7 --usage call,seconds=600,count=2")
    assert "7,00 KM" in output.splitlines()[0]
    assert "Ušteda je 61,00 KM" in output


def test_a_budget_tells_how_much_it_buys(run):
    output = run("budget --plan haloo-pricaj-m --money 20 --service call --location HR")
    assert output.startswith("Za 20,00 KM dobijate 5 minuta.")


def test_named_plans_are_set_side_by_side(run):
    output = run("compare --plans haloo-pricaj-s,haloo-surfaj-xs --contract 0 --usage sms,messages=1")
    assert re.match(r" +1\. +Surfaj XS \(haloo\) +15,00 KM.*\n +2\. +Pričaj S \(haloo\) +25,00 KM", output)


def test_each_command_is_found_under_its_own_name(run):
    assert {name: command.name for name, command in main.commands.items()} == {
        name: name for name in COMMANDS
    }
    assert set(re.findall(r"^  (\S+)  ", run("--help"), re.MULTILINE)) >= set(COMMANDS)
    assert "No such command 'quot'" in run("quot", status=2)


@pytest.mark.parametrize("language", ["bs", "en"])
@pytest.mark.parametrize("command", CALCULATIONS)
def test_the_example_in_each_commands_help_works(run, command, language):
    (example,) = re.findall(r"^ +tarifko (.+)$", run(f"{command} --help"), re.MULTILINE)
    assert " KM" in run(f"{example} --language {language}")


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("quote --service sms --messages 1", "plan: Missing"),
        (f"{QUOTE} --plan haloo-pricaj", "haloo-pricaj-s"),
        (f"{QUOTE} --seconds ten", "seconds: Must be a whole number"),
        ("bill --plan haloo-pricaj-s --usage call,secs=60", "Did you mean seconds?"),
        ("bill --plan haloo-pricaj-s --usage data,megabytes=1,5", "decimals with a point"),
        ("bill --request -", "not valid JSON"),
        ("ask --plan pricaj-m SMS", "haloo-pricaj-m"),
        (f"ask {'a' * 1001}", "1000 characters"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_is_told_with_its_cause(run, command, cause):
    assert cause in run(command, typed="{", status=2)


def test_ask_answers_the_question_on_the_command_line(run):
    assert "34.00 KM" in run("ask 'cost of 10 min from Croatia to BiH on Pričaj M?'")
    reply = json.loads(run("ask --json --plan haloo-pricaj-m 10 minuta iz Hrvatske u BiH"))
    assert (reply["language"], reply["result"]["total"]) == ("bs", "34.00")


def test_ask_without_a_question_holds_a_conversation(run):
    output = run("ask", typed=f"Koliko košta 10 minuta iz Hrvatske u BiH?\n\n{'a' * 1001}\nPričaj M\n")
    assert "1000 characters" in output
    assert "34,00 KM" in output

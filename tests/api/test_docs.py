"""The API's page in docs/ and its page in the browser."""

import json
import re
import shlex

import pytest
from click.testing import CliRunner

from app import main
from bot.api import bodies
from bot.api.schemas import chat, requests
from rating import limits
from tests.processes import ROOT

PAGE = (ROOT / "docs/api.md").read_text("utf-8")
EXAMPLES = re.findall(r"^\$ curl localhost:8000(\S+) -d '(.*)'\n(.*)$", PAGE, re.MULTILINE)


def shortened(answer, like):
    """Only those fields and items that `like` has."""
    if isinstance(like, dict):
        return {key: shortened(answer[key], value) for key, value in like.items()}
    if isinstance(like, list):
        return [shortened(answer[index], item) for index, item in enumerate(like)]
    return answer


@pytest.mark.parametrize(("path", "body", "shown"), EXAMPLES, ids=[path for path, *_ in EXAMPLES])
def test_an_example_gives_the_answer_that_is_shown(client, path, body, shown):
    assert shortened(client.post(path, data=body).json, json.loads(shown)) == json.loads(shown)


@pytest.mark.parametrize("command", re.findall(r"^tarifko (.*)$", PAGE, re.MULTILINE))
def test_an_example_command_runs(built_knowledge, command):
    result = CliRunner().invoke(main, shlex.split(command), env={"TARIFKO_DATA_DIR": str(built_knowledge)})
    assert (result.exit_code, " KM" in result.output) == (0, True), result.output


def test_no_example_is_passed_over():
    assert len(EXAMPLES) == PAGE.count("$ curl") > 0


def test_every_route_for_clients_is_on_the_page(app):
    views = {rule.rule: app.view_functions[rule.endpoint] for rule in app.url_map.iter_rules()}
    paths = [path for path, view in views.items() if view.operation.access == "client"]
    assert not [path for path in paths if path.replace("<", "{").replace(">", "}") not in PAGE]


def test_the_stated_limits_are_the_real_ones():
    table = PAGE.partition("## Limits")[2].partition("## ")[0]
    stated = {what: int(most.replace(",", "")) for what, most in re.findall(r"\| (.+) \| ([\d,]+)", table)}
    assert stated == {
        "body": bodies.MOST_BODY_BYTES / 1024,
        "nesting": bodies.DEEPEST_NESTING,
        "chat message": chat.LONGEST_TEXT,
        "`seconds`": requests.MOST_SECONDS,
        "`messages`": requests.MOST_MESSAGES,
        "`megabytes`": requests.MOST_MEGABYTES,
        "`count`": requests.MOST_COUNT,
        "uses in a bill": requests.MOST_USES,
        "entries of `members`": requests.MOST_MEMBERS,
        "`lines`, or the `count` of one member": limits.MAX_LINES,
        "`options`": limits.MAX_REPEATS,
        "uses in a comparison or a trip": limits.MAX_ADVICE_USES,
        "days of a trip": limits.MAX_TRIP_DAYS,
        "countries of a trip": limits.MAX_STAYS,
        "`money`": limits.MAX_BUDGET,
    }

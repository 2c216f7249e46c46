"""The examples of the README and of docs/conversation.md."""

import re

import pytest
from click.testing import CliRunner

from app import main
from bot.dialogue.handlers import HANDLERS
from tests.processes import ROOT

README = (ROOT / "README.md").read_text("utf-8")
COMMANDS = re.findall(r'^\$ \.venv/bin/tarifko ask "(.*)"\n((?:[^$`].*\n)+)', README, re.MULTILINE)
INTENTS = dict(
    re.findall(r"^\| `(\w+)` \| (.*) \|$", (ROOT / "docs/conversation.md").read_text("utf-8"), re.MULTILINE)
)
del INTENTS["intent"]


@pytest.mark.parametrize(("question", "shown"), COMMANDS)
def test_a_readme_command_begins_as_shown(built_knowledge, question, shown):
    result = CliRunner().invoke(main, ["ask", question], env={"TARIFKO_DATA_DIR": str(built_knowledge)})
    assert result.output.startswith(shown)


def test_no_example_is_passed_over():
    assert len(COMMANDS) == README.count("$ .venv")
    assert INTENTS.keys() == HANDLERS.keys()


@pytest.mark.parametrize(("intent", "example"), INTENTS.items())
def test_an_example_has_its_intent_and_is_answered(ask, intent, example):
    turn = ask(example)
    assert (turn.intent, turn.status) == (intent, "answered")


def test_every_link_between_pages_leads_somewhere():
    pages = [ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("tests/**/*.md")]
    links = [
        (page, link)
        for page in pages
        for link in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    ]
    assert [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []

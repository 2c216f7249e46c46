"""The pages and scripts as the service sends them."""

import gzip
import html
import re
from string import Formatter

import pytest

from bot.api.schemas.chat import LONGEST_TEXT
from bot.replies.words import words_for
from locales import LANGUAGES

OPERATOR_NAMES = {"bht": "BH Telecom|TopTim", "haloo": "haloo", "logosoft": "Logosoft", "mtel": "m:tel"}


def replies_to_examples(client, language):
    """As a visitor gets them who presses one example after another."""
    page = client.get("/", query_string={"language": language}).text
    replies = []
    for question in re.findall('data-tarifko-ask="(.*?)"', page):
        conversation_id = replies[-1]["conversation_id"] if replies else None
        message = {"text": html.unescape(question), "conversation_id": conversation_id}
        replies.append(client.post("/v1/chat", json=message).json)
    return replies


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_example_and_first_suggestion_is_understood(client, language):
    replies = replies_to_examples(client, language)
    assert {(reply["status"], reply["language"]) for reply in replies} == {("answered", language)}
    kinds = [reply["result_type"] for reply in replies]
    assert kinds == ["price", "comparison", "price", "trip", "price", "fact"]

    for starter in words_for(language).say("web.widget.starters").split("|"):
        reply = client.post("/v1/chat", json={"text": starter}).json
        assert reply["status"] in {"answered", "needs_input"}, starter
        assert reply["language"] == language


@pytest.mark.parametrize("operator", OPERATOR_NAMES)
def test_an_operators_pages_name_no_competitor(make_app, catalogue, operator):
    client = make_app(operator=operator).test_client()
    paths = [f"{page}?language={language}" for page in ("/", "/agent") for language in LANGUAGES]
    text = "".join(client.get(path).text for path in [*paths, "/widget.js", "/agent.js", "/pages.css"])
    assert {each for each, names in OPERATOR_NAMES.items() if re.search(names, text, re.I)} == {operator}
    assert {plan.operator for plan in catalogue.plans.values() if plan.name in text} == {operator}
    # Only these two lists price m:tel's sister networks abroad.
    assert ("mtel" in text.lower()) == (operator in {"mtel", "logosoft"})
    for language in LANGUAGES:
        assert [reply["status"] for reply in replies_to_examples(client, language)] == ["answered"] * 6


def test_the_demo_page_dates_the_price_lists(client):
    page = client.get("/?language=en").text
    assert re.search(r"haloo price list\s*<small>1 January 2026<", page)
    assert re.search(r"m:tel Pretplata price list\s*<small>undated<", page)


def test_the_widget_is_small_and_can_be_cached(client):
    sent = client.get("/widget.js", headers={"Accept-Encoding": "gzip, br"})
    assert len(sent.data) < 15_000
    assert gzip.decompress(sent.data) == client.get("/widget.js").data
    assert client.get("/widget.js", headers={"If-None-Match": sent.headers["ETag"]}).status_code == 304


def test_the_widget_takes_as_long_a_text_as_the_api(client):
    assert f"const LONGEST_TEXT = {LONGEST_TEXT};" in client.get("/widget.js").text


@pytest.mark.parametrize("path", ["/", "/agent"])
def test_a_page_has_a_strict_policy_and_keeps_the_bots_name_as_text(make_app, path):
    page = make_app(bot_name='"><i>Ana', require_key=True).test_client().get(path)
    assert (
        "default-src 'none'; script-src 'self'; style-src 'self'" in page.headers["Content-Security-Policy"]
    )
    assert "&lt;i&gt;Ana" in page.text
    assert "<i>" not in page.text


@pytest.mark.parametrize("prefix", ["web.common.", "web.widget.", "web.agent."])
def test_what_a_browser_fills_has_the_same_plain_placeholders_in_every_language(prefix):
    def placeholders(language):
        return {
            (key, name, spec)
            for key, template in words_for(language).templates(prefix).items()
            for _, name, spec, _ in Formatter().parse(template)
            if name
        }

    for language in LANGUAGES:
        assert placeholders(language) == placeholders("en")
        assert not any(spec for _, _, spec in placeholders(language))

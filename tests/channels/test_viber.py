from dataclasses import replace

import pytest
from click.testing import CliRunner

from app import main
from bot.channels.gateway import notice
from bot.channels.viber.messages import LONGEST_TEXT, text_message
from bot.replies.words import words_for
from bot.settings import RateLimit
from bot.storage import Conversation
from tests.channels.providers import CROATIA, VIBER_TOKEN, WITHOUT_PLAN, post_viber, viber_message

ROUTE = "/v1/channels/viber"
WEBHOOK_CHECK = b'{"event":"webhook"}'
ITS_SIGNATURE = "b7fbc451b190bf79244d04197e0858bcb84dc3f7232c41173600818592b0aa5b"


@pytest.fixture
def http(connect, provider):
    return connect(**provider.viber)


@pytest.mark.parametrize(("method", "channel"), [("POST", "viber"), ("POST", "infobip"), ("GET", "kannel")])
def test_a_channel_without_its_secret_is_off(client, method, channel):
    response = client.open(f"/v1/channels/{channel}?secret=", method=method)

    assert (response.status_code, response.json["code"]) == (404, "channel_off")


def test_the_signature_is_checked_over_the_raw_body(http):
    def status(body, signature):
        return http.post(ROUTE, content=body, headers={"X-Viber-Content-Signature": signature}).status_code

    assert status(WEBHOOK_CHECK, ITS_SIGNATURE) == 200
    assert http.post(ROUTE, content=WEBHOOK_CHECK, params={"sig": ITS_SIGNATURE}).status_code == 200
    assert status(b'{"event": "webhook"}', ITS_SIGNATURE) == 403
    assert status(WEBHOOK_CHECK, "") == http.post(ROUTE, params={"sig": "č"}).status_code == 403


def test_a_question_is_answered_once_however_often_it_comes(http, provider, delivered):
    token = 4912661846655238145  # a float cannot tell it from the next
    for each in (token, token, token + 1, token):
        assert post_viber(http, viber_message(CROATIA.format(10), each)).status_code == 200

    first, _ = delivered(http.storage)
    assert "34,00" in first["text"]
    assert (first["receiver"], first["type"], first["sender"]) == ("user-1==", "text", {"name": "Tarifko"})
    assert provider.calls[0].path == "/send_message"
    assert provider.calls[0].headers["X-Viber-Auth-Token"] == VIBER_TOKEN


def test_a_sticker_gets_a_polite_reply_and_the_conversation_goes_on(connect, provider, delivered):
    http = connect(**provider.viber, operator="haloo")
    texts = ["Koliko košta 10 minuta iz Hrvatske prema BiH?", {"type": "sticker", "sticker_id": 1}]
    texts += ["A 5 minuta na Pričaj M?"]
    for token, text in enumerate(texts):
        post_viber(http, viber_message(text, token))

    _, polite, price = (message["text"] for message in delivered(http.storage))
    assert polite == words_for("bs").say("channel.text_only")
    assert "17,00" in price


def test_a_tap_on_the_keyboard_answers_the_bots_question(http, delivered):
    post_viber(http, viber_message(WITHOUT_PLAN, 1))
    question = delivered(http.storage)[-1]
    post_viber(http, viber_message(question["keyboard"]["Buttons"][0]["ActionBody"], 2))

    conversations = http.storage.conversations
    asked, tapped = conversations.transcript(conversations.id_of_viber_user("user-1=="))
    assert asked.status == "needs_input"
    assert tapped.status != "out_of_scope"
    assert tapped.reply != asked.reply


def test_a_notice_keeps_the_customers_language(http, delivered):
    post_viber(http, viber_message("cost of 10 min from Croatia to BiH on Pričaj M?", 1))
    post_viber(http, viber_message("a" * 1001, 2))

    assert delivered(http.storage)[-1]["text"].startswith("That message is too long")


def test_a_sticker_is_answered_in_the_phones_language_until_the_customer_writes(http, delivered):
    sticker = {"type": "sticker", "sticker_id": 1}
    for token, content in enumerate([sticker, CROATIA.format(10), sticker]):
        post_viber(http, viber_message(content, token) | {"sender": {"id": "u", "language": "en-GB"}})

    first, _, last = (message["text"] for message in delivered(http.storage))
    assert [first, last] == [words_for(language).say("channel.text_only") for language in ("en", "bs")]


def test_a_fault_of_ours_gets_an_apology_and_is_listed_as_unanswered(http, delivered, monkeypatch):
    monkeypatch.setattr("bot.assistant.Assistant.respond", lambda *_, **__: 1 / 0)

    assert post_viber(http, viber_message("teško pitanje", 1)).status_code == 200
    assert delivered(http.storage)[0]["text"].startswith("Izvinite")
    assert [question.text for question in http.storage.conversations.unanswered()] == ["teško pitanje"]


def test_the_welcome_is_the_response_itself_in_the_users_language(http, delivered):
    bosnian, croatian, english = (
        post_viber(http, {"event": "conversation_started", "user": {"id": "u", "language": language}}).json()
        for language in ("bs", "hr", "en-GB")
    )

    assert bosnian == croatian != english
    assert bosnian.keys() == {"type", "text", "sender", "keyboard"}
    assert delivered(http.storage) == []


def test_other_events_are_acknowledged_without_a_reply(http, delivered):
    for event in ("delivered", "seen", "failed", "subscribed", "unsubscribed", "client_status", None, [1]):
        assert post_viber(http, {"event": event, "message_token": 1, "user_id": "u"}).status_code == 200

    assert delivered(http.storage) == []


def test_a_message_without_its_sender_is_refused_by_field(http):
    response = post_viber(http, viber_message("zdravo", 1) | {"sender": {}})

    assert (response.status_code, response.json()["field"]) == (422, "sender.id")


def test_a_flood_is_put_off_without_counting_repeats_or_others(connect, provider, delivered):
    http = connect(**provider.viber, sender_rate_limit=RateLimit(2, 3600))
    responses = [post_viber(http, viber_message("zdravo", token)) for token in (1, 1, 1, 2, 3)]

    assert [response.status_code for response in responses] == [200, 200, 200, 200, 429]
    assert int(responses[-1].headers["Retry-After"]) > 0
    assert post_viber(http, viber_message("zdravo", 4, "another")).status_code == 200
    assert len(delivered(http.storage)) == 3


def test_a_message_keeps_within_vibers_limits():
    turn = notice(Conversation("c", 0, {}), "failure")
    message = text_message(replace(turn, text="1,00 KM za minutu\n" * 500, suggestions=("<b>",) * 30), "Bot")

    assert len(message["text"]) <= LONGEST_TEXT
    assert message["text"].endswith("minutu\n…")
    assert [(each["Text"], each["ActionBody"]) for each in message["keyboard"]["Buttons"]] == [
        ("&lt;b&gt;", "<b>")
    ] * 12


@pytest.fixture
def command(provider):
    def run(*arguments, token=VIBER_TOKEN):
        environment = {"TARIFKO_VIBER_URL": provider.url, "TARIFKO_VIBER_TOKEN": token}
        return CliRunner().invoke(main, ["viber", *arguments], env=environment)

    return run


def test_the_command_registers_and_removes_the_webhook(command, provider):
    for arguments in (["register", "https://bot.example/"], ["register", f"https://bot.example{ROUTE}"]):
        assert command(*arguments).exit_code == 0
    assert command("unregister").exit_code == 0

    assert {call.path for call in provider.calls} == {"/set_webhook"}
    assert [call.body["url"] for call in provider.calls] == [f"https://bot.example{ROUTE}"] * 2 + [""]


def test_the_command_says_why_it_failed(command, provider):
    provider.script.append((200, {"status": 2, "status_message": "invalidAuthToken"}))
    refused = command("register", "https://bot.example")

    assert refused.exit_code == 1
    assert "invalidAuthToken" in refused.output
    assert "https://" in command("register", "bot.example").output
    assert "TARIFKO_VIBER_TOKEN" in command("unregister", token="").output

import json

import pytest

from bot.settings import RateLimit
from tests.channels.providers import CROATIA, INFOBIP_LOGIN, infobip_sms, post_infobip


@pytest.fixture
def http(connect, provider):
    return connect(**provider.infobip)


def texts(requests):
    """By receiver."""
    messages = [request["messages"][0] for request in requests]
    return {message["destinations"][0]["to"]: message["content"]["text"] for message in messages}


def test_it_needs_basic_authentication(http, delivered):
    for auth in (None, ("infobip", "pogrešna"), ("other", "lozinka")):
        response = post_infobip(http, infobip_sms("zdravo", "1"), auth=auth)
        assert response.status_code == 401
        assert response.headers["WWW-Authenticate"].startswith("Basic")

    assert delivered(http.storage) == []


def test_each_message_of_a_repeated_batch_is_answered_once(http, provider, delivered):
    with_keyword = {"text": "INFO 7 " + CROATIA.format(5), "cleanText": CROATIA.format(5)}
    without_id = {"messageId": None, "receivedAt": "2026-03-05T09:00:00.000+0000"}
    batch = [
        infobip_sms(CROATIA.format(10), "1"),
        {"messageId": "2", "to": "38761000111", "status": {"groupId": 3}},
        {"text": "from nobody"},
        None,
        infobip_sms("", "3", "38762000222") | with_keyword | without_id,
    ]
    assert post_infobip(http, *batch).status_code == post_infobip(http, *batch).status_code == 200

    sent = delivered(http.storage)
    assert len(sent) == 2
    assert "34,00 KM" in texts(sent)["38761000111"]
    assert "17,00 KM" in texts(sent)["38762000222"]
    assert sent[0]["messages"][0]["sender"] == "1234"
    assert (provider.calls[0].path, provider.calls[0].headers["Authorization"]) == (
        "/sms/3/messages",
        "App test-key",
    )


def test_a_body_that_is_no_batch_is_refused_by_field(http):
    response = http.post("/v1/channels/infobip", json={"results": "x"}, auth=("infobip", "lozinka"))

    assert (response.status_code, response.json()["field"]) == (422, "results")


def test_a_server_error_is_retried_and_a_rejection_is_not(http, provider, delivered, caplog):
    rejected = {"messages": [{"status": {"groupId": 5, "name": "REJECTED_NOT_ENOUGH_CREDITS"}}]}
    provider.script.extend([(500, {}), (200, rejected)])
    post_infobip(http, infobip_sms("zdravo", "1"))

    assert delivered(http.storage) == []
    assert len(provider.calls) == 2
    assert "REJECTED_NOT_ENOUGH_CREDITS" in caplog.text


def test_one_senders_flood_does_not_hold_back_the_batch(connect, provider, delivered):
    http = connect(**provider.infobip, infobip_sender="haloo", sender_rate_limit=RateLimit(1, 3600))
    batch = infobip_sms("zdravo", "1"), infobip_sms("zdravo", "2"), infobip_sms("zdravo", "3", "38762000222")

    assert post_infobip(http, *batch).status_code == 429
    sent = delivered(http.storage)
    assert [request["messages"][0]["sender"] for request in sent] == ["haloo", "haloo"]
    assert texts(sent).keys() == {"38761000111", "38762000222"}


def test_half_an_emoji_does_not_hold_back_the_batch(http, delivered):
    cut = infobip_sms(CROATIA.format(10) + " 😀 \\ud83d \ud83d", "1")
    body = json.dumps({"results": [cut]})
    assert http.post("/v1/channels/infobip", content=body, auth=INFOBIP_LOGIN).status_code == 200

    assert len(delivered(http.storage)) == 1
    conversations = http.storage.conversations
    (turn,) = conversations.transcript(conversations.id_of_phone("38761000111"))
    assert turn.question.endswith(" 😀 \\ud83d ?")

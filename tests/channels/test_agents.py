import csv
import io
import re

import pytest
from click.testing import CliRunner

from app import main
from bot.storage import Exchange
from tests.channels.providers import CROATIA, post_viber, viber_message

ASKS_FOR_A_PERSON = "Želim razgovarati s agentom"


@pytest.fixture
def http(connect, provider):
    http = connect(kannel_secret="s", **provider.viber)
    http.headers["Authorization"] = f"Bearer {http.storage.keys.create('desk')[1]}"
    return http


def sms(http, text):
    return http.get("/v1/channels/kannel", params={"secret": "s", "from": "38761000111", "text": text}).text


def leave_unanswered(http, *texts):
    conversations = http.storage.conversations
    for text in texts:
        conversations.record(
            conversations.new(), Exchange("web", "bs", "unknown", "out_of_scope", text, "", {})
        )


def erased(http, **customer):
    return http.post("/v1/agent/erase", json=customer).json()["erased_turns"]


def test_every_agent_route_needs_a_key(app, client):
    rules = [rule for rule in app.url_map.iter_rules() if rule.rule.startswith("/v1/agent/")]
    assert rules
    for rule in rules:
        (method,) = rule.methods - {"HEAD", "OPTIONS"}
        for headers in ({}, {"Authorization": "Bearer tarifko_guess"}):
            assert client.open(rule.rule, method=method, headers=headers).status_code == 401


def test_the_command_makes_lists_and_revokes_a_key(connect, new_data_dir):
    folder = new_data_dir()
    http = connect(data_dir=folder)

    def keys(*arguments):
        return CliRunner().invoke(main, ["keys", *arguments], env={"TARIFKO_DATA_DIR": str(folder)})

    secret = keys("create", "Podrška").stdout.strip()
    http.headers["Authorization"] = f"Bearer {secret}"
    key = http.get("/v1/agent/key").json()
    assert re.fullmatch(rf"{key['id']}  \d{{4}}-\d\d-\d\d  Podrška\n", keys("list").stdout)

    assert keys("revoke", key["id"]).exit_code == 0
    assert http.get("/v1/agent/key").status_code == 401
    assert keys("revoke", key["id"]).exit_code == 1
    assert keys("create", " ").exit_code == keys("create", "a\nb").exit_code == 2
    assert keys("list").stdout == ""


def test_a_visitors_reference_opens_the_transcript_without_numbers(http):
    first = http.post("/v1/chat", json={"text": "Koliko košta poziv na 061 555 444 na Pričaj M?"}).json()
    following = {"text": ASKS_FOR_A_PERSON, "conversation_id": first["conversation_id"]}
    answer = http.post("/v1/chat", json=following).json()
    assert answer["reference"] in answer["text"]

    response = http.get(f"/v1/agent/conversations/{answer['reference'].lower()}")
    asked, last = response.json()["turns"]
    assert re.fullmatch(r"Koliko košta poziv na \[tel:\w{6}\] na Pričaj M\?", asked["question"])
    assert last["question"] == ASKS_FOR_A_PERSON
    assert not re.search(r"555.?444", response.text)

    assert erased(http, reference=answer["reference"]) == 2
    assert http.get(f"/v1/agent/conversations/{answer['reference']}").json()["code"] == "unknown_reference"


def test_a_transcript_keeps_the_operators_own_number(http):
    answer = http.post("/v1/chat", json={"text": ASKS_FOR_A_PERSON, "operator": "haloo"}).json()
    [turn] = http.get(f"/v1/agent/conversations/{answer['reference']}").json()["turns"]
    assert "0800 80 000" in turn["reply"]


def test_a_subscriber_gets_the_reference_in_the_first_sms(http):
    sms(http, CROATIA.format(10))
    reference = re.search(r"agenta: (\w{6})\.", sms(http, ASKS_FOR_A_PERSON))[1]
    transcript = http.get(f"/v1/agent/conversations/{reference}").json()

    assert transcript["channel"] == "kannel"
    assert "34,00 KM" in transcript["turns"][0]["reply"]


def test_a_customer_is_erased_by_the_name_that_their_channel_knows(http):
    sms(http, "zdravo")
    post_viber(http, viber_message("zdravo", 1, "user=="))
    visitor = http.post("/v1/chat", json={"text": "zdravo"}).json()["conversation_id"]

    for customer in ({"phone": "061/000-111"}, {"viber_user": "user=="}, {"conversation_id": visitor}):
        assert (erased(http, **customer), erased(http, **customer)) == (1, 0)
    assert erased(http, reference="AAAAAA") == 0


@pytest.mark.parametrize("body", [{}, {"phone": "061000111", "reference": "BBBBBB"}, {"phone": ""}])
def test_an_erasure_names_exactly_one_customer(http, body):
    assert http.post("/v1/agent/erase", json=body).status_code == 422


def test_unanswered_questions_come_most_frequent_first(http):
    for text in ("Kakvo će vrijeme biti sutra?", "Recept za burek", "recept za burek!", CROATIA.format(10)):
        http.post("/v1/chat", json={"text": text})
    listed = http.get("/v1/agent/unanswered?limit=1").json()

    assert listed["total"] == 2
    assert [(each["text"], each["count"]) for each in listed["questions"]] == [("recept za burek!", 2)]


def test_the_export_keeps_text_as_text(http):
    leave_unanswered(http, "=1+1", " @SUM(A1)", 'Šta, "zašto"\ni kako')
    content = http.get("/v1/agent/unanswered.csv").content

    assert content.startswith(b"\xef\xbb\xbf")
    rows = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert {row["text"] for row in rows} == {"'=1+1", "' @SUM(A1)", 'Šta, "zašto"\ni kako'}


def test_the_service_deletes_expired_transcripts_by_itself(connect, new_data_dir, eventually):
    folder = new_data_dir()
    earlier = connect(data_dir=folder)
    leave_unanswered(earlier, "zaboravi me")
    assert earlier.storage.conversations.unanswered()

    connect(data_dir=folder, transcript_days=1e-9)
    eventually(lambda: not earlier.storage.conversations.unanswered())

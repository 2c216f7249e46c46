"""The chat route. What the assistant understands and says is tested with the assistant."""

import pytest

QUESTION = "cost of 10 min from Croatia to BiH on Pričaj M?"


def test_the_result_is_what_the_structured_route_gives_for_the_slots(call):
    reply = call("/v1/chat", {"text": QUESTION})
    assert (reply["status"], reply["language"], reply["result_type"]) == ("answered", "en", "price")
    assert "34.00" in reply["text"]
    slots = reply["understood"]
    assert slots.pop("operator") == "haloo"
    assert reply["result"] == call("/v1/quote", slots | {"language": "en"})
    assert reply["sources"][0]["section"] == "1.12.2"


def test_a_conversation_goes_on_by_its_id(call):
    first = call("/v1/chat", {"text": "Koliko košta 10 minuta iz Hrvatske u BiH?", "conversation_id": None})
    assert (first["status"], first["result"]) == ("needs_input", None)
    second = call("/v1/chat", {"text": "Pričaj M", "conversation_id": first["conversation_id"]})
    assert (second["conversation_id"], second["result"]["total"]) == (first["conversation_id"], "34.00")


def test_what_the_site_knows_is_not_asked(call):
    reply = call("/v1/chat", {"text": "10 min iz Hrvatske u BiH", "plan": "haloo-pricaj-m"})
    assert reply["result"]["total"] == "34.00"


@pytest.mark.parametrize(
    ("text", "result_type", "path"),
    [
        ("Šta uključuje Pričaj M?", "plan", "/v1/plans/haloo-pricaj-m"),
        ("Idem u Tursku, imam Pričaj M", "zones", "/v1/zones?plan=haloo-pricaj-m&country=TR"),
    ],
)
def test_a_look_up_in_chat_has_its_routes_body(call, text, result_type, path):
    reply = call("/v1/chat", {"text": text})
    assert (reply["result_type"], reply["result"]) == (result_type, call(path))


def test_an_unknown_plan_from_the_site_is_refused_with_the_nearest(client, problem):
    document = problem(client.post("/v1/chat", json={"text": "SMS?", "plan": "pricaj-m"}), 422)
    assert (document["field"], document["nearest"][0]) == ("plan", "haloo-pricaj-m")


def test_before_an_operators_first_list_there_is_no_price_and_no_failure(make_app, extra_list, problem):
    extra_list.write(effective="2020-01-01")
    client = make_app(pricelists=extra_list.folder, operator="zmaj").test_client()
    before = {"date": "2019-12-31"}
    assert problem(client.post("/v1/chat", json={"text": "SMS?"} | before), 422)["field"] == "date"
    assert problem(client.post("/v1/quote", json=extra_list.SMS | before), 422)["code"] == "unknown_plan"
    assert client.post("/v1/quote", json=extra_list.SMS).json["total"] == "0.10"

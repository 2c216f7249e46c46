from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st
from marshmallow import Schema, ValidationError

from bot.api.bodies import DEEPEST_NESTING, MOST_BODY_BYTES
from bot.api.schemas.chat import LONGEST_TEXT
from bot.api.schemas.requests import MOST_SECONDS, MOST_USES, QuoteSchema
from rating.limits import MAX_TRIP_DAYS

PLAN = {"plan": "haloo-pricaj-m"}
CALL = PLAN | {"service": "call", "seconds": 60}
DATA = PLAN | {"service": "data"}
SMS = {"service": "sms", "messages": 1}
TRIP = PLAN | {"countries": ["HR", "SI"], "usage": []}
QUOTES = QuoteSchema()
VALUES = [None, True, 0, 7, 1.5, "hr", "sms", "none", "fixed", "en", "2026-01-01", [], ["x"], {}]


@pytest.mark.parametrize(
    ("route", "body", "field"),
    [
        ("quote", {"service": "call", "seconds": 60}, "plan"),
        ("quote", CALL | {"plan": None}, "plan"),
        ("quote", PLAN | {"service": "call"}, "seconds"),
        ("quote", CALL | {"megabytes": 5}, "megabytes"),
        ("quote", CALL | {"service": "fax"}, "service"),
        *(("quote", CALL | {"seconds": bad}, "seconds") for bad in (-1, 60.5, "60", True, MOST_SECONDS + 1)),
        *(
            ("quote", DATA | {"megabytes": bad}, "megabytes")
            for bad in ("NaN", "1e999", "1e-999", "1,5", True)
        ),
        ("quote", CALL | {"count": 0}, "count"),
        ("quote", CALL | {"location": "Croatia"}, "location"),
        ("quote", CALL | {"destination": "ZZ"}, "destination"),
        ("quote", CALL | {"number": "call me"}, "number"),
        ("quote", CALL | {"options": "haloo-net-1d"}, "options"),
        ("quote", CALL | {"fair_use_surcharge": "no"}, "fair_use_surcharge"),
        ("quote", CALL | {"date": "31.12.2026."}, "date"),
        ("quote", CALL | {"language": "de"}, "language"),
        ("bill", PLAN | {"usage": [SMS, {"service": "call"}]}, "usage[1].seconds"),
        ("bill", PLAN | {"usage": [SMS, 7]}, "usage[1]"),
        ("bill", PLAN | {"usage": [SMS] * (MOST_USES + 1)}, "usage"),
        ("bill", PLAN | {"members": [{"usage": [SMS] * MOST_USES}, {"usage": [SMS]}]}, "members"),
        ("bill", PLAN | {"members": [{"usage": [{"service": "sms"}]}]}, "members[0].usage[0].messages"),
        ("bill", PLAN | {"contract": {"months": 24}}, "contract.benefit"),
        ("bill", PLAN | {"contract": {"benefit": "lower_fee"}}, "contract.months"),
        ("compare", {"profile": "light", "contract": {"benefit": "lower_fee"}}, "contract.months"),
        ("contract-change", PLAN | {"kind": "termination"}, "months"),
        ("contract-change", PLAN | {"kind": "change"}, "to_plan"),
        ("compare", {}, "usage"),
        ("compare", {"profile": "light", "operator": "vodafone"}, "operator"),
        ("trip", TRIP | {"days": MAX_TRIP_DAYS + 1}, "days"),
        ("trip", TRIP | {"days": 1}, "days"),
        ("trip", TRIP, "days"),
        ("budget", PLAN | {"service": "call", "money": -1}, "money"),
        ("chat", {"text": ""}, "text"),
        ("chat", {"text": "a" * (LONGEST_TEXT + 1)}, "text"),
        ("chat", {"text": "sms", "operator": "mtel"} | PLAN, "plan"),
    ],
)
def test_a_refusal_names_the_field(client, problem, route, body, field):
    assert problem(client.post(f"/v1/{route}", json=body), 422)["field"] == field


@pytest.mark.parametrize(
    ("change", "field", "nearest"),
    [
        ({"plan": "haloo-pricaj-mm"}, "plan", "haloo-pricaj-m"),
        ({"plan": "Pričaj M"}, "plan", "haloo-pricaj-m"),
        ({"plan": "ULTRA"}, "plan", "bht-ultra"),
        ({"plan": "Pretplata XS+"}, "plan", "mtel-pretplata-xs-plus"),
        ({"options": ["haloo-net-1"]}, "options", "haloo-net-1d"),
    ],
)
def test_an_unknown_id_comes_with_the_nearest(client, problem, change, field, nearest):
    document = problem(client.post("/v1/quote", json=CALL | change), 422)
    assert (document["field"], document["nearest"][0]) == (field, nearest)
    assert nearest in document["detail"]


def test_a_misspelt_field_is_refused_rather_than_priced_at_home(client, problem):
    document = problem(client.post("/v1/quote", json=CALL | {"locaton": "HR"}), 422)
    assert document["detail"] == "locaton: Unknown field. Did you mean location?"


def test_all_faulty_fields_are_reported_at_once(client, problem):
    document = problem(client.post("/v1/quote", json={"count": 0, "line": "x"}), 422)
    assert {error["field"] for error in document["errors"]} == {"plan", "service", "count", "line"}


@pytest.mark.parametrize(
    ("body", "status", "code"),
    [
        (b"", 400, "invalid_json"),
        (b"[]", 400, "invalid_json"),
        (b'{"seconds": NaN}', 400, "invalid_json"),
        (b'{"plan": "\\ud800"}', 400, "invalid_json"),
        ('{"plan": "Pričaj"}'.encode("cp1250"), 400, "invalid_json"),
        (b'{"a":' + b"[" * DEEPEST_NESTING + b"]" * DEEPEST_NESTING + b"}", 400, "nested_too_deeply"),
        (b"[" * 100_000, 400, "invalid_json"),
        (b" " * (MOST_BODY_BYTES + 1), 413, "body_too_large"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_body_that_cannot_be_read(client, problem, body, status, code):
    assert problem(client.post("/v1/quote", data=body), status)["code"] == code


def test_a_body_is_read_as_people_send_it(client):
    body = '{"plan": "haloo-pricaj-m", "service": "call", "seconds": 6e2,\r\n"location": "hr", "line": null}'
    answer = client.post("/v1/quote", data=body.encode("utf-8-sig"), content_type="text/plain")
    assert answer.json["total"] == "34.00"


@given(st.dictionaries(st.sampled_from([*QUOTES.fields, "other"]), st.sampled_from(VALUES), max_size=3))
def test_the_hurried_loading_agrees_with_marshmallows_own(changes):
    def outcome(load):
        try:
            return load(CALL | changes)
        except ValidationError as error:
            return error.messages

    assert outcome(QUOTES.load) == outcome(partial(Schema.load, QUOTES))


def test_a_wrong_address_or_method_is_a_problem_too(client, problem):
    assert problem(client.get("/v1/nothing"), 404)["code"] == "not_found"
    response = client.get("/v1/quote")
    assert problem(response, 405)["code"] == "method_not_allowed"
    assert "POST" in response.headers["Allow"]


def test_a_failure_shows_nothing_of_the_inside(client, problem, monkeypatch):
    monkeypatch.setattr("rating.quote", lambda *_, **__: {}["private"])
    response = client.post("/v1/quote", json=CALL)
    assert problem(response, 500)["code"] == "internal_error"
    assert "private" not in response.text

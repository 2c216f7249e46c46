"""The service against its own OpenAPI description."""

import os

import pytest
import requests
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from bot.storage import open_storage
from rating.model import AMOUNT_FIELDS

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = int(os.environ.get("FUZZ_EXAMPLES", "12"))  # for each operation
COUNTRIES = ("BA", "HR", "RS", "DE", "TR", "US", "XK", "AQ")


@pytest.fixture(scope="module")
def description(app):
    return app.test_client().get("/openapi.json").json


def test_every_route_is_described(app, description):
    routes = {rule.endpoint.replace(".", "_") for rule in app.url_map.iter_rules()}
    assert routes == {each["operationId"] for path in description["paths"].values() for each in path.values()}


def test_the_description_is_valid_openapi(description):
    assert description["openapi"] == "3.1.0"
    schemathesis.openapi.from_dict(description).validate()


def test_the_examples_work_as_they_stand(client, description):
    examples = {
        path: content["example"]
        for path, methods in description["paths"].items()
        if "requestBody" in (post := methods.get("post", {})) and "security" not in post
        if "example" in (content := post["requestBody"]["content"].get("application/json", {}))
    }
    assert {"/v1/quote", "/v1/chat"} < set(examples)
    assert {
        path: client.post(path, json=body).status_code for path, body in examples.items()
    } == dict.fromkeys(examples, 200)


def realistic(value, known, draw):
    """Random text names no plan or country, so without real ones few requests would reach the engine."""
    if isinstance(value, list):
        return [realistic(item, known, draw) for item in value]
    if not isinstance(value, dict):
        return value
    real = {name: realistic(item, known, draw) for name, item in value.items()}
    for name in sorted(real.keys() & known):
        choice = st.sampled_from(known[name])
        real[name] = [draw(choice) for _ in real[name][:2]] if isinstance(real[name], list) else draw(choice)
    if amount := AMOUNT_FIELDS.get(real.get("service")):
        amounts = {name: real.pop(name) for name in set(AMOUNT_FIELDS.values()) if name in real}
        if "money" not in real:
            real[amount] = amounts.get(amount, 61)
    return real


def fuzz(operation, known, **call):
    statuses = set()

    @settings(max_examples=EXAMPLES, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(st.data())
    def check(data):
        mode = data.draw(st.sampled_from(list(GenerationMode))) if takes_input else GenerationMode.POSITIVE
        case = data.draw(operation.as_strategy(mode))
        if mode is GenerationMode.POSITIVE:
            case.body, case.query = realistic([case.body, case.query], known, data.draw)
        statuses.add(case.call_and_validate(checks=CHECKS, **call).status_code)

    takes_input = bool(operation.body or operation.query)
    check()
    return statuses


def test_no_request_fails_or_is_answered_off_the_schema(start_server, description, catalogue):
    server = start_server()
    _, key = open_storage(server.data_dir).keys.create("fuzzer")
    known = {
        **dict.fromkeys(["plan", "plans", "to_plan"], tuple(catalogue.plans)),
        **dict.fromkeys(["country", "countries", "location", "destination"], COUNTRIES),
        "options": tuple(catalogue.options),
        "operator": tuple(catalogue.operators),
        "date": ("2026-12-21", "2000-01-01"),
        "number": ("061123456", "+385911234567", "1182"),
    }
    with requests.Session() as session:
        session.trust_env = False
        call = {"base_url": server.url, "session": session, "headers": {"Authorization": f"Bearer {key}"}}
        operations = [each.ok() for each in schemathesis.openapi.from_dict(description).get_all_operations()]
        statuses = {operation.path: fuzz(operation, known, **call) for operation in operations}
    assert {200, 422} <= statuses["/v1/quote"]

"""The OpenAPI description, derived from the routes' `@operation` declarations."""

import inspect
import re
from importlib.metadata import PackageNotFoundError, version
from typing import Any

from apispec import APISpec
from apispec.ext.marshmallow import MarshmallowPlugin
from flask import Flask
from marshmallow import Schema
from werkzeug.routing import Rule

from bot.api.operation import Operation
from bot.api.problems import MEDIA_TYPE, ProblemSchema
from bot.api.schemas.fields import RequestSchema
from bot.services import Services

DESCRIPTION = (
    "What a call, a text, data or a month costs on Bosnian mobile price lists. Bodies are UTF-8 JSON. "
    "Money is a decimal string in KM, VAT included unless the field ends in `_net`. Countries are "
    "ISO 3166 alpha-2, with `XK` for Kosovo. Errors are RFC 9457 problem documents. A price that the list "
    "does not give is an answer, not an error. Answers may gain fields and values."
)
_PATH_ARGUMENT = re.compile(r"<(?:[^<>]+:)?(\w+)>")


def describe(app: Flask, services: Services) -> dict[str, Any]:
    classes: dict[str, type[Schema]] = {}

    def name_of(schema: type[Schema] | Schema) -> str:
        schema_class = schema if isinstance(schema, type) else type(schema)
        name = schema_class.__name__.removesuffix("Schema")
        classes[name] = schema_class
        return name

    spec = APISpec(
        "Tarifko", _version(), "3.1.0", [MarshmallowPlugin(name_of)], info={"description": DESCRIPTION}
    )
    spec.components.security_scheme("key", {"type": "http", "scheme": "bearer"})
    refusal = {"description": "What went wrong.", "content": {MEDIA_TYPE: {"schema": ProblemSchema}}}
    spec.components.response("Problem", refusal)

    # Examples name a plan that this very service holds, so that they work as they stand.
    plan = min(services.catalogue().plans.values(), key=lambda plan: plan.group is not None)
    samples = {"plan": plan.id, "pricelist": plan.pricelist}
    for rule in app.url_map.iter_rules():
        view = app.view_functions[rule.endpoint]
        if declared := getattr(view, "operation", None):
            for method in sorted((rule.methods or set()) - {"HEAD", "OPTIONS"}):
                described = _operation(rule, declared, samples) | {"description": inspect.getdoc(view) or ""}
                if declared.access == "agent" or (
                    declared.access == "client" and services.settings.require_key
                ):
                    described["security"] = [{"key": []}]
                spec.path(_PATH_ARGUMENT.sub(r"{\1}", rule.rule), operations={method.lower(): described})
    described = spec.to_dict()
    for name, schema in described["components"]["schemas"].items():
        if not issubclass(classes.get(name, Schema), RequestSchema):
            schema.pop("additionalProperties", None)  # a generated client must bear fields that are added
    return described


def _operation(rule: Rule, declared: Operation, samples: dict[str, str]) -> dict[str, Any]:
    described: dict[str, Any] = {
        "operationId": rule.endpoint.replace(".", "_"),
        "tags": [rule.endpoint.partition(".")[0]],
        "summary": declared.summary,
        "parameters": [
            {"in": "path", "name": name, "schema": {"type": "string"}, "example": samples.get(name, name)}
            for name in _PATH_ARGUMENT.findall(rule.rule)
        ],
        "responses": {"200": _answer(declared), "4XX": "Problem", "5XX": "Problem"},
    }
    if declared.query:
        described["parameters"].append({"in": "query", "schema": declared.query})
    if declared.body:
        content: dict[str, Any] = {"schema": declared.body}
        if declared.example:
            needs_plan = "plan" in declared.body().fields
            content["example"] = {**({"plan": samples["plan"]} if needs_plan else {}), **declared.example}
        described["requestBody"] = {"required": True, "content": {"application/json": content}}
    return dict(_merged(described, dict(declared.openapi)))


def _answer(declared: Operation) -> dict[str, Any]:
    answer: dict[str, Any] = {"description": "The answer."}
    if isinstance(declared.response, str):
        answer["content"] = {declared.response: {}}
    elif declared.response:
        answer["content"] = {"application/json": {"schema": declared.response}}
    return answer


def _merged(derived: Any, added: Any) -> Any:
    if isinstance(added, dict):
        base = derived if isinstance(derived, dict) else {}
        return base | {key: _merged(base.get(key), value) for key, value in added.items()}
    if isinstance(added, list):
        return [*(derived or []), *(_merged(None, item) for item in added)]
    return added


def _version() -> str:
    try:
        return version("tarifko")
    except PackageNotFoundError:  # run from a checkout
        return "0"

"""`@operation`: one declaration that guards a route, validates its input and describes it in OpenAPI."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any, Literal, NamedTuple
from wsgiref.types import WSGIEnvironment

import orjson
from flask import Response, request
from marshmallow import EXCLUDE, Schema, fields

from bot.api import access
from bot.api.bodies import MOST_BODY_BYTES, parse_json, read_body, read_json
from bot.api.context import current
from bot.services import Services

View = Callable[..., Any]
Access = Literal["client", "agent", "open"]
"""client: rate-limited, and behind a key if prices are closed. agent: always a key. open: no guard."""


@dataclass(frozen=True, slots=True)
class Operation:
    summary: str
    access: Access
    body: type[Schema] | None
    query: type[Schema] | None
    response: type[Schema] | str | None
    example: Mapping[str, Any] | None
    openapi: Mapping[str, Any]


def operation(
    summary: str,
    *,
    access: Access = "client",
    body: type[Schema] | None = None,
    query: type[Schema] | None = None,
    response: type[Schema] | str | None = None,
    example: Mapping[str, Any] | None = None,
    openapi: Mapping[str, Any] | None = None,
) -> Callable[[View], View]:
    """Declare a route. The view gets the loaded `body` and `query` as arguments of those names.

    `response` is the schema of the JSON answer, or another media type. It only describes: a returned dict
    is sent as it is, since dumping it would cost more than pricing. `openapi` adds what cannot be derived.
    """

    def decorate(view: View) -> View:
        guard = _GUARDS[access]
        body_schema = body() if body else None
        query_schema = query(unknown=getattr(query.Meta, "unknown", EXCLUDE)) if query else None

        @wraps(view)
        def handle(**arguments: Any) -> Any:
            if guard:
                guard(current(), request.environ)
            if query_schema:
                arguments["query"] = query_schema.load(_query(query_schema))
            if body_schema:
                arguments["body"] = body_schema.load(read_json())
            answer = view(**arguments)
            return json_response(answer) if isinstance(answer, dict) else answer

        handle.__dict__["operation"] = Operation(
            summary, access, body, query, response, example, openapi or {}
        )
        return handle

    return decorate


class Call(NamedTuple):
    """A request, for code that must do without Flask's `request` and `current_app`."""

    services: Services
    environ: WSGIEnvironment

    @classmethod
    def current(cls) -> "Call":
        return cls(current(), request.environ)


def direct_operation(
    summary: str, *, body: type[Schema], response: type[Schema], example: Mapping[str, Any]
) -> Callable[[View], View]:
    """Declare a client's POST of JSON that `Shortcut` may answer. The view gets the `Call` and the body."""

    def decorate(view: View) -> View:
        schema = body()

        def answer(call: Call) -> Any:
            access.admit_client(*call)
            return view(call, schema.load(parse_json(read_body(call.environ, MOST_BODY_BYTES))))

        @wraps(view)
        def handle() -> Response:
            return json_response(answer(Call.current()))

        declared = Operation(summary, "client", body, None, response, example, {})
        handle.__dict__.update(operation=declared, answer=answer)
        return handle

    return decorate


def _query(schema: Schema) -> dict[str, str | list[str]]:
    """An empty parameter counts as absent. One that is a list may be repeated."""
    given = ((name, list(filter(None, values))) for name, values in request.args.lists())
    return {
        name: values if isinstance(schema.fields.get(name), fields.List) else values[0]
        for name, values in given
        if values
    }


def json_response(document: object, status: int = 200) -> Response:
    return Response(orjson.dumps(document), status, content_type="application/json")


_GUARDS = {"client": access.admit_client, "agent": access.admit_agent, "open": None}

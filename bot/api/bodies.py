"""Reading a JSON body within the limits on its size and nesting."""

from codecs import BOM_UTF8
from io import BytesIO
from typing import IO, Any
from wsgiref.types import WSGIEnvironment

import orjson
from flask import Request, request
from werkzeug.exceptions import ClientDisconnected, RequestEntityTooLarge
from werkzeug.utils import cached_property
from werkzeug.wsgi import get_content_length

from bot.api.problems import Problem

MOST_BODY_BYTES = 256 * 1024
DEEPEST_NESTING = 12


class BoundedRequest(Request):
    @cached_property
    def stream(self) -> IO[bytes]:
        return BytesIO(read_body(self.environ, self.max_content_length or MOST_BODY_BYTES))


def read_body(environ: WSGIEnvironment, limit: int) -> bytes:
    """Refuses a body beyond the limit even if it states no length. Werkzeug would cut that one short."""
    stated = get_content_length(environ)
    if stated is None and "wsgi.input_terminated" not in environ:
        return b""  # such a server cannot tell where the body ends
    if (stated or 0) <= limit:
        body: bytes = environ["wsgi.input"].read(limit + 1 if stated is None else stated)
        if len(body) < (stated or 0):
            raise ClientDisconnected
        if len(body) <= limit:
            return body
    raise RequestEntityTooLarge


def read_json() -> dict[str, Any]:
    return parse_json(request.get_data())


def parse_json(body: bytes) -> dict[str, Any]:
    """Whatever its Content-Type. orjson refuses NaN, lone surrogates and all that is not UTF-8."""
    raw = body.removeprefix(BOM_UTF8)
    try:
        document = orjson.loads(raw)
    except orjson.JSONDecodeError as error:
        raise Problem(400, "invalid_json", f"The body is not valid UTF-8 JSON: {error}.") from None
    if not isinstance(document, dict):
        raise Problem(400, "invalid_json", "The body must be a JSON object.")
    if raw.count(b"{") + raw.count(b"[") > DEEPEST_NESTING and _nests_too_deeply(document):
        raise Problem(400, "nested_too_deeply", f"The body may nest at most {DEEPEST_NESTING} levels deep.")
    return document


def _nests_too_deeply(document: dict[str, Any]) -> bool:
    level: list[Any] = [document]
    for _ in range(DEEPEST_NESTING):
        children = (child for node in level for child in (node.values() if isinstance(node, dict) else node))
        level = [child for child in children if isinstance(child, dict | list)]
    return bool(level)

"""Every error as an RFC 9457 problem document."""

import logging
from collections.abc import Iterator, Mapping
from http import HTTPStatus
from itertools import islice
from typing import Any

import orjson
from flask import Blueprint, Response, request
from marshmallow import Schema, ValidationError, fields
from marshmallow.exceptions import SCHEMA
from werkzeug.exceptions import HTTPException

from bot.replies.notes import error_text
from bot.replies.words import Words
from bot.storage import StorageUnavailableError
from rating import RequestError

MEDIA_TYPE = "application/problem+json"
MOST_ERRORS = 20
LONGEST_FIELD_NAME = 60

blueprint = Blueprint("problems", __name__)
log = logging.getLogger(__name__)


class FieldErrorSchema(Schema):
    field = fields.String(required=True)
    detail = fields.String(required=True)


class ProblemSchema(Schema):
    type = fields.String(required=True)
    title = fields.String(required=True)
    status = fields.Integer(required=True)
    code = fields.String(required=True, metadata={"description": "A stable name for the cause."})
    detail = fields.String(required=True)
    field = fields.String(metadata={"description": "The field at fault, as in `usage[0].seconds`."})
    nearest = fields.List(fields.String(), metadata={"description": "For an unknown id, known ones like it."})
    errors = fields.List(fields.Nested(FieldErrorSchema), metadata={"description": "Each faulty field."})


class Problem(Exception):  # noqa: N818 (the RFC's own word)
    """Raise it in a route. `code` is stable, `detail` is for people, and `members` join the document."""

    def __init__(
        self, status: int, code: str, detail: str, *, headers: Mapping[str, str] | None = None, **members: Any
    ) -> None:
        super().__init__(detail)
        self.status, self.code, self.detail = status, code, detail
        self.headers, self.members = headers, members

    @classmethod
    def of(cls, error: RequestError, words: Words) -> "Problem":
        """The rating engine's refusal."""
        hint: dict[str, Any] = {"nearest": error.figures["nearest"]} if "nearest" in error.figures else {}
        return cls(422, error.code, error_text(words, error), field=error.field, **hint)

    def response(self) -> Response:
        document = {
            "type": "about:blank",
            "title": HTTPStatus(self.status).phrase,
            "status": self.status,
            "code": self.code,
            "detail": self.detail,
            **self.members,
        }
        return Response(orjson.dumps(document), self.status, self.headers, content_type=MEDIA_TYPE)


def field_errors(error: ValidationError) -> list[tuple[str, str]]:
    """marshmallow's nested messages as pairs of a path, such as `usage[0].seconds`, and a message."""
    return list(islice(_flattened({error.field_name: error.messages}, ""), MOST_ERRORS))


def _flattened(messages: object, path: str) -> Iterator[tuple[str, str]]:
    if isinstance(messages, dict):
        for key, inner in messages.items():
            step = f"[{key}]" if isinstance(key, int) else f".{key[:LONGEST_FIELD_NAME]}"
            yield from _flattened(inner, path if key == SCHEMA else (path + step).removeprefix("."))
    elif isinstance(messages, list):
        for message in messages:
            yield from _flattened(message, path)
    else:
        yield path, str(messages)


@blueprint.app_errorhandler(Problem)
def _raised(problem: Problem) -> Response:
    return problem.response()


@blueprint.app_errorhandler(ValidationError)
def _invalid(error: ValidationError) -> Response:
    found = field_errors(error)
    return Problem(
        422,
        "invalid_field",
        " ".join(f"{field}: {message}" if field else message for field, message in found),
        field=found[0][0],
        errors=[{"field": field, "detail": message} for field, message in found],
    ).response()


@blueprint.app_errorhandler(HTTPException)
def _refused(error: HTTPException) -> Response:
    status = HTTPStatus(error.code or 500)
    headers = {name: value for name, value in error.get_headers() if name != "Content-Type"}
    if status == 413:
        detail = f"The body is larger than the limit of {request.max_content_length} bytes."
        return Problem(413, "body_too_large", detail).response()
    return Problem(status, status.name.lower(), error.description or "", headers=headers).response()


@blueprint.app_errorhandler(StorageUnavailableError)
def _storage_down(_: StorageUnavailableError) -> Response:
    detail = "Storage does not answer. Try again shortly."
    return Problem(503, "storage_unavailable", detail, headers={"Retry-After": "5"}).response()


@blueprint.app_errorhandler(Exception)
def _failed(error: Exception) -> Response:
    log.error("request failed", exc_info=error)
    return Problem(500, "internal_error", "The service failed. Its log has this request's id.").response()

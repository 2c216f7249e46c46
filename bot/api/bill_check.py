"""The route that checks an itemised bill."""

from flask import Blueprint, Response, request

from bot.api.context import current
from bot.api.languages import words_of
from bot.api.operation import operation
from bot.api.presenters.bill_check import present_check
from bot.api.presenters.parts import Json
from bot.api.problems import Problem
from bot.api.schemas.bill_check import BillCheckQuerySchema, BillCheckSchema, BillQuestion
from bot.itemised.check import BillCheck, check_bill
from bot.itemised.export import export_csv
from bot.itemised.limits import MEBIBYTE, MOST_FILE_BYTES, MOST_LINES
from bot.itemised.model import BillError, Progress, no_progress
from bot.itemised.months import UnratableBillError
from bot.itemised.reader import read_bill
from bot.itemised.wording import refusal_text
from bot.replies.notes import note_text
from bot.replies.words import Words
from bot.services import Services
from rating import RequestError

blueprint = Blueprint("bill_check", __name__, url_prefix="/v1")

_FORM_BYTES = 16 * 1024  # what a multipart body holds around its file
_TOO_LARGE = ("file_too_large", "unpacks_too_large", "too_many_lines")
_FILE = {
    "type": "string",
    "format": "binary",
    "description": f"CSV, TSV or xlsx, up to {MOST_FILE_BYTES // MEBIBYTE} MiB and {MOST_LINES:,} lines.",
}
_EXAMPLE = "Date,Service,Number,Country,Duration,Charge\n2026-03-13,Call,033222333,Croatia,0:10:00,49.50\n"
_UPLOAD = {"type": "object", "properties": {"file": _FILE}, "required": ["file"]}


@blueprint.post("/bill-check")
@operation(
    "Check an itemised bill",
    query=BillCheckQuerySchema,
    response=BillCheckSchema,
    openapi={
        "requestBody": {
            "required": True,
            "content": {
                "text/csv": {"schema": _FILE, "example": _EXAMPLE},
                "application/octet-stream": {"schema": _FILE},
                "multipart/form-data": {"schema": _UPLOAD},
            },
        },
        "responses": {"200": {"content": {"text/csv": {}}}},
    },
)
def bill_check(query: BillQuestion) -> Json | Response:
    """Prices each row again, and lists those whose charge differs. The file is not kept.

    With `Accept: text/csv`, the answer is every line with its verdict, for a spreadsheet.
    """
    words = words_of(query.language)
    check = run_check(current(), _uploaded(), query, words)
    if request.accept_mimetypes.best_match(("application/json", "text/csv")) == "text/csv":
        download = {"Content-Disposition": 'attachment; filename="bill-check.csv"'}
        return Response(export_csv(words, check), headers=download, mimetype="text/csv")
    return present_check(words, check)


def run_check(
    services: Services, content: bytes, question: BillQuestion, words: Words, progress: Progress = no_progress
) -> BillCheck:
    """Raises `Problem`, whatever the fault."""
    shelf = services.shelf  # one reading of the price lists, even if they are reloaded meanwhile
    try:
        return check_bill(
            read_bill(content, question.hints, progress), question.request, shelf.catalogue, progress
        )
    except BillError as error:
        status = 413 if error.code in _TOO_LARGE else 422
        raise Problem(status, error.code, refusal_text(words, error), field="file") from error
    except UnratableBillError as error:
        field = next((name for name in ("contract", "line") if error.note.code.startswith(name)), "options")
        raise Problem(422, error.note.code, note_text(words, error.note), field=field) from error
    except RequestError as error:
        raise Problem.of(error, words) from error


def _uploaded() -> bytes:
    request.max_content_length = MOST_FILE_BYTES + _FORM_BYTES
    if request.mimetype != "multipart/form-data":
        return request.get_data()
    files = request.files.getlist("file")
    if len(files) != 1 or request.form:  # a contract sent in the form would be ignored, and the price wrong
        detail = "Send one file as the field `file`, and all parameters in the query string."
        raise Problem(422, "invalid_field", detail, field="file")
    return files[0].stream.read()

"""Routes about customers, for support agents. They always need a key."""

import csv
import io
from datetime import UTC, datetime
from typing import Any

from flask import Blueprint, Response, request

from bot.api.access import required_key
from bot.api.context import current
from bot.api.operation import operation
from bot.api.problems import Problem
from bot.api.schemas import agents as schemas
from bot.replies.spreadsheets import as_text
from bot.storage import UnansweredQuestion

blueprint = Blueprint("agents", __name__, url_prefix="/v1/agent")


@blueprint.get("/key")
@operation("Whose key this is", access="agent", response=schemas.KeySchema)
def key() -> dict[str, Any]:
    known = required_key(current(), request.environ)
    return {"id": known.id, "name": known.name}


@blueprint.get("/conversations/<reference>")
@operation("A conversation, by its reference", access="agent", response=schemas.TranscriptSchema)
def conversation(reference: str) -> dict[str, Any]:
    """The bot gives the reference to a customer who asks for a person. Case, spaces and hyphens are free."""
    conversations = current().storage.conversations
    conversation_id = conversations.id_of_reference(reference)
    turns = conversations.transcript(conversation_id) if conversation_id else []
    if not turns:
        detail = "No conversation has this reference. It may have expired or been erased."
        raise Problem(404, "unknown_reference", detail, field="reference")
    return {
        "channel": turns[-1].channel,
        "turns": [
            {
                "at": _moment(turn.at),
                "language": turn.language,
                "intent": turn.intent,
                "status": turn.status,
                "question": turn.question,
                "reply": turn.reply,
            }
            for turn in turns
        ],
    }


@blueprint.get("/unanswered")
@operation(
    "The questions that went unanswered, most frequent first",
    access="agent",
    query=schemas.UnansweredQuerySchema,
    response=schemas.UnansweredSchema,
)
def unanswered(query: dict[str, Any]) -> dict[str, Any]:
    questions = current().storage.conversations.unanswered()
    return {"total": len(questions), "questions": [_row(each) for each in questions[: query["limit"]]]}


@blueprint.get("/unanswered.csv")
@operation("All unanswered questions, for a spreadsheet", access="agent", response="text/csv")
def unanswered_export() -> Response:
    table = io.StringIO()
    writer = csv.DictWriter(table, list(schemas.UnansweredQuestionSchema().fields), quoting=csv.QUOTE_ALL)
    writer.writeheader()
    for question in current().storage.conversations.unanswered():
        writer.writerow(_row(question) | {"text": as_text(question.text)})
    download = {"Content-Disposition": 'attachment; filename="unanswered.csv"'}
    # Without the byte order mark, Excel garbles č and ć.
    return Response(table.getvalue().encode("utf-8-sig"), headers=download, mimetype="text/csv")


@blueprint.post("/erase")
@operation(
    "Erase a customer's data",
    access="agent",
    body=schemas.ErasureRequestSchema,
    response=schemas.ErasureSchema,
    example={"reference": "K7M2XD"},
)
def erase(body: dict[str, str]) -> dict[str, Any]:
    """Name the customer by exactly one field. It is a POST so that no number reaches a proxy's log."""
    conversations = current().storage.conversations
    conversation_id: str | None
    if "phone" in body:
        conversation_id = conversations.id_of_phone(body["phone"])
    elif "viber_user" in body:
        conversation_id = conversations.id_of_viber_user(body["viber_user"])
    else:
        conversation_id = body.get("conversation_id") or conversations.id_of_reference(body["reference"])
    return {"erased_turns": conversations.erase(conversation_id) if conversation_id else 0}


def _row(question: UnansweredQuestion) -> dict[str, Any]:
    return {
        "text": question.text,
        "count": question.count,
        "status": question.status,
        "language": question.language,
        "last_asked": _moment(question.last_asked),
    }


def _moment(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")

"""Kannel's get-url. The response is the SMS, and any status but 200 reaches the subscriber as an error."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from urllib.parse import parse_qsl

from flask import Blueprint, Response, request

from bot.api.context import current
from bot.api.operation import operation
from bot.api.problems import Problem
from bot.channels import gateway
from bot.channels.sms.pages import only_page
from bot.channels.sms.replies import reply_to
from bot.replies.words import words_for
from bot.services import Services
from bot.settings import RateLimit
from bot.storage import Conversation, StorageUnavailableError

CHANNEL = "kannel"
_BINARY, _UCS2 = "1", "2"
_CHARSETS = frozenset({"utf-8", "utf-16be", "iso-8859-1", "iso-8859-2", "windows-1250", "windows-1252"})
_PARAMETERS = {
    "secret": "`TARIFKO_KANNEL_SECRET`.",
    "from": "The subscriber, `%p`.",
    "to": "The short code, `%P`.",
    "id": "The message's id, `%I`.",
    "coding": "`%c`.",
    "charset": "`%C`.",
    "text": "The message's bytes, `%b`.",
}

blueprint = Blueprint("kannel", __name__)


@blueprint.get("/v1/channels/kannel")
@operation(
    "Answer an SMS from Kannel",
    access="open",
    response="text/plain",
    openapi={
        "parameters": [
            {"in": "query", "name": name, "description": description, "schema": {"type": "string"}}
            for name, description in _PARAMETERS.items()
        ],
    },
)
def message() -> Response:
    """On when `TARIFKO_KANNEL_SECRET` is set. The body is the reply, in GSM-7 and at most two segments."""
    services = current()
    secret = gateway.required_setting(services, "kannel_secret")
    if not gateway.matches_secret(request.args.get("secret", ""), secret):
        raise Problem(403, "secret_invalid", "The parameter secret is not TARIFKO_KANNEL_SECRET.")
    # Latin-1 keeps the bytes, which Flask would garble if they are UTF-16.
    query = dict(parse_qsl(request.query_string.decode("latin-1"), encoding="latin-1"))
    sender, text = query.get("from", "").strip(), _text(query)
    try:
        if sender:
            return _converse(services, sender, query.get("id"), text)
    except StorageUnavailableError:
        pass  # Kannel does not try again, so the message is answered by itself
    return _sms(_answer_alone(services, text))


def _answer_alone(services: Services, text: str) -> str:
    """Nothing is remembered, so a question back would lead in a circle unless it asks for all at once."""
    conversation = services.storage.conversations.new()
    turn = gateway.turn_for(services, conversation, text)
    plea = words_for(turn.language).say("channel.all_at_once")
    if turn.intent == "set_plan":
        turn = replace(turn, short=(plea,))
    elif turn.status == "needs_input" and not gateway.is_unread(turn):
        turn = replace(turn, short=(turn.short[0], plea))
    return only_page(turn)


def _text(query: Mapping[str, str]) -> str:
    if query.get("coding") == _BINARY:
        return ""
    charset = query.get("charset", "").lower()
    if charset not in _CHARSETS:
        charset = "utf-16be" if query.get("coding") == _UCS2 else "utf-8"
    return query.get("text", "").encode("latin-1").decode(charset, errors="replace")


def _converse(services: Services, sender: str, message_id: str | None, text: str) -> Response:
    conversations = services.storage.conversations
    conversation_id = conversations.id_of_phone(sender)
    this_message = hashlib.sha256(f"{message_id} {text}".encode()).hexdigest()
    known = conversations.load(conversation_id)
    if message_id and known.state.get("last_message") == this_message:
        return _sms(known.state["last_reply"])  # Kannel asks again only if it never got the response

    def compose(conversation: Conversation) -> gateway.Reply:
        reply = reply_to(services, conversation, text)
        return reply._replace(state={**reply.state, "last_message": this_message, "last_reply": reply.text})

    try:
        reply = gateway.receive(services, CHANNEL, conversation_id, None, compose)
    except gateway.FloodError as flood:
        return _sms(_flood_notice(services, known), flood.headers)
    return _sms(reply.text if reply else "")


def _flood_notice(services: Services, conversation: Conversation) -> str:
    """Said once an hour, and then nothing: an auto-responder must not keep us sending."""
    if services.limiter.wait(RateLimit(1, 3600), f"warned:{conversation.id}"):
        return ""
    return only_page(gateway.notice(conversation, "too_fast"))


def _sms(text: str, headers: Mapping[str, str] | None = None) -> Response:
    return Response(text, headers=headers, content_type="text/plain; charset=utf-8")

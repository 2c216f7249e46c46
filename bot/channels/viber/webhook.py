"""The route that Viber posts its callbacks to."""

import hmac
from typing import Any

from flask import Blueprint, request
from marshmallow import EXCLUDE, Schema, fields, validate

from bot.api.context import current
from bot.api.operation import operation
from bot.api.problems import Problem
from bot.channels import gateway
from bot.channels.viber.client import ViberClient
from bot.channels.viber.messages import text_message
from bot.replies.words import words_for
from bot.services import Services
from bot.storage import Conversation, Parcel
from knowledge.clock import today
from locales import DEFAULT_LANGUAGE, LANGUAGES

SIGNATURE_HEADER = "X-Viber-Content-Signature"

blueprint = Blueprint("viber", __name__)


class ViberUserSchema(Schema):
    id = fields.String(required=True, validate=validate.Length(1, 200))
    language = fields.Raw(load_default=None)


class ViberContentSchema(Schema):
    type = fields.String(required=True)
    text = fields.String(load_default=None)


class ViberMessageSchema(Schema):
    message_token = fields.Integer(required=True)
    sender = fields.Nested(ViberUserSchema, required=True, unknown=EXCLUDE)
    message = fields.Nested(ViberContentSchema, required=True, unknown=EXCLUDE)


_MESSAGE = ViberMessageSchema(unknown=EXCLUDE)
_CALLBACK = {"type": "object", "properties": {"event": {"type": "string"}}}


@blueprint.post("/v1/channels/viber")
@operation(
    "Take a callback from Viber",
    access="open",
    response="application/json",
    openapi={
        "parameters": [{"in": "header", "name": SIGNATURE_HEADER, "schema": {"type": "string"}}],
        "requestBody": {"required": True, "content": {"application/json": {"schema": _CALLBACK}}},
    },
)
def callback() -> dict[str, Any]:
    """On when `TARIFKO_VIBER_TOKEN` is set. A message is acknowledged once it and its reply are stored."""
    services = current()
    _check_signature(gateway.required_setting(services, "viber_token"))
    event = gateway.read_callback()
    if event.get("event") == "conversation_started":
        return _welcome(services, event.get("user"))
    if event.get("event") == "message":
        _receive(services, _MESSAGE.load(event))
    return {}


def _check_signature(token: str) -> None:
    expected = hmac.digest(token.encode(), request.get_data(), "sha256").hex()
    offered = request.headers.get(SIGNATURE_HEADER) or request.args.get("sig", "")
    if not gateway.matches_secret(offered.lower(), expected):
        raise Problem(403, "signature_invalid", f"{SIGNATURE_HEADER} does not match the body.")


def _language_of(user: object) -> str:
    """That of the user's phone, which has to do until they write something."""
    spoken = str(user.get("language") if isinstance(user, dict) else "").partition("-")[0].lower()
    return spoken if spoken in LANGUAGES else DEFAULT_LANGUAGE


def _welcome(services: Services, user: object) -> dict[str, Any]:
    """The one message that may go to someone who has not written yet, as the callback's own response."""
    language, day = _language_of(user), today()
    greeting = words_for(language).say("channel.greeting")
    turn = services.assistant(day).respond(greeting, {}, today=day, language=language)
    return text_message(turn, services.settings.bot_name)


def _receive(services: Services, event: dict[str, Any]) -> None:
    user_id, content = event["sender"]["id"], event["message"]
    text = content["text"] or ""  # a picture's caption counts, as a question may stand there

    def compose(conversation: Conversation) -> gateway.Reply:
        turn = gateway.turn_for(services, gateway.speaking(conversation, _language_of(event["sender"])), text)
        message = {"receiver": user_id, **text_message(turn, services.settings.bot_name)}
        return gateway.Reply(turn, text or f"[{content['type']}]", turn.text, {}, Parcel(message))

    conversation_id = services.storage.conversations.id_of_viber_user(user_id)
    gateway.receive(services, ViberClient.CHANNEL, conversation_id, str(event["message_token"]), compose)

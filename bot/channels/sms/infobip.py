"""The route that Infobip forwards batches of text messages to."""

import logging
from typing import Any

from flask import Blueprint, request
from marshmallow import EXCLUDE, Schema, ValidationError, fields, validate

from bot.api.context import current
from bot.api.operation import operation
from bot.api.problems import Problem
from bot.channels import gateway
from bot.channels.sms.infobip_client import InfobipClient, sms_request
from bot.channels.sms.replies import reply_to
from bot.services import Services
from bot.storage import Conversation, Parcel

blueprint = Blueprint("infobip", __name__)
log = logging.getLogger(__name__)


class InfobipBatchSchema(Schema):
    class Meta:
        unknown = EXCLUDE

    results = fields.List(fields.Raw(allow_none=True), required=True)


class InfobipMessageSchema(Schema):
    id = fields.String(data_key="messageId", load_default=None)
    sender = fields.String(data_key="from", required=True, validate=validate.Length(1, 200))
    receiver = fields.String(data_key="to", load_default=None)
    text = fields.String(load_default=None)
    without_keyword = fields.String(data_key="cleanText", load_default=None)
    received_at = fields.String(data_key="receivedAt", load_default=None)


_BATCH = InfobipBatchSchema()
_MESSAGE = InfobipMessageSchema(unknown=EXCLUDE)


@blueprint.post("/v1/channels/infobip")
@operation(
    "Take a batch of SMS from Infobip",
    access="open",
    response="application/json",
    openapi={
        "requestBody": {"required": True, "content": {"application/json": {"schema": InfobipBatchSchema}}},
    },
)
def batch() -> dict[str, Any]:
    """On when the `TARIFKO_INFOBIP_*` settings are. It needs their Basic authentication."""
    services = current()
    _authenticate(services)
    flood = None
    for result in _BATCH.load(gateway.read_callback())["results"]:
        try:
            if message := _message_in(result):
                _receive(services, message)
        except gateway.FloodError as error:
            flood = error  # the others are answered now, and known as repeats when the batch comes again
    if flood:
        raise flood
    return {}


def _authenticate(services: Services) -> None:
    password = gateway.required_setting(services, "infobip_password")
    offered = request.authorization
    pair = f"{offered.username}:{offered.password}" if offered and offered.type == "basic" else ""
    if not gateway.matches_secret(pair, f"{services.settings.infobip_username}:{password}"):
        detail = "Send TARIFKO_INFOBIP_USERNAME and TARIFKO_INFOBIP_PASSWORD as Basic authentication."
        raise Problem(
            401, "credentials_invalid", detail, headers={"WWW-Authenticate": 'Basic realm="tarifko"'}
        )


def _message_in(result: object) -> dict[str, Any] | None:
    """Refusing the batch for one faulty result would hold back everybody else's message."""
    if isinstance(result, dict) and result.get("text") is None and result.get("cleanText") is None:
        return None  # a delivery report
    try:
        message: dict[str, Any] = _MESSAGE.load(result)  # type: ignore[arg-type]
    except ValidationError as error:
        log.error("an Infobip result was skipped", extra={"fields": sorted(error.messages)})
        return None
    return message


def _receive(services: Services, message: dict[str, Any]) -> None:
    text = message["without_keyword"] or message["text"] or ""
    our_number = services.settings.infobip_sender or message["receiver"] or services.settings.bot_name

    def compose(conversation: Conversation) -> gateway.Reply:
        reply = reply_to(services, conversation, text)
        return reply._replace(parcel=Parcel(sms_request(our_number, message["sender"], reply.text)))

    conversation_id = services.storage.conversations.id_of_phone(message["sender"])
    message_id = message["id"] or (message["received_at"] and f"{message['received_at']} {text}")
    gateway.receive(services, InfobipClient.CHANNEL, conversation_id, message_id, compose)

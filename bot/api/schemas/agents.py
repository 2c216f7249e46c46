"""What support agents ask for, and what they get."""

from typing import Any

from marshmallow import Schema, ValidationError, fields, validate, validates_schema

from bot.api.schemas.fields import Id, RequestSchema, about

MOST_QUESTIONS_LISTED = 1000


class KeySchema(Schema):
    id = fields.String(required=True)
    name = fields.String(required=True)


class TranscriptTurnSchema(Schema):
    at = fields.DateTime(required=True)
    language = fields.String(required=True)
    intent = fields.String(required=True)
    status = fields.String(required=True)
    question = fields.String(required=True, metadata=about("Phone numbers stand as `[tel:…]`."))
    reply = fields.String(required=True)


class TranscriptSchema(Schema):
    channel = fields.String(required=True, metadata=about("`web`, `viber`, `kannel` or `infobip`."))
    turns = fields.List(fields.Nested(TranscriptTurnSchema), required=True, metadata=about("Oldest first."))


class UnansweredQuerySchema(Schema):
    limit = fields.Integer(load_default=100, validate=validate.Range(1, MOST_QUESTIONS_LISTED))


class UnansweredQuestionSchema(Schema):
    text = fields.String(required=True, metadata=about("As it was last asked."))
    count = fields.Integer(required=True)
    status = fields.String(required=True, metadata=about("`out_of_scope` or `unpriced`."))
    language = fields.String(required=True)
    last_asked = fields.DateTime(required=True)


class UnansweredSchema(Schema):
    total = fields.Integer(required=True, metadata=about("How many different questions there are."))
    questions = fields.List(fields.Nested(UnansweredQuestionSchema), required=True)


class ErasureRequestSchema(RequestSchema):
    reference = Id(metadata=about("The short reference that the bot gave the customer."))
    phone = Id(metadata=about("The number that they sent SMS from, written in any usual way."))
    viber_user = Id(metadata=about("Viber's id of the user."))
    conversation_id = Id(metadata=about("As `/v1/chat` gave it."))

    @validates_schema
    def _names_one_customer(self, data: dict[str, Any], **_: Any) -> None:
        if len(data) != 1:
            raise ValidationError(f"Give exactly one of {', '.join(self.fields)}.")


class ErasureSchema(Schema):
    erased_turns = fields.Integer(required=True, metadata=about("0 if nothing was kept."))

"""A message to the assistant, and its answer."""

from typing import get_args

from marshmallow import Schema, fields, validate

from bot.api.presenters.turns import PRESENTERS
from bot.api.schemas.answers import SourceSchema, many, one_of, text, texts
from bot.api.schemas.fields import Choice, ContextSchema, HurriedSchema, Id, about
from bot.turn import ChatStatus
from locales import LANGUAGES

LONGEST_TEXT = 1000


class MessageSchema(ContextSchema, HurriedSchema):
    text = fields.String(
        required=True,
        validate=validate.Length(1, LONGEST_TEXT, error="Must be {min} to {max} characters long."),
    )
    conversation_id = fields.String(
        validate=validate.Length(max=100),
        metadata=about("From the previous answer. An unknown or expired one starts a new conversation."),
    )
    language = Choice(LANGUAGES, metadata=about("Answer in this language. Default: that of the message."))
    operator = Id(metadata=about("The visitor's operator, if the site knows it."))
    plan = Id(metadata=about("The visitor's plan, if the site knows it."))


class ReplySchema(Schema):
    conversation_id = text("Send it with the next message.")
    language = one_of(LANGUAGES)
    intent = text()
    status = one_of(get_args(ChatStatus))
    understood = fields.Dict(required=True, metadata=about("The slots, as the structured route names them."))
    result_type = one_of([name for name, _ in PRESENTERS.values()], "Which shape `result` has.", null=True)
    result = fields.Dict(
        required=True, allow_none=True, metadata=about("What the structured route gives for those slots.")
    )
    sources = many(SourceSchema)
    suggestions = texts("Messages to offer as buttons.")
    reference = text("For an agent, when the visitor asked for a person.", null=True)
    text = text("Plain text, complete by itself.")

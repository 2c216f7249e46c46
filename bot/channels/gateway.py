"""What Viber and SMS share: a provider hands us a customer's message, perhaps more than once."""

import hmac
import logging
import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from flask import request

from bot.api.bodies import parse_json
from bot.api.problems import Problem
from bot.api.schemas.chat import LONGEST_TEXT
from bot.operations import metrics
from bot.replies.words import words_for
from bot.services import Services
from bot.settings import variable
from bot.storage import Conversation, Exchange, Parcel, StorageUnavailableError
from bot.storage.conversations import MOST_RACES
from bot.turn import ChatStatus, Turn
from knowledge.clock import today
from locales import DEFAULT_LANGUAGE

_LONE_SURROGATE = re.compile(rb"(\\\\|\\ud[89ab]\w\w\\ud[c-f]\w\w)|\\ud[89a-f]\w\w", re.IGNORECASE)
_UNREAD = ("text_only", "too_long", "failure")

log = logging.getLogger(__name__)


class Reply(NamedTuple):
    """A turn as a channel tells it."""

    turn: Turn
    question: str
    text: str
    state: Mapping[str, Any]  # what the channel itself has to remember
    parcel: Parcel | None = None  # None when the reply goes back in the HTTP response


class FloodError(Problem):
    """The sender is over the rate limit. Nothing is stored, so the provider's retry is answered."""

    def __init__(self, wait: int) -> None:
        detail = f"Too many messages from one sender. Try again in {wait} s."
        super().__init__(429, "rate_limited", detail, headers={"Retry-After": str(wait)})


def required_setting(services: Services, name: str) -> str:
    """The setting that turns a channel on."""
    value: str | None = getattr(services.settings, name)
    if value is None:
        raise Problem(404, "channel_off", f"This channel is off until {variable(name)} is set.")
    return value


def matches_secret(offered: str, secret: str) -> bool:
    return hmac.compare_digest(offered.encode(errors="replace"), secret.encode())


def read_callback() -> dict[str, Any]:
    """A name or a text that was cut inside an emoji must not cost its sender, or a whole batch, the reply."""
    return parse_json(_LONE_SURROGATE.sub(lambda found: found[1] or b"?", request.get_data()))


def receive(
    services: Services,
    channel: str,
    conversation_id: str,
    message_id: str | None,
    compose: Callable[[Conversation], Reply],
) -> Reply | None:
    """Stores the message's turn together with its reply. None means that it was stored before."""
    conversations = services.storage.conversations
    for race in range(MOST_RACES):
        if message_id and conversations.has_received(conversation_id, message_id):
            return None
        if race == 0:
            _limit_rate(services, conversation_id)
        conversation = conversations.load(conversation_id)
        reply = compose(conversation)
        turn = reply.turn
        state = {"memory": turn.memory, "language": turn.language, **reply.state}
        exchange = Exchange(
            channel, turn.language, turn.intent, turn.status, reply.question[:LONGEST_TEXT], reply.text, state
        )
        if conversations.record(conversation, exchange, message_id=message_id, parcel=reply.parcel):
            metrics.count_turn(channel, turn)
            return reply
    raise StorageUnavailableError("too many messages of one conversation at once")


def turn_for(services: Services, conversation: Conversation, text: str) -> Turn:
    """The assistant's answer, or a notice of why there is none. Sending again would not mend these."""
    if not text.strip():
        return notice(conversation, "text_only")
    if len(text) > LONGEST_TEXT:  # cutting it short could price another question than was asked
        return notice(conversation, "too_long", most=LONGEST_TEXT)
    day = today()
    try:
        return services.chat(day).respond(text, conversation, today=day).turn
    except Exception:
        log.exception("a message could not be answered")
        return notice(conversation, "failure", "out_of_scope")  # which lists it as unanswered


def is_unread(turn: Turn) -> bool:
    """Whether `turn_for` gave a notice, so that what the assistant last asked is still open."""
    return turn.intent in _UNREAD


def speaking(conversation: Conversation, language: str) -> Conversation:
    """With a language for its notices, unless it has one."""
    return conversation._replace(state={"language": language, **conversation.state})


def notice(conversation: Conversation, name: str, status: ChatStatus = "needs_input", **figures: Any) -> Turn:
    """A turn in the channel's own words. It leaves the dialogue where it was."""
    language = conversation.state.get("language", DEFAULT_LANGUAGE)
    text = words_for(language).say(f"channel.{name}", **figures)
    return Turn(
        language=language,
        intent=name,
        status=status,
        text=text,
        short=(text,),
        understood={},
        result=None,
        sources=(),
        suggestions=(),
        memory=conversation.state.get("memory", {}),
    )


def _limit_rate(services: Services, conversation_id: str) -> None:
    limit = services.settings.sender_rate_limit
    if limit and (wait := services.limiter.wait(limit, f"sender:{conversation_id}")):
        raise FloodError(wait)

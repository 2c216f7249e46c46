"""Joins the assistant, which remembers nothing, to storage."""

from dataclasses import replace
from datetime import date
from functools import partial
from typing import NamedTuple

from bot.assistant import Assistant
from bot.replies.words import words_for
from bot.storage import Conversation, Exchange, Storage, StorageUnavailableError
from bot.storage.conversations import MOST_RACES
from bot.turn import Turn


class ChatAnswer(NamedTuple):
    conversation_id: str
    turn: Turn
    reference: str | None = None  # for an agent, when the customer asked for a person


class Chat:
    def __init__(self, assistant: Assistant, storage: Storage) -> None:
        self._assistant = assistant
        self._conversations = storage.conversations

    def answer(
        self,
        text: str,
        conversation_id: str | None = None,
        *,
        today: date,
        language: str | None = None,
        operator: str | None = None,
        plan: str | None = None,
    ) -> ChatAnswer:
        """Answers a web visitor and stores the turn. With storage down, the message is answered by itself."""
        text = text.encode(errors="replace").decode()  # half a surrogate pair cannot be stored
        respond = partial(self.respond, text, today=today, language=language, operator=operator, plan=plan)
        conversations = self._conversations
        answer = None
        try:
            for _ in range(MOST_RACES):
                conversation = conversations.resume(conversation_id)
                answer = respond(conversation)
                turn = answer.turn
                state = {"memory": turn.memory}
                exchange = Exchange("web", turn.language, turn.intent, turn.status, text, turn.text, state)
                if conversations.record(conversation, exchange):
                    break
        except StorageUnavailableError:
            # The stored conversation lacks this turn. Going on from there would read a follow-up
            # against an older question, so the next message starts afresh.
            conversation = conversations.new()
            return ChatAnswer(conversation.id, (answer or respond(conversation)).turn)
        assert answer is not None
        return answer

    def respond(
        self,
        text: str,
        conversation: Conversation,
        *,
        today: date,
        language: str | None = None,
        operator: str | None = None,
        plan: str | None = None,
    ) -> ChatAnswer:
        """The next turn, not yet stored: a gateway stores it together with the reply that it sends."""
        memory = conversation.state.get("memory", {})
        turn = self._assistant.respond(
            text, memory, today=today, language=language, operator=operator, plan=plan
        )
        if not turn.wants_person:
            return ChatAnswer(conversation.id, turn)
        try:
            reference = self._conversations.reference(conversation.id)
        except StorageUnavailableError:
            return ChatAnswer(conversation.id, turn)
        return ChatAnswer(conversation.id, _with_reference(turn, reference), reference)


def _with_reference(turn: Turn, reference: str) -> Turn:
    words = words_for(turn.language)
    short = (*turn.short[:1], words.say("channel.reference.short", reference=reference), *turn.short[1:])
    return replace(
        turn, text=f"{turn.text}\n{words.say('channel.reference', reference=reference)}", short=short
    )

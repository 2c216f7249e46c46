"""Conversations: what the dialogue remembers, the transcript, and the reference for an agent."""

import logging
import os
import re
import secrets
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import orjson

from bot.storage.backend import ConversationBackend, TurnRow
from bot.storage.errors import StorageUnavailableError
from bot.storage.outbox import Parcel
from bot.storage.privacy import Vault, WrongSecretError, has_phone_number, international
from bot.storage.unanswered import UnansweredQuestion, rank

log = logging.getLogger(__name__)

MOST_TURNS_SHOWN = 500
MOST_UNANSWERED_COUNTED = 50_000
MOST_RACES = 100  # each lost race is another message stored, so only a flood loses this many

_WEB_ID = re.compile(r"[0-9a-f]{44}")
_REFERENCE_LETTERS = "23456789BCDFGHJKMNPRSTVXZ"  # none that look alike, and no vowels to spell words with
_REFERENCE_LENGTH = 6


class Conversation(NamedTuple):
    id: str
    position: int  # turns so far
    state: Mapping[str, Any]  # empty when new or expired


class Exchange(NamedTuple):
    """A message, its reply, and the state that they leave behind."""

    channel: str
    language: str
    intent: str
    status: str
    question: str
    reply: str
    state: Mapping[str, Any]


class Conversations:
    def __init__(
        self,
        backend: ConversationBackend,
        vault: Vault,
        clock: Callable[[], float],
        idle_seconds: float,
        kept_seconds: float,
    ) -> None:
        self._backend = backend
        self._vault = vault
        self._clock = clock
        self._idle_seconds = min(idle_seconds, kept_seconds)
        self._kept_seconds = kept_seconds

    def new(self) -> Conversation:
        # 128 random bits make the id unguessable. The time in front keeps new rows at the end of the
        # index, so that writing does not slow down as the database grows.
        return Conversation(f"{int(self._clock() * 1000):012x}{os.urandom(16).hex()}", 0, {})

    def resume(self, conversation_id: str | None) -> Conversation:
        """A web visitor's conversation. An id that we did not issue, or that expired, gets a new one."""
        if conversation_id and _WEB_ID.fullmatch(conversation_id):
            conversation = self.load(conversation_id)
            if conversation.state:
                return conversation
        return self.new()

    def id_of_phone(self, number: str) -> str:
        return "sms-" + self._vault.pseudonym("sms", international(number))

    def id_of_viber_user(self, user_id: str) -> str:
        return "viber-" + self._vault.pseudonym("viber", user_id)

    def load(self, conversation_id: str) -> Conversation:
        head = self._backend.head(conversation_id)
        if head is None:
            return Conversation(conversation_id, 0, {})
        if self._clock() - head.at < self._idle_seconds:
            try:
                state = orjson.loads(self._vault.unseal(head.state))
                return Conversation(conversation_id, head.position, state)
            except WrongSecretError:
                log.warning("a conversation was sealed with another secret, and starts afresh")
        return Conversation(conversation_id, head.position, {})

    def record(
        self,
        conversation: Conversation,
        exchange: Exchange,
        *,
        message_id: str | None = None,
        parcel: Parcel | None = None,
    ) -> bool:
        """Stores the turn, the message's receipt and the reply to send, all or nothing.

        False means that another message got in since the conversation was loaded, or that this one did.
        """
        vault = self._vault
        question = vault.pseudonymise(exchange.question)
        state = orjson.dumps(exchange.state, default=dict)
        remembers_number = has_phone_number(state.decode())
        # Where the customer gave no number, those in the reply are the price list's, such as support's.
        may_echo = remembers_number or question != exchange.question
        turn = TurnRow(
            conversation.id,
            conversation.position + 1,
            self._clock(),
            exchange.channel,
            exchange.language,
            exchange.intent,
            exchange.status,
            question,
            vault.pseudonymise(exchange.reply) if may_echo else exchange.reply,
        )
        if remembers_number:  # a follow-up needs the number itself, not a pseudonym
            state = vault.seal(state)
        receipt = None if message_id is None else self._receipt(conversation.id, message_id)
        return self._backend.append(turn, state, receipt, parcel.seal(vault) if parcel else None)

    def has_received(self, conversation_id: str, message_id: str) -> bool:
        return self._backend.has_receipt(self._receipt(conversation_id, message_id))

    def reference(self, conversation_id: str) -> str:
        """A short code to read out to an agent; the same one each time that a conversation asks."""
        for _ in range(MOST_RACES):
            proposal = "".join(secrets.choice(_REFERENCE_LETTERS) for _ in range(_REFERENCE_LENGTH))
            if reference := self._backend.assign_reference(conversation_id, proposal, self._clock()):
                return reference
        raise StorageUnavailableError("no reference is free")

    def id_of_reference(self, reference: str) -> str | None:
        """Takes the reference as it is heard on the phone: any case, with spaces or hyphens."""
        return self._backend.referred(re.sub(r"[\s-]", "", reference).upper())

    def transcript(self, conversation_id: str) -> list[TurnRow]:
        since = self._clock() - self._kept_seconds
        return [turn for turn in self._backend.turns(conversation_id, MOST_TURNS_SHOWN) if turn.at > since]

    def unanswered(self) -> list[UnansweredQuestion]:
        """Most frequent first. They come from the transcripts, so they expire and are erased with them."""
        return rank(self._backend.unanswered(self._clock() - self._kept_seconds, MOST_UNANSWERED_COUNTED))

    def erase(self, conversation_id: str) -> int:
        """Removes all that is kept of a conversation, unsent replies too, and counts its turns."""
        return self._backend.erase(conversation_id)

    def sweep(self) -> bool:
        """Deletes a batch of what has expired, and tells whether there may be more."""
        return self._backend.sweep(self._clock())

    def _receipt(self, conversation_id: str, message_id: str) -> str:
        return self._vault.pseudonym("receipt", conversation_id, message_id)

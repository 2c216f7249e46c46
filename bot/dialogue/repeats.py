"""Notices a follow-up that changed nothing in the reply: whatever it asked has not been understood."""

from base64 import b32encode
from hashlib import blake2s

from bot.dialogue.answers import Answer
from bot.dialogue.memory import Memory
from bot.understanding.items import tags
from bot.understanding.question import Question

# What the reply may well be the same for: "and on S+?", "so 10 minutes?", "is that with VAT?".
_HEARD = tags("name denied place amount vat with_vat without_vat thanks gone")
_UNITS = tags("data minute sms")
_CARDS = ("option", "trip", "travel_card", "plan_details", "fact", "compare")
_ON_A_CARD = tags(
    "validity data minute sms call price pay fee how_much activate code cancel balance send renews included "
    "fixed mobile works country cheaper more_data reverse smallest_one next_up"
)
_NOT_ON_A_CARD = tags("figure people calls months")


def is_unheard(question: Question, intent: str, answer: Answer, reply: str, memory: Memory) -> bool:
    """Also notes the reply in the memory, for the next message."""
    before, memory.told = memory.told, b32encode(blake2s(reply.encode(), digest_size=5).digest()).decode()
    if before != memory.told or question.intent is not None or answer.status == "needs_input":
        return False
    said = question.slots.concepts
    asks_the_rate_beyond = intent == "allowance" and "each" in said and not said.isdisjoint(_UNITS)
    if asks_the_rate_beyond or not said.isdisjoint(_HEARD):
        return False
    if intent == "plan_details" and "smallest_one" in said:
        return True  # no other plan was found
    is_counted = intent != "compare" and not said.isdisjoint(_NOT_ON_A_CARD)  # unlike "which of the two?"
    return intent not in _CARDS or said.isdisjoint(_ON_A_CARD) or is_counted

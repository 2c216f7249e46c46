"""A turn as a Viber message, with its suggestions as the keyboard."""

import html
from typing import Any

from bot.turn import Turn

LONGEST_TEXT = 7000
MOST_BUTTONS = 12  # the rows that a phone shows upright
_FULL_WIDTH = 6
_LONGEST_HALF_WIDTH_LABEL = 20


def text_message(turn: Turn, bot_name: str) -> dict[str, Any]:
    """The JSON of send_message, less the receiver."""
    message: dict[str, Any] = {"type": "text", "text": _within_limit(turn.text), "sender": {"name": bot_name}}
    if turn.suggestions:
        message["keyboard"] = {"Type": "keyboard", "Buttons": _buttons(turn.suggestions[:MOST_BUTTONS])}
    return message


def _within_limit(text: str) -> str:
    if len(text) <= LONGEST_TEXT:
        return text
    whole_lines, _, _ = text[: LONGEST_TEXT - 1].rpartition("\n")  # half a line could be half a price
    return f"{whole_lines}\n…"


def _buttons(labels: tuple[str, ...]) -> list[dict[str, Any]]:
    in_pairs = len(labels) > 1 and max(map(len, labels)) <= _LONGEST_HALF_WIDTH_LABEL
    return [
        {
            "Columns": _FULL_WIDTH // 2 if in_pairs else _FULL_WIDTH,
            "Rows": 1,
            "ActionType": "reply",
            "ActionBody": label,
            "Text": html.escape(label, quote=False),  # Viber reads a label as markup
        }
        for label in labels
    ]

"""One message in, one turn out: understanding, dialogue and replies, joined. It remembers nothing."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from bot.dialogue.answers import Answer, Ask
from bot.dialogue.manager import Dialogue
from bot.dialogue.memory import Memory
from bot.dialogue.repeats import is_unheard
from bot.replies.composer import compose
from bot.replies.words import words_for
from bot.turn import Turn
from bot.understanding.gazetteer import gazetteer
from bot.understanding.lexicon import lexicon
from bot.understanding.quantity_words import quantity_words
from bot.understanding.reader import Reader
from knowledge.catalogue import Catalogue
from locales import LANGUAGES

_WANTING_A_PERSON = ("person", "account")


class Assistant:
    def __init__(self, catalogue: Catalogue, recognised: Catalogue | None = None) -> None:
        """`recognised` also holds the competitors, whose plans must not be taken for the operator's own."""
        self._catalogue = catalogue
        self._reader = Reader(recognised or catalogue)
        self._dialogue = Dialogue(catalogue, self._reader.search)

    def respond(
        self,
        text: str,
        memory: Mapping[str, Any],
        *,
        today: date,
        language: str | None = None,
        operator: str | None = None,
        plan: str | None = None,
    ) -> Turn:
        """`memory` is the last turn's. `language`, `operator` and `plan` are what the site already knows."""
        kept = Memory.load(memory)
        kept.language = kept.language or language
        reading = self._reader.read(text, self._dialogue.context(kept, operator, plan))
        kept.language = reading.language
        language = language or reading.language
        answered = self._dialogue.answer(reading, kept, today)
        answers = [answer for _, answer in answered]
        message = compose(words_for(language), self._catalogue, answers)
        intent, main = min(answered, key=lambda pair: _precedence(pair[1]))
        if is_unheard(reading.questions[-1], intent, main, message.text, kept):
            answers = [main := Ask(what="more", understood=main.understood)]
            message = compose(words_for(language), self._catalogue, answers)
        return Turn(
            language=language,
            intent=intent,
            status=main.status,
            text=message.text,
            short=message.short,
            understood=main.understood,
            result=main.result,
            sources=tuple(dict.fromkeys(source for answer in answers for source in answer.sources)),
            suggestions=message.suggestions,
            memory=kept.dump(),
            wants_person=intent in _WANTING_A_PERSON,
        )


def load_languages() -> None:
    """Ahead of their first use. Every assistant shares them."""
    lexicon()
    gazetteer()
    for language in LANGUAGES:
        quantity_words(language)
        words_for(language)


def _precedence(answer: Answer) -> int:
    """Of several answers, one that awaits a reply speaks for the turn, and else one that gives a figure."""
    return {"needs_input": 0, "answered": 1}.get(answer.status, 2)

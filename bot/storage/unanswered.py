"""Groups the questions that got no answer, so that the commonest gap is filled first."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from bot.language.folding import fold
from bot.storage.backend import TurnRow


@dataclass(frozen=True, slots=True)
class UnansweredQuestion:
    text: str  # as it was last asked
    count: int
    status: str
    language: str
    last_asked: float


def rank(newest_first: Iterable[TurnRow]) -> list[UnansweredQuestion]:
    alike: defaultdict[str, list[TurnRow]] = defaultdict(list)
    for turn in newest_first:
        alike[_wording(turn.question)].append(turn)
    questions = [
        UnansweredQuestion(last.question, 1 + len(earlier), last.status, last.language, last.at)
        for last, *earlier in alike.values()
    ]
    return sorted(questions, key=lambda question: -question.count)


def _wording(text: str) -> str:
    """Script, case, diacritics, spacing and punctuation do not make a different question."""
    return " ".join(re.findall(r"\w+", fold(text)))

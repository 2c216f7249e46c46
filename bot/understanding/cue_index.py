"""Finds the cues that a question meets, in a time that does not depend on how many there are."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import filterfalse, product

from bot.understanding.question import Cue, Term


class CueIndex:
    """A cue needs all of its words, so it is filed under its two rarest alone; a lone word counts as both."""

    def __init__(self, cues: Iterable[Cue], rarity: Callable[[Term], float]) -> None:
        self._cues = list(cues)
        self._filed: dict[str, dict[str, list[int]]] = {}
        for number, cue in enumerate(self._cues):
            rarest = sorted(cue, key=rarity, reverse=True)[:2]
            for first, second in product(rarest[0], rarest[-1]):
                self._filed.setdefault(first, {}).setdefault(second, []).append(number)

    def met_by(self, terms: Sequence[Term]) -> Iterator[tuple[Cue, Cue]]:
        """Each cue that is met in full, with the question's own words that meet it."""
        asked = set().union(*terms)
        numbers: set[int] = set()
        for first in self._filed.keys() & asked:
            by_second = self._filed[first]
            for second in by_second.keys() & asked:
                numbers.update(by_second[second])
        for number in sorted(numbers):
            cue = self._cues[number]
            if not any(map(asked.isdisjoint, cue)) and (words := _words_meeting(cue, terms)):
                yield cue, words


def _words_meeting(cue: Cue, terms: Sequence[Term]) -> Cue | None:
    """No word of the question stands for two of the cue."""
    words: list[Term] = []
    for part in cue:
        meeting = [term for term in filterfalse(part.isdisjoint, terms) if term not in words]
        if not meeting:
            return None
        words.append(meeting[0])
    return tuple(words)

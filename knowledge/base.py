"""The knowledge base: every edition of every price list, and which of them are in force on a day."""

from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from knowledge.catalogue import Catalogue, Edition
from knowledge.sources import Sources


class Knowledge:
    """One consistent state of the price lists. To pick up changed files, open another."""

    def __init__(self, editions: Sequence[Edition], sources: Sources, fingerprint: str) -> None:
        self.editions = tuple(sorted(editions, key=lambda edition: edition.start))
        self._sources = sources
        self._fingerprint = fingerprint
        self._starts = sorted({date.min, *(edition.start for edition in editions)})
        # A later edition of a list replaces the earlier one, since a catalogue holds one for each id.
        self._catalogues = [
            Catalogue(edition for edition in self.editions if edition.start <= start)
            for start in self._starts
        ]

    def on(self, day: date) -> Catalogue:
        """The editions in force on that day. Days with the same editions get the same object."""
        return self._catalogues[bisect_right(self._starts, day) - 1]

    def is_stale(self) -> bool:
        """Whether a file has been added, changed or removed since. It reads them: keep it off requests."""
        return self._sources.fingerprint() != self._fingerprint


def open_knowledge(data_dir: Path, extra_folder: Path | None = None) -> Knowledge:
    """The bundled price lists and those of `extra_folder`. Raises `PriceListError` if any is faulty."""
    sources = Sources(extra_folder)
    fingerprint = sources.fingerprint()
    return Knowledge([Edition.of(document) for document in sources.read().values()], sources, fingerprint)

"""The knowledge base: every edition of every price list, and which of them are in force on a day."""

import hashlib
import logging
from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from functools import cache
from pathlib import Path

from knowledge import store
from knowledge.catalogue import Catalogue, Edition
from knowledge.schema import Row
from knowledge.sources import PACKAGE, Sources

log = logging.getLogger(__name__)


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
    """The bundled price lists and those of `extra_folder`. Raises `PriceListError` if any is faulty.

    The files are validated, and the SQLite file in `data_dir` built, only if something has changed.
    """
    sources = Sources(extra_folder)
    fingerprint = sources.fingerprint()
    path = data_dir / store.FILE_NAME
    documents = store.load(path, _code_version() + fingerprint) or _rebuild(path, sources, fingerprint)
    return Knowledge([Edition.of(document) for document in documents], sources, fingerprint)


def _rebuild(path: Path, sources: Sources, fingerprint: str) -> list[Row]:
    built = store.build(sources.read().values(), _code_version() + fingerprint)
    try:
        if sources.fingerprint() == fingerprint:  # or else a file changed while it was being read
            store.save(built, path)
    except OSError as error:
        log.warning("%s cannot be written (%s), so every start builds it anew", path, error.strerror)
    return built.documents


@cache
def _code_version() -> str:
    """A new release may read the same files differently, so it builds the knowledge base again."""
    code = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.sql"), *PACKAGE.glob("*.toml")]
    return hashlib.sha256(b"".join(path.read_bytes() for path in sorted(code))).hexdigest()

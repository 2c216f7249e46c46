"""The price-list files: the bundled ones and an operator's own."""

import hashlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from knowledge.errors import Fault, PriceListError
from knowledge.reader import MAX_FILE_BYTES, read_document
from knowledge.schema import Row

PACKAGE = Path(__file__).parent
BUNDLED = PACKAGE / "pricelists"


@dataclass(frozen=True, slots=True)
class Sources:
    extra_folder: Path | None = None

    def paths(self) -> list[Path]:
        if self.extra_folder is None:
            return files_in(BUNDLED)
        return list(dict.fromkeys(files_in(BUNDLED) + files_in(self.extra_folder)))

    def fingerprint(self) -> str:
        """Changes with the files' names and contents. Dates prove nothing, since copying keeps them."""
        digest = hashlib.sha256()
        try:
            for path in self.paths():
                with path.open("rb") as file:
                    digest.update(bytes(path) + hashlib.sha256(file.read(MAX_FILE_BYTES + 1)).digest())
        except (OSError, PriceListError) as error:
            digest.update(repr(error).encode())  # reading the files will report it
        return digest.hexdigest()

    def read(self) -> dict[Path, Row]:
        return read_documents(self.paths())


def files_in(folder: Path) -> list[Path]:
    """Hidden files are skipped, since editors and copying tools leave them half written."""
    try:
        names = sorted(folder.resolve().iterdir())
    except OSError as error:
        raise PriceListError([Fault(str(folder), "", f"cannot be listed: {error.strerror}")]) from error
    return [path for path in names if path.suffix.lower() == ".toml" and not path.name.startswith(".")]


def read_documents(paths: Iterable[Path]) -> dict[Path, Row]:
    """Raises `PriceListError` with the faults of all the files."""
    documents: dict[Path, Row] = {}
    faults: list[Fault] = []
    for path in paths:
        try:
            documents[path] = read_document(path)
        except PriceListError as error:
            faults += error.faults
    faults += _clashes(documents)
    if faults:
        raise PriceListError(faults)
    return documents


def _clashes(documents: Mapping[Path, Row]) -> Iterator[Fault]:
    """Only editions of one list may share ids, and they start on different days."""
    editions: dict[object, Path] = {}
    owners: dict[tuple[str, str], str] = {}
    for path, document in documents.items():
        twin = editions.setdefault((document["id"], document.get("effective")), path)
        if twin != path:
            cause = f"a new edition of {document['id']} needs a first day that differs from that of {twin}"
            yield Fault(str(path), "effective", cause)
        for array in ("plans", "options"):
            for row in document.get(array, ()):
                owner = owners.setdefault((array, row["id"]), document["id"])
                if owner != document["id"]:
                    yield Fault(str(path), f"{array}[{row['id']}].id", f"is already used by {owner}")

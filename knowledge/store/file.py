"""The knowledge base as a file. It is only ever replaced whole, so workers need no lock."""

import hashlib
import os
import sqlite3
import uuid
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from knowledge.schema import Row
from knowledge.store.reading import read_documents

FILE_NAME = "knowledge.sqlite"
VERSION = 1


@dataclass(frozen=True, slots=True)
class Built:
    content: bytes  # of the SQLite file
    documents: list[Row]  # as `load` will give them


def build(documents: Iterable[Row], fingerprint: str) -> Built:
    """`fingerprint` stands for all that the documents were made from."""
    from knowledge.store.writing import write_documents  # a warm start does without sqlite-utils

    with closing(sqlite3.connect(":memory:")) as connection:
        write_documents(connection, documents)
        stored = read_documents(connection)
        connection.execute(f"PRAGMA user_version = {VERSION}")
        connection.execute("CREATE TABLE build (fingerprint TEXT, checksum TEXT)")
        connection.execute("INSERT INTO build VALUES (?, ?)", (fingerprint, _checksum(stored)))
        connection.commit()
        return Built(connection.serialize(), stored)


def save(built: Built, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    try:
        with draft.open("wb") as file:
            file.write(built.content)
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def load(path: Path, fingerprint: str) -> list[Row] | None:
    """None if the file is missing, outdated, damaged or edited: no price is taken from such a one."""
    try:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as connection:
            built_from, checksum = connection.execute("SELECT fingerprint, checksum FROM build").fetchone()
            if built_from != fingerprint:
                return None
            documents = read_documents(connection)
    except (sqlite3.Error, ArithmeticError, LookupError, TypeError, ValueError):
        return None
    return documents if _checksum(documents) == checksum else None


def _checksum(documents: list[Row]) -> str:
    return hashlib.sha256(repr(documents).encode()).hexdigest()

"""Files load the same however an editor has saved them."""

import unicodedata

import pytest

from knowledge.reader import read_document
from knowledge.sources import files_in

SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "notepad unicode": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "decomposed letters": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace(" ", "\N{NO-BREAK SPACE}").encode(),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_the_same_document_is_read(zmaj, way):
    path = zmaj()
    plain = read_document(path)
    path.write_bytes(SAVED_AS[way](path.read_text(encoding="utf-8")))
    assert read_document(path) == plain
    assert plain["remarks"][0]["text"]["bs"] == "Uključene minute ne važe u roamingu."


def test_a_code_page_is_never_guessed(zmaj, faults):
    path = zmaj()
    path.write_bytes(path.read_text(encoding="utf-8").encode("cp1250"))
    assert faults(path) == {"": "line 21 is not UTF-8; save the file as UTF-8"}


def test_what_editors_leave_in_a_folder_is_skipped(folder):
    for name in ("a.toml", "B.TOML", ".#a.toml", "a.toml~", "a.toml.bak", "notes.txt"):
        (folder / name).touch()
    assert {path.name for path in files_in(folder)} == {"a.toml", "B.TOML"}

from pathlib import Path

import pytest

from knowledge import PriceListError, sources
from knowledge.catalogue import Edition
from knowledge.reader import read_document

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1"


@pytest.fixture
def folder(tmp_path):
    """An operator's own folder of price lists."""
    (tmp_path / "lists").mkdir()
    return tmp_path / "lists"


@pytest.fixture
def zmaj(folder):
    """`zmaj(("old", "new"), add="…")`: writes the fictional list, so edited, and gives its path."""

    def write(*replacements, add="", name="zmaj.toml"):
        text = (FORMAT_1 / "zmaj.toml").read_text(encoding="utf-8")
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        (folder / name).write_text(f"{text}\n{add}", encoding="utf-8")
        return folder / name

    return write


@pytest.fixture
def edition(zmaj):
    return lambda *replacements, add="": Edition.of(read_document(zmaj(*replacements, add=add)))


@pytest.fixture
def faults():
    """`faults(path)`: the causes for which a file is refused, by key."""

    def read(path):
        with pytest.raises(PriceListError) as refusal:
            read_document(path)
        assert {fault.file for fault in refusal.value.faults} == {str(path)}
        return {fault.key: fault.cause for fault in refusal.value.faults}

    return read


@pytest.fixture
def nothing_bundled(tmp_path, monkeypatch):
    """Leaves the real lists out, which makes a build several times quicker."""
    (tmp_path / "bundled").mkdir()
    monkeypatch.setattr(sources, "BUNDLED", tmp_path / "bundled")

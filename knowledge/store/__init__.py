"""The SQLite knowledge base: built from valid documents, and read back at every later start."""

from knowledge.store.file import FILE_NAME, build, load, save

__all__ = ["FILE_NAME", "build", "load", "save"]

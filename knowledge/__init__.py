"""Price lists as data: validated, stored in SQLite and served as an immutable catalogue."""

from knowledge.base import Knowledge, open_knowledge
from knowledge.catalogue import Catalogue
from knowledge.errors import PriceListError

__all__ = ["Catalogue", "Knowledge", "PriceListError", "open_knowledge"]

"""Pure functions from a catalogue and usage to a price with its trace."""

from rating.bills import bill
from rating.changes import change
from rating.errors import RequestError
from rating.quotes import quote
from rating.zone_card import zones

__all__ = ["RequestError", "bill", "change", "quote", "zones"]

"""Pure functions from a catalogue and usage to a price with its trace."""

from rating.advice.budgets import budget
from rating.advice.comparisons import compare
from rating.advice.profiles import PROFILES
from rating.advice.trips import trip
from rating.bills import bill
from rating.changes import change
from rating.errors import RequestError
from rating.quotes import quote
from rating.zone_card import zones

__all__ = ["PROFILES", "RequestError", "bill", "budget", "change", "compare", "quote", "trip", "zones"]

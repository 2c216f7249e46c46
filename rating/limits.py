"""The most that one request may ask for."""

from decimal import Decimal

from rating.errors import RequestError

MAX_TRIP_DAYS = 90
MAX_STAYS = 10
MAX_ADVICE_USES = 30
MAX_LINES = 10_000
MAX_REPEATS = 99  # purchases of one option
MAX_BUDGET = 100_000  # KM
MAX_SEARCH_STEPS = 10_000  # for the add-ons of a trip or of a plan
MAX_QUOTE_SEARCH_STEPS = 300


def check_at_most(field: str, value: int | Decimal, most: int) -> None:
    if value > most:
        raise RequestError(field, "too_many", {"most": most})


def check_at_least(field: str, value: int, least: int) -> None:
    if value < least:
        raise RequestError(field, "too_few", {"least": least})

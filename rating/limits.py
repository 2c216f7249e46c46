"""The most that one request may ask for."""

from rating.errors import RequestError

MAX_TRIP_DAYS = 90
MAX_STAYS = 10
MAX_ADVICE_USES = 30
MAX_LINES = 10_000
MAX_REPEATS = 99  # purchases of one option
MAX_BUDGET = 100_000  # KM


def check_at_most(field: str, value: int, most: int) -> None:
    if value > most:
        raise RequestError(field, "too_many", {"most": most})

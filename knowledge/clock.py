"""The calendar that price lists take effect by."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

SARAJEVO = ZoneInfo("Europe/Sarajevo")
OLD_AFTER_MONTHS = 18


def today(now: datetime | None = None) -> date:
    """The date in Sarajevo, whatever the server's own time zone."""
    return (now.astimezone(SARAJEVO) if now else datetime.now(SARAJEVO)).date()


def is_old(dated: date, day: date) -> bool:
    """Whether a list of that date may well have been superseded by that day."""
    months = (day.year - dated.year) * 12 + day.month - dated.month
    return (months, day.day) > (OLD_AFTER_MONTHS, dated.day)

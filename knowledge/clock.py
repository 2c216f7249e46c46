"""The calendar that price lists take effect by."""

from datetime import date, datetime
from zoneinfo import ZoneInfo

SARAJEVO = ZoneInfo("Europe/Sarajevo")


def today(now: datetime | None = None) -> date:
    """The date in Sarajevo, whatever the server's own time zone."""
    return (now.astimezone(SARAJEVO) if now else datetime.now(SARAJEVO)).date()

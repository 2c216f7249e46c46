"""Dates and times of day, in the forms that exports and spreadsheets give them."""

import re
from collections.abc import Iterable
from datetime import date, datetime, time, timedelta
from decimal import Decimal

from bot.itemised.model import BillError, CellError, DateOrder, quoted
from bot.itemised.vocabulary import key, vocabulary
from knowledge.clock import SARAJEVO

_YEARS = range(2000, 2101)
_SERIAL_EPOCH = datetime(1899, 12, 30)
_DAY_SECONDS = 24 * 3600

_REST = r"\.?(?:(?:,? |T| - )(?P<rest>.+))?"
_NAME = r"(?P<month>[^\W\d_]+)"
_YEAR = r"(?P<year>\d{4}|\d{2})"
_EITHER_ORDER = re.compile(rf"(?P<day>\d\d?)[/-](?P<month>\d\d?)[/-]{_YEAR}{_REST}")
_FORMS = (
    re.compile(rf"(?P<year>\d{{4}})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?){_REST}"),
    re.compile(rf"(?P<day>\d\d?)\. ?(?P<month>\d\d?)\. ?{_YEAR}{_REST}"),
    _EITHER_ORDER,
    re.compile(rf"(?P<day>\d\d?)\.?[ -]?{_NAME}\.?[ -]{_YEAR}{_REST}"),
    re.compile(rf"{_NAME}\.? (?P<day>\d\d?),? (?P<year>\d{{4}}){_REST}"),
    re.compile(rf"(?P<year>20\d\d)(?P<month>\d\d)(?P<day>\d\d){_REST}"),
)
_SERIAL = re.compile(r"\d{5}(?:[.,]\d+)?")
_PART_OF_DAY = re.compile(r"0(?:[.,]\d{3,}|[.,]\d)?")
_TIME = re.compile(
    r"(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)? ?(?:h|([ap])\.?m\.?)? ?(z|utc|[+-]\d\d:?\d\d)?",
    re.IGNORECASE,
)


def date_order(cells: Iterable[tuple[int, str]]) -> DateOrder:
    """What the dates prove about a form like 02/03/2026. The month decides which allowances a row spends."""
    proven: set[DateOrder] = set()
    doubtful = None
    for line, cell in cells:
        if match := _EITHER_ORDER.fullmatch(cell):
            first, second = int(match["day"]), int(match["month"])
            if min(first, second) <= 12 < max(first, second):
                proven.add("dmy" if first > second else "mdy")
            elif first != second and second <= 12:
                doubtful = doubtful or BillError("ambiguous_dates", line=line, value=quoted(cell))
    if doubtful and len(proven) != 1:
        raise doubtful
    return "mdy" if proven == {"mdy"} else "dmy"


def read_date(cell: str, order: DateOrder) -> datetime:
    """With its time of day, if the cell has one."""
    try:
        moment = _moment(cell, order)
    except (ValueError, KeyError, OverflowError):
        raise CellError("bad_date") from None
    if moment.year not in _YEARS:
        raise CellError("bad_date")
    return moment


def at_time(day: datetime, cell: str) -> datetime:
    try:
        if _PART_OF_DAY.fullmatch(cell):
            return _after_days(datetime.combine(day, time.min), cell)
        return _at(day, cell) if _TIME.fullmatch(cell) else _at(day, cell.partition(" ")[2])
    except ValueError:
        raise CellError("bad_time") from None


def _moment(cell: str, order: DateOrder) -> datetime:
    if _SERIAL.fullmatch(cell):
        return _after_days(_SERIAL_EPOCH, cell)
    for form in _FORMS:
        if match := form.fullmatch(cell):
            year, day = int(match["year"]), int(match["day"])
            month = (
                int(match["month"]) if match["month"].isdigit() else vocabulary().months[key(match["month"])]
            )
            if form is _EITHER_ORDER and order == "mdy":
                day, month = month, day
            midnight = datetime(year + _YEARS.start if len(match["year"]) == 2 else year, month, day)
            return _at(midnight, match["rest"]) if match["rest"] else midnight
    raise ValueError(cell)


def _after_days(start: datetime, days: str) -> datetime:
    return start + timedelta(seconds=round(Decimal(days.replace(",", ".")) * _DAY_SECONDS))


def _at(day: date, text: str) -> datetime:
    match = _TIME.fullmatch(text)
    if not match:
        raise ValueError(text)
    hour, minute, second = (int(part or 0) for part in match.groups()[:3])
    half, offset = match[4], match[5]
    if half and hour <= 12:
        hour = hour % 12 + (12 if half.lower() == "p" else 0)
    moment = datetime.combine(day, time(hour, minute, second))
    if offset:
        zoned = datetime.fromisoformat(moment.isoformat() + ("Z" if offset.isalpha() else offset))
        return zoned.astimezone(SARAJEVO).replace(tzinfo=None)
    return moment

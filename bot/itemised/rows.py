"""Reads one row of cells as a use. Whatever could be read in two ways is refused."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from decimal import Decimal
from functools import lru_cache
from typing import TypeVar

from bot.itemised.amounts import SECONDS, Amounts, decimal_signs, look_like_minutes
from bot.itemised.columns import Layout
from bot.itemised.kinds import Kind, read_kind
from bot.itemised.limits import LONGEST_CELL
from bot.itemised.model import FIELDS, CellError, Field, Figure, Hints, Record
from bot.itemised.moments import at_time, date_order, read_date
from bot.itemised.parties import read_party
from bot.itemised.vocabulary import key, vocabulary
from knowledge.numbers import Dialled
from knowledge.places import HOME
from rating.model import Use

Cells = Mapping[Field, str]

_AMOUNT_FIELDS: tuple[Field, ...] = ("duration", "quantity", "data", "charge")
_SIGNS = {"comma": ",", "point": "."}
_BLANKS = frozenset({"-", "–", "—", "/", "--"})
_NO_CELLS: Cells = dict.fromkeys(FIELDS, "")
_REMEMBERED_CELLS = 4096
_Value = TypeVar("_Value")


def tidy(cell: str) -> str:
    """Without odd spaces, invisible marks and full-width forms. A lone dash is an empty cell."""
    if isinstance(cell, Figure):
        return cell
    if not (cell.isascii() and cell.isprintable()):
        visible = (each for each in cell[: LONGEST_CELL + 1] if each.isprintable() or each.isspace())
        cell = unicodedata.normalize("NFKC", "".join(visible))
    cell = " ".join(cell.split())
    return "" if cell in _BLANKS else cell[:LONGEST_CELL] + "…" if len(cell) > LONGEST_CELL else cell


class RowReader:
    """Made for one table: all of its rows together show how it writes dates and decimals."""

    def __init__(self, layout: Layout, records: Sequence[Record], hints: Hints) -> None:
        self._layout, self._hints = layout, hints
        self.assumptions: dict[str, None] = {}
        # Bills repeat themselves.
        self._tidy, self._kind, self._party = (
            _remembered(tidy),
            _remembered(read_kind),
            _remembered(read_party),
        )
        self._key = _remembered(key)
        order = hints.date_order or date_order((each.line, self._cell(each, "date")) for each in records)
        signs = {
            name: {_SIGNS[hints.decimal]}
            if hints.decimal
            else decimal_signs(self._cell(record, name) for record in records)
            for name in _AMOUNT_FIELDS
            if name in layout.positions
        }
        self._amounts = {name: Amounts(own, set().union(*signs.values())) for name, own in signs.items()}
        if "duration" in layout.positions and look_like_minutes(
            self._cell(each, "duration") for each in records
        ):
            self.assumptions["durations_in_hours"] = None
        self._date = _remembered(lambda cell: read_date(cell, order))
        self._money, self._in_seconds = _remembered(Amounts.money), _remembered(Amounts.seconds)
        self._in_messages, self._in_megabytes = _remembered(Amounts.messages), _remembered(Amounts.megabytes)

    def cells(self, record: Record) -> Cells:
        cells, written = dict(_NO_CELLS), record.cells
        for name, position in self._layout.positions.items():
            if position < len(written):
                cells[name] = self._tidy(written[position])
        return cells

    def moment(self, cells: Cells) -> datetime:
        day = _read(cells, "date", self._date)
        return _read(cells, "time", lambda cell: at_time(day, cell)) if cells["time"] else day

    def kind(self, cells: Cells) -> Kind:
        if not cells["service"]:
            raise CellError("empty", "service")
        return self._kind(cells["service"], cells["direction"], cells["description"])

    def charge(self, cells: Cells) -> Decimal | None:
        return self._amount(cells, "charge", self._money) if cells["charge"] else None

    def use(self, cells: Cells, kind: Kind) -> tuple[Use, Dialled | None]:
        location = self._location(cells, kind)
        if kind.service == "data":
            return Use(service="data", amount=self._megabytes(cells), location=location), None
        is_call = kind.service in ("call", "incoming_call")
        party = self._caller(cells, location) if kind.received else self._called(cells, kind)
        use = Use(
            service=kind.service,
            amount=self._seconds(cells) if is_call else self._messages(cells, kind),
            location=location,
            network=kind.network,
            number=party.national if party else None,
        )
        return use, party

    def _cell(self, record: Record, name: Field) -> str:
        position = self._layout.positions[name]
        return self._tidy(record.cells[position]) if position < len(record.cells) else ""

    def _location(self, cells: Cells, kind: Kind) -> str:
        words, flag = vocabulary(), self._key(cells["roaming"])
        # Before countries, or "no" would be Norway and "ne" Niger.
        is_flag = flag in words.yes or flag in words.no or flag.isdigit()
        name: Field = "location" if cells["location"] or is_flag else "roaming"
        country = words.countries.get(self._key(cells[name])) if cells[name] else HOME
        if country is None:
            raise CellError("unknown_country", name)
        if country == HOME and (kind.roaming or flag in words.yes or flag == "1"):
            raise CellError("roaming_where", "location")
        if not cells["location"] and "roaming" not in self._layout.positions:
            self.assumptions["at_home_assumed"] = None
        return country

    def _called(self, cells: Cells, kind: Kind) -> Dialled | None:
        if not cells["number"] and kind.network != "mobile":
            return None
        if "number" in self._layout.positions or kind.needs_number:
            return _read(cells, "number", self._party)
        self.assumptions["numbers_assumed"] = None
        return None

    def _caller(self, cells: Cells, location: str) -> Dialled | None:
        """A caller may withhold the number, and it can matter only abroad."""
        try:
            return self._party(cells["number"])
        except CellError:
            if location != HOME:
                self.assumptions["caller_assumed"] = None
            return None

    def _seconds(self, cells: Cells) -> int:
        name = self._first_filled(cells, "duration", "quantity")
        unit = self._unit(cells, name)
        if name == "duration" and unit not in SECONDS:
            unit = "second"
        return self._amount(cells, name, self._in_seconds, unit)

    def _messages(self, cells: Cells, kind: Kind) -> int:
        if not cells["quantity"]:
            return 1
        try:
            return self._amount(cells, "quantity", self._in_messages)
        except CellError as error:
            if kind.service == "mms" and error.code == "bad_quantity":
                self._amount(cells, "quantity", self._in_megabytes, None)
                return 1  # it gave the size of the one message
            raise

    def _megabytes(self, cells: Cells) -> Decimal:
        name = self._first_filled(cells, "data", "quantity")
        unit = self._unit(cells, name) or self._hints.data_unit
        return self._amount(cells, name, self._in_megabytes, unit)

    def _amount(self, cells: Cells, name: Field, read: Callable[..., _Value], *unit: str | None) -> _Value:
        return _read(cells, name, lambda cell: read(self._amounts[name], cell, *unit))

    def _first_filled(self, cells: Cells, own: Field, shared: Field) -> Field:
        return shared if not cells[own] and (cells[shared] or own not in self._layout.positions) else own

    def _unit(self, cells: Cells, name: Field) -> str | None:
        """A column of units speaks of the quantity, where there is one beside the duration."""
        in_header = self._layout.unit(name)
        is_beside = cells["quantity"] not in ("", cells[name])
        if not cells["unit"] or is_beside or (in_header and name != "quantity"):
            return in_header
        unit = vocabulary().units.get(self._key(cells["unit"]))
        if unit is None:
            raise CellError("unknown_unit", "unit")
        return unit


def _remembered(read: Callable[..., _Value]) -> Callable[..., _Value]:
    return lru_cache(_REMEMBERED_CELLS, typed=True)(read)  # typed, as a `Figure` is not read as its text is


def _read(cells: Cells, name: Field, read: Callable[[str], _Value]) -> _Value:
    if not cells[name]:
        raise CellError("empty", name)
    try:
        return read(cells[name])
    except CellError as error:
        raise CellError(error.code, name) from None

"""The tables of the knowledge base. They follow from the file format, so the two cannot drift apart.

An array of the file is a table of the same name, with a column for each plain key. A key that holds
several values, such as a rate's `location`, is a table of its own: `rates_location`.
"""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from marshmallow import Schema, fields

from knowledge.schema import PriceListSchema
from knowledge.schema.fields import UNKNOWN, Amount, ByLanguage, Figure


@dataclass(frozen=True, slots=True)
class Column:
    type: type
    write: Callable[[Any], object]
    read: Callable[[Any], object]


@dataclass(frozen=True, slots=True)
class Values:
    """The table of a key that holds a list, a mapping, or a mapping of lists."""

    name: str
    label: str | None  # the column that holds a mapping's keys
    is_list: bool
    value: Column


@dataclass(slots=True, eq=False)
class Table:
    name: str
    columns: dict[str, Column] = field(default_factory=dict)
    values: dict[str, Values] = field(default_factory=dict)
    children: dict[str, "Table"] = field(default_factory=dict)
    is_single: bool = False  # its parent has one such row, not an array of them
    parents: list["Table"] = field(default_factory=list)  # each row belongs to one of them

    @property
    def reference(self) -> str:
        """The column by which other tables point to this one's `key`."""
        return f"{self.name.removesuffix('s')}_key"


def _write_figure(figure: Decimal | int | str) -> str:
    return json.dumps(figure, ensure_ascii=False) if isinstance(figure, str) else str(figure)


# Amounts are text, since a float would lose both their exactness and their printed decimals.
_COLUMNS: dict[type[fields.Field[Any]], Column] = {
    Amount: Column(str, str, lambda text: UNKNOWN if text == UNKNOWN else Decimal(text)),
    Figure: Column(str, _write_figure, json.JSONDecoder(parse_float=Decimal).decode),
    fields.Boolean: Column(int, int, bool),
    fields.Integer: Column(int, int, int),
    fields.Date: Column(str, date.isoformat, date.fromisoformat),
    fields.String: Column(str, str, str),
}


@cache
def tables() -> dict[str, Table]:
    """By name. The first, `pricelists`, has a row for each file."""
    found: dict[str, Table] = {}
    _lay_out("pricelists", PriceListSchema(), found)
    return found


def root() -> Table:
    return tables()["pricelists"]


def value_tables() -> Iterator[tuple[Table, str, Values]]:
    """Each with the table and the key that it belongs to."""
    for table in tables().values():
        yield from ((table, key, values) for key, values in table.values.items())


def _lay_out(name: str, schema: Schema, found: dict[str, Table]) -> Table:
    table = found[name] = Table(name)
    for key, kind in schema.fields.items():
        item = kind.inner if isinstance(kind, fields.List) else kind
        if isinstance(item, fields.Nested):
            child_name = f"{key}s" if item is kind else key
            child = found.get(child_name) or _lay_out(child_name, item.schema, found)
            child.is_single = item is kind
            child.parents.append(table)
            table.children[key] = child
        elif isinstance(kind, fields.List | fields.Mapping):
            table.values[key] = _values(f"{name}_{key}", kind)
        else:
            table.columns[key] = _column(kind)
    return table


def _values(name: str, kind: Any) -> Values:
    label = None
    if isinstance(kind, fields.Mapping):
        label = "language" if isinstance(kind, ByLanguage) else "name"
        kind = kind.value_field
    is_list = isinstance(kind, fields.List)
    return Values(name, label, is_list, _column(kind.inner if is_list else kind))


def _column(kind: fields.Field[Any]) -> Column:
    return next(column for base, column in _COLUMNS.items() if isinstance(kind, base))

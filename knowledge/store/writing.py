"""Documents into tables."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from graphlib import TopologicalSorter
from importlib.resources import files
from typing import Any

from sqlite_utils import Database

from knowledge.resolver import zones_of
from knowledge.schema import Row
from knowledge.store.layout import Table, Values, root, tables, value_tables

Rows = defaultdict[str, list[Row]]
"""By table."""


def write_documents(connection: sqlite3.Connection, documents: Iterable[Row]) -> None:
    rows: Rows = defaultdict(list)
    for document in documents:
        first_zone = len(rows["zones"]) + 1
        _add(rows, root(), document, {})
        for key, zone in enumerate(zones_of(document), start=first_zone):
            rows["zone_members"] += [{"zone_key": key, "country": code} for code in sorted(zone.countries)]
    database = Database(connection, execute_plugins=False)
    _create_tables(database)
    for name, listed in rows.items():
        _insert(connection, name, listed)
    database.executescript(files("knowledge.store").joinpath("views.sql").read_text(encoding="utf-8"))


def _create_tables(database: Database) -> None:
    parents_first = TopologicalSorter({table: table.parents for table in tables().values()})
    for table in parents_first.static_order():
        columns = {key: column.type for key, column in table.columns.items()}
        _create(database, table.name, table.parents, columns, key={"key": int})
    for table, _, values in value_tables():
        columns = {values.label: str} if values.label else {}
        columns |= {"position": int} if values.is_list else {}
        _create(database, values.name, [table], columns | {"value": values.value.type}, key={})
    _create(database, "zone_members", [tables()["zones"]], {"country": str}, key={})


def _create(database: Database, name: str, parents: list[Table], columns: Row, key: Row) -> None:
    references = {parent.reference: int for parent in parents}
    database.create_table(
        name,
        key | references | columns,
        pk=next(iter(key), None),
        foreign_keys=[(parent.reference, parent.name, "key") for parent in parents],
    )


def _insert(connection: sqlite3.Connection, name: str, rows: list[Row]) -> None:
    """Directly, since `insert_all` inspects every value and so takes most of a first start."""
    if rows:
        columns = list(dict.fromkeys(column for row in rows for column in row))
        names, marks = ", ".join(f'"{column}"' for column in columns), ", ".join("?" * len(columns))
        statement = f'INSERT INTO "{name}" ({names}) VALUES ({marks})'
        connection.executemany(statement, ([row.get(column) for column in columns] for row in rows))


def _add(rows: Rows, table: Table, entry: Row, parent: Row) -> None:
    key = len(rows[table.name]) + 1
    plain = {name: column.write(entry[name]) for name, column in table.columns.items() if name in entry}
    rows[table.name].append({"key": key} | parent | plain)
    owner = {table.reference: key}
    for name in entry.keys() & table.values.keys():
        values = table.values[name]
        rows[values.name] += [owner | row for row in _value_rows(values, entry[name])]
    for name, child in table.children.items():
        if name in entry:
            for nested in [entry[name]] if child.is_single else entry[name]:
                _add(rows, child, nested, owner)


def _value_rows(values: Values, held: Any) -> Iterator[Row]:
    for label, value in held.items() if values.label else [(None, held)]:
        labelled = {values.label: label} if values.label else {}
        if values.is_list:
            for position, item in enumerate(value, start=1):
                yield labelled | {"position": position, "value": values.value.write(item)}
        else:
            yield labelled | {"value": values.value.write(value)}

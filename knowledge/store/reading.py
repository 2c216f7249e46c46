"""Tables back into documents."""

import sqlite3

from knowledge.schema import Row
from knowledge.store.layout import Table, Values, root, tables, value_tables


def read_documents(connection: sqlite3.Connection) -> list[Row]:
    entries = {table: _entries(connection, table) for table in tables().values()}
    for table, key, values in value_tables():
        _attach_values(connection, entries[table], table, key, values)
    for table in tables().values():
        for key, child in table.children.items():
            links = f'SELECT key, {table.reference} FROM "{child.name}" WHERE {table.reference} ORDER BY key'
            for own, parent in connection.execute(links):
                if child.is_single:
                    entries[table][parent][key] = entries[child][own]
                else:
                    entries[table][parent].setdefault(key, []).append(entries[child][own])
    return list(entries[root()].values())


def _entries(connection: sqlite3.Connection, table: Table) -> dict[int, Row]:
    """With their plain keys only."""
    names = ", ".join(f'"{name}"' for name in ("key", *table.columns))
    columns = list(table.columns.items())
    return {
        key: {
            name: column.read(cell)
            for (name, column), cell in zip(columns, cells, strict=True)
            if cell is not None
        }
        for key, *cells in connection.execute(f'SELECT {names} FROM "{table.name}" ORDER BY key')
    }


def _attach_values(
    connection: sqlite3.Connection, entries: dict[int, Row], table: Table, key: str, values: Values
) -> None:
    query = f'SELECT {table.reference}, {values.label or "NULL"}, value FROM "{values.name}" ORDER BY rowid'
    for owner, label, cell in connection.execute(query):
        holder, name = (entries[owner].setdefault(key, {}), label) if values.label else (entries[owner], key)
        if values.is_list:
            holder.setdefault(name, []).append(values.value.read(cell))
        else:
            holder[name] = values.value.read(cell)

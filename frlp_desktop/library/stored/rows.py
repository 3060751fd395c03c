"""Moves many dataclass rows in and out of a table whose columns are named after their fields.

Statements carry hundreds of rows, straight to the driver. One a row would be several times slower, and
far more so beside a busy thread, since the driver gives up the interpreter lock for each statement.
"""

import json
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from operator import attrgetter
from typing import Any, TypeVar

from sqlalchemy import JSON, Connection, Table

Item = TypeVar("Item")

_ROWS_A_STATEMENT = 500


def batches(items: Iterable[Item]) -> Iterator[tuple[Item, ...]]:
    remaining = iter(items)
    while batch := tuple(islice(remaining, _ROWS_A_STATEMENT)):
        yield batch


def field_names(table: Table) -> list[str]:
    """The columns after the owner and the key."""
    return table.columns.keys()[2:]


def insert_rows(
    connection: Connection, table: Table, owner: int, rows: Iterable[tuple[int, Any]], on_conflict: str = ""
) -> None:
    values_of = attrgetter(*field_names(table))
    width = len(table.columns)
    json_columns = [index for index, column in enumerate(table.columns) if isinstance(column.type, JSON)]
    start = f"INSERT INTO {table.name} ({_quoted(table.columns.keys())}) VALUES "
    for batch in batches(rows):
        values = list(chain.from_iterable((owner, key, *values_of(row)) for key, row in batch))
        for index in json_columns:
            values[index::width] = map(json.dumps, values[index::width])
        marks = ",".join([f"({','.join('?' * width)})"] * len(batch))
        connection.exec_driver_sql(f"{start}{marks} {on_conflict}", tuple(values))


def select_rows(connection: Connection, table: Table, owner: int) -> Iterator[Any]:
    """Tuples of the key and the fields, in key order, with the values as SQLite holds them."""
    owner_column, *columns = table.columns.keys()
    query = f"SELECT {_quoted(columns)} FROM {table.name} WHERE {owner_column} = ? ORDER BY key"
    driver = connection.connection.driver_connection
    assert driver is not None
    return driver.execute(query, (owner,))


def _quoted(names: Iterable[str]) -> str:
    return ", ".join(f"[{name}]" for name in names)

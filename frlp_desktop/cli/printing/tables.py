"""Tables on the terminal and in JSON."""

from collections.abc import Iterable, Mapping
from typing import Any

from frlp_desktop.cli.terminal import note
from frlp_desktop.model.instance import Demand, Instance
from frlp_desktop.model.network.doubts import ESTIMATE, doubt_texts
from frlp_desktop.studies.findings import Column, Table


def records(table: Table) -> list[dict[str, Any]]:
    return [dict(zip((column.key for column in table.columns), row, strict=True)) for row in table.rows]


def station_table(
    name: str, title: str, columns: list[Column], instance: Instance, rows: Mapping[str, Iterable[Any]]
) -> Table:
    """`rows` are by station. Each gets its id and name in front, and they come in the order of the nodes."""
    table = Table(name, title, [Column("id", "Id"), Column("name", "Name"), *columns])
    for node in instance.nodes:
        if node.id in rows:
            table.add((node.id, node.name, *rows[node.id]))
    table.label_sites(instance)
    return table


def trip_values(trip: Demand) -> dict[str, Any]:
    return {"origin": trip.origin, "destination": trip.destination, "volume": trip.volume}


def note_doubts(instance: Instance) -> None:
    if instance.trips_estimated:
        note(ESTIMATE)
    for text in doubt_texts(instance):
        note(f"In doubt: {text}")


def print_table(table: Table, most_rows: int | None = None) -> None:
    rows = table.rows[:most_rows]
    columns = []
    for at, column in table.shown:
        texts = [column.title, *(column.text(row[at]) for row in rows)]
        is_text = any(isinstance(row[at], str) for row in rows)
        width = max(map(len, texts))
        columns.append([text.ljust(width) if is_text else text.rjust(width) for text in texts])
    print(f"\n{table.title}")
    for line in zip(*columns, strict=True):
        print(f"  {'  '.join(line)}".rstrip())
    if len(rows) < len(table.rows):
        print(f"  and {len(table.rows) - len(rows):,} more, which --output writes")

"""The nodes, roads and trips of stored instances."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import fields
from operator import attrgetter
from sys import intern
from typing import Any

from sqlalchemy import Connection, Table, delete, insert, literal, select, update

from frlp_desktop.editing.document import Edit
from frlp_desktop.library import tables
from frlp_desktop.library.stored.rows import batches, field_names, insert_rows, select_rows
from frlp_desktop.library.tables import networks
from frlp_desktop.model.instance import Demand, Node, Road

Rows = tuple[dict[int, Node], dict[int, Road], dict[int, Demand]]

_COUNT_COLUMN = {tables.nodes: "node_count", tables.roads: "road_count", tables.demands: "trip_count"}
# How many of each table's fields it had.
_FIRST_FORMAT = {tables.nodes: (Node, 7), tables.roads: (Road, 5), tables.demands: (Demand, 4)}
# Leaves the id alone: setting it would make SQLite look up all the node's roads and trips.
_UPDATE_NODE = "ON CONFLICT (network_id, key) DO UPDATE SET " + ", ".join(
    f"{name} = excluded.{name}" for name in field_names(tables.nodes) if name != "id"
)


def create(connection: Connection, contents: Edit, digest: str | None = None) -> int:
    rows = _by_table(contents)
    counts = {_COUNT_COLUMN[table]: len(each) for table, each in rows.items()}
    network_id = connection.execute(insert(networks).values(digest=digest, **counts)).lastrowid
    for table, each in rows.items():
        insert_rows(connection, table, network_id, each.items())
    return network_id


def copy(connection: Connection, network_id: int) -> int:
    counts = select(*(networks.c[name] for name in _COUNT_COLUMN.values())).where(networks.c.id == network_id)
    copy_id = connection.execute(insert(networks).from_select(list(_COUNT_COLUMN.values()), counts)).lastrowid
    for table in _COUNT_COLUMN:
        rows = select(literal(copy_id), *list(table.columns)[1:]).where(table.c.network_id == network_id)
        connection.execute(insert(table).from_select(table.columns.keys(), rows))
    return copy_id


def frozen(connection: Connection, contents: Edit, digest: str) -> int:
    found = connection.scalar(select(networks.c.id).where(networks.c.digest == digest))
    return create(connection, contents, digest) if found is None else found


def digest_of(contents: Edit) -> str:
    """Equal for the same rows in the same order, whatever their keys.

    A field that format 0001 lacked counts only where it is used, so the digests stored then still hold.
    """
    digest = hashlib.sha256()
    for table, rows in _by_table(contents).items():
        kind, first_fields = _FIRST_FORMAT[table]
        names = field_names(table)[:first_fields] + [
            each.name
            for each in fields(kind)
            if each.name in field_names(table)[first_fields:]
            and any(getattr(row, each.name) != each.default for row in rows.values())
        ]
        values_of = attrgetter(*names)
        digest.update(" ".join([table.name, *names[first_fields:]]).encode())
        for keys in batches(sorted(rows)):
            digest.update(json.dumps([values_of(rows[key]) for key in keys], default=bytes.hex).encode())
    return digest.hexdigest()


def read(connection: Connection, network_id: int) -> Rows:
    def rows(table: Table) -> Any:
        return select_rows(connection, table, network_id)

    # Interned, so that all the trips of a node share one copy of its id.
    nodes = {
        key: Node(
            intern(node_id),
            name=name,
            x=x,
            y=y,
            weight=weight,
            cost=cost,
            site=site,
            capacity=capacity,
            region=intern(region),
        )
        for key, node_id, name, x, y, weight, cost, site, capacity, region in rows(tables.nodes)
    }
    roads = {
        key: Road(
            intern(start),
            intern(end),
            length,
            oneway=bool(oneway),
            auto_length=bool(auto_length),
            time=time,
            name=name,
            number=number,
            kind=intern(kind),
            shape=shape,
            corridor=intern(corridor),
        )
        for key, start, end, length, oneway, auto_length, time, name, number, kind, shape, corridor in rows(
            tables.roads
        )
    }
    demands = {
        key: Demand(intern(origin), intern(destination), volume, range=own_range)
        for key, origin, destination, volume, own_range in rows(tables.demands)
    }
    return nodes, roads, demands


def apply(connection: Connection, network_id: int, edit: Edit) -> None:
    """Costs as much as the edit is large."""
    for table, rows in _by_table(edit).items():
        if not rows:
            continue
        put = [(key, row) for key, row in rows.items() if row is not None]
        if table is tables.nodes:
            replaced = _clear_node_keys(connection, network_id, edit.nodes)
            insert_rows(connection, table, network_id, put, _UPDATE_NODE)
        else:
            replaced = _delete(connection, table, network_id, list(rows))
            insert_rows(connection, table, network_id, put)
        if len(put) != replaced:
            count = networks.c[_COUNT_COLUMN[table]]
            change = update(networks).values({count: count + len(put) - replaced})
            connection.execute(change.where(networks.c.id == network_id))


def _clear_node_keys(connection: Connection, network_id: int, rows: Mapping[int, Node | None]) -> int:
    """Deletes the nodes that go or change their id, and returns how many of the keys were in use."""
    nodes = tables.nodes
    query = select(nodes.c.key, nodes.c.id).where(nodes.c.network_id == network_id)
    stored = [row for keys in batches(rows) for row in connection.execute(query.where(nodes.c.key.in_(keys)))]
    leaving = [key for key, old_id in stored if (node := rows[key]) is None or node.id != old_id]
    _delete(connection, nodes, network_id, leaving)
    return len(stored)


def _delete(connection: Connection, table: Table, network_id: int, keys: list[int]) -> int:
    statement = delete(table).where(table.c.network_id == network_id)
    return sum(
        connection.execute(statement.where(table.c.key.in_(batch))).rowcount for batch in batches(keys)
    )


def _by_table(edit: Edit) -> dict[Table, Mapping[int, Any]]:
    return {tables.nodes: edit.nodes, tables.roads: edit.roads, tables.demands: edit.demands}

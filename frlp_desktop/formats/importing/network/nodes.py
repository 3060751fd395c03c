"""The nodes, gathered from every node table and from the ends of roads."""

from collections.abc import Sequence
from itertools import count

from frlp_desktop.formats.importing.network.positions import check_degrees
from frlp_desktop.formats.importing.recognising.row_kinds import free_kinds, kind_columns
from frlp_desktop.formats.options import COLUMN_OPTIONS, Question, Role
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.guessing import is_placed
from frlp_desktop.formats.tables.node_ids import (
    NodeIds,
    UnknownNode,
    loose_key,
    points_are_meant,
    without_point,
)
from frlp_desktop.formats.tables.records import Reading, Record, required
from frlp_desktop.formats.tables.sheet import Table, text_of
from frlp_desktop.formats.tables.values import is_angle
from frlp_desktop.formats.tables.vocabulary import ON_REQUEST, ONE_CELL
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Node, Site
from frlp_desktop.model.network.doubts import BLANK_COST
from frlp_desktop.model.network.geometry import Point, position
from frlp_desktop.model.network.rules import BAD_CAPACITY

_OF_SITES = {"candidate", "station", "charger", "centroid", "zone", "origin", "destination", "od"}


class Nodes:
    def __init__(self, reading: Reading) -> None:
        self.by_id: dict[str, Node] = {}
        self.ids = NodeIds(reading.report)
        self.geographic: bool | None = None  # as far as the tables say
        self.zones: dict[str, str] = {}  # by `loose_key`: the zone's centroid, or else its first node
        self.read_from: dict[Table, set[str]] = {}
        self.raised: set[tuple[str, str]] = set()  # the ends of bridges and tunnels, in both orders
        self.centroids: set[str] = set()  # those that only a layer of connectors reaches
        self._reading = reading
        self._given: dict[str, Record] = {}
        self._listed_in = ""  # the table that is meant to name every node
        self._numbers = count(1)

    def read(self, table: Table) -> int:
        geographic = table.sheet.geographic
        if self._reading.options.positions == "plane":
            geographic = False
        elif geographic is None and (table.columns.keys() & {"lon", *ONE_CELL} or _has_angles(table)):
            geographic = True
        if is_placed(table) and self.geographic is None:
            self.geographic = geographic
        key = "id" if "id" in table.columns or table.sheet.role else "name"
        drop_points = self.drops_points(table, [key])
        earlier = bool(self._given)
        rows: dict[str, int] = {}
        costless: list[Node] = []

        def take(record: Record, row: int) -> None:
            unnamed = table.sheet.role and "id" not in record
            if unnamed and not record.keys() & {"name", "x", "lon"}:
                self._reading.report.tally(
                    Kind.SKIPPED, "Points with no id and no position", table.sheet.place(row)
                )
                return
            node_id = self._free_id(record.get("name", "")) if unnamed else required(record, key)
            node_id = without_point(node_id) if drop_points else node_id
            node_id = self._known_as(node_id) if earlier and not unnamed else node_id
            if node_id in rows:
                raise InputError(
                    f"id {node_id!r:.60} is used twice, first at {table.sheet.place(rows[node_id])}"
                )
            given = _node_values(record)
            for name, value in self._given.get(node_id, {}).items():
                if given.setdefault(name, value) != value and name not in ON_REQUEST:
                    raise InputError(
                        f"{name} of node {node_id} is {given[name]}, but {value} in another table"
                    )
            node = Node(node_id, **given)
            if geographic:
                check_degrees(node.x, node.y, f"node {node.id}", COLUMN_OPTIONS[Role.NODES])
            self._put(node)
            self._given[node_id], rows[node_id] = given, row
            if "cost" in table.columns and "cost" not in given and node.site is Site.CANDIDATE:
                costless.append(node)
            if BAD_CAPACITY in record:
                what, fault = "Capacities that could not be read", record[BAD_CAPACITY]
                example = f"{table.sheet.place(row)}: {fault}"
                self._reading.report.tally(Kind.SKIPPED, what, example, doubt=BAD_CAPACITY, node=node_id)
            if "zone" in record and (node.site is Site.ZONE or loose_key(record["zone"]) not in self.zones):
                self.zones[loose_key(record["zone"])] = node_id

        left_out: list[int] = []
        taken = self._reading.each_record(table, take, left_out)
        if key in table.columns:
            self.ids.left_out.update(
                loose_key(text_of(table.sheet.cell(row, table.columns[key]))) for row in left_out
            )
        matters = any(self._given[node_id].get("cost", 1) != 1 for node_id in rows)
        for node in costless:
            what = "Possible sites without a cost, which were given a cost of 1"
            self._reading.report.tally(
                Kind.WARNING, what, node.label, doubt=BLANK_COST if matters else "", node=node.id
            )
        self._warn_of_unread_kinds(table)
        self.read_from[table] = set(rows)
        if taken and not self._listed_in and table.sheet.lists_all_nodes:
            self._listed_in = table.label
        return taken

    def _warn_of_unread_kinds(self, table: Table) -> None:
        if {*table.columns, *table.settled} & {"site", "existing"}:
            return
        kinds = kind_columns(table)
        for column in set(table.free_columns) - table.filters.keys():
            name, option = f"{table.label}: {table.column_name(column)}", "map_values"
            if any(text.lower() == "existing" for text in table.counts(column)):
                text = f"{name} says 'existing', but is not used. If it marks stations, use it as the site"
                self._reading.report.warn(text, option, doubt="row-kinds")
            elif column in kinds and (
                _OF_SITES.intersection(kinds[column])
                or set() < (free_kinds(table, column) or set()) < kinds[column] - {""}
            ):
                listed = ", ".join(sorted(kinds[column] - {""}))
                text = f"{name} sorts the nodes into {listed}, but all were taken as possible sites"
                self._reading.report.warn(text, option, doubt="row-kinds")

    def drops_points(self, table: Table, fields: Sequence[str]) -> bool:
        columns = [table.columns[name] for name in fields if name in table.columns]
        texts = (text_of(table.sheet.cell(row, column)) for column in columns for row in table.data_rows)
        return not (self._reading.exact or table.sheet.exact_ids) and not points_are_meant(texts)

    def road_end(self, text: str, field: str, drop_points: bool) -> str:
        if text in self.by_id:
            return text
        if self._given:
            try:
                return self.ids.find(text, field)
            except UnknownNode as error:
                if self._listed_in and not self._reading.options.add_missing_nodes:
                    raise Question(
                        f"{error}, which is not in {self._listed_in}", "add_missing_nodes"
                    ) from None
        node_id = without_point(text) if drop_points else text
        if node_id not in self.by_id:
            self._put(Node(node_id))
            if self._listed_in:
                self._reading.report.tally(Kind.READ, "Nodes that only the roads name", node_id)
        return node_id

    def add_at(self, point: Point) -> str:
        node = Node(self._free_id(), x=point[0], y=point[1])
        self._put(node)
        return node.id

    def place(self, node_id: str, point: Point) -> None:
        """Gives the node a position if it has none."""
        if position(self.by_id[node_id]) is None:
            self.by_id[node_id] = Node(node_id, **self._given.get(node_id, {}), x=point[0], y=point[1])

    def _put(self, node: Node) -> None:
        before = self.by_id.get(node.id)
        if before is None:
            self.ids.add(node.id)
        if node.name and not (before and before.name):
            self.ids.add_name(node.id, node.name)
        self.by_id[node.id] = node

    def _known_as(self, node_id: str) -> str:
        try:
            return self.ids.find(node_id, "id")
        except UnknownNode:
            return node_id

    def _free_id(self, wanted: str = "") -> str:
        while not wanted.strip() or wanted in self.by_id:
            wanted = f"n{next(self._numbers)}"
        return wanted


def _node_values(record: Record) -> Record:
    given: Record = {
        name: record[name]
        for name in ("name", "weight", "cost", "site", "x", "y", "capacity", "region")
        if name in record
    }
    given |= {axis: record[name] for axis, name in (("x", "lon"), ("y", "lat")) if name in record}
    if record.get("existing"):
        given["site"] = Site.EXISTING
    elif record.get("candidate") is False:
        given.setdefault("site", Site.FORBIDDEN)
    return given


def _has_angles(table: Table) -> bool:
    column = table.columns.get("x")
    return column is not None and any(
        is_angle(table.sheet.cell(row, column)) for row in table.data_rows[:100]
    )

"""The network being edited. An edit is data, and applying it returns its inverse."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeVar

from frlp_desktop.geography.naming import is_nameless_site, whereabouts
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Demand, Instance, Node, Road, check_on_globe, unknown_end

Row = TypeVar("Row")

DETAILS = tuple(each.name for each in fields(Instance) if each.kw_only)


@dataclass(frozen=True)
class Edit:
    """Rows to put under their keys, or to delete (None), and details to set."""

    label: str
    nodes: Mapping[int, Node | None] = field(default_factory=dict)
    roads: Mapping[int, Road | None] = field(default_factory=dict)
    demands: Mapping[int, Demand | None] = field(default_factory=dict)
    details: Mapping[str, Any] = field(default_factory=dict)  # by the names in DETAILS

    def __bool__(self) -> bool:
        return bool(self.nodes or self.roads or self.demands or self.details)


Listener = Callable[[Edit, Edit], None]


class Document:
    """Rows live under integer keys that never change, and an instance lists them in key order.

    Read the attributes freely; change them only through `apply`.
    """

    def __init__(
        self,
        nodes: dict[int, Node],
        roads: dict[int, Road],
        demands: dict[int, Demand],
        details: Mapping[str, Any],
    ) -> None:
        self.nodes, self.roads, self.demands = nodes, roads, demands
        self.details = {name: getattr(Instance(), name) for name in DETAILS} | dict(details)
        self.node_key = {node.id: key for key, node in nodes.items()}
        self.roads_at: defaultdict[str, set[int]] = defaultdict(set)
        self._demands_at: defaultdict[str, set[int]] | None = None
        _index(self.roads_at, {}, roads, _road_ends)
        self._last_key = _last_key(nodes, roads, demands)
        self._listeners: list[Listener] = []
        self._instance: Instance | None = None
        self._whereabouts: dict[str, str] | None = None

    @classmethod
    def of(cls, instance: Instance) -> "Document":
        """Each row's key is its index in the instance."""
        document = cls(
            dict(enumerate(instance.nodes)),
            dict(enumerate(instance.roads)),
            dict(enumerate(instance.demands)),
            {name: getattr(instance, name) for name in DETAILS},
        )
        document._instance = instance
        return document

    @property
    def demands_at(self) -> defaultdict[str, set[int]]:
        """Built on first use: for many trips it would be a good part of the time to open."""
        if self._demands_at is None:
            self._demands_at = defaultdict(set)
            _index(self._demands_at, {}, self.demands, _trip_ends)
        return self._demands_at

    def snapshot(self) -> "Document":
        """For another thread to build an edit on, which fits this document until that changes."""
        twin = Document({}, {}, {}, self.details)
        twin.nodes, twin.roads, twin.demands = dict(self.nodes), dict(self.roads), dict(self.demands)
        twin.node_key, twin._last_key = dict(self.node_key), self._last_key
        twin.roads_at.update((node, set(keys)) for node, keys in self.roads_at.items())
        return twin

    def new_key(self) -> int:
        self._last_key += 1
        return self._last_key

    def node(self, node_id: str) -> Node:
        return self.nodes[self.node_key[node_id]]

    def label_of(self, node_id: str) -> str:
        """As `naming.label_of` for the instance, without making one."""
        node = self.node(node_id)
        if not (self.details["geographic"] and is_nameless_site(node)):
            return node.label
        if self._whereabouts is None:
            self._whereabouts = whereabouts(
                self.nodes.values(),
                lambda each: map(self.roads.__getitem__, self.roads_at[each]),
                self.details["unit"],
            )
        return self._whereabouts.get(node_id, node_id)

    def instance(self) -> Instance:
        """A frozen snapshot that shares its rows: the same object until the next edit."""
        if self._instance is None:
            self._instance = Instance(
                _in_order(self.nodes), _in_order(self.roads), _in_order(self.demands), **self.details
            )
        return self._instance

    def subscribe(self, listener: Listener) -> None:
        """`listener(edit, inverse)` is called after every edit."""
        self._listeners.append(listener)

    def unsubscribe(self, listener: Listener) -> None:
        self._listeners.remove(listener)

    def apply(self, edit: Edit) -> Edit:
        """All of the edit, or none of it and an InputError. Costs as much as the edit is large."""
        self._check(edit)
        inverse = Edit(
            edit.label,
            _put(self.nodes, edit.nodes),
            _put(self.roads, edit.roads),
            _put(self.demands, edit.demands),
            {name: self.details[name] for name in edit.details},
        )
        self.details.update(edit.details)
        # Undo can bring back rows from before the document was opened.
        self._last_key = max(self._last_key, _last_key(edit.nodes, edit.roads, edit.demands))
        for _, node in _present(inverse.nodes):
            del self.node_key[node.id]
        self.node_key.update((node.id, key) for key, node in _present(edit.nodes))
        _index(self.roads_at, inverse.roads, edit.roads, _road_ends)
        if self._demands_at is not None:
            _index(self._demands_at, inverse.demands, edit.demands, _trip_ends)
        self._instance = None
        if edit.nodes or edit.roads or "unit" in edit.details:
            self._whereabouts = None
        for listener in tuple(self._listeners):
            listener(edit, inverse)
        return inverse

    def _check(self, edit: Edit) -> None:
        leaving = {self.nodes[key].id for key in edit.nodes if key in self.nodes}
        arriving: set[str] = set()

        def exists(node_id: str) -> bool:
            return node_id in arriving or (node_id in self.node_key and node_id not in leaving)

        for _, node in _present(edit.nodes):
            if exists(node.id):
                raise InputError(f"node id {node.id} is already in use")
            arriving.add(node.id)
        for node_id in leaving - arriving:
            if self.roads_at[node_id].difference(edit.roads) or self.demands_at[node_id].difference(
                edit.demands
            ):
                raise InputError(f"node {node_id} still has roads or trips")
        for _, road in _present(edit.roads):
            if not (exists(road.start) and exists(road.end)):
                raise unknown_end("road", road.start, road.end, exists(road.start))
        trips = list(filter(None, edit.demands.values()))
        if not all(map(exists, {trip.origin for trip in trips} | {trip.destination for trip in trips})):
            trip = next(each for each in trips if not all(map(exists, _trip_ends(each))))
            raise unknown_end("trip", trip.origin, trip.destination, exists(trip.origin))
        if edit.details.get("geographic", self.details["geographic"]):
            moved = {**self.nodes, **edit.nodes} if "geographic" in edit.details else edit.nodes
            for _, node in _present(moved):
                check_on_globe(node)


def _last_key(*tables: Mapping[int, Any]) -> int:
    return int(max(max(table, default=-1) for table in tables))


def _road_ends(road: Road) -> tuple[str, str]:
    return road.start, road.end


def _trip_ends(trip: Demand) -> tuple[str, str]:
    return trip.origin, trip.destination


def _present(rows: Mapping[int, Row | None]) -> Iterator[tuple[int, Row]]:
    return ((key, row) for key, row in rows.items() if row is not None)


def _in_order(table: dict[int, Row]) -> tuple[Row, ...]:
    return tuple(map(table.__getitem__, sorted(table)))


def _put(table: dict[int, Row], rows: Mapping[int, Row | None]) -> dict[int, Row | None]:
    before = {key: table.get(key) for key in rows}
    for key, row in rows.items():
        if row is None:
            table.pop(key, None)
        else:
            table[key] = row
    return before


def _index(
    keys_at: defaultdict[str, set[int]],
    old: Mapping[int, Row | None],
    new: Mapping[int, Row | None],
    ends: Callable[[Row], tuple[str, str]],
) -> None:
    for key, row in _present(old):
        for end in ends(row):
            keys_at[end].discard(key)
    for key, row in _present(new):
        for end in ends(row):
            keys_at[end].add(key)

"""A road network with its trips."""

from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Any

from frlp_desktop.model.errors import (
    LARGEST_NUMBER,
    InputError,
    checked_choice,
    checked_number,
    checked_positive,
)
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.sizing import DAYS_IN

if TYPE_CHECKING:
    import networkx

_set = object.__setattr__


class Site(StrEnum):
    CANDIDATE = "candidate"
    EXISTING = "existing"  # open, free, outside the station count
    FORBIDDEN = "forbidden"
    ZONE = "zone"  # no station, and no driving through


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    _: KW_ONLY
    name: str = ""
    x: float | None = None  # longitude if the instance is geographic
    y: float | None = None
    weight: float = 0.0
    cost: float = 1.0
    site: Site = Site.CANDIDATE
    capacity: float | None = None  # the most stops at a station here, in the period of the volumes
    region: str = ""

    def __post_init__(self) -> None:
        if not isinstance(self.id, str) or not self.id.strip():
            raise InputError(f"a node id must be text that is not blank, not {self.id!r}")
        if (self.x is None) != (self.y is None):
            raise InputError(f"node {self.id} has only half a position")
        if self.x is not None:
            _set(self, "x", checked_number("x", self.x))
            _set(self, "y", checked_number("y", self.y))
        _set(self, "weight", checked_number("weight", self.weight, 0))
        _set(self, "cost", checked_number("cost", self.cost, 0))
        _set(self, "site", checked_choice("site", self.site, Site))
        if self.capacity is not None:
            _set(self, "capacity", checked_number("capacity", self.capacity, 0))

    @property
    def label(self) -> str:
        return self.name or self.id


@dataclass(frozen=True, slots=True)
class Road:
    start: str
    end: str
    length: float
    _: KW_ONLY
    oneway: bool = False
    auto_length: bool = False  # the length follows the positions of its ends until one is typed
    time: float | None = None  # minutes, each way
    name: str = ""
    number: str = ""  # as on the signs: A7
    kind: str = ""  # its class: motorway, primary
    shape: bytes = field(default=b"", repr=False)  # the points between start and end; see `shapes`
    corridor: str = ""  # the name under which a spacing rule knows it

    def __post_init__(self) -> None:
        _set(self, "length", checked_number("length", self.length, 0))
        if self.time is not None:
            _set(self, "time", checked_number("time", self.time, 0))


@dataclass(frozen=True, slots=True)
class Demand:
    origin: str
    destination: str
    volume: float = 1.0
    _: KW_ONLY
    range: float | None = None  # overrides the scenario's

    def __post_init__(self) -> None:
        if not (type(self.volume) is float and 0 <= self.volume <= LARGEST_NUMBER):  # trips are many
            _set(self, "volume", checked_number("volume", self.volume, 0))
        if self.range is not None:
            _set(self, "range", checked_positive("range", self.range))


@dataclass(frozen=True, slots=True)
class Background:
    """A picture to trace over, placed in node coordinates."""

    image: bytes = field(repr=False)  # a PNG or JPEG file
    left: float
    bottom: float
    right: float
    top: float
    opacity: float = 0.6


@dataclass(frozen=True, slots=True)
class Doubt:
    """Something in the data that may be wrong. It stays with the network until it is mended or accepted."""

    kind: str  # names the check that tells whether it has been mended
    text: str
    nodes: tuple[str, ...] = ()  # those it is about; they need not exist any more
    accepted: bool = False

    def __post_init__(self) -> None:
        _set(self, "nodes", tuple(self.nodes))


@dataclass(frozen=True, repr=False)
class Instance:
    """May be unfinished, without roads or trips, but never refers to a node it lacks."""

    nodes: tuple[Node, ...] = ()
    roads: tuple[Road, ...] = ()
    demands: tuple[Demand, ...] = ()
    _: KW_ONLY
    name: str = ""
    unit: str = ""  # of lengths and ranges: km, mi, m, ft, or blank when unknown
    geographic: bool = False
    notes: str = ""
    background: Background | None = None
    scenario: Scenario | None = None  # the one saved with it
    doubts: tuple[Doubt, ...] = ()
    crs: str = ""  # the coordinate system that the source had, for results that go back to a GIS
    credit: str = ""  # what the data's licence wants shown wherever it is drawn or exported
    trips_estimated: bool = False  # made from weights, and not counted
    period: str = ""  # that the volumes are for: day, week, year, or blank when unknown

    def __post_init__(self) -> None:
        for table in ("nodes", "roads", "demands", "doubts"):
            _set(self, table, tuple(getattr(self, table)))
        if self.period not in ("", *DAYS_IN):
            raise InputError(f"the period of the volumes must be day, week or year, not {self.period!r}")
        known = self.node_by_id
        if len(known) < len(self.nodes):
            ids = [node.id for node in self.nodes]
            last_row = {node_id: row for row, node_id in enumerate(ids)}
            twice = next(node_id for row, node_id in enumerate(ids) if last_row[node_id] != row)
            raise InputError(f"node id {twice} is used twice")
        for road in self.roads:
            if road.start not in known or road.end not in known:
                raise unknown_end("road", road.start, road.end, road.start in known)
        for trip in self.demands:
            if trip.origin not in known or trip.destination not in known:
                raise unknown_end("trip", trip.origin, trip.destination, trip.origin in known)
        if self.geographic:
            for node in self.nodes:
                check_on_globe(node)

    def __repr__(self) -> str:
        sizes = f"{len(self.nodes)} nodes, {len(self.roads)} roads, {len(self.demands)} trips"
        return f"<Instance {self.name!r}: {sizes}>"

    @cached_property
    def node_by_id(self) -> dict[str, Node]:
        return {node.id: node for node in self.nodes}

    @classmethod
    def from_networkx(
        cls, graph: "networkx.Graph", demands: Any = None, length: str = "length"
    ) -> "Instance":
        """An instance from any networkx graph; the edges of a directed one are one-way roads.

        `demands` holds `Demand`s or (origin, destination, volume) rows, or maps (origin, destination)
        to a volume. By default it is the graph's `demands` attribute.
        """
        from frlp_desktop.model.graphs import instance_parts

        return cls(**instance_parts(graph, demands, length))

    def to_networkx(self) -> "networkx.MultiGraph":
        """A multigraph, directed if any road is one-way, that `from_networkx` takes back."""
        from frlp_desktop.model.graphs import to_graph

        return to_graph(self)


def unknown_end(kind: str, first: str, second: str, first_is_known: bool) -> InputError:
    unknown = second if first_is_known else first
    return InputError(f"the {kind} from {first} to {second} names an unknown node, {unknown!r}")


def check_on_globe(node: Node) -> None:
    if node.x is not None and node.y is not None and (abs(node.x) > 360 or abs(node.y) > 90):
        raise InputError(f"node {node.id} is not on the globe: longitude {node.x:g}, latitude {node.y:g}")

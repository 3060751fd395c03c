"""A road network with its trips."""

from dataclasses import KW_ONLY, dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.network.elements import Demand, Node, Road
from frlp_desktop.model.network.elements import Site as Site
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.sizing import DAYS_IN

if TYPE_CHECKING:
    import networkx

_set = object.__setattr__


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
        from frlp_desktop.model.network.graphs import instance_parts

        return cls(**instance_parts(graph, demands, length, _DETAILS))

    def to_networkx(self) -> "networkx.MultiGraph":
        """A multigraph, directed if any road is one-way, that `from_networkx` takes back."""
        from frlp_desktop.model.network.graphs import to_graph

        return to_graph(
            self.nodes, self.roads, {name: getattr(self, name) for name in (*_DETAILS, "demands")}
        )


_DETAILS = tuple(each.name for each in fields(Instance) if each.kw_only)


def unknown_end(kind: str, first: str, second: str, first_is_known: bool) -> InputError:
    unknown = second if first_is_known else first
    return InputError(f"the {kind} from {first} to {second} names an unknown node, {unknown!r}")


def check_on_globe(node: Node) -> None:
    if node.x is not None and node.y is not None and (abs(node.x) > 360 or abs(node.y) > 90):
        raise InputError(f"node {node.id} is not on the globe: longitude {node.x:g}, latitude {node.y:g}")

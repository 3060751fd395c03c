"""An instance's nodes and roads as arrays, with their shortest paths."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.scenario import Routing
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.trip import Route
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import (
    Arcs,
    Hops,
    empty_tree,
    fill_bands,
    fill_rows,
    grow_tree,
)

MOST_NODES = 20_000
MOST_HOPS = 120_000_000
SIMPLIFY = "Simplify the network to a wider spacing of sites, or use a shorter range or fewer trips."


class Rows(NamedTuple):
    """Distances out of and into some nodes, a row each."""

    sources: np.ndarray
    out: np.ndarray
    into: np.ndarray
    last_arc: np.ndarray


class Network:
    """Nodes are numbered in the order of their ids, so that no tie depends on the order of a file."""

    def __init__(self, instance: Instance) -> None:
        if len(instance.nodes) > MOST_NODES:
            raise TooLargeError(
                f"{len(instance.nodes):,} nodes are past the limit of {MOST_NODES:,}. {SIMPLIFY}"
            )
        self.instance = instance
        nodes = sorted(instance.nodes, key=lambda node: node.id)
        self.ids = [node.id for node in nodes]
        self.index = {node_id: index for index, node_id in enumerate(self.ids)}
        self.size = len(nodes)
        self.cost = np.array([node.cost for node in nodes], np.float64)
        self.is_candidate, self.is_existing, is_zone = (
            np.array([node.site is rule for node in nodes], np.bool_)
            for rule in (Site.CANDIDATE, Site.EXISTING, Site.ZONE)
        )
        self.is_site = self.is_candidate | self.is_existing
        self._shortest_roads = self._pick_shortest_roads()
        self.lopsided_road = min(
            (
                road
                for (tail, head), (length, road) in self._shortest_roads.items()
                if length < self._shortest_roads.get((head, tail), (np.inf,))[0]
            ),
            default=None,
        )
        pairs = sorted(self._shortest_roads)
        tails, heads = np.array(pairs, np.int64).reshape(-1, 2).T
        lengths = np.array([self._shortest_roads[pair][0] for pair in pairs], np.float64)
        self._road_of_arc = np.array([self._shortest_roads[pair][1] for pair in pairs], np.int64)
        self.forward = _arcs(tails, heads, lengths, is_zone)
        self.backward = self.forward if self.is_two_way else _arcs(heads, tails, lengths, is_zone)
        self._last_arcs = lru_cache(maxsize=512)(lambda source: _tree(self.forward, source)[1])
        self._rows: Rows | None = None
        self._hops: tuple[float, Hops] | None = None

    def _pick_shortest_roads(self) -> dict[tuple[int, int], tuple[float, int]]:
        shortest: dict[tuple[int, int], tuple[float, int]] = {}
        for row, road in enumerate(self.instance.roads):
            start, end = self.index[road.start], self.index[road.end]
            for pair in ((start, end),) if road.oneway else ((start, end), (end, start)):
                if start != end and (pair not in shortest or road.length < shortest[pair][0]):
                    shortest[pair] = (road.length, row)
        return shortest

    @property
    def is_two_way(self) -> bool:
        return self.lopsided_road is None

    def check_routing(self, routing: Routing) -> None:
        if routing is not Routing.CYCLIC and self.lopsided_road is not None:
            road = self.instance.roads[self.lopsided_road]
            start, end = (self.instance.node_by_id[node_id].label for node_id in (road.start, road.end))
            raise InputError(
                f"{routing} routing needs every road to be two-way with one length, but the road from "
                f"{start} to {end} has no equal road back. Use cyclic routing."
            )

    def rows(self, sources: np.ndarray, stop: Stop) -> Rows:
        """The last rows asked for are kept, for the next scenario."""
        kept = self._rows
        if kept is not None and np.array_equal(kept.sources, sources):
            return kept
        self._rows = kept = None
        out, last_arc = self._distances(self.forward, sources, stop)
        into = out if self.is_two_way else self._distances(self.backward, sources, stop)[0]
        self._rows = rows = Rows(sources, out, into, last_arc)
        return rows

    def _distances(self, arcs: Arcs, sources: np.ndarray, stop: Stop) -> tuple[np.ndarray, np.ndarray]:
        distance = np.empty((len(sources), self.size))
        last_arc = np.empty(distance.shape, np.int32)

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            fill_rows(items, halt, arcs, sources, empty_tree(arcs).heap, distance, last_arc)

        share_out(task, len(sources), 20 * distance.size, stop)
        return distance, last_arc

    def hops(self, radius: float, stop: Stop) -> Hops:
        kept = self._hops
        if kept is not None and kept[0] >= radius:
            return kept[1]
        part, depth = self._line
        order = np.lexsort((depth, part))
        place = np.argsort(order)
        radius_on_line = min(radius, depth.max(initial=0.0)) * 1.001 + 1e-6 * depth.max(initial=1.0)
        line = depth + part * 3 * (depth.max(initial=0.0) + radius_on_line)
        low = np.searchsorted(line[order], line - radius_on_line, "left")
        high = np.searchsorted(line[order], line + radius_on_line, "right")
        entries = int((high - low).sum())
        if entries * (1 if self.is_two_way else 2) > MOST_HOPS:
            raise TooLargeError(
                f"Too many of the {self.size:,} nodes are within range of each other. {SIMPLIFY}"
            )
        out = np.empty(entries)
        into = out if self.is_two_way else np.empty(entries)
        hops = Hops(place, low, high, np.cumsum(high - low) - high, out, into)
        self._fill_bands(self.forward, radius, hops, out, stop)
        if not self.is_two_way:
            self._fill_bands(self.backward, radius, hops, into, stop)
        self._hops = radius, hops
        return hops

    def _fill_bands(self, arcs: Arcs, radius: float, hops: Hops, bands: np.ndarray, stop: Stop) -> None:
        def task(items: np.ndarray, halt: np.ndarray) -> None:
            fill_bands(items, halt, arcs, radius, empty_tree(arcs), hops, bands)

        share_out(task, self.size, 10 * len(bands), stop)

    @cached_property
    def _both_ways(self) -> Arcs:
        """Without directions or zones, so that no way between two nodes is shorter than here."""
        _, tail, head, length, is_zone = self.forward
        return _arcs(np.r_[tail, head], np.r_[head, tail], np.r_[length, length], np.zeros_like(is_zone))

    @cached_property
    def _line(self) -> tuple[np.ndarray, np.ndarray]:
        """Each node's connected part, and its distance from a far end of that part."""
        part, depth = np.full(self.size, -1), np.zeros(self.size)
        has_roads = np.diff(self._both_ways.start) > 0
        for node in np.flatnonzero(has_roads).tolist():
            if part[node] < 0:
                distance = _tree(self._both_ways, node)[0]
                members = np.flatnonzero(np.isfinite(distance))
                far_end = members[distance[members].argmax()]
                part[members], depth[members] = node, _tree(self._both_ways, far_end)[0][members]
        part[~has_roads] = np.flatnonzero(~has_roads)
        return part, depth

    def landmark_distances(self, count: int) -> np.ndarray:
        """Coordinates that need no positions: a column of distances to each of some far-apart nodes."""
        part, depth = self._line
        nearest = np.where(part == np.bincount(part).argmax(), depth, -1.0)
        columns = []
        for _ in range(count):
            distance = _tree(self._both_ways, int(nearest.argmax()))[0]
            nearest = np.minimum(nearest, distance)
            columns.append(np.where(np.isfinite(distance), distance, depth + 2 * depth.max()))
        return np.column_stack(columns)

    def distances_from(self, source: int) -> np.ndarray:
        return _tree(self.forward, source)[0]

    def path(self, start: int, end: int) -> list[int]:
        """The nodes of the shortest path, which must exist."""
        last_arc, nodes = self._last_arcs(start), [end]
        while nodes[-1] != start:
            nodes.append(int(self.forward.tail[last_arc[nodes[-1]]]))
        return nodes[::-1]

    def walk(self, waypoints: Sequence[int]) -> list[int]:
        """The nodes of the shortest way through all of them."""
        return [*waypoints[:1], *(node for leg in pairwise(waypoints) for node in self.path(*leg)[1:])]

    def route(self, out: list[int], back: list[int], is_open: np.ndarray) -> Route:
        """The round trip of two walks, with a stop at every station."""
        nodes = out + back[1:]
        lengths = (self.road_length(*ends) for ends in pairwise(nodes))
        return Route(
            nodes=tuple(self.ids[node] for node in nodes),
            distances=tuple(accumulate(lengths, initial=0.0)),
            turn=len(out) - 1,
            stops=tuple(position for position, node in enumerate(nodes[:-1]) if is_open[node]),
        )

    def by_road(self, by_arc: ArrayLike) -> np.ndarray:
        """Sums up values of the forward arcs for each row of the instance's roads."""
        return np.bincount(self._road_of_arc, by_arc, len(self.instance.roads)).astype(np.float64)

    def road_length(self, start: int, end: int) -> float:
        return self._shortest_roads[start, end][0]


def _arcs(tails: np.ndarray, heads: np.ndarray, lengths: np.ndarray, is_zone: np.ndarray) -> Arcs:
    order = np.argsort(tails, kind="stable")
    start = np.searchsorted(tails[order], np.arange(len(is_zone) + 1))
    return Arcs(start, tails[order], heads[order], lengths[order], is_zone)


def _tree(arcs: Arcs, source: int) -> tuple[np.ndarray, np.ndarray]:
    tree = empty_tree(arcs)
    grow_tree(arcs, source, np.inf, tree)
    return tree.distance, tree.last_arc

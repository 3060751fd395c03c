"""An instance's nodes and roads as arrays, with their best paths."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.network.queries import road_minutes
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.routing.distances.distance_kernels import NONE, Arcs, Tree, empty_tree, grow_tree, load_arcs

_PATH_ENTRIES_KEPT = 25_000_000


class Metric(NamedTuple):
    """What makes one path better than another."""

    is_timed: bool = False
    speed: float | None = None

    @classmethod
    def of(cls, scenario: Scenario) -> "Metric":
        return cls(scenario.is_timed, scenario.speed)


BY_LENGTH = Metric()


class Sites:
    """The nodes that may hold a station, numbered apart: the labeling and the solver know no others."""

    def __init__(self, instance: Instance, ids: list[str]) -> None:
        nodes = [instance.node_by_id[node_id] for node_id in ids]
        self.node = np.flatnonzero([node.site in (Site.CANDIDATE, Site.EXISTING) for node in nodes])
        self.count = len(self.node)
        self.of_node = np.full(len(ids), NONE)
        self.of_node[self.node] = np.arange(self.count)
        own = [nodes[node] for node in self.node.tolist()]
        self.ids = [node.id for node in own]
        self.index = {node_id: site for site, node_id in enumerate(self.ids)}
        self.cost = np.array([node.cost for node in own], np.float64)
        self.is_existing = np.array([node.site is Site.EXISTING for node in own], np.bool_)
        self.is_candidate = ~self.is_existing


class Network:
    """Nodes are numbered in the order of their ids, so that no tie depends on the order of a file."""

    def __init__(self, instance: Instance, metric: Metric = BY_LENGTH) -> None:
        self.instance, self.metric = instance, metric
        self.ids = sorted(instance.node_by_id)
        self.index = {node_id: index for index, node_id in enumerate(self.ids)}
        self.size = len(self.ids)
        self.sites = Sites(instance, self.ids)
        self._is_zone = np.array([instance.node_by_id[each].site is Site.ZONE for each in self.ids], np.bool_)
        self.forward, self._road_of_arc = self._best_arcs()
        _, tail, head, cost, length, _ = self.forward
        self._arc_keys = tail * self.size + head
        self.lopsided_road = self._first_lopsided_road()
        self.backward = self.forward if self.is_two_way else _arcs(head, tail, cost, length, self._is_zone)
        trees_kept = max(8, _PATH_ENTRIES_KEPT // max(1, self.size))
        self._last_arcs = lru_cache(trees_kept)(lambda source: tree_from(self.forward, source).last_arc)

    def _best_arcs(self) -> tuple[Arcs, np.ndarray]:
        """Of parallel roads the best, and its row."""
        roads, index = self.instance.roads, self.index
        start = np.array([index[road.start] for road in roads], np.int64)
        end = np.array([index[road.end] for road in roads], np.int64)
        cost = length = np.array([road.length for road in roads], np.float64)
        if self.metric.is_timed:
            cost = np.array(road_minutes(self.instance, self.metric.speed), np.float64)
        both = np.flatnonzero([not road.oneway for road in roads])
        row, tail, head = np.r_[np.arange(len(roads)), both], np.r_[start, end[both]], np.r_[end, start[both]]
        order = np.lexsort((row, length[row], cost[row], head, tail))
        order = order[(tail != head)[order]]
        best = order[np.unique((tail * self.size + head)[order], return_index=True)[1]]
        return _arcs(tail[best], head[best], cost[row[best]], length[row[best]], self._is_zone), row[best]

    def _first_lopsided_road(self) -> int | None:
        """The row of a road that is better than any road back."""
        _, tail, head, cost, length, _ = self.forward
        back = np.minimum(self._arcs_between(head, tail), len(tail) - 1)
        has_no_way_back = (tail[back] != head) | (head[back] != tail)
        rows = self._road_of_arc[has_no_way_back | (cost < cost[back]) | (length < length[back])]
        return int(rows.min()) if len(rows) else None

    def _arcs_between(self, tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
        return np.searchsorted(self._arc_keys, tails * self.size + heads)

    @property
    def is_two_way(self) -> bool:
        return self.lopsided_road is None

    def check_routing(self, scenario: Scenario) -> None:
        if scenario.needs_two_way_roads and self.lopsided_road is not None:
            road = self.instance.roads[self.lopsided_road]
            start, end = (self.instance.node_by_id[node_id].label for node_id in (road.start, road.end))
            raise InputError(
                f"{scenario.routing} routing needs every road to be two-way with one length, but the road "
                f"from {start} to {end} has no equal road back. Use cyclic routing."
            )

    @cached_property
    def by_length(self) -> "Network":
        return Network(self.instance) if self.metric.is_timed else self

    @cached_property
    def both_ways(self) -> Arcs:
        """Lengths without directions or zones, so that no way between two nodes is shorter than here."""
        _, tail, head, _, length, is_zone = self.forward
        length = np.r_[length, length]
        return _arcs(np.r_[tail, head], np.r_[head, tail], length, length, np.zeros_like(is_zone))

    def path(self, start: int, end: int) -> list[int]:
        """The nodes of the best path, which must exist."""
        last_arc, nodes = self._last_arcs(start), [end]
        while nodes[-1] != start:
            nodes.append(self.forward.tail.item(last_arc.item(nodes[-1])))
        return nodes[::-1]

    def walk(self, waypoints: Sequence[int]) -> tuple[list[int], list[int]]:
        """The nodes of the best way through all of them, and the position of each."""
        nodes, positions = list(waypoints[:1]), [0]
        for leg in pairwise(waypoints):
            nodes += self.path(*leg)[1:]
            positions.append(len(nodes) - 1)
        return nodes, positions

    def along(self, walk: Sequence[int]) -> tuple[tuple[float, ...], tuple[float, ...]]:
        """The cost and the length from the start, at each node of a walk."""
        nodes = np.array(walk, np.int64)
        arcs = self._arcs_between(nodes[:-1], nodes[1:])
        cost, length = (each[arcs].cumsum().tolist() for each in (self.forward.cost, self.forward.length))
        return (0.0, *cost), (0.0, *length)

    def by_road(self, tails: np.ndarray, heads: np.ndarray, values: np.ndarray) -> np.ndarray:
        """Sums up values of steps between neighbours for each row of the instance's roads."""
        rows = self._road_of_arc[self._arcs_between(tails, heads)]
        return np.bincount(rows, values, len(self.instance.roads)).astype(np.float64)

    def road_load(self, starts: np.ndarray, ends: np.ndarray, volumes: np.ndarray, stop: Stop) -> np.ndarray:
        """The volume on each row of the instance's roads, if each leg takes its best path.

        Legs come sorted by their start.
        """
        arcs, load = self.forward, np.zeros(len(self._road_of_arc))

        def task(halt: np.ndarray) -> None:
            load_arcs(halt, arcs, empty_tree(arcs), starts, ends, volumes, load)

        run_alone(task, len(starts) * self.size, stop)
        return self.by_road(arcs.tail, arcs.head, load)


def _arcs(
    tails: np.ndarray, heads: np.ndarray, costs: np.ndarray, lengths: np.ndarray, is_zone: np.ndarray
) -> Arcs:
    order = np.argsort(tails, kind="stable")
    start = np.searchsorted(tails[order], np.arange(len(is_zone) + 1))
    return Arcs(start, tails[order], heads[order], costs[order], lengths[order], is_zone)


def tree_from(arcs: Arcs, source: int) -> Tree:
    tree = empty_tree(arcs)
    grow_tree(arcs, source, np.inf, tree)
    return tree

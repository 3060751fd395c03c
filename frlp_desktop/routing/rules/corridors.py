"""The roads that a spacing rule holds for, as one graph in which each corridor has nodes of its own."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

import numpy as np

from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.rules import corridor_gaps
from frlp_desktop.model.scenario import SLACK, Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.routing.distances.distance_kernels import Arcs
from frlp_desktop.routing.distances.network import Network
from frlp_desktop.routing.rules.stretch_kernels import TOO_MUCH, Lists, Search, list_sites_near

MOST_STEPS = 1e9  # about a minute
MOST_ENTRIES = 20_000_000  # in all lists of sites together
FEWER_STRETCHES = (
    "the corridors have too many different stretches to go through. Put only the main roads on corridors, "
    "or allow fewer sites, or choose a smaller gap."
)


class Corridors:
    """Prepared once for any number of plans."""

    def __init__(self, instance: Instance, scenario: Scenario, stop: Stop = None) -> None:
        self.instance, self.gaps = instance, corridor_gaps(instance, scenario)
        self.network = network = Network(instance)
        self.sites = network.sites
        number = {name: index for index, name in enumerate(self.gaps)}
        rows = np.flatnonzero([road.corridor in number for road in instance.roads])
        roads = [instance.roads[row] for row in rows.tolist()]
        offset = np.array([number[road.corridor] * network.size for road in roads], np.int64)
        ends = np.array([(network.index[road.start], network.index[road.end]) for road in roads], np.int64)
        keys, own = np.unique(ends.reshape(-1, 2) + offset[:, None], return_inverse=True)
        self.corridor_of_node, self.network_node = np.divmod(keys, max(1, network.size))
        self.limits = np.array(list(self.gaps.values()), np.float64)[self.corridor_of_node] * SLACK
        # In no order, so that the first few tell how long all will take.
        self.sources = np.random.default_rng(0).permutation(len(keys))

        start, end = own.reshape(-1, 2).T
        both = np.flatnonzero([not road.oneway for road in roads])
        tail, head, row = np.r_[start, end[both]], np.r_[end, start[both]], np.r_[rows, rows[both]]
        length = np.array([road.length for road in instance.roads], np.float64)[row]
        order = np.lexsort((row, length, head, tail))
        order = order[(tail != head)[order]]
        best = order[np.unique((tail * len(keys) + head)[order], return_index=True)[1]]
        self.road_of_arc = row[best]
        self.arcs = _arcs(tail[best], head[best], length[best], network.forward.is_zone[self.network_node])
        self.near = self._sites_near(scenario.off_corridor, stop)

    def _sites_near(self, off_corridor: float, stop: Stop) -> Lists:
        """Those that count for each node."""
        arcs, nodes = self.network.forward, self.network_node
        room = min(MOST_ENTRIES, len(nodes) * self.sites.count)
        near = Lists(np.zeros(len(nodes) + 1, np.int64), np.empty(room, np.int64))
        given = arcs, Search.on(arcs), nodes, off_corridor * SLACK, self.sites.of_node, near
        refusal = "too many sites count for each node of the corridors. Choose a smaller --off-corridor."
        return Lists(near.start, near.items[: self.run(list_sites_near, given, stop, refusal)].copy())

    def run(
        self, kernel: Callable[..., int], given: Iterable[Any], stop: Stop, refusal: str = FEWER_STRETCHES
    ) -> int:
        counts: list[int] = []
        run_alone(lambda halt: counts.append(kernel(halt, *given, MOST_STEPS)), len(self.sources) ** 3, stop)
        if counts[0] == TOO_MUCH:
            raise TooLargeError(refusal)
        return counts[0]

    def counted_for(self, is_open: np.ndarray) -> np.ndarray:
        """Whether one of these sites counts for each node."""
        return np.diff(np.r_[0, is_open[self.near.items].cumsum()][self.near.start]) > 0

    @cached_property
    def backward(self) -> tuple[Arcs, np.ndarray]:
        """The arcs turned round, and the road of each."""
        _, tail, head, _, length, is_zone = self.arcs
        order = np.argsort(head, kind="stable")
        return _arcs(head[order], tail[order], length[order], is_zone), self.road_of_arc[order]


def _arcs(sorted_tails: np.ndarray, heads: np.ndarray, lengths: np.ndarray, is_zone: np.ndarray) -> Arcs:
    start = np.searchsorted(sorted_tails, np.arange(len(is_zone) + 1))
    return Arcs(start, sorted_tails, heads, lengths, lengths, is_zone)

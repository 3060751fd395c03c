"""Searches in a road network that is held as arrays."""

import heapq
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra


class Forest(NamedTuple):
    """For each node: how far the nearest source is, which it is, and the next node and road towards it."""

    distance: np.ndarray
    source: np.ndarray
    parent: np.ndarray  # below zero at a source, and where none is in reach
    road: np.ndarray

    def mark_paths(self, nodes: np.ndarray, roads: np.ndarray) -> None:
        """Sets `roads` to True between each of the nodes and its source."""
        seen, parent = self.parent < 0, self.parent.data
        for node in nodes.tolist():
            while not seen[node]:
                seen[node], node = True, parent[node]
        roads[self.road[seen & (self.parent >= 0)]] = True


class Digraph:
    """A road with an infinite cost is left out. `backward` turns all roads round."""

    def __init__(
        self, size: int, ends: np.ndarray, oneway: np.ndarray, cost: np.ndarray, backward: bool = False
    ) -> None:
        along = np.flatnonzero(np.isfinite(cost))
        against = along[~oneway[along]]
        roads = np.concatenate([along, against])
        pairs = np.concatenate([ends[along], ends[against, ::-1]]).astype(np.int64)
        keys = pairs @ ((1, size) if backward else (size, 1))
        order = np.lexsort((cost[roads], keys))
        order = order[np.diff(keys[order], prepend=-1) != 0]  # of parallel roads, the cheapest
        self.size, self._keys, self.roads = size, keys[order], roads[order]
        self.tails, self.heads = (each.astype(np.int32) for each in np.divmod(self._keys, size))
        self.costs = cost[self.roads].astype(float)
        firsts = np.searchsorted(self.tails, np.arange(size + 1)).astype(np.int32)
        self._matrix = csr_array((self.costs, self.heads, firsts), shape=(size, size))
        self._views: Any = firsts.data, self.heads.data, self.costs.data  # quicker to index than arrays

    def parts(self, connection: str = "strong") -> np.ndarray:
        """A label for each node. Within a strong part, one can drive from anywhere to anywhere."""
        return connected_components(self._matrix, connection=connection)[1]

    def forest(self, sources: np.ndarray, limit: float = np.inf) -> Forest:
        road = np.full(self.size, -1)
        if not len(sources):
            return Forest(np.full(self.size, np.inf), road, road, road)
        distance, parent, source = dijkstra(
            self._matrix, indices=sources, min_only=True, return_predecessors=True, limit=limit
        )
        reached = np.flatnonzero(parent >= 0)
        keys = parent[reached].astype(np.int64) * self.size + reached
        road[reached] = self.roads[np.searchsorted(self._keys, keys)]
        return Forest(distance, source, parent, road)

    def around(self, source: int, limit: float, known: Any = None) -> Iterator[tuple[int, float]]:
        """Nodes and their distances, nearest first, without those that are `known` to be as near to another.

        Unlike `forest`, it takes no time for the rest of the network.
        """
        firsts, heads, costs = self._views
        best, waiting = {source: 0.0}, [(0.0, source)]
        while waiting:
            distance, node = heapq.heappop(waiting)
            if distance > best[node]:
                continue
            yield node, distance
            for arc in range(firsts[node], firsts[node + 1]):
                head, further = heads[arc], distance + costs[arc]
                if further < best.get(head, limit) and (known is None or further < known[head]):
                    best[head] = further
                    heapq.heappush(waiting, (further, head))


def km_of_parts(parts: np.ndarray, ends: np.ndarray, km: np.ndarray) -> np.ndarray:
    """By label, the length of the roads that lie within each part."""
    first, second = parts[ends].T
    return np.bincount(first, km * (first == second), parts.max() + 1)

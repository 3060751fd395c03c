"""Shortest paths. Unlike scipy's they know zones, release the GIL, can be stopped, and fix their ties."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY, heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import kernel


class Arcs(NamedTuple):
    """The arcs out of node v are start[v] to start[v + 1]."""

    start: np.ndarray
    tail: np.ndarray
    head: np.ndarray
    length: np.ndarray
    is_zone: np.ndarray


class Tree(NamedTuple):
    """Shortest paths from one node, and the room to find them."""

    distance: np.ndarray
    last_arc: np.ndarray
    heap: np.ndarray


def empty_tree(arcs: Arcs) -> Tree:
    nodes = len(arcs.is_zone)
    return Tree(np.empty(nodes), np.empty(nodes, np.int32), np.empty(len(arcs.head) + 2, HEAP_ENTRY))


@kernel
def grow_tree(arcs: Arcs, source: int, radius: float, tree: Tree) -> None:
    """Dijkstra's search. Of equal paths it keeps the one whose last step leaves the node settled first."""
    distance, last_arc, heap = tree
    for node in range(len(distance)):
        distance[node] = np.inf
        last_arc[node] = -1
    distance[source] = 0.0
    size = heap_push(heap, np.int64(0), 0.0, source)
    while size:
        so_far, node = heap[0].key, heap[0].item
        size = heap_drop_first(heap, size)
        if so_far > distance[node] or (arcs.is_zone[node] and node != source):
            continue
        for arc in range(arcs.start[node], arcs.start[node + 1]):
            head, further = arcs.head[arc], so_far + arcs.length[arc]
            if further < distance[head] and further <= radius:
                distance[head] = further
                last_arc[head] = arc
                size = heap_push(heap, size, further, head)


@kernel
def fill_rows(
    items: np.ndarray,
    halt: np.ndarray,
    arcs: Arcs,
    sources: np.ndarray,
    heap: np.ndarray,
    distance: np.ndarray,
    last_arc: np.ndarray,
) -> None:
    for row in items:
        if halt[0]:
            return
        grow_tree(arcs, sources[row], np.inf, Tree(distance[row], last_arc[row], heap))


class Hops(NamedTuple):
    """Distances between nodes within range of each other, without a table of all pairs.

    Nodes have places on a line along which near nodes stay near, so each needs a band of places only.
    From node a to node b is `out[offset[a] + place[b]]` if `low[a] <= place[b] < high[a]`;
    `into` is the same for b to a. Everything else is out of range.
    """

    place: np.ndarray
    low: np.ndarray
    high: np.ndarray
    offset: np.ndarray
    out: np.ndarray
    into: np.ndarray


@kernel
def fill_bands(
    items: np.ndarray, halt: np.ndarray, arcs: Arcs, radius: float, tree: Tree, hops: Hops, bands: np.ndarray
) -> None:
    for source in items:
        if halt[0]:
            return
        grow_tree(arcs, source, radius, tree)
        for node in range(len(hops.place)):
            if hops.low[source] <= hops.place[node] < hops.high[source]:
                bands[hops.offset[source] + hops.place[node]] = tree.distance[node]


@kernel
def load_arcs(
    halt: np.ndarray,
    arcs: Arcs,
    tree: Tree,
    starts: np.ndarray,
    ends: np.ndarray,
    volumes: np.ndarray,
    load: np.ndarray,
) -> None:
    """Add each leg's volume to the arcs of its shortest path. Legs come sorted by their start."""
    for leg in range(len(starts)):
        if leg == 0 or starts[leg] != starts[leg - 1]:
            if halt[0]:
                return
            grow_tree(arcs, starts[leg], np.inf, tree)
        arc = tree.last_arc[ends[leg]]
        while arc >= 0:
            load[arc] += volumes[leg]
            arc = tree.last_arc[arcs.tail[arc]]

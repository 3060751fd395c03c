"""Best paths. Unlike scipy's they know zones, release the GIL, can be stopped, and fix their ties.

A path's cost is what detours are measured in: its length, or its minutes.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY, heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import kernel

NONE = -1
# Of a site: its place on the line, and where its hops are kept. See `Hops`.
BAND = np.dtype([(name, np.int64) for name in ("place", "low", "high", "offset")])


class Arcs(NamedTuple):
    """The arcs out of node v are start[v] to start[v + 1]."""

    start: np.ndarray
    tail: np.ndarray
    head: np.ndarray
    cost: np.ndarray
    length: np.ndarray
    is_zone: np.ndarray


class Tree(NamedTuple):
    """The best paths from one node, and the room to find them."""

    cost: np.ndarray
    length: np.ndarray
    last_arc: np.ndarray
    heap: np.ndarray


def empty_tree(arcs: Arcs) -> Tree:
    nodes = len(arcs.is_zone)
    heap = np.empty(4 * len(arcs.head) + 2, HEAP_ENTRY)  # a tie can bring a node up again
    return Tree(np.empty(nodes), np.empty(nodes), np.empty(nodes, np.int32), heap)


@kernel
def grow_tree(arcs: Arcs, source: int, radius: float, tree: Tree) -> None:
    """Dijkstra's search, as far as a best path is no longer than `radius`.

    Of equally costly paths it keeps the shortest, and then the one that leaves the node settled first.
    """
    cost, length, last_arc, heap = tree
    for node in range(len(cost)):
        cost[node] = length[node] = np.inf
        last_arc[node] = NONE
    cost[source] = length[source] = horizon = 0.0
    size = heap_push(heap, np.int64(0), 0.0, source)
    while size and heap[0].key <= horizon * SLACK:
        so_far, node = heap[0].key, heap[0].item
        size = heap_drop_first(heap, size)
        if so_far != cost[node] or (arcs.is_zone[node] and node != source):
            continue
        for arc in range(arcs.start[node], arcs.start[node + 1]):
            head, dearer = arcs.head[arc], so_far + arcs.cost[arc]
            if dearer <= cost[head] * SLACK:
                further = length[node] + arcs.length[arc]
                if further < length[head] or dearer * SLACK < cost[head]:
                    if size == len(heap):
                        raise MemoryError("too many paths are equally quick")
                    cost[head], length[head], last_arc[head] = dearer, further, arc
                    size = heap_push(heap, size, dearer, head)
                    if further <= radius:
                        horizon = max(horizon, dearer)


@kernel
def _site_before(arcs: Arcs, tree: Tree, site_of: np.ndarray, node: int) -> int:
    while tree.last_arc[node] != NONE:
        node = arcs.tail[tree.last_arc[node]]
        if site_of[node] != NONE:
            return site_of[node]
    return NONE


@kernel
def fill_rows(
    items: np.ndarray,
    halt: np.ndarray,
    arcs: Arcs,
    tree: Tree,
    sources: np.ndarray,
    columns: np.ndarray,
    site_of: np.ndarray,
    cost: np.ndarray,
    length: np.ndarray,
    previous: np.ndarray,
) -> None:
    """From each source to each node of `columns`, with the site before it if `previous` has rows."""
    for row in items:
        if halt[0]:
            return
        grow_tree(arcs, sources[row], np.inf, tree)
        for column, node in enumerate(columns):
            cost[row, column], length[row, column] = tree.cost[node], tree.length[node]
            if len(previous):
                previous[row, column] = _site_before(arcs, tree, site_of, node)


@kernel
def fill_bands(
    items: np.ndarray,
    halt: np.ndarray,
    arcs: Arcs,
    tree: Tree,
    radius: float,
    sites: np.ndarray,
    node_of: np.ndarray,
    node_at_place: np.ndarray,
    bands: np.ndarray,
    hops: np.ndarray,
) -> None:
    for item in items:
        if halt[0]:
            return
        band = bands[sites[item]]
        grow_tree(arcs, node_of[sites[item]], radius, tree)
        for place in range(band.low, band.high):
            hops[0, band.offset + place] = tree.cost[node_at_place[place]]
            hops[-1, band.offset + place] = tree.length[node_at_place[place]]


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
    """Add each leg's volume to the arcs of its best path. Legs come sorted by their start."""
    for leg in range(len(starts)):
        if leg == 0 or starts[leg] != starts[leg - 1]:
            if halt[0]:
                return
            grow_tree(arcs, starts[leg], np.inf, tree)
        arc = tree.last_arc[ends[leg]]
        while arc != NONE:
            load[arc] += volumes[leg]
            arc = tree.last_arc[arcs.tail[arc]]

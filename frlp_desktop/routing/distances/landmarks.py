"""Coordinates that need no positions: distances to far-apart nodes."""

import numpy as np

from frlp_desktop.routing.distances.network import Network, tree_from


def line_through(network: Network, nodes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each of these nodes: its connected part, and its distance from a far end of that part."""
    arcs = network.both_ways
    part, depth = nodes.copy(), np.zeros(len(nodes))
    is_placed = np.diff(arcs.start)[nodes] == 0
    while not is_placed.all():
        first = int(nodes[is_placed.argmin()])
        distance = tree_from(arcs, first).length[nodes]
        members = np.flatnonzero(np.isfinite(distance))
        far_end = int(nodes[members[distance[members].argmax()]])
        part[members], depth[members] = first, tree_from(arcs, far_end).length[nodes[members]]
        is_placed[members] = True
    return part, depth


def landmark_distances(network: Network, nodes: np.ndarray, count: int) -> np.ndarray:
    """A row for each of these nodes, and a column for each landmark."""
    part, depth = line_through(network, nodes)
    nearest = np.where(part == np.bincount(part).argmax(), depth, -1.0)
    columns = []
    for _ in range(count):
        distance = tree_from(network.both_ways, int(nodes[nearest.argmax()])).length[nodes]
        nearest = np.minimum(nearest, distance)
        columns.append(np.where(np.isfinite(distance), distance, depth + 2 * depth.max()))
    return np.column_stack(columns)

"""Places for nodes that have none, such that distances on the page resemble those by road."""

import networkx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

_PIVOTS = 40
_REFINED_UP_TO = 400  # nodes in all; networkx's refinement needs all pairs
_GOLDEN_ANGLE = 2.399963


def complete_layout(points: np.ndarray, ends: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """`points` with its NaN rows filled in. `ends` holds the two rows of each road."""
    points = points.copy()
    typical = float(np.median(lengths[lengths > 0])) if (lengths > 0).any() else 1.0
    # Very short roads are stretched, or their ends could not be told apart.
    pairs, first = np.unique(np.sort(ends, axis=1), axis=0, return_index=True)
    weights = np.maximum(lengths[first], typical / 2)
    graph = csr_array((weights, tuple(pairs.T.astype(np.int32))), shape=(len(points),) * 2)
    known = ~np.isnan(points[:, 0])
    if known.any():
        typical = float(np.ptp(points[known], axis=0).max() / np.sqrt(known.sum())) or 1.0
        _place_beside_known(points, graph, known, typical / 3)
    _, part_of = connected_components(graph, directed=False)
    missing = np.flatnonzero(np.isnan(points[:, 0]))
    missing = missing[np.argsort(part_of[missing], kind="stable")]
    if len(missing):
        parts = np.split(missing, np.flatnonzero(np.diff(part_of[missing])) + 1)
        parts.sort(key=len, reverse=True)
        shapes, affordable = [], _REFINED_UP_TO
        for part in parts:
            refine = 2 < len(part) <= affordable
            affordable -= len(part) * refine
            shapes.append(_shape(graph[part][:, part], refine) if len(part) > 1 else np.zeros((1, 2)))
        if known.any():
            shapes = [each * typical * len(each) ** 0.5 / (np.ptp(each) or 1) for each in shapes]
        corner = np.nanmin(points, axis=0) - (0, typical) if known.any() else np.zeros(2)
        points[np.concatenate(parts)] = np.concatenate(_in_rows(shapes, typical)) + corner
    return points


def _place_beside_known(points: np.ndarray, graph: csr_array, known: np.ndarray, step: float) -> None:
    _, _, nearest = dijkstra(
        graph, directed=False, indices=np.flatnonzero(known), min_only=True, return_predecessors=True
    )
    taken = np.zeros(len(points))
    for row in np.flatnonzero(~known & (nearest >= 0)):
        taken[nearest[row]] += 1
        turn = taken[nearest[row]]
        angle = turn * _GOLDEN_ANGLE
        points[row] = points[nearest[row]] + step * np.sqrt(turn) * np.array([np.cos(angle), np.sin(angle)])


def _shape(graph: csr_array, refine: bool) -> np.ndarray:
    """Pivot MDS (Brandes and Pich), then Kamada-Kawai where it is affordable."""
    size = graph.shape[0]
    rows = [dijkstra(graph, directed=False, indices=0)]
    while len(rows) < min(size, _PIVOTS):
        rows.append(dijkstra(graph, directed=False, indices=int(np.min(rows, axis=0).argmax())))
    squares = np.square(rows).T
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    vectors, values, _ = np.linalg.svd(centred, full_matrices=False)
    points = vectors[:, :2] * np.sqrt(values[:2])
    if refine:
        span = np.max(rows)
        start = points / np.ptp(points) + np.random.default_rng(0).normal(0, 0.005, points.shape)
        network = networkx.from_scipy_sparse_array(graph / span)
        places = networkx.kamada_kawai_layout(network, pos=dict(enumerate(start)))
        points = np.array([places[row] for row in range(size)])
    starts, ends = graph.nonzero()
    return points * graph.sum() / (np.linalg.norm(points[starts] - points[ends], axis=1).sum() or 1)


def _in_rows(shapes: list[np.ndarray], gap: float) -> list[np.ndarray]:
    sizes = np.array([np.ptp(shape, axis=0) + gap for shape in shapes])
    width = max(sizes[:, 0].max(), 1.3 * np.sqrt(sizes.prod(axis=1).sum()))
    placed, left, top, row_height = [], 0.0, 0.0, 0.0
    for shape, (across, down) in zip(shapes, sizes, strict=True):
        if left + across > width:
            left, top, row_height = 0.0, top - row_height, 0.0
        placed.append(shape - (shape[:, 0].min(), shape[:, 1].max()) + (left, top))
        left, row_height = left + across, max(row_height, down)
    return placed

"""A network's outline on a small grid, for the window to draw in its own colours at any scale.

Each line is four bytes: x and y of both ends, from the top left. A node is a line of no length.
"""

import math

import numpy as np

from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.projection import in_one_piece

GRID = 48
_MOST_LINES = 2500


def thumbnail_of(contents: Edit) -> bytes:
    """Empty where the nodes have no positions."""
    placed = [node for node in contents.nodes.values() if node and node.x is not None]
    if not placed:
        return b""
    row = {node.id: index for index, node in enumerate(placed)}
    roads = filter(None, contents.roads.values())
    ends = [(row[road.start], row[road.end]) for road in roads if road.start in row and road.end in row]
    points = in_one_piece(np.array([(node.x, node.y) for node in placed]), contents.details["geographic"])
    return outline(points, np.array(ends, int).reshape(-1, 2))


def outline(points: np.ndarray, ends: np.ndarray) -> bytes:
    """`ends` holds two rows of `points` for each road."""
    if not len(points):
        return b""
    low, high = points.min(axis=0), points.max(axis=0)
    offsets = (points - (low + high) / 2) / ((high - low).max() or 1.0) * (1, -1)
    cells = np.rint((offsets + 0.5) * GRID).astype(np.uint8)
    lines = np.vstack([cells[ends].reshape(-1, 4), np.hstack([cells, cells])])
    distinct = np.unique(lines.view("<u4"))
    return distinct[:: math.ceil(len(distinct) / _MOST_LINES)].tobytes()


def lines_of(thumbnail: bytes) -> list[tuple[int, int, int, int]]:
    return list(zip(thumbnail[0::4], thumbnail[1::4], thumbnail[2::4], thumbnail[3::4], strict=False))

"""A route as a line beside the roads, with arrows along it."""

from itertools import pairwise

import numpy as np

from frlp_desktop.geography.outlines import runs
from frlp_desktop.ui.canvas.plane.courses import distances_along, point_at
from frlp_desktop.ui.canvas.plane.geometry import Geometry

ARROW_AT = 0.62  # of a road's length
_ARROWS_APART = 70  # pixels


def walk(geometry: Geometry, node_ids: list[str], tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    """The points along the roads from node to node, straight where none leads; and the nodes' rows."""
    node_ids = [each for each in node_ids if each in geometry.document.node_key]
    nodes, keys = geometry.slots(node_ids), [geometry.road_between(*step) for step in pairwise(node_ids)]
    by_road = np.array([key is not None for key in keys], bool)
    slots = geometry.road_slots(key for key in keys if key is not None)
    points, counts = geometry.lines(slots, tolerance)
    bends = np.zeros(len(keys), int)
    bends[by_road] = counts - 2
    joints = np.append(0, (bends + 1).cumsum())[: len(nodes)]
    rows = runs(counts.cumsum() - counts + 1, counts - 2)
    against = (geometry.ends[slots, 0] != nodes[:-1][by_road]).repeat(counts - 2)
    mirrored = (2 * counts.cumsum() - counts - 1).repeat(counts - 2) - rows
    walk = np.empty((len(nodes) + len(rows), 2))
    walk[joints] = geometry.points[nodes]
    walk[runs(joints[:-1] + 1, bends)] = points[np.where(against, mirrored, rows)]
    return walk, joints


def beside(points: np.ndarray, offset: float) -> np.ndarray:
    """A line's points, `offset` pixels to its right. Where it turns back, it crosses to the other side."""
    kept = np.diff(distances_along(points) // max(offset * 1.5, 1), prepend=-1) > 0  # or it would fray
    kept[-1] = True
    points = points[kept]
    points = points[np.diff(distances_along(points), prepend=-1) > 1e-6]
    if len(points) < 2:
        return points
    along = np.diff(points, axis=0)
    right = along[:, ::-1] * (-1, 1) / np.hypot(*along.T)[:, None]
    before, after = np.vstack([right[:1], right]), np.vstack([right, right[-1:]])
    agreement = (before * after).sum(axis=1, keepdims=True)
    sharp = agreement < 0
    mitre = (before + after) / np.maximum(1 + agreement, 1)
    sides = np.stack([np.where(sharp, before, mitre), after], axis=1)
    return (points[:, None] + offset * sides)[np.hstack([np.ones_like(sharp), sharp])]


def arrow_shafts(pixels: np.ndarray, joints: np.ndarray, offset: float, scale: float) -> np.ndarray:
    """Segments for `Frame.arrows`: one for each road of the walk, unless that would crowd them."""
    reached = distances_along(pixels)
    at = reached[joints[:-1]] + ARROW_AT * np.diff(reached[joints])
    at = at[np.diff(at // (_ARROWS_APART * scale), prepend=-1) > 0]
    way = point_at(pixels, reached, at + 4) - point_at(pixels, reached, at - 4)
    way /= np.maximum(np.hypot(*way.T), 1e-9)[:, None]
    tips = point_at(pixels, reached, at) + way[:, ::-1] * (-1, 1) * offset
    shaft = way * min(reached[-1], _ARROWS_APART * scale)
    return np.stack([tips - ARROW_AT * shaft, tips + (1 - ARROW_AT) * shaft], axis=1)

"""What edits do to a road's shape. Its course is the positions of its start, its bends and its end."""

from itertools import pairwise

import numpy as np

from frlp_desktop.editing.projection import in_one_piece, positions_of
from frlp_desktop.model.instance import Node
from frlp_desktop.model.network.geometry import Point, position, straight_distance
from frlp_desktop.model.network.shapes import points_of


def bends_of(shape: bytes) -> np.ndarray:
    return np.frombuffer(shape, "<f8").reshape(-1, 2)


def as_shape(bends: np.ndarray) -> bytes:
    return bends.astype("<f8").tobytes()


def backwards(shape: bytes) -> bytes:
    return shape and as_shape(bends_of(shape)[::-1])


def scaled(shape: bytes, factor: float) -> bytes:
    return shape if factor == 1 or not shape else as_shape(bends_of(shape) * factor)


def course_of(start: Node, shape: bytes, end: Node) -> list[Point] | None:
    """None unless both ends have a position."""
    first, last = position(start), position(end)
    return None if first is None or last is None else [first, *points_of(shape), last]


def piece_lengths(course: list[Point], geographic: bool, unit: str = "") -> list[float]:
    return [straight_distance(a, b, geographic, unit) for a, b in pairwise(course)]


def shares_along(course: list[Point], geographic: bool) -> np.ndarray:
    """How much of the whole length lies before each point, on the ground."""
    reached = np.cumsum([0, *piece_lengths(course, geographic)])
    return reached / reached[-1] if reached[-1] else np.linspace(0, 1, len(course))


def cut(course: list[Point], share: float, geographic: bool) -> tuple[bytes, Point, bytes]:
    """The shape before the point that is `share` of the way along, that point, and the shape after it."""
    shares, bends = shares_along(course, geographic), np.array(course)[1:-1]
    point = [np.interp(share, shares, axis) for axis in in_one_piece(course, geographic).T]
    x, y = positions_of(point, geographic).tolist()
    return as_shape(bends[shares[1:-1] < share]), (x, y), as_shape(bends[shares[1:-1] > share])


def carried(shape: bytes, before: tuple[Node, Node], after: tuple[Node, Node], geographic: bool) -> bytes:
    """The shape once both ends have moved: each bend follows the nearer end more."""
    course, ends = course_of(before[0], shape, before[1]), course_of(after[0], b"", after[1])
    if course is None or ends is None or course[0] == ends[0] or course[-1] == ends[1]:
        return shape
    points = in_one_piece([*course, *ends], geographic)
    first, last = points[-2:] - points[[0, -3]]
    shifts = first + shares_along(course, geographic)[1:-1, None] * (last - first)
    return as_shape(positions_of(points[1:-3] + shifts, geographic))

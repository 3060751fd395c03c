"""The bends of all roads in one array, of which a view takes only those that it can tell apart."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from frlp_desktop.editing.courses import bends_of
from frlp_desktop.geography.outlines import runs
from frlp_desktop.model.network.shapes import POINT


class Courses:
    """By road slot. A changed shape is appended, and the old one left unused."""

    def __init__(self) -> None:
        self.boxes = np.empty((4, 0))  # around the bends: left, bottom, right and top, or NaN
        self._spans = np.empty((0, 2), int)  # each road's first row of `_bends`, and the one after its last
        self._shapes: dict[int, bytes] = {}
        self._bends = np.empty((0, 2))
        self._along = np.empty(0)  # the distance to each bend, through all roads one after another
        self._thinned: dict[int, tuple[np.ndarray, np.ndarray]] = {}

    def make_room(self, roads: int) -> None:
        if more := roads - len(self._spans):
            self.boxes = np.hstack([self.boxes, np.full((4, more), np.nan)])
            self._spans = np.vstack([self._spans, np.zeros((more, 2), int)])

    def put(
        self,
        slots: np.ndarray,
        shapes: Sequence[bytes],
        starts: np.ndarray,
        to_plane: Callable[[np.ndarray], np.ndarray],
    ) -> None:
        """`starts` are where these roads begin, on the plane."""
        old = (self._shapes.get(slot, b"") for slot in slots.tolist())
        changed = [row for row, (was, shape) in enumerate(zip(old, shapes, strict=True)) if was != shape]
        if not changed:
            return
        slots, starts, shapes = slots[changed], starts[changed], [shapes[row] for row in changed]
        self._shapes.update(zip(slots.tolist(), shapes, strict=True))
        counts = np.fromiter(map(len, shapes), int) // POINT.size
        bends, firsts, bent = to_plane(bends_of(b"".join(shapes))), counts.cumsum() - counts, counts > 0
        self._spans[slots] = len(self._bends) + np.column_stack([firsts, firsts + counts])
        self.boxes[:, slots] = np.nan
        self.boxes[:2, slots[bent]] = np.minimum.reduceat(bends, firsts[bent]).T
        self.boxes[2:, slots[bent]] = np.maximum.reduceat(bends, firsts[bent]).T
        before = np.roll(bends, 1, axis=0)
        before[firsts[bent]] = starts[bent]
        steps = np.nan_to_num(np.hypot(*(bends - before).T))
        self._along = np.append(self._along, self._along[-1:].sum() + steps.cumsum())
        self._bends = np.vstack([self._bends, bends])
        self._thinned.clear()

    def lines(
        self, slots: np.ndarray, ends: np.ndarray, tolerance: float = 0
    ) -> tuple[np.ndarray, np.ndarray]:
        """The points of these roads, road after road, and how many each has. `ends` is shaped (n, 2, 2).

        A bend may be left out where it is within `tolerance` of the one before.
        """
        bends, spans = self._bends, self._spans.take(slots, axis=0)
        if tolerance and len(bends):
            bends, kept_before = self._thin(math.floor(math.log2(tolerance)))
            spans = kept_before.take(spans)
        counts = spans[:, 1] - spans[:, 0] + 2
        if not len(bends):
            return ends.reshape(-1, 2), counts
        points, lasts = bends.take(runs(spans[:, 0] - 1, counts), axis=0, mode="clip"), counts.cumsum() - 1
        points[lasts - counts + 1], points[lasts] = ends[:, 0], ends[:, 1]
        return points, counts

    def _thin(self, power: int) -> tuple[np.ndarray, np.ndarray]:
        if power not in self._thinned:
            if len(self._thinned) > 2:
                del self._thinned[next(iter(self._thinned))]
            kept = np.diff(np.floor(self._along / 2.0**power), prepend=-1) > 0
            self._thinned[power] = self._bends.compress(kept, axis=0), np.append(0, kept.cumsum())
        return self._thinned[power]


def segments_of(points: np.ndarray, counts: np.ndarray) -> np.ndarray:
    starts = np.delete(np.arange(len(points)), counts.cumsum() - 1)
    return points.take(starts[:, None] + (0, 1), axis=0)


def tangents(points: np.ndarray, counts: np.ndarray, shares: np.ndarray | float, span: float) -> np.ndarray:
    """For each line a segment as long, which has the same point and direction at this share of its length."""
    reached, lasts = distances_along(points), counts.cumsum() - 1
    begin, end = reached[lasts - counts + 1], reached[lasts]
    length = end - begin
    at = begin + shares * length
    behind, here, ahead = (
        point_at(points, reached, (at + step).clip(begin, end)) for step in (-span, 0, span)
    )
    way = (ahead - behind) * (length / np.maximum(np.hypot(*(ahead - behind).T), 1e-9))[:, None]
    first = here - way * np.reshape(shares, (-1, 1))
    return np.stack([first, first + way], axis=1)


def distances_along(points: np.ndarray) -> np.ndarray:
    return np.nan_to_num(np.hypot(*np.diff(points, axis=0, prepend=points[:1]).T)).cumsum()


def point_at(points: np.ndarray, reached: np.ndarray, distances: np.ndarray) -> np.ndarray:
    if not len(points):
        return points
    return np.column_stack([np.interp(distances, reached, axis) for axis in points.T])

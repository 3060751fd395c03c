"""The traffic that a plan leaves unserved, as dots along the roads that it would take."""

from collections.abc import Hashable, Sequence

import numpy as np

from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors

_SIZES = (2.0, 2.5, 3.1, 3.8, 4.6)
_APART = 7.5  # pixels
_FAINTEST = 0.05  # of the heaviest volume; less would cover every road


class UnservedLayer(Layer):
    """Dashes would start afresh on every short road, and so run together. Dots keep their distance."""

    z = 22

    def __init__(self) -> None:
        self._revision = 0
        self.set([], None, None)

    def set(
        self, road_slots: np.ndarray | list[int], volumes: np.ndarray | None, served: np.ndarray | None
    ) -> None:
        """Dots shrink as the served traffic outweighs them, or a small remainder would look large."""
        volumes = np.empty(0) if volumes is None else volumes
        used = np.flatnonzero(volumes > _FAINTEST * volumes.max(initial=0))
        self._slots = np.asarray(road_slots, int)[used]
        most = volumes.max(initial=0)
        full = np.sqrt(most * max(most, 0 if served is None else served.max(initial=0)))
        strength = np.sqrt(volumes[used] / full)
        self._classes = np.minimum(strength * len(_SIZES), len(_SIZES) - 1).astype(int)
        self._revision += 1

    def content(self, geometry: Geometry) -> Hashable:
        return geometry.revision, self._revision

    def paint(self, frame: Frame) -> None:
        seen, apart = (frame.roads_seen & ~frame.geometry.held)[self._slots], _APART * frame.scale
        # The grid moves with the ground, so that strips of the map painted apart fit together.
        origin = frame.camera.to_pixels(np.zeros((1, 2)))[0] % apart - 2 * apart
        corner = np.array([frame.camera.width, frame.camera.height]) + 4 * apart
        for number, size in enumerate(_SIZES):
            if len(slots := self._slots[seen & (self._classes == number)]):
                dots = origin + dots_along(frame.segments(slots) - origin, apart, corner)
                frame.marks(dots, Mark("circle", size, frame.colors.warning))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [(Mark("circle", _SIZES[-1], colors.warning), "Unserved traffic")] if len(self._slots) else []


def dots_along(segments: np.ndarray, apart: float, corner: np.ndarray) -> np.ndarray:
    """Where each segment crosses the lines of a grid, across its main direction, from 0, 0 to `corner`."""
    segments = segments[np.isfinite(segments).all(axis=(1, 2))]
    rows, along = np.arange(len(segments)), segments[:, 1] - segments[:, 0]
    axis = np.abs(along).argmax(axis=1)
    ends = np.sort(segments[rows, :, axis], axis=1).clip(0, corner[axis, None])
    first, after = np.ceil(ends / apart).astype(int).T
    counts = after - first
    row = np.repeat(rows, counts)
    line = first[row] + np.arange(len(row)) - (counts.cumsum() - counts)[row]
    share = (line * apart - segments[row, 0, axis[row]]) / along[row, axis[row]]
    dots = segments[row, 0] + share[:, None] * along[row]
    return dots[np.unique(np.round(dots / apart) @ (1, 1e6), return_index=True)[1]]

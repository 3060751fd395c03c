"""Which part of the plane the map shows."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF


@dataclass(frozen=True)
class Camera:
    x: float  # the point of the plane at the centre
    y: float
    zoom: float  # pixels per unit of the plane
    width: float
    height: float

    @classmethod
    def fitting(cls, points: np.ndarray, width: float, height: float, room: QRectF) -> "Camera":
        """Shows all `points` inside `room`, which is in pixels."""
        points = points[~np.isnan(points[:, 0])]
        low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else ((0, 0), (200, 120))
        span = np.subtract(high, low)
        span = np.maximum(span, span.max() * 1e-3) if span.any() else np.array([10.0, 10.0])
        zoom = float(min(max(room.width(), 20) / span[0], max(room.height(), 20) / span[1]))
        x, y = np.add(low, high) / 2
        shift = room.center() - QPointF(width / 2, height / 2)
        return cls(float(x - shift.x() / zoom), float(y + shift.y() / zoom), zoom, width, height)

    def to_pixels(self, points: ArrayLike) -> np.ndarray:
        return self._flip(np.asarray(points), (self.x, self.y), self.zoom, (self.width / 2, self.height / 2))

    def to_plane(self, pixels: ArrayLike) -> np.ndarray:
        centre = (self.width / 2, self.height / 2)
        return self._flip(np.asarray(pixels), centre, 1 / self.zoom, (self.x, self.y))

    def box(self, margin: float = 0) -> tuple[float, float, float, float]:
        """Left, bottom, right and top on the plane, with so many more pixels on each side."""
        across, up = (self.width / 2 + margin) / self.zoom, (self.height / 2 + margin) / self.zoom
        return self.x - across, self.y - up, self.x + across, self.y + up

    @staticmethod
    def _flip(
        points: np.ndarray, old: tuple[float, float], by: float, new: tuple[float, float]
    ) -> np.ndarray:
        return np.stack(
            [(points[..., 0] - old[0]) * by + new[0], (old[1] - points[..., 1]) * by + new[1]], -1
        )

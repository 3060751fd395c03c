"""The flat plane that networks are drawn on: Mercator for longitude and latitude, which keeps shapes."""

import numpy as np
from numpy.typing import ArrayLike

_LAST_LATITUDE = 89.9


def to_plane(positions: ArrayLike, geographic: bool) -> np.ndarray:
    points = np.array(positions, dtype=float)
    if geographic:
        latitudes = np.radians(np.clip(points[..., 1], -_LAST_LATITUDE, _LAST_LATITUDE))
        points[..., 1] = np.degrees(np.arcsinh(np.tan(latitudes)))
    return points


def from_plane(points: ArrayLike, geographic: bool) -> np.ndarray:
    positions = np.array(points, dtype=float)
    if geographic:
        heights = np.radians(np.clip(positions[..., 1], -1000, 1000))
        positions[..., 1] = np.degrees(np.arctan(np.sinh(heights)))
    return positions

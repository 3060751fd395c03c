"""The flat plane that networks are drawn on: Mercator for longitude and latitude, which keeps shapes."""

import numpy as np
from numpy.typing import ArrayLike

_LAST_LATITUDE = 89.9


def to_plane(positions: ArrayLike, geographic: bool, around: float | None = None) -> np.ndarray:
    """With `around`, each longitude goes to the turn of the globe that is nearest to that one."""
    points = np.array(positions, dtype=float)
    if geographic:
        if around is not None:
            points[..., 0] -= 360 * np.round((points[..., 0] - around) / 360)
        latitudes = np.radians(np.clip(points[..., 1], -_LAST_LATITUDE, _LAST_LATITUDE))
        points[..., 1] = np.degrees(np.arcsinh(np.tan(latitudes)))
    return points


def from_plane(points: ArrayLike, geographic: bool) -> np.ndarray:
    positions = np.array(points, dtype=float)
    if geographic:
        heights = np.radians(np.clip(positions[..., 1], -1000, 1000))
        positions[..., 1] = np.degrees(np.arctan(np.sinh(heights)))
    return positions


def positions_of(points: ArrayLike, geographic: bool) -> np.ndarray:
    """As `from_plane`, with longitudes from -180 to 180."""
    positions = from_plane(points, geographic)
    if geographic:
        positions[..., 0] -= 360 * np.round(positions[..., 0] / 360)
    return positions


def middle_longitude(longitudes: np.ndarray) -> float:
    """Opposite the widest gap between them, so that Fiji is in one piece."""
    longitudes = longitudes[~np.isnan(longitudes)]
    if not len(longitudes):
        return 0.0
    if np.ptp(longitudes) <= 180:
        return float(longitudes.min() + longitudes.max()) / 2
    eastwards = np.sort((longitudes + 180) % 360 - 180)
    gaps = np.diff(eastwards, prepend=eastwards[-1] - 360)
    return float(eastwards[gaps.argmax()] + (360 - gaps.max()) / 2)


def in_one_piece(positions: ArrayLike, geographic: bool) -> np.ndarray:
    """As `to_plane`, for a list of positions that may lie across the 180th meridian."""
    positions = np.asarray(positions, float)
    return to_plane(positions, geographic, middle_longitude(positions[:, 0]) if geographic else None)

"""The bundled land, water and borders, from Natural Earth. Each part is read when first drawn.

Points are on the Mercator plane, whose unit is a degree of longitude.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from frlp_desktop.places import resource

CREDIT = "Natural Earth"
FILE = ("map", "outlines.npz")
TOLERANCES = (0.002, 0.008, 0.03, 0.12)  # how far each level of detail strays from the source
STEPS_IN_TOLERANCE = 4

Box = tuple[float, float, float, float]  # left, bottom, right, top


@dataclass(frozen=True)
class Outlines:
    """Lines, or the rings of areas, end to end."""

    points: np.ndarray
    starts: np.ndarray  # of each line, and the end of the last
    tags: np.ndarray  # for land the country's two letters
    bounds: np.ndarray  # the four sides, each for all lines

    def within(self, box: Box, wanted: np.ndarray | bool = True) -> tuple[np.ndarray, np.ndarray]:
        """Points that draw the same inside the box as all would, and whether each is joined to the next."""
        left, bottom, right, top = box
        west, south, east, north = self.bounds
        lines = np.flatnonzero(wanted & (east >= left) & (west <= right) & (north >= bottom) & (south <= top))
        counts = self.starts[lines + 1] - self.starts[lines]
        points = self.points.take(runs(self.starts[lines], counts), axis=0)
        joined = np.ones(len(points), bool)
        joined[counts.cumsum() - 1] = False
        x, y = points.T
        side = np.zeros(len(points), np.uint8)
        for beyond in (x < left, x > right, y < bottom, y > top):
            side = 2 * side + beyond
        idle = np.zeros(len(points), bool)  # outside, and on the same side as both its neighbours
        idle[1:-1] = (side[1:-1] > 0) & (side[1:-1] == side[:-2]) & (side[1:-1] == side[2:]) & joined[:-2]
        needed = np.flatnonzero(~(idle & joined))
        return points[needed], joined[needed]


def runs(firsts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """So many consecutive numbers from each of `firsts`."""
    return np.repeat(firsts - counts.cumsum() + counts, counts) + np.arange(counts.sum())


def level_for(pixel: float) -> int:
    """The least detail that looks right where a pixel is this long."""
    return max(0, int(np.searchsorted(TOLERANCES, 0.9 * pixel)) - 1)


@cache
def outlines(part: str, level: int) -> Outlines:
    """The parts are land, lakes, rivers, borders and provinces."""
    with np.load(resource(*FILE)) as file:
        steps, counts, tags = (file[f"{part}_{level}_{name}"] for name in ("steps", "counts", "tags"))
    points = np.ascontiguousarray(steps.cumsum(axis=1).T * (TOLERANCES[level] / STEPS_IN_TOLERANCE))
    starts = np.append(0, counts.cumsum())
    low, high = (extreme.reduceat(points, starts[:-1]) for extreme in (np.minimum, np.maximum))
    return Outlines(points, starts, tags, np.vstack([low.T, high.T]))


def countries_at(points: np.ndarray) -> np.ndarray:
    """The two letters of each point's country, as bytes: blank at sea, and unsure within a few kilometres."""
    import shapely

    land = outlines("land", 1)
    x, y = (points[:, 0] + 180) % 360 - 180, points[:, 1]
    west, south, east, north = land.bounds
    found = np.zeros(len(points), "S2")
    near = np.flatnonzero((east >= x.min()) & (west <= x.max()) & (north >= y.min()) & (south <= y.max()))
    for ring in near[np.argsort((west - east)[near])]:  # an enclave after the country around it
        area = shapely.polygons(land.points[land.starts[ring] : land.starts[ring + 1]])
        if shapely.is_ccw(area.exterior):  # holes run the other way
            found[shapely.contains_xy(area, x, y)] = land.tags[ring]
    return found

"""The nearest spot on a road, and cutting roads there. On the globe or on a plane."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from frlp_desktop.editing.courses import as_shape, bends_of
from frlp_desktop.editing.projection import middle_longitude, positions_of, to_plane
from frlp_desktop.formats.coordinates import line_lengths
from frlp_desktop.model.instance import Instance, Road
from frlp_desktop.model.network.geometry import EARTH_RADIUS_METRES, Point, position

_METRES_IN_DEGREE = np.radians(EARTH_RADIUS_METRES)


class Spot(NamedTuple):
    distance: float  # to it: metres, or the coordinates' own unit on a plane
    road: int
    along: float  # 2.5 is halfway between the third and fourth point of the road's course
    point: Point


class RoadIndex:
    """Of the roads in these rows. It works on the map's plane, where near things keep their shape."""

    def __init__(self, instance: Instance, rows: Sequence[int]) -> None:
        self._geographic = instance.geographic
        courses = [_course(instance, instance.roads[row]) for row in rows]
        sizes = np.array([len(course) for course in courses], int)
        points = np.concatenate([np.empty((0, 2)), *courses])
        self._middle = middle_longitude(points[:, 0]) if self._geographic else None
        points = to_plane(points, self._geographic, self._middle)
        places = np.arange(len(points)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
        starts = np.flatnonzero(places[1:] > 0)
        self._road, self._place = np.repeat(np.array(rows, int), sizes)[starts], places[starts]
        self._ends = np.stack([points[starts], points[starts + 1]], axis=1)
        self._tree = shapely.STRtree(shapely.linestrings(self._ends))

    def near(self, points: Sequence[Point], reach: float | None = None) -> list[list[Spot]]:
        """For each point, the nearest spot of each road within reach, the nearest first; or only that."""
        given = np.array(points, float).reshape(-1, 2)
        flat = to_plane(given, self._geographic, self._middle)
        scale = (
            _METRES_IN_DEGREE * np.cos(np.radians(given[:, 1])) if self._geographic else np.ones(len(flat))
        )
        if reach is None:
            asking, found = self._tree.query_nearest(shapely.points(flat))
        else:
            asking, found = self._tree.query(shapely.points(flat), "dwithin", (reach + 1e-6) / scale)
        start, step = self._ends[found, 0], self._ends[found, 1] - self._ends[found, 0]
        share = (((flat[asking] - start) * step).sum(axis=1) / (step**2).sum(axis=1).clip(1e-30)).clip(0, 1)
        feet = start + share[:, None] * step
        distance = np.hypot(*(feet - flat[asking]).T) * scale[asking]
        columns = asking, distance, self._road[found], self._place[found] + share
        order, spots = np.argsort(distance, kind="stable"), [dict[int, Spot]() for _ in flat]
        places = positions_of(feet, self._geographic)[order].tolist()
        for at, far, road, along, (x, y) in zip(*(c[order].tolist() for c in columns), places, strict=True):
            if road not in spots[at]:
                spots[at][road] = Spot(far, road, along, (x, y))
        return [list(each.values()) for each in spots]


def _course(instance: Instance, road: Road) -> np.ndarray:
    first, last = (position(instance.node_by_id[end]) for end in (road.start, road.end))
    return np.vstack([first, bends_of(road.shape), last]) if first and last else np.empty((0, 2))


def end_at(instance: Instance, spot: Spot) -> str:
    """The node, if the spot is an end of its road."""
    road, last = instance.roads[spot.road], len(bends_of(instance.roads[spot.road].shape)) + 1
    return road.start if spot.along < 1e-9 else road.end if spot.along > last - 1e-9 else ""


def free_ids(instance: Instance) -> Iterator[str]:
    return (name for number in count(1) if (name := f"n{number}") not in instance.node_by_id)


def cut_roads(instance: Instance, cuts: Sequence[tuple[Spot, str]]) -> list[Road]:
    """With each spot as that node. The pieces share their road's length and time."""
    wanted = defaultdict(list)
    for spot, node in cuts:
        wanted[spot.road].append((spot.along, spot.point, node))
    roads: list[Road] = []
    for row, road in enumerate(instance.roads):
        if row not in wanted:
            roads.append(road)
            continue
        course = _course(instance, road)
        places = np.arange(len(course))
        stops = [(0, course[0], road.start), *sorted(wanted[row]), (places[-1], course[-1], road.end)]
        pieces = [
            np.vstack([a[1], course[(places > a[0] + 1e-9) & (places < b[0] - 1e-9)], b[1]])
            for a, b in pairwise(stops)
        ]
        drawn = line_lengths([piece.tolist() for piece in pieces], instance.geographic)
        for (a, b), piece, length in zip(pairwise(stops), pieces, drawn, strict=True):
            share = length / sum(drawn) if sum(drawn) else 1 / len(drawn)
            amounts = {"length": road.length * share, "time": road.time and road.time * share}
            roads.append(replace(road, start=a[2], end=b[2], shape=as_shape(piece[1:-1]), **amounts))  # type: ignore[arg-type]
    return roads

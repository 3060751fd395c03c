"""Where roads and routes run, for map programs."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from frlp_desktop.model.instance import Instance, Road
from frlp_desktop.model.network.geometry import Point, position
from frlp_desktop.model.network.queries import ways_of
from frlp_desktop.model.network.shapes import points_of


class Courses:
    """Each is empty if a node on it has no position."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance

    def straight(self, node_ids: Sequence[str]) -> list[Point]:
        points = [point for each in node_ids if (point := position(self._instance.node_by_id[each]))]
        return points if len(points) == len(node_ids) else []

    def of_road(self, road: Road) -> list[Point]:
        ends = self.straight((road.start, road.end))
        return ends and [ends[0], *points_of(road.shape), ends[1]]

    def of_walk(self, node_ids: Sequence[str]) -> list[Point]:
        nodes = self.straight(node_ids)
        course = nodes[:1]
        for way, point in zip(pairwise(node_ids), nodes[1:], strict=False):
            course += [*self._bends.get(way, ()), point]
        return course

    @cached_property
    def _bends(self) -> dict[tuple[str, str], list[Point]]:
        """Of the shortest road for each way."""
        roads = sorted(self._instance.roads, key=lambda road: -road.length)
        return {
            way: points_of(road.shape)[:: 1 if way[0] == road.start else -1]
            for road in roads
            for way in ways_of(road)
        }


def cut_at_180(course: Sequence[Point]) -> list[list[Point]]:
    """In parts that do not cross the 180th meridian, which map programs would draw round the globe."""
    parts = [[course[0]]]
    for (x, y), (next_x, next_y) in pairwise(course):
        if abs(next_x - x) > 180 and max(abs(x), abs(next_x)) <= 180:
            edge = 180.0 if x > 0 else -180.0
            span = next_x + 2 * edge - x
            crossing = y + (next_y - y) * (edge - x) / span if span else y
            parts[-1].append((edge, crossing))
            parts.append([(-edge, crossing)])
        parts[-1].append((next_x, next_y))
    return parts

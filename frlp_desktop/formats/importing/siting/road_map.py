"""A geographic network as arrays, in kilometres, and cutting its roads to make new nodes."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count, pairwise

import numpy as np

from frlp_desktop.editing.courses import as_shape, course_of, shares_along
from frlp_desktop.formats.importing.siting.digraph import Digraph, km_of_parts
from frlp_desktop.geography.road_ranks import road_rank
from frlp_desktop.geography.towns import in_space
from frlp_desktop.model.instance import Instance, Node, Site
from frlp_desktop.model.network.geometry import Point, unit_factor

IdAt = Callable[[Point], str]  # the id that the source has for a bend of a road, or blank
Spot = tuple[int, float]  # a road's row, and the share of its length from its start

_SNAP_KM, _SNAP_SHARE = 0.2, 0.05  # a cut moves to a bend that is within both
_WORTH_SITES_KM, _WORTH_SITES_SHARE = 50, 0.1  # a part that has either, the share being of the main part


class RoadMap:
    def __init__(self, instance: Instance) -> None:
        nodes, roads = instance.nodes, instance.roads
        self.instance, self.size = instance, len(nodes)
        self.row_of = row = {node.id: at for at, node in enumerate(nodes)}
        self.ends = np.column_stack([[row[r.start] for r in roads], [row[r.end] for r in roads]]).astype(int)
        self.km = np.array([road.length for road in roads]) * unit_factor(instance.unit, "km")
        self.oneway = np.array([road.oneway for road in roads], bool)
        self.lon, self.lat = np.array([n.x for n in nodes], float), np.array([n.y for n in nodes], float)
        self.space = in_space(self.lon, self.lat)
        self._kinds: dict[str, int] = {}
        self._kind = np.array([self._kinds.setdefault(road.kind, len(self._kinds)) for road in roads], int)
        self.rank = self.by_kind(road_rank)
        self.is_ramp = self.by_kind(lambda kind: kind.lower().endswith(("_link", "ramp"))) > 0
        self.is_ferry = self.by_kind(lambda kind: kind.lower() == "ferry") > 0
        parts = self.onward.parts()
        km = km_of_parts(parts, self.ends, self.km)
        able = np.isfinite(self.lon) & np.array([node.site is not Site.ZONE for node in nodes])
        self.in_main_part = able & (parts == km.argmax())
        self.worth_a_site = able & (km >= min(_WORTH_SITES_KM, _WORTH_SITES_SHARE * km.max()))[parts]

    def by_kind(self, value: Callable[[str], int]) -> np.ndarray:
        return np.array([value(kind) for kind in self._kinds], int)[self._kind]

    def touched_by(self, roads: np.ndarray) -> np.ndarray:
        """For each node, how many of these roads end there."""
        return np.bincount(self.ends[roads].ravel(), minlength=self.size)

    @cached_property
    def onward(self) -> Digraph:
        return Digraph(self.size, self.ends, self.oneway, self.km)

    @cached_property
    def backward(self) -> Digraph:
        return Digraph(self.size, self.ends, self.oneway, self.km, backward=True)

    @cached_property
    def extent(self) -> float:
        return extent_of(self.space[self.in_main_part])

    def course(self, row: int) -> tuple[np.ndarray, np.ndarray]:
        """A road's points, with its ends, and the share of its length up to each."""
        start, end = (self.instance.nodes[at] for at in self.ends[row])
        course = course_of(start, self.instance.roads[row].shape, end) or []
        return np.array(course), shares_along(course, True)

    def with_cuts(self, spots: Sequence[Spot], id_at: IdAt) -> tuple[Instance, list[str]]:
        """The network with a plain junction at each spot, and their ids. Distances and times stay."""
        nodes, roads = list(self.instance.nodes), list(self.instance.roads)
        found: dict[Spot, str] = {}
        taken: set[str] = set()
        wanted = defaultdict(set)
        for row, share in spots:
            wanted[row].add(share)
        for row, shares in wanted.items():
            road, (points, along) = roads[row], self.course(row)
            stops = {0.0: road.start, 1.0: road.end}
            for asked in sorted(shares):
                bend = np.abs(along - asked).argmin()
                is_near = abs(along[bend] - asked) <= min(_SNAP_SHARE, _SNAP_KM / max(self.km[row], 1e-9))
                share = float(along[bend]) if is_near else asked
                if share not in stops:
                    x, y = points[bend].tolist() if is_near else _between(points, along, share)
                    offers = (f"{road.start}+{n}" if n else id_at((x, y)) for n in count(not is_near))
                    stops[share] = next(o for o in offers if o and o not in self.row_of and o not in taken)
                    taken.add(stops[share])
                    nodes.append(Node(stops[share], x=x, y=y, site=Site.FORBIDDEN))
                found[row, asked] = stops[share]
            roads[row], *more = (
                replace(
                    road,
                    start=stops[a],
                    end=stops[b],
                    length=road.length * (b - a),
                    time=road.time and road.time * (b - a),
                    shape=as_shape(points[(along > a) & (along < b)]),
                )
                for a, b in pairwise(sorted(stops))
            )
            roads += more
        cut = replace(self.instance, nodes=tuple(nodes), roads=tuple(roads)) if taken else self.instance
        return cut, [found[spot] for spot in spots]


def extent_of(points: np.ndarray) -> float:
    """About how far it is across these points in space, as the crow flies."""
    if not len(points):
        return 0.0
    edge = points[np.linalg.norm(points - points[0], axis=1).argmax()]
    return float(np.linalg.norm(points - edge, axis=1).max())


def _between(points: np.ndarray, along: np.ndarray, share: float) -> list[float]:
    lon = float(np.interp(share, along, np.unwrap(points[:, 0], period=360)))
    return [lon if abs(lon) <= 180 else (lon + 180) % 360 - 180, float(np.interp(share, along, points[:, 1]))]

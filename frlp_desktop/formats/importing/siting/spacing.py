"""Further sites, wherever a road would otherwise run too far without one."""

from collections.abc import Collection
from typing import Any

import numpy as np

from frlp_desktop.formats.importing.siting.digraph import Digraph
from frlp_desktop.formats.importing.siting.road_map import RoadMap, Spot
from frlp_desktop.formats.watch import Watch
from frlp_desktop.geography.road_ranks import Rank
from frlp_desktop.model.errors import TooLargeError

MOST_SITES = 100_000
_SPACINGS = (0.5, 1, 2, 3, 5, 10, 15, 20, 25, 30, 40, 50, 75, 100, 150, 200)
_ACROSS, _CELLS, _WIDEST_WANTED = 25, 1200, 20  # see `usual_spacing`
_POINTS = 8  # that are considered within one spacing
_OFF_THE_ROAD = 4  # times as far a site counts along a lesser road: it takes a detour, there and back
# The least distance to any site, in spacings: junctions are preferred, and the last round halves gaps.
_JUNCTIONS, _ANYWHERE, _GAPS = 0.7, 0.93, 0.55


def usual_spacing(road_map: RoadMap) -> float:
    """In km: a 25th of the way across, up to 20 km, and more only where that would give too many sites."""
    points, wanted = road_map.space[road_map.worth_a_site], min(road_map.extent / _ACROSS, _WIDEST_WANTED)
    fitting = (km for km in _SPACINGS if km >= wanted and len(np.unique(cells_of(points, km))) <= _CELLS)
    return next(fitting, _SPACINGS[-1])


def cells_of(points: np.ndarray, km: float) -> np.ndarray:
    """A number for the cube of that size that holds each point in space."""
    return np.floor(points / km).astype(np.int64) @ (1, 2**21, 2**42)


def spaced_sites(
    road_map: RoadMap, sites: Collection[int], spacing: float, watch: Watch
) -> tuple[list[int], list[Spot]]:
    """Nodes, and spots along roads. Great roads come first, and minor ones get none if there are others.

    Distances follow the direction of travel, so each carriageway of a dual road has sites of its own.
    """
    offered = road_map.worth_a_site[road_map.ends].all(axis=1) & ~road_map.is_ferry & ~road_map.is_ramp
    if (offered & (road_map.rank < Rank.MINOR)).any():
        offered &= road_map.rank < Rank.MINOR
    if road_map.km[offered].sum() > MOST_SITES * spacing:
        raise TooLargeError(f"a site every {spacing:g} km would make over {MOST_SITES:,}. Raise the spacing")
    pieces = np.where(offered, np.ceil(road_map.km * _POINTS / spacing), 1).clip(1).astype(int)
    road, ends, share = _subdivided(road_map, pieces)
    size, km, oneway = road_map.size + len(share), (road_map.km / pieces)[road], road_map.oneway[road]
    is_junction = np.bincount(ends[offered[road]].ravel(), minlength=size) > 2
    is_dead_end = np.bincount(ends.ravel(), minlength=size) == 1
    chosen, is_street = list(sites), (road_map.rank == Rank.MINOR) & ~offered
    for rank in np.unique(road_map.rank[offered]):
        watch.step("Placing sites along the roads")
        cost = km * np.where((road_map.rank > rank) & ~road_map.is_ramp, _OFF_THE_ROAD, 1)[road]
        cost[is_street[road]] = np.inf  # they can be most of the network
        cover = _Cover([Digraph(size, ends, oneway, cost, back) for back in (False, True)], chosen, spacing)
        points = np.unique(ends[(offered & (road_map.rank == rank))[road]])
        points = points[~is_dead_end[points]]
        chosen += cover.fill(points[is_junction[points]], _JUNCTIONS, watch)
        chosen += cover.fill(points, _ANYWHERE, watch)
        chosen += cover.fill(points, _GAPS, watch, farthest_first=True)
    new, roads = chosen[len(sites) :], np.repeat(np.arange(len(pieces)), pieces - 1)
    inner = [point - road_map.size for point in new if point >= road_map.size]
    return [point for point in new if point < road_map.size], [(int(roads[at]), share[at]) for at in inner]


def _subdivided(road_map: RoadMap, pieces: np.ndarray) -> tuple[np.ndarray, np.ndarray, list[float]]:
    """Each piece's road and ends, and how far along its road each new point is. These follow the nodes."""
    road = np.repeat(np.arange(len(pieces)), pieces)
    place = np.arange(len(road)) - (np.cumsum(pieces) - pieces)[road]
    ends, later = road_map.ends[road], np.flatnonzero(place)
    ends[later, 0] = ends[later - 1, 1] = road_map.size + np.arange(len(later))
    return road, ends, (place[later] / pieces[road[later]]).tolist()


class _Cover:
    """How far each point is from the last site before it, or to the next one, whichever is less."""

    def __init__(self, graphs: list[Digraph], sites: list[int], spacing: float) -> None:
        self._graphs, self._spacing = graphs, spacing
        self._distances = [graph.forest(np.array(sites, int)).distance for graph in graphs]

    def fill(self, points: np.ndarray, least: float, watch: Watch, farthest_first: bool = False) -> list[int]:
        apart = np.minimum(*self._distances)[points]
        order = np.argsort(-apart if farthest_first else apart, kind="stable")
        views: list[Any] = [each.data for each in self._distances]
        since, until = views
        added, least = [], least * self._spacing
        for point in points[order[apart[order] >= least]].tolist():
            if since[point] >= least and until[point] >= least:
                watch.step("Placing sites along the roads")
                added.append(point)
                for graph, known in zip(self._graphs, views, strict=True):
                    for other, distance in graph.around(point, self._spacing, known):
                        known[other] = distance
        return added

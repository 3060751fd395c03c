"""How far given stations keep a spacing rule, and the stretches that are too long."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.distances.distance_kernels import NONE, Arcs
from frlp_desktop.routing.rules.corridors import Corridors
from frlp_desktop.routing.rules.stretch_kernels import (
    NO_SITE,
    PAST_SITE,
    Fan,
    Search,
    mark_long_stretches,
    spread_fan,
)

MOST_LISTED = 200  # of each kind
_MOST_LISTING_STEPS = 500_000


@dataclass(frozen=True)
class Stretch:
    corridor: str
    nodes: tuple[str, ...]
    roads: tuple[int, ...]  # rows of `Instance.roads`
    length: float
    can_be_mended: bool


@dataclass(frozen=True)
class CorridorShare:
    name: str  # blank for all roads
    gap: float
    length: float
    too_long: float  # the length of its roads that lie in a long stretch
    beyond_mending: float  # the part of that in stretches without any site
    complies: bool  # no long stretch is left that a site could mend

    @property
    def percent(self) -> float:
        """Of its length that lies in no long stretch."""
        return 100 * (1 - self.too_long / self.length) if self.too_long else 100.0


@dataclass(frozen=True)
class Compliance:
    corridors: tuple[CorridorShare, ...]
    stretches: tuple[Stretch, ...]  # enough to show each road below; those to mend first, then the longest
    is_list_whole: bool
    roads: tuple[int, ...] = field(repr=False)  # rows: all that the rule holds for
    roads_to_mend: tuple[int, ...] = field(repr=False)
    roads_beyond_mending: tuple[int, ...] = field(repr=False)

    @property
    def complies(self) -> bool:
        return not self.roads_to_mend

    @property
    def whole(self) -> CorridorShare:
        parts = [(each.length, each.too_long, each.beyond_mending) for each in self.corridors]
        length, too_long, beyond = map(math.fsum, zip(*parts, strict=True))
        return CorridorShare("", math.nan, length, too_long, beyond, self.complies)


def compliance(corridors: Corridors, stations: Iterable[str], stop: Stop = None) -> Compliance:
    """With these stations open beside the existing ones."""
    is_open = corridors.sites.is_existing.copy()
    is_open[[corridors.sites.index[station] for station in stations]] = True
    finder = _Finder(corridors, is_open, stop)
    to_mend, beyond = finder.roads(PAST_SITE), finder.roads(NO_SITE)
    stretches = [*finder.stretches(PAST_SITE), *finder.stretches(NO_SITE)]
    stretches.sort(key=lambda each: (not each.can_be_mended, -each.length, each.nodes))
    roads = np.unique(corridors.road_of_arc)
    corridor_of_road, length = np.zeros((2, len(corridors.instance.roads)))
    corridor_of_road[corridors.road_of_arc] = corridors.corridor_of_node[corridors.arcs.tail]
    length[corridors.road_of_arc] = corridors.arcs.length

    def by_corridor(rows: np.ndarray) -> list[float]:
        return np.bincount(corridor_of_road[rows].astype(int), length[rows], len(corridors.gaps)).tolist()

    sums = map(by_corridor, (roads, np.union1d(to_mend, beyond), beyond, to_mend))
    shares = [
        CorridorShare(name, gap, whole, too_long, unmendable, not mendable)
        for (name, gap), whole, too_long, unmendable, mendable in zip(
            corridors.gaps.items(), *sums, strict=True
        )
    ]
    rows = (tuple(each.tolist()) for each in (roads, to_mend, beyond))
    return Compliance(tuple(shares), tuple(stretches), finder.is_list_whole, *rows)


def needed_stations(corridors: Corridors, stations: Iterable[str], stop: Stop = None) -> set[str]:
    """Those of these, and of the existing ones, whose closing alone puts more road into long stretches."""
    sites = corridors.sites
    is_open = sites.is_existing.copy()
    is_open[[sites.index[station] for station in stations]] = True

    def roads_to_mend(closed: int) -> int:
        return len(_Finder(corridors, is_open & (np.arange(len(is_open)) != closed), stop).roads(PAST_SITE))

    with_all = roads_to_mend(NONE)
    return {sites.ids[site] for site in np.flatnonzero(is_open).tolist() if roads_to_mend(site) > with_all}


class _Finder:
    def __init__(self, corridors: Corridors, is_open: np.ndarray, stop: Stop) -> None:
        self._corridors, self._stop, arcs = corridors, stop, corridors.arcs
        self._search, self._fan = Search.on(arcs), Fan.on(arcs)
        self._flags = corridors.counted_for(np.ones_like(is_open)), corridors.counted_for(is_open)
        self._starts = np.full((2, len(arcs.head)), NONE)
        given = arcs, self._search, self._fan, corridors.sources, corridors.limits, *self._flags, self._starts
        corridors.run(mark_long_stretches, given, stop)
        self.is_list_whole = True

    def roads(self, kind: int) -> np.ndarray:
        return np.unique(self._corridors.road_of_arc[self._starts[kind] != NONE])

    def stretches(self, kind: int) -> Iterator[Stretch]:
        """Long stretches overlap in countless ways. Each of these shows as much as it can that is new."""
        corridors, self._steps = self._corridors, 0
        unlisted, listed = set(self.roads(kind).tolist()), 0
        waiting = np.flatnonzero(self._starts[kind] != NONE).tolist()
        while waiting:
            if corridors.road_of_arc[arc := waiting.pop()] not in unlisted:
                continue
            check(self._stop)
            if listed == MOST_LISTED or self._steps > _MOST_LISTING_STEPS:
                self.is_list_whole = False
                return
            start = int(self._starts[kind, arc])
            nodes, roads = self._best_from(start, kind, unlisted, corridors.arcs, corridors.road_of_arc)
            back, roads_back = self._best_from(nodes[-1], kind, unlisted, *corridors.backward)
            if not unlisted.isdisjoint(roads_back):  # as good or better, unless a tie falls otherwise
                nodes, roads = back[::-1], roads_back[::-1]
            if unlisted.isdisjoint(roads):  # a tie among roads of no length hid it
                continue
            unlisted.difference_update(roads)
            waiting.append(arc)
            listed += 1
            ids = tuple(corridors.network.ids[node] for node in corridors.network_node[nodes])
            parts = [corridors.instance.roads[row] for row in roads]
            length = math.fsum(road.length for road in parts)
            yield Stretch(parts[0].corridor, ids, tuple(roads), length, kind == PAST_SITE)

    def _best_from(
        self, source: int, kind: int, unlisted: set[int], arcs: Arcs, road_of_arc: np.ndarray
    ) -> tuple[list[int], list[int]]:
        """The nodes and roads of the long stretch with the most unlisted roads; of those the longest."""
        fan, distance = self._fan, self._search.distance
        spread_fan(arcs, self._search, fan, source, math.inf, *self._flags)
        tails, heads, taken = (each[: fan.sizes[1]] for each in (fan.tail, fan.head, fan.arc))
        self._steps += len(taken)
        order = np.argsort(distance[tails >> 1], kind="stable")  # a state still comes after its first way in
        steps = zip(*(each[order].tolist() for each in (tails, heads, road_of_arc[taken])), strict=True)
        best = {2 * source: (0, NONE, NONE)}  # by state: the unlisted roads so far, and the last step
        left = set()

        def comes_back(state: int, node: int) -> bool:
            """Roads of no length can."""
            while state != NONE and state >> 1 != node and distance[state >> 1] >= distance[node]:
                state = best[state][1]
            return state >> 1 == node

        for tail, head, road in steps:
            if tail not in best or comes_back(tail, head >> 1):
                continue
            left.add(tail)
            new = best[tail][0] + (road in unlisted)
            if head not in best or (new > best[head][0] and head not in left):
                best[head] = new, tail, road
        limit = self._corridors.limits[source]
        ends = (state for state in best if state & 1 == kind and distance[state >> 1] > limit)
        state = max(ends, key=lambda end: (best[end][0], distance[end >> 1]), default=2 * source)
        nodes, roads = [state >> 1], []
        while state != 2 * source:
            _, state, road = best[state]
            nodes.append(state >> 1)
            roads.append(road)
        return nodes[::-1], roads[::-1]

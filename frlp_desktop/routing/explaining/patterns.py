"""Charging every few trips: the pattern of round trips with the least mean length.

A pattern serves no trip that a single round trip does not. Leave out its round trips without a fill.
Each of the rest has a first gap F and a last gap G, and G plus the next F is within range all round the
pattern. Summed, that gives some round trip with F + G within range, which can be repeated alone.
"""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, Protocol

import numpy as np

from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import SLACK, Routing, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.trip import Route, TripOutcome
from frlp_desktop.routing.distances.network import tree_from
from frlp_desktop.routing.explaining.routes import route_along
from frlp_desktop.routing.labeling.trips import Trips

MOST_PATTERN_TRIPS = 100


@dataclass(frozen=True)
class Pattern:
    """Round trips driven in turn, for ever. Some may have no stop, but not the first."""

    routes: tuple[Route, ...]

    @property
    def mean_length(self) -> float:
        return math.fsum(route.length for route in self.routes) / len(self.routes)

    def joined(self) -> Route:
        """All of it as one closed walk, which has the stretches between its stops."""
        if len(self.routes) == 1:
            return self.routes[0]
        nodes, distances, stops = [self.routes[0].nodes[0]], [0.0], list[int]()
        for route in self.routes:
            driven = distances[-1]
            stops += [len(nodes) - 1 + stop for stop in route.stops]
            nodes += route.nodes[1:]
            distances += [driven + distance for distance in route.distances[1:]]
        return Route(tuple(nodes), tuple(distances), self.routes[0].turn, tuple(stops))

    def stretches(self) -> list[tuple[float, ...]]:
        """For each round trip, the distance since the previous fill on arriving at each of its stops."""
        whole = iter(self.joined().stretches())
        return [tuple(next(whole) for _ in route.stops) for route in self.routes]


class _Tour(NamedTuple):
    """A round trip within the limit, or the start of one, by way of these stations."""

    length: float
    first_gap: float
    last_gap: float = 0.0
    outbound: tuple[int, ...] = ()
    homebound: tuple[int, ...] = ()


class Plan(Protocol):
    """What is needed of an `Evaluation`."""

    instance: Instance
    scenario: Scenario
    distinct_trips: Trips
    is_open: np.ndarray
    served: tuple[bool, ...]

    def trip(self, index: int) -> TripOutcome: ...


class Patterns:
    """How each served trip is driven. Home is where one round trip ends, so A to B may differ from B to A."""

    def __init__(self, evaluation: Plan) -> None:
        self._evaluation, self._scenario = evaluation, evaluation.scenario
        self._trips, self._network = evaluation.distinct_trips, evaluation.distinct_trips.network
        self._distances_from = lru_cache(maxsize=1024)(
            lambda node: tree_from(self._network.forward, node).length
        )
        if self._scenario.pattern_trips > MOST_PATTERN_TRIPS:
            raise TooLargeError(f"a pattern may have at most {MOST_PATTERN_TRIPS} round trips")

    def served(
        self, rows: np.ndarray | None = None, stop: Stop = None
    ) -> Iterator[tuple[list[int], Pattern]]:
        """The served ones among these rows of the demands, or among all, grouped by what they drive."""
        evaluation, alike = self._evaluation, defaultdict(list)
        is_alike_both_ways = self._scenario.follows_the_paper and self._scenario.pattern_trips == 1
        for row in range(len(evaluation.served)) if rows is None else rows.tolist():
            if evaluation.served[row]:
                home = not is_alike_both_ways and evaluation.instance.demands[row].origin
                alike[int(self._trips.trip_of_row[row]), home].append(row)
        for group in alike.values():
            check(stop)
            if pattern := self.of(group[0], evaluation.trip(group[0])):
                yield group, pattern

    def of(self, row: int, outcome: TripOutcome) -> Pattern | None:
        """`outcome` is the evaluation's for this row. Of equally short patterns, that with fewest trips."""
        alone, most = outcome.route, self._scenario.pattern_trips
        if alone is None:
            return None
        if most > 1 and alone.length > outcome.shortest * SLACK:
            ends = self._network.index[outcome.demand.origin], self._network.index[outcome.demand.destination]
            corridor = self._trips.corridor(
                int(self._trips.trip_of_row[row]), np.flatnonzero(self._evaluation.is_open)
            )
            stations = self._trips.sites.node[corridor].tolist()
            reach = outcome.range * SLACK
            tours = _undominated(self._tours(*ends, stations, reach, outcome.limit * SLACK))
            if better := _best_cycle(tours, outcome.shortest, reach, most, alone.length):
                return Pattern(tuple(self._route(*ends, tour, outcome.range) for tour in better))
        return Pattern((alone,))

    def road_traffic(self, stop: Stop = None) -> np.ndarray:
        """As `Evaluation.road_traffic`, with each volume spread over the round trips of its pattern."""
        network, load = self._network, defaultdict[tuple[str, str], float](float)
        for rows, pattern in self.served(stop=stop):
            volume = self._trips.row_volume[rows].sum() / len(pattern.routes)
            for ends, times in Counter(pairwise(pattern.joined().nodes)).items():
                load[ends] += volume * times
        steps = np.array([[network.index[node] for node in ends] for ends in load], np.int64).reshape(-1, 2)
        return network.by_road(steps[:, 0], steps[:, 1], np.array(list(load.values())))

    def _tours(
        self, home: int, turn: int, stations: list[int], reach: float, limit: float
    ) -> Iterator[_Tour]:
        """The labeling on the graph of stations, except that a label may come home with any first gap."""
        places = [home, turn, *stations]
        way = {
            start: dict(zip(places, self._distances_from(start)[places].tolist(), strict=True))
            for start in places
        }
        is_cyclic = self._scenario.routing is Routing.CYCLIC
        heap: list[tuple[_Tour, int]] = []
        least_first_gap: dict[tuple[int, bool], float] = {}

        def rest(node: int, turned: bool) -> float:
            return way[node][home] if turned else way[node][turn] + way[turn][home]

        def extend(label: _Tour | None, node: int) -> None:
            before = label or _Tour(0.0, 0.0)
            for station in stations:
                hops = [(way[node][station], bool(before.homebound))]
                if is_cyclic and not before.homebound:
                    hops.append((way[node][turn] + way[turn][station], True))
                for hop, turned in hops:
                    length = before.length + hop
                    if hop <= reach and length + rest(station, turned) <= limit:
                        out, back = before.outbound, before.homebound
                        out, back = (out, (*back, station)) if turned else ((*out, station), back)
                        first_gap = label.first_gap if label else hop
                        heapq.heappush(heap, (_Tour(length, first_gap, 0.0, out, back), station))

        extend(None, home)
        while heap:
            label, node = heapq.heappop(heap)
            turned = bool(label.homebound)
            if label.first_gap >= least_first_gap.get((node, turned), math.inf):
                continue  # labels come shortest first, so an earlier one dominates it
            least_first_gap[node, turned] = label.first_gap
            if is_cyclic:
                if (gap := rest(node, turned)) <= reach:
                    yield label._replace(length=label.length + gap, last_gap=gap)
            elif 2 * way[node][turn] <= reach and (length := 2 * (label.length + way[node][turn])) <= limit:
                yield label._replace(length=length, last_gap=label.first_gap)
            extend(label, node)

    def _route(self, home: int, turn: int, tour: _Tour, reach: float) -> Route:
        network, is_cyclic = self._network, self._scenario.routing is Routing.CYCLIC
        out = network.walk([home, *tour.outbound, turn])[0]
        back = network.walk([turn, *tour.homebound, home])[0] if is_cyclic else out[::-1]
        return route_along(self._trips, (out, []), (back, []), reach, self._evaluation.is_open)


def _undominated(tours: Iterator[_Tour]) -> list[_Tour]:
    kept: list[_Tour] = []
    for tour in sorted(tours):
        if not any(each.first_gap <= tour.first_gap and each.last_gap <= tour.last_gap for each in kept):
            kept.append(tour)
    return kept


def _best_cycle(
    tours: list[_Tour], shortest: float, reach: float, most: int, mean: float
) -> tuple[_Tour, ...]:
    """The pattern with the least mean length, if that is below `mean`.

    A label is a run of round trips: its length, and the distance since its last fill. It grows by one
    of `tours` or by the shortest round trip, which needs no fill.
    """
    best: tuple[_Tour, ...] = ()
    direct = _Tour(shortest, shortest)
    # One for each first round trip.
    fronts: list[list[tuple[float, float, tuple[_Tour, ...]]]] = [
        [(tour.length, tour.last_gap, (tour,))] for tour in tours
    ]
    for count in range(2, most + 1):
        for index, front in enumerate(fronts):
            grown = [(length + shortest, gap + shortest, (*run, direct)) for length, gap, run in front]
            grown += [
                (length + tour.length, tour.last_gap, (*run, tour))
                for length, gap, run in front
                for tour in tours
                if gap + tour.first_gap <= reach
            ]
            kept = fronts[index] = []
            for length, gap, run in sorted(grown):
                if gap <= reach and (not kept or gap < kept[-1][1]):
                    kept.append((length, gap, run))
                    if gap + run[0].first_gap <= reach and length / count * SLACK < mean:
                        best, mean = run, length / count
    return best

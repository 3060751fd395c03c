"""The routes of a trip, written out one by one.

Routes are walks, so there may be no end of them. Listed are those in which every loop of the way out, and
of the way back, holds a site that this way passes only once. Any other loop can be cut out, whatever the
stations, and what remains is no longer and can still be driven. So no served trip is lost.
"""

import csv
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.instance import Demand, Instance, Site
from frlp_desktop.model.scenario import SLACK, Routing, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.labeling.plain import RoadGraph
from frlp_desktop.routing.listing.covering import Family, covering_sets

Walk = tuple[str, ...]
MOST_ROUTES = 2_000  # of one trip
MOST_ROADS_TRIED = 100_000  # in looking for them
FEWER = "Allow a smaller detour, use a smaller network, or give the routes yourself."


@dataclass(frozen=True)
class ListedRoute:
    nodes: Walk  # a closed walk, or a path that is driven out and back
    length: float  # of the round trip
    sets: Family

    @property
    def round_trip(self) -> Walk:
        return _closed(self.nodes)


def checked_graph(instance: Instance, scenario: Scenario) -> RoadGraph:
    """The graph for the plain algorithms, if they can follow this scenario."""
    from frlp_desktop.routing.distances.network import Network

    if not scenario.follows_the_paper:
        raise InputError(
            "this holds only for the paper's model: a repeated journey, with detours measured by distance"
        )
    Network(instance).check_routing(scenario)
    return RoadGraph(instance)


def read_routes(text: str) -> list[Walk]:
    """One to a line or between semicolons, with commas or else spaces between the node ids."""
    lines = [line.strip() for line in text.replace(";", "\n").splitlines()]
    try:
        rows = [
            next(csv.reader([line], delimiter="," if "," in line else " ", skipinitialspace=True))
            for line in lines
            if line and not line.startswith("#")
        ]
    except csv.Error as error:
        raise InputError(f"the routes cannot be read: {error}") from None
    return [tuple(node.strip() for node in row) for row in rows]


class RouteLister:
    """A trip that some of the `given` routes fit has those alone, however long they are."""

    def __init__(
        self, instance: Instance, scenario: Scenario, given: Sequence[Walk] = (), stop: Stop = None
    ) -> None:
        self.graph = checked_graph(instance, scenario)
        self.sites = {node.id for node in instance.nodes if node.site is Site.CANDIDATE}
        self._scenario, self._given, self._stop = scenario, list(dict.fromkeys(given)), stop
        for walk in self._given:
            if fault := self._fault(walk, instance.demands):
                shown = ",".join(walk[:12]) + ("…" if len(walk) > 12 else "")
                raise InputError(f"the route {shown} {fault}")

    def shortest_round_trip(self, trip: Demand) -> float:
        distance = self.graph.distance
        return distance(trip.origin, trip.destination) + distance(trip.destination, trip.origin)

    def routes(self, trip: Demand) -> list[ListedRoute]:
        """Shortest first, without those that no stations make drivable, and each loop in one direction."""
        given = [walk for walk in self._given if self._fits(walk, trip)]
        reach, found = trip.range or self._scenario.range, dict[object, ListedRoute]()
        for count, walk in enumerate(given or self._walks(trip, reach)):
            check(self._stop)
            if count == MOST_ROUTES:
                raise _too_many(trip, f"more routes than the limit of {MOST_ROUTES:,}")
            closed = _closed(walk)
            sets = covering_sets(self.graph, self.sites, closed, reach)
            if all(sets):
                same_loop = walk if given else (tuple(sorted(closed)), frozenset(sets))
                found.setdefault(same_loop, ListedRoute(walk, self._length(closed), sets))
        return sorted(found.values(), key=lambda route: route.length)

    def _walks(self, trip: Demand, reach: float) -> Iterator[Walk]:
        origin, destination, routing = trip.origin, trip.destination, self._scenario.routing
        limit = self._scenario.length_limit(self.shortest_round_trip(trip)) * SLACK
        if origin == destination or math.isinf(limit):
            return
        if routing is Routing.FIXED:
            yield tuple(self.graph.fixed_path(origin, destination))
        elif routing is Routing.SYMMETRIC:
            yield from self._ways(trip, origin, destination, limit / 2, reach)
        else:
            distance = self.graph.distance
            ways_back = self._ways(trip, destination, origin, limit - distance(origin, destination), reach)
            backs = sorted((self._length(back), back) for back in ways_back)
            for out in self._ways(trip, origin, destination, limit - distance(destination, origin), reach):
                if destination not in out[:-1]:  # from its first visit on, the walk is on its way back
                    spare = limit - self._length(out)
                    yield from (out + back[1:] for length, back in backs if length <= spare)

    def _ways(self, trip: Demand, start: str, end: str, limit: float, reach: float) -> Iterator[Walk]:
        graph = self.graph
        unfinished: list[tuple[Walk, float]] = [((start,), 0.0)]
        for _ in range(MOST_ROADS_TRIED):
            if not unfinished:
                return
            check(self._stop)
            walk, length = unfinished.pop()
            if walk[-1] == end:
                yield walk
            if walk[-1] in graph.zones and len(walk) > 1:
                continue
            for node, road in reversed(graph.out[walk[-1]].items()):
                fits = road <= reach * SLACK and length + road + graph.distance(node, end) <= limit
                if fits and (node not in walk or self._loops_have_a_purpose((*walk, node))):
                    unfinished.append(((*walk, node), length + road))
        raise _too_many(trip, f"too many ways to try: the limit is {MOST_ROADS_TRIED:,} roads")

    def _loops_have_a_purpose(self, walk: Walk) -> bool:
        visits, seen_at, last_purpose = Counter(walk), dict[str, int](), -1
        for position, node in enumerate(walk):
            if node in seen_at and (last_purpose < seen_at[node] or node in self.graph.existing):
                return False
            seen_at[node] = position
            if visits[node] == 1 and (node in self.sites or node in self.graph.existing):
                last_purpose = position
        return True

    def _length(self, walk: Walk) -> float:
        return sum(self.graph.out[start][end] for start, end in pairwise(walk))

    def _fits(self, walk: Walk, trip: Demand) -> bool:
        ends = {trip.origin, trip.destination}
        closed = _closed(walk)
        zones = [node for node in closed[:-1] if node in self.graph.zones]
        joins = ends == {walk[0], walk[-1]} if walk[0] != walk[-1] else walk[0] in ends and ends <= set(walk)
        return len(ends) == 2 and joins and ends.issuperset(zones) and len(zones) == len(set(zones))

    def _fault(self, walk: Walk, trips: Sequence[Demand]) -> str:
        roads = self.graph.out
        for node in walk:
            if node not in roads:
                return f"names an unknown node, {node!r}"
        for start, end in pairwise(_closed(walk)):
            if end not in roads[start]:
                return f"needs a road from {start} to {end}, and there is none"
        if any(self._fits(walk, trip) for trip in trips):
            return ""
        zones = ", and drive through no zone" if self.graph.zones else ""
        return f"fits no trip: it must join a trip's two ends, or loop from one through the other{zones}"


def _closed(walk: Walk) -> Walk:
    return walk if walk[0] == walk[-1] else walk + walk[-2::-1]


def _too_many(trip: Demand, what: str) -> TooLargeError:
    return TooLargeError(f"the trip from {trip.origin} to {trip.destination} has {what}. {FEWER}")

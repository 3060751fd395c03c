"""What a given set of stations does for every trip."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.queries import check_has_trips
from frlp_desktop.model.scenario import Objective, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.trip import Reason, Route, TripOutcome
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.routing.distances.distance_kernels import empty_tree, load_arcs
from frlp_desktop.routing.distances.network import Network
from frlp_desktop.routing.explaining.patterns import Patterns
from frlp_desktop.routing.explaining.reasons import why_unserved
from frlp_desktop.routing.labeling.trips import RoundTrips


def evaluate(instance: Instance, scenario: Scenario, stations: Iterable[str]) -> "Evaluation":
    """Open these stations, beside the existing ones. The scenario's goal plays no part."""
    check_has_trips(instance)
    return Evaluator(instance, scenario).evaluate(stations)


class Evaluator:
    """Prepares an instance and scenario once, for any number of station sets and threads."""

    def __init__(
        self, instance: Instance, scenario: Scenario, stop: Stop = None, *, trips: RoundTrips | None = None
    ) -> None:
        self.instance, self.scenario = instance, scenario
        self.round_trips = trips = trips or RoundTrips(Network(instance), scenario, stop)
        self.network = trips.network
        per_vehicle = np.ones(trips.count)
        if scenario.objective is Objective.DISTANCE:
            per_vehicle = np.where(np.isfinite(trips.shortest), trips.shortest, 0.0)
        self._measure = trips.volume * per_vehicle
        self._total = float(self._measure.sum())
        self._percent_per_vehicle = per_vehicle * (100 / self._total if self._total else 0.0)
        self.trip_percent = trips.volume * self._percent_per_vehicle

    def percent(self, served: np.ndarray) -> float:
        """Of the total, for a flag on each round trip. Exactly 100 when nothing is missing."""
        if not self._total:
            return 0.0
        if not self._measure[~served].any():
            return 100.0
        # Summed over all trips, so that the flags of weightless ones cannot change the rounding.
        return min(100 * float((self._measure * served).sum()) / self._total, math.nextafter(100, 0))

    def by_row(self, by_trip: np.ndarray) -> np.ndarray:
        """Rows that are no trip get zero or False."""
        return np.r_[by_trip, np.zeros(1, by_trip.dtype)][self.round_trips.trip_of_row]

    @cached_property
    def shares(self) -> tuple[float, ...]:
        return tuple((self.round_trips.row_volume * self.by_row(self._percent_per_vehicle)).tolist())

    def evaluate(self, stations: Iterable[str], stop: Stop = None) -> "Evaluation":
        if isinstance(stations, str):
            raise InputError(f"stations must be a list of node ids, not the text {stations!r}")
        is_open = self.network.is_existing.copy()
        for station in stations:
            node = self.instance.node_by_id.get(station)
            if node is None:
                raise InputError(f"station {station!r} is not a node of the network")
            if node.site in (Site.FORBIDDEN, Site.ZONE):
                raise InputError(f"node {station} cannot have a station: its site rule is {node.site}")
            is_open[self.network.index[station]] = True
        return Evaluation(self, is_open, self.round_trips.served(is_open, stop=stop))

    def everything_open(self, stop: Stop = None) -> "Evaluation":
        return Evaluation(self, self.network.is_site.copy(), self.round_trips.servable(stop))

    def new_stations(self, is_open: np.ndarray) -> tuple[str, ...]:
        """Their ids, in the order of the instance."""
        chosen = {self.network.ids[site] for site in np.flatnonzero(is_open & self.network.is_candidate)}
        return tuple(node.id for node in self.instance.nodes if node.id in chosen)


class Evaluation:
    """`served` and `shares` (percent of the total) have a value for each row of `instance.demands`."""

    def __init__(self, evaluator: Evaluator, is_open: np.ndarray, trip_is_served: np.ndarray) -> None:
        self.evaluator, self.is_open, self.trip_is_served = evaluator, is_open, trip_is_served
        self._trips, self._network = evaluator.round_trips, evaluator.network
        self.instance, self.scenario = evaluator.instance, evaluator.scenario
        self.stations = evaluator.new_stations(is_open)
        self.cost = math.fsum(self.instance.node_by_id[station].cost for station in self.stations)
        self.served_percent = evaluator.percent(trip_is_served)
        self.served: tuple[bool, ...] = tuple(evaluator.by_row(trip_is_served).tolist())

    @property
    def shares(self) -> tuple[float, ...]:
        return self.evaluator.shares

    def trips(self) -> Iterator[TripOutcome]:
        return map(self.trip, range(len(self.served)))

    def trip(self, index: int) -> TripOutcome:
        """The shortest route that serves this row of the demands, or why there is none."""
        demand, trip = self.instance.demands[index], int(self._trips.trip_of_row[index])
        shortest = float(self._trips.shortest[trip]) if trip >= 0 else 0.0
        limit = self.scenario.length_limit(shortest)
        known: dict[str, Any] = {"demand": demand, "range": demand.range or self.scenario.range}
        known |= {"shortest": shortest, "limit": limit}
        if trip < 0:
            explanation = "It starts and ends at the same place, so it is left out of every total."
            return TripOutcome(**known, reason=Reason.SAME_PLACE, explanation=explanation)
        if self.trip_is_served[trip]:
            return TripOutcome(**known, route=self._route(trip, self._network.index[demand.origin]))
        reason, explanation = why_unserved(self._trips, trip, self.is_open)
        return TripOutcome(**known, reason=reason, explanation=explanation)

    def _route(self, trip: int, origin: int) -> Route:
        out, back = map(self._network.walk, self._trips.waypoints(trip, self.is_open))
        back = back or out[::-1]
        return self._network.route(*((out, back) if out[0] == origin else (back, out)), self.is_open)

    def road_traffic(self, stop: Stop = None) -> np.ndarray:
        """Served volume on each row of `instance.roads`, counted each time that it passes."""
        if self.scenario.pattern_trips > 1:
            return Patterns(self).road_traffic(stop)
        volume_of_leg: defaultdict[tuple[int, int], float] = defaultdict(float)
        for trip in np.flatnonzero(self.trip_is_served).tolist():
            check(stop)
            outbound, homebound = self._trips.waypoints(trip, self.is_open)
            volume = float(self._trips.volume[trip]) * (1 if homebound else 2)
            for leg in (*pairwise(outbound), *pairwise(homebound)):
                volume_of_leg[leg] += volume
        legs = sorted(volume_of_leg)
        starts, ends = (np.array([leg[side] for leg in legs], np.int64) for side in (0, 1))
        volumes = np.array([volume_of_leg[leg] for leg in legs], np.float64)
        arcs = self._network.forward
        load = np.zeros(len(arcs.head))

        def task(halt: np.ndarray) -> None:
            load_arcs(halt, arcs, empty_tree(arcs), starts, ends, volumes, load)

        run_alone(task, len(legs) * self._network.size, stop)
        return self._network.by_road(load)

"""What a given set of stations does for every trip."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.itinerary import counted_minutes
from frlp_desktop.model.network.queries import check_has_trips
from frlp_desktop.model.network.rules import check_rules
from frlp_desktop.model.scenario import Objective, Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.trip import Reason, TripOutcome
from frlp_desktop.routing.capacity.assignment import Assignment, Capacities
from frlp_desktop.routing.distances.network import Metric, Network
from frlp_desktop.routing.distances.tables import Distances
from frlp_desktop.routing.explaining.patterns import Patterns
from frlp_desktop.routing.explaining.reasons import why_unserved
from frlp_desktop.routing.explaining.routes import best_route, direct_traffic, road_traffic
from frlp_desktop.routing.labeling.parts import Parts, parts_of
from frlp_desktop.routing.labeling.trips import Trips


def evaluate(instance: Instance, scenario: Scenario, stations: Iterable[str]) -> "Evaluation":
    """Open these stations, beside the existing ones. The scenario's goal plays no part."""
    if scenario.max_gap is None:
        check_has_trips(instance)
    check_rules(instance, scenario)
    return Evaluator(instance, scenario).evaluate(stations)


class Evaluator:
    """Prepares an instance and scenario once, for any number of station sets and threads."""

    def __init__(
        self, instance: Instance, scenario: Scenario, stop: Stop = None, *, trips: Trips | None = None
    ) -> None:
        self.instance, self.scenario = instance, scenario
        self.trips = trips = trips or Trips(Distances(Network(instance, Metric.of(scenario))), scenario, stop)
        self.network, self.sites = trips.network, trips.sites
        per_vehicle = np.ones(trips.count)
        if scenario.objective is Objective.DISTANCE:
            per_vehicle = np.where(np.isfinite(trips.shortest), trips.shortest, 0.0)
        self._measure = trips.volume * per_vehicle
        self._total = float(self._measure.sum())
        self.percent_per_vehicle = per_vehicle * (100 / self._total if self._total else 0.0)
        self.trip_percent = trips.volume * self.percent_per_vehicle
        self.capacities = None if scenario.capacity is None else Capacities(self)
        self._anyway_percent: float | None = None

    @cached_property
    def parts(self) -> Parts:
        has_floor = self.scenario.region_floor is not None
        return parts_of(self.trips, self.percent_per_vehicle, self.instance if has_floor else None)

    def floors(self, stop: Stop = None) -> np.ndarray:
        """The percentage of the total that each region must get."""
        parts, floor = self.parts, self.scenario.region_floor
        if not floor:
            return np.zeros(parts.region_count)
        if self.capacities:
            return floor / 100 * self.capacities.servable_by_region(stop)
        return floor / 100 * parts.by_region(parts.weight * self.trips.servable(stop)[parts.trip])

    def assign(self, is_open: np.ndarray, served: np.ndarray, stop: Stop) -> Assignment | None:
        return Assignment(self.capacities, is_open, served, stop) if self.capacities else None

    def served_anyway_percent(self, stop: Stop = None) -> float:
        if self._anyway_percent is None:
            served = self.trips.served_anyway(stop)
            assignment = self.assign(self.sites.is_existing, served, stop)
            self._anyway_percent = assignment.served_percent if assignment else self.percent(served)
        return self._anyway_percent

    def percent(self, served: np.ndarray) -> float:
        """Of the total, for a flag on each distinct trip. Exactly 100 when nothing is missing."""
        if not self._total:
            return 0.0
        if not self._measure[~served].any():
            return 100.0
        # Summed over all trips, so that the flags of weightless ones cannot change the rounding.
        return min(100 * float((self._measure * served).sum()) / self._total, math.nextafter(100, 0))

    def by_row(self, by_trip: np.ndarray) -> np.ndarray:
        """Rows that are no trip get zero or False."""
        return np.r_[by_trip, np.zeros(1, by_trip.dtype)][self.trips.trip_of_row]

    @cached_property
    def shares(self) -> tuple[float, ...]:
        return tuple((self.trips.row_volume * self.by_row(self.percent_per_vehicle)).tolist())

    def evaluate(self, stations: Iterable[str], stop: Stop = None) -> "Evaluation":
        if isinstance(stations, str):
            raise InputError(f"stations must be a list of node ids, not the text {stations!r}")
        is_open = self.sites.is_existing.copy()
        for station in stations:
            node = self.instance.node_by_id.get(station)
            if node is None:
                raise InputError(f"station {station!r} is not a node of the network")
            if node.site in (Site.FORBIDDEN, Site.ZONE):
                raise InputError(f"node {station} cannot have a station: its site rule is {node.site}")
            is_open[self.sites.index[station]] = True
        served = self.trips.served(is_open, stop=stop)
        return Evaluation(self, is_open, served, self.assign(is_open, served, stop), stop)

    def everything_open(self, stop: Stop = None) -> "Evaluation":
        """What range alone allows, whatever the capacities."""
        return Evaluation(self, np.ones(self.sites.count, np.bool_), self.trips.servable(stop), None, stop)

    def new_stations(self, is_open: np.ndarray) -> tuple[str, ...]:
        """Their ids, in the order of the instance."""
        chosen = [self.sites.ids[site] for site in np.flatnonzero(is_open & self.sites.is_candidate)]
        return tuple(sorted(chosen, key=self._row_of_node.__getitem__))

    @cached_property
    def _row_of_node(self) -> dict[str, int]:
        return {node.id: row for row, node in enumerate(self.instance.nodes)}


class Evaluation:
    """`served` and `shares` (percent of the total) have a value for each row of `instance.demands`.

    With capacities, `served` and `trip` tell what range alone allows, and `assignment` what is served.
    """

    def __init__(
        self,
        evaluator: Evaluator,
        is_open: np.ndarray,
        trip_is_served: np.ndarray,
        assignment: Assignment | None,
        stop: Stop,
    ) -> None:
        self.assignment = assignment
        self.evaluator, self.is_open, self.trip_is_served = evaluator, is_open, trip_is_served
        self.distinct_trips, self._network = evaluator.trips, evaluator.network
        self.instance, self.scenario = evaluator.instance, evaluator.scenario
        self.stations = evaluator.new_stations(is_open)
        self.cost = math.fsum(self.instance.node_by_id[station].cost for station in self.stations)
        self.served_percent = assignment.served_percent if assignment else evaluator.percent(trip_is_served)
        self.served: tuple[bool, ...] = tuple(evaluator.by_row(trip_is_served).tolist())
        self.served_anyway_percent = evaluator.served_anyway_percent(stop)

    @cached_property
    def served_anyway(self) -> tuple[bool, ...]:
        """Whether each row is served with no new station."""
        return tuple(self.evaluator.by_row(self.distinct_trips.served_anyway()).tolist())

    @cached_property
    def lengths(self) -> tuple[float, ...]:
        """Of each row's shortest journey."""
        return tuple(self.evaluator.by_row(self.distinct_trips.shortest).tolist())

    @property
    def shares(self) -> tuple[float, ...]:
        return self.evaluator.shares

    def trips(self) -> Iterator[TripOutcome]:
        return map(self.trip, range(len(self.served)))

    def trip(self, index: int) -> TripOutcome:
        """The best route that serves this row of the demands, or why there is none."""
        trips, demand = self.distinct_trips, self.instance.demands[index]
        trip, origin = int(trips.trip_of_row[index]), self._network.index[demand.origin]
        shortest, best = (
            float(each[trip]) if trip >= 0 else 0.0 for each in (trips.shortest, trips.best_cost)
        )
        known: dict[str, Any] = {"demand": demand, "range": demand.range or self.scenario.range}
        known |= {"shortest": shortest, "limit": self.scenario.length_limit(best)}
        known["quickest"] = best if self.scenario.is_timed else None
        if trip < 0:
            explanation = "It starts and ends at the same place, so it is left out of every total."
            return TripOutcome(**known, reason=Reason.SAME_PLACE, explanation=explanation)
        if self.trip_is_served[trip]:
            route = best_route(trips, trip, origin, self.is_open)
            return TripOutcome(**known, route=route, minutes=counted_minutes(route, trips.rules, best))
        reason, explanation = why_unserved(trips, trip, origin, self.is_open)
        return TripOutcome(**known, reason=reason, explanation=explanation)

    def road_traffic(self, stop: Stop = None) -> np.ndarray:
        """Served volume on each row of `instance.roads`, counted each time that it passes."""
        if self.assignment:
            return self.assignment.road_traffic(stop)
        if self.scenario.pattern_trips > 1:
            return Patterns(self).road_traffic(stop)
        return road_traffic(self.distinct_trips, np.flatnonzero(self.trip_is_served), self.is_open, stop)

    def unserved_traffic(self, stop: Stop = None) -> np.ndarray:
        """The same for the rest, on the roads that it would take if range were no matter."""
        parts = self.evaluator.parts
        share = self.assignment.share_of_part if self.assignment else self.trip_is_served[parts.trip]
        left = np.flatnonzero((share < 1) & np.isfinite(self.distinct_trips.shortest[parts.trip]))
        return direct_traffic(
            self.distinct_trips, parts.trip[left], (parts.volume * (1.0 - share))[left], stop
        )

"""Which distinct trips a set of stations serves, and with which stops, by the compiled labeling."""

import threading
from collections.abc import Callable

import numpy as np

from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.distances.tables import Distances
from frlp_desktop.routing.labeling.label_kernels import Search, new_search
from frlp_desktop.routing.labeling.screening import Screen, is_worth_screening, served_on_best_paths
from frlp_desktop.routing.labeling.serving_kernels import mark_served, no_known_stops, trace_routes
from frlp_desktop.routing.labeling.trip_kernels import count_corridors, gather_corridor
from frlp_desktop.routing.labeling.trip_table import TripTable

FEW_TRIPS = 5000  # for so few it pays to measure only the sites that they can use


class Trips(TripTable):
    def __init__(self, distances: Distances, scenario: Scenario, stop: Stop = None) -> None:
        super().__init__(distances, scenario, stop)
        self._per_thread = threading.local()
        self._servable: np.ndarray | None = None
        self._served_anyway: np.ndarray | None = None

    def search(self) -> Search:
        """Room for labeling, private to the calling thread."""
        if not hasattr(self._per_thread, "search"):
            self._per_thread.search = new_search(self.sites.count)
        return self._per_thread.search

    def corridor(self, trip: int, among: np.ndarray) -> np.ndarray:
        """Those of these sites that an acceptable route may pass."""
        room = np.empty(len(among) + 1, np.int64)
        return room[: gather_corridor(self.tables, self.tables.trips[trip], among, room)]

    def corridor_sizes(self, trips: np.ndarray, among: np.ndarray, stop: Stop = None) -> np.ndarray:
        counts = np.empty(len(trips), np.int64)

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            count_corridors(
                items, halt, self.tables, trips, among, np.empty(len(among) + 1, np.int64), counts
            )

        share_out(task, len(trips), len(trips) * len(among), stop)
        return counts

    def ready(self, is_open: np.ndarray, stop: Stop) -> np.ndarray:
        """The list of open sites, which the labeling can then use."""
        stations = np.flatnonzero(is_open)
        self.hops.measure(stations, stop)
        return stations

    def served(
        self,
        is_open: np.ndarray,
        trips: np.ndarray | None = None,
        stop: Stop = None,
        known_stops: np.ndarray | None = None,
    ) -> np.ndarray:
        """Whether each of these trips, or of all, is served."""
        chosen = np.arange(self.count) if trips is None else trips
        stations = self.ready(is_open, stop)
        known = no_known_stops(self.tables.trips[:0]) if known_stops is None else known_stops
        if not is_worth_screening(self, chosen, stations):
            return self._labeled(chosen, is_open, stations, known, stop)
        served, is_unserved = Screen(self, stations, stop).settle(chosen, known)
        rest = np.flatnonzero(~served & ~is_unserved)
        served[rest] = self._labeled(chosen[rest], is_open, stations, known, stop)
        return served

    def _labeled(
        self, chosen: np.ndarray, is_open: np.ndarray, stations: np.ndarray, known: np.ndarray, stop: Stop
    ) -> np.ndarray:
        served = np.zeros(len(chosen), np.bool_)

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            mark_served(items, halt, self.tables, self.search(), known, chosen, is_open, stations, served)

        share_out(task, len(chosen), _work(chosen, stations), stop, "Following the trips")
        return served

    def served_anyway(self, stop: Stop = None) -> np.ndarray:
        """Whether each trip is served with no new station."""
        if self._served_anyway is None:
            self._served_anyway = self.served(self.sites.is_existing, stop=stop)
        return self._served_anyway

    def servable(self, stop: Stop = None) -> np.ndarray:
        """Whether each trip is served with every site open."""
        if self._servable is None:
            records = self.tables.trips
            servable = served_on_best_paths(self, stop) | (records["needs_no_station"] != 0)
            rest = np.flatnonzero(~servable & (records["limit"] >= 0))
            is_near = np.full(self.sites.count, len(rest) > FEW_TRIPS)
            for trip in rest.tolist() if len(rest) <= FEW_TRIPS else ():
                is_near[self.corridor(trip, np.arange(self.sites.count))] = True
            servable[rest] = self.served(is_near, rest, stop)
            self._servable = servable
        return self._servable

    def is_servable(self, trip: int) -> bool:
        if self._servable is not None:
            return bool(self._servable[trip])
        is_near = np.zeros(self.sites.count, np.bool_)
        is_near[self.corridor(trip, np.arange(self.sites.count))] = True
        return bool(self.served(is_near, np.array([trip]))[0])

    def stops(self, trips: np.ndarray, is_open: np.ndarray, stop: Stop = None) -> np.ndarray:
        """A row for each served trip: the fewest stops of its best route as 2 * site + phase, then NONE.

        Of a route that is the same out and back, these are the stations that it turns aside for.
        """
        stations = self.ready(is_open, stop)

        def find(some: np.ndarray, counts: np.ndarray, stops: np.ndarray) -> None:
            def task(items: np.ndarray, halt: np.ndarray) -> None:
                trace_routes(items, halt, self.tables, self.search(), some, is_open, stations, counts, stops)

            share_out(task, len(some), _work(some, stations), stop, "Finding the routes")

        return rows_of_stops(trips, find)


def rows_of_stops(
    trips: np.ndarray, find: Callable[[np.ndarray, np.ndarray, np.ndarray], None], width: int = 24
) -> np.ndarray:
    """`find(trips, counts, stops)` counts each trip's stops, and writes them if they fit."""
    counts, stops = np.empty(len(trips), np.int64), np.full((len(trips), width), NONE, np.int32)
    find(trips, counts, stops)
    most = int(counts.max(initial=0))
    if most <= width:
        return stops[:, :most]
    stops = np.pad(stops, ((0, 0), (0, most - width)), constant_values=NONE)
    stops[counts > width] = rows_of_stops(trips[counts > width], find, most)
    return stops


def _work(trips: np.ndarray, stations: np.ndarray) -> float:
    return len(trips) * (20.0 + 5 * len(stations))

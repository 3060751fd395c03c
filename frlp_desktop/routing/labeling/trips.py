"""An instance's distinct trips under one scenario, ready for the compiled labeling."""

import threading
from collections.abc import Callable

import numpy as np

from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.scenario import SLACK, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.distances.tables import Distances, EndTable
from frlp_desktop.routing.labeling.label_kernels import Search, new_search
from frlp_desktop.routing.labeling.screening import Screen, is_worth_screening, served_on_best_paths
from frlp_desktop.routing.labeling.serving_kernels import mark_served, no_known_stops, trace_routes
from frlp_desktop.routing.labeling.trip_kernels import RULES, TRIP, Tables, count_corridors, gather_corridor

FEW_TRIPS = 5000  # for so few it pays to measure only the sites that they can use


class Trips:
    """Rows with the same ends and range are one trip. If it is reversible it starts at the lower node."""

    def __init__(self, distances: Distances, scenario: Scenario, stop: Stop = None) -> None:
        self.network = network = distances.network
        network.check_routing(scenario)
        self.scenario, self.rules, self.sites = scenario, Rules.of(scenario), network.sites
        self._merge_rows(stop)
        self.count = len(self.ends)
        self.hops = distances.hops(float(self.range.max(initial=0.0)) * SLACK)
        table = distances.of_ends(np.unique(self.ends), stop)
        self.end_count = len(table.ends)
        rules = np.zeros(1, RULES)
        layers = {"length": table.length, "least": table.least, "into": table.into}
        others = {"two_way": network.is_two_way, **layers}
        for name in RULES.names or ():
            rules[name] = others[name] if name in others else getattr(self.rules, name)
        records = self._records(table)
        self.tables = Tables(rules, records, table.values, table.previous, self.hops.bands, self.hops.values)
        self._per_thread = threading.local()
        self._servable: np.ndarray | None = None
        self._served_anyway: np.ndarray | None = None

    def _merge_rows(self, stop: Stop) -> None:
        demands, index = self.network.instance.demands, self.network.index
        origins = np.array([index[demand.origin] for demand in demands], np.int64)
        destinations = np.array([index[demand.destination] for demand in demands], np.int64)
        check(stop)
        ranges = np.array([demand.range or self.scenario.range for demand in demands], np.float64)
        distinct_ranges, range_rank = np.unique(ranges, return_inverse=True)
        if self.rules.is_reversible(self.network.is_two_way):
            origins, destinations = np.minimum(origins, destinations), np.maximum(origins, destinations)
        rows = np.flatnonzero(origins != destinations)
        keys = (origins * self.network.size + destinations) * len(distinct_ranges) + range_rank
        _, first, trip_of = np.unique(keys[rows], return_index=True, return_inverse=True)
        self.first_row = rows[first]
        self.trip_of_row = np.full(len(demands), NONE)  # NONE where origin and destination are the same
        self.trip_of_row[rows] = trip_of
        self.row_volume = np.array([demand.volume for demand in demands], np.float64)
        self.volume = np.bincount(trip_of, self.row_volume[rows], len(first)).astype(np.float64)
        self.ends = np.column_stack([origins, destinations])[self.first_row]
        self.range = ranges[self.first_row]

    def _records(self, table: EndTable) -> np.ndarray:
        rules, records = self.rules, np.zeros(self.count, TRIP)
        row, column = np.searchsorted(table.ends, self.ends).T, table.column_of[self.ends].T
        layers = [0, table.length, table.least]
        out, back = (np.array([table.values[each, row[a], column[1 - a]] for each in layers]) for a in (0, 1))
        # Of the whole journey: the best cost, and the shortest length.
        self.best_cost, _, self.shortest = out + back if rules.returns else out
        if not rules.turns:
            back = np.zeros_like(out)
        records["origin"], records["destination"], records["reach"] = row[0], row[1], self.range
        records["outward"], records["outward_length"], records["outward_least"] = out
        records["homeward"], records["homeward_length"], records["homeward_least"] = back
        self._set_limits(records, out[2], back[2])
        records["needs_no_station"] = rules.needs_no_station(out[1], back[1], self.range)
        last_site = np.where(column < self.sites.count, column, table.previous[row[::-1], column])
        is_turned = self.is_path_turned(*self.ends.T)
        records["path_from"] = np.where(is_turned, row[1], row[0])
        records["path_end"] = np.where(is_turned, last_site[0], last_site[1])
        records["home_path_end"], records["out_path_end"] = last_site
        return records

    def _set_limits(self, records: np.ndarray, least_out: np.ndarray, least_back: np.ndarray) -> None:
        rules, exists = self.rules, np.isfinite(self.best_cost)
        best, least_out, least_back = (
            np.where(exists, each, 0.0) for each in (self.best_cost, least_out, least_back)
        )
        limit = np.maximum(*self.scenario.limits_of(best))
        limit *= SLACK / (2 if rules.mirrored else 1)
        records["breaks"] = rules.breaks(best)
        records["busy_limit"] = busy_limit = limit + records["breaks"]
        least_stopping = sum(
            rules.charge_time * length + rules.stop_time * np.maximum(0, np.ceil(length / self.range - 1e-6))
            for length in rules.recharged(least_out, least_back, self.range)
        )
        records["limit"] = np.where(exists, np.minimum(limit, busy_limit - least_stopping), -1.0)

    def is_path_turned(self, origin: np.ndarray | int, destination: np.ndarray | int) -> np.ndarray | bool:
        """On two-way roads, the one path between two nodes is found from the lower, whichever is home."""
        return self.network.is_two_way & (origin > destination)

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

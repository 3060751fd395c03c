"""Settling most trips in bulk, where detours are measured by distance. The rest are left to the labeling."""

import numpy as np

from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.scenario import SLACK, Routing
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.screen_kernels import (
    Chains,
    Links,
    chains_between_stations,
    gaps_on_best_paths,
    shortest_round_trips,
    shortest_ways_out,
)
from frlp_desktop.routing.labeling.trip_table import TripTable

STATIONS_WORTH_IT = range(20, 4000)
TRIPS_WORTH_IT = 10  # for each end
MOST_NEAR = 150  # stations within range of an end; with more, pairing them is no quicker than labeling


def served_on_best_paths(trips: TripTable, stop: Stop) -> np.ndarray:
    """The trips that a fill at every site on their best path would serve."""
    rules, reach = trips.rules, trips.range * SLACK
    if trips.scenario.is_timed or rules.on_one_path:
        return np.zeros(trips.count, np.bool_)
    gaps = np.full((trips.count, 1 + rules.turns, 3), np.inf)
    work = trips.count * np.sqrt(trips.sites.count)
    share_out(
        lambda items, halt: gaps_on_best_paths(items, halt, trips.tables, gaps), trips.count, work, stop
    )
    first, last = gaps[:, 0, 0], gaps[:, -1, 2]
    fits = (
        (gaps[:, :, 1].max(axis=1) <= reach) & (first <= rules.first * reach) & (last <= rules.last * reach)
    )
    if rules.turns:
        fits &= gaps[:, 0, 2] + gaps[:, 1, 0] <= reach
    return fits & (first + last <= reach) if rules.wraps else fits


def is_worth_screening(trips: TripTable, chosen: np.ndarray, stations: np.ndarray) -> bool:
    rules = trips.rules
    applies = not (trips.scenario.is_timed or rules.on_one_path) and (
        trips.network.is_two_way or not rules.turns
    )
    return applies and len(stations) in STATIONS_WORTH_IT and len(chosen) >= TRIPS_WORTH_IT * trips.end_count


class Screen:
    """One search from each origin, over a plan's stations, finds the shortest way out of all its trips."""

    def __init__(self, trips: TripTable, stations: np.ndarray, stop: Stop) -> None:
        self._trips, self._stations, self._stop = trips, stations, stop
        tables, self._reach = trips.tables, trips.scenario.range * SLACK
        self._from_ends = tables.ends[0][:, stations]
        self._to_ends = tables.ends[tables.rules[0]["into"]][:, stations]
        bands, places = tables.bands[stations, None], tables.bands["place"][stations]
        is_kept = (bands["low"] <= places) & (places < bands["high"])
        hops = np.where(is_kept, tables.hops[0][(bands["offset"] + places) * is_kept], np.inf)
        self._between = _links(hops, self._reach)

    def settle(self, chosen: np.ndarray, known_stops: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Which of these trips are surely served, and which surely not."""
        trips, rules = self._trips, self._trips.rules
        is_plain = (trips.range == trips.scenario.range) & (trips.tables.trips["needs_no_station"] == 0)
        is_plain, limit = is_plain[chosen], trips.tables.trips["limit"][chosen] / (1 + rules.turns)
        # A route that may return by any road may also return by the same.
        enough = Rules.of(trips.scenario.changed(routing=Routing.SYMMETRIC)) if rules.turns else rules
        lengths, stops = self._ways_out(
            chosen, enough.first, enough.last, known_stops.shape[1] * bool(len(known_stops))
        )
        is_served = is_plain & (lengths <= limit)
        if len(known_stops):
            known_stops[chosen[is_served]] = np.r_[self._stations, NONE][stops[is_served]]
        if not rules.turns:
            return is_served, is_plain & ~is_served
        near = _links(self._from_ends, self._reach)
        is_sparse = np.diff(near.start) <= MOST_NEAR
        doubtful = np.flatnonzero(is_plain & ~is_served & (trips.shortest[chosen] > 2 * self._reach))
        for end in ("origin", "destination"):
            doubtful = doubtful[is_sparse[trips.tables.trips[end][chosen[doubtful]]]]
        is_unserved = np.zeros(len(chosen), np.bool_)
        is_served[doubtful] = self._round_trips(chosen[doubtful], near) <= 2 * limit[doubtful]
        is_unserved[doubtful] = ~is_served[doubtful]
        return is_served, is_unserved

    def _by_origin(self, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The trips in runs with one origin, where those start, and the order that undoes this."""
        origins = self._trips.tables.trips["origin"][chosen].astype(np.min_scalar_type(self._trips.end_count))
        order = np.argsort(origins, kind="stable")  # quick for small types
        back = np.empty_like(order)
        back[order] = np.arange(len(chosen))
        return chosen[order], np.r_[0, np.cumsum(counts := np.bincount(origins))[counts > 0]], back

    def _chains(self) -> Chains:
        count = len(self._stations)
        heap = np.empty(len(self._between.station) + count + 2, HEAP_ENTRY)
        return Chains(np.empty(count), np.empty(count, np.int64), heap)

    def _work(self, searches: int) -> float:
        return searches * (len(self._between.station) + 20.0 * len(self._stations))

    def _ways_out(
        self, chosen: np.ndarray, first: float, last: float, width: int
    ) -> tuple[np.ndarray, np.ndarray]:
        ordered, runs, back = self._by_origin(chosen)
        links = (
            _links(self._from_ends, first * self._reach),
            self._between,
            _links(self._to_ends, last * self._reach),
        )
        lengths, stops = np.empty(len(chosen)), np.empty((len(chosen) * bool(width), width), np.int32)

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            shortest_ways_out(
                items, halt, self._trips.tables.trips, ordered, runs, links, self._chains(), lengths, stops
            )

        share_out(task, len(runs) - 1, self._work(len(runs)), self._stop)
        return lengths[back], stops[back] if width else stops

    def _round_trips(self, chosen: np.ndarray, near: Links) -> np.ndarray:
        rules, count = self._trips.rules, len(self._stations)
        ordered, runs, back = self._by_origin(chosen)
        own = Links(np.arange(count + 1), np.arange(count), np.zeros(count))
        apart, lengths = np.empty((count, count)), np.empty(len(chosen))
        shares = [rules.first, rules.last, 1.0 if rules.wraps else np.inf, np.inf if rules.refills else 1.0]
        given = self._trips.tables.trips, ordered, runs, near, apart, self._reach * np.array(shares)
        width = min(MOST_NEAR, int(np.diff(near.start).max()))

        def between_stations(items: np.ndarray, halt: np.ndarray) -> None:
            chains_between_stations(items, halt, own, self._between, self._chains(), apart)

        def by_trip(items: np.ndarray, halt: np.ndarray) -> None:
            room = np.empty((count, width)), np.full((width + 1, width), np.inf)
            shortest_round_trips(items, halt, *given, room, lengths)

        share_out(between_stations, count if len(chosen) else 0, self._work(count), self._stop)
        share_out(by_trip, len(runs) - 1, (len(chosen) * width + len(runs) * count) * width / 4, self._stop)
        return lengths[back]


def _links(lengths: np.ndarray, most: float) -> Links:
    """Nearest first."""
    places, stations = np.nonzero(lengths <= most)
    order = np.lexsort((near := lengths[places, stations], places))
    return Links(
        np.r_[0, np.cumsum(np.bincount(places, minlength=len(lengths)))], stations[order], near[order]
    )

"""Settling most trips in bulk, where detours are measured by distance. The rest are left to the labeling."""

from typing import TYPE_CHECKING

import numpy as np

from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.scenario import SLACK, Routing
from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.screen_kernels import Chains, Links, gaps_on_best_paths, shortest_ways_out

if TYPE_CHECKING:
    from frlp_desktop.routing.labeling.trips import Trips

STATIONS_WORTH_IT = range(20, 4000)
TRIPS_WORTH_IT = 10  # for each end


def served_on_best_paths(trips: "Trips", stop: Stop) -> np.ndarray:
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


def is_worth_screening(trips: "Trips", chosen: np.ndarray, stations: np.ndarray) -> bool:
    rules = trips.rules
    applies = not (trips.scenario.is_timed or rules.on_one_path) and (
        trips.network.is_two_way or not rules.turns
    )
    return applies and len(stations) in STATIONS_WORTH_IT and len(chosen) >= TRIPS_WORTH_IT * trips.end_count


class Screen:
    """One search from each origin, over a plan's stations, finds the shortest way out of all its trips."""

    def __init__(self, trips: "Trips", stations: np.ndarray, stop: Stop) -> None:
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
        # Of a trip that needs a stop each way, one way is within half of the limit.
        doubtful = np.flatnonzero(is_plain & ~is_served & (trips.shortest[chosen] > 2 * self._reach))
        is_unserved = np.zeros(len(chosen), np.bool_)
        lengths = self._ways_out(chosen[doubtful], max(rules.first, rules.last), 1.0, 0)[0]
        is_unserved[doubtful] = lengths > limit[doubtful]
        # A stretch through an end has one of its stops within half the range.
        is_bare = self._from_ends.min(axis=1) > self._reach / 2
        for end, holds in (("origin", rules.wraps), ("destination", not rules.refills)):
            is_unserved[doubtful] |= holds & is_bare[trips.tables.trips[end][chosen[doubtful]]]
        return is_served, is_unserved

    def _ways_out(
        self, chosen: np.ndarray, first: float, last: float, width: int
    ) -> tuple[np.ndarray, np.ndarray]:
        records, count = self._trips.tables.trips, len(self._stations)
        order = np.argsort(origins := records["origin"][chosen], kind="stable")
        runs = np.r_[np.flatnonzero(np.diff(origins[order], prepend=NONE)), len(chosen)]
        firsts, lasts = (
            _links(self._from_ends, first * self._reach),
            _links(self._to_ends, last * self._reach),
        )
        lengths, stops = np.empty(len(chosen)), np.empty((len(chosen) * bool(width), width), np.int32)
        given = records, chosen[order], runs, (firsts, self._between, lasts)

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            heap = np.empty(len(self._between.station) + count + 2, HEAP_ENTRY)
            shortest_ways_out(
                items, halt, *given, Chains(np.empty(count), np.empty(count, np.int64), heap), lengths, stops
            )

        share_out(task, len(runs) - 1, len(runs) * (len(self._between.station) + 20 * count), self._stop)
        back = np.argsort(order)
        return lengths[back], stops[back] if width else stops


def _links(lengths: np.ndarray, most: float) -> Links:
    is_near = lengths <= most
    return Links(np.r_[0, np.cumsum(is_near.sum(axis=1))], np.nonzero(is_near)[1].copy(), lengths[is_near])

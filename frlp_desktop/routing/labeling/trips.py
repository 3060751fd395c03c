"""An instance's distinct round trips under one scenario, ready for the compiled labeling."""

import threading
from collections.abc import Iterator

import numpy as np

from frlp_desktop.model.errors import TooLargeError
from frlp_desktop.model.scenario import SLACK, Routing, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.routing.distances.network import SIMPLIFY, Network, Rows
from frlp_desktop.routing.labeling import corridor_kernels
from frlp_desktop.routing.labeling.corridor_kernels import Corridors, scan_corridors
from frlp_desktop.routing.labeling.label_kernels import TRIP, Search, Tables, new_search
from frlp_desktop.routing.labeling.serving_kernels import mark_served, no_known_stops, trace_route

MOST_CORRIDOR_ENTRIES = 60_000_000
ROW_ENTRIES_AT_ONCE = 12_000_000  # caps the distance rows in memory, whatever the size of the network
_ROUTING_CODES = {
    Routing.CYCLIC: corridor_kernels.CYCLIC,
    Routing.SYMMETRIC: corridor_kernels.SYMMETRIC,
    Routing.FIXED: corridor_kernels.FIXED,
}


class RoundTrips:
    """Rows with the same two ends and range are one trip, which starts at the end with the lower number."""

    def __init__(self, network: Network, scenario: Scenario, stop: Stop = None) -> None:
        network.check_routing(scenario.routing)
        self.network, self.scenario = network, scenario
        self._merge_rows(stop)
        self.count = len(self.ends)
        self.shortest = np.empty(self.count)
        self._records = np.zeros(self.count, TRIP)
        self._records["reach"] = self.range * SLACK
        self._refuse_if_too_large(stop)
        hops = network.hops(float(self._records["reach"].max(initial=0.0)), stop)
        parts = [self._corridors(batch, stop) for batch in self._batches()]
        self.tables = Tables(
            scenario.routing is Routing.CYCLIC,
            network.is_two_way,
            self._records,
            self._join(parts, stop),
            hops,
        )
        self.corridor_size = np.diff(self.tables.corridors.start)
        self._per_thread = threading.local()
        self._servable: np.ndarray | None = None

    def _merge_rows(self, stop: Stop) -> None:
        demands, index = self.network.instance.demands, self.network.index
        origins = np.array([index[demand.origin] for demand in demands], np.int64)
        destinations = np.array([index[demand.destination] for demand in demands], np.int64)
        check(stop)
        ranges = np.array([demand.range or self.scenario.range for demand in demands], np.float64)
        distinct_ranges, range_rank = np.unique(ranges, return_inverse=True)
        low, high = np.minimum(origins, destinations), np.maximum(origins, destinations)
        rows = np.flatnonzero(low != high)
        keys = (low * self.network.size + high) * len(distinct_ranges) + range_rank
        _, first, trip_of = np.unique(keys[rows], return_index=True, return_inverse=True)
        self.first_row = rows[first]
        self.trip_of_row = np.full(len(demands), -1)  # -1 where origin and destination are the same
        self.trip_of_row[rows] = trip_of
        self.row_volume = np.array([demand.volume for demand in demands], np.float64)
        self.volume = np.bincount(trip_of, self.row_volume[rows], len(first)).astype(np.float64)
        self.ends = np.column_stack([low, high])[self.first_row]
        self.range = ranges[self.first_row]

    def _refuse_if_too_large(self, stop: Stop) -> None:
        if self.count * self.network.size <= MOST_CORRIDOR_ENTRIES:
            return
        sample = np.linspace(0, self.count - 1, 100).astype(np.int64)
        entries = len(self._corridors(sample, stop).site) * self.count / len(sample)
        if entries > MOST_CORRIDOR_ENTRIES:
            raise TooLargeError(
                f"The {self.count:,} trips pass about {entries:,.0f} possible sites in all, "
                f"past the limit of {MOST_CORRIDOR_ENTRIES:,}. {SIMPLIFY}"
            )

    def _batches(self) -> Iterator[np.ndarray]:
        """Runs of trips with few enough distinct ends for their distance rows to fit in memory."""
        most_ends = max(2, ROW_ENTRIES_AT_ONCE // max(1, self.network.size))
        first = 0
        if len(np.unique(self.ends)) > most_ends:
            seen: set[int] = set()
            for trip, ends in enumerate(self.ends.tolist()):
                seen.update(ends)
                if len(seen) > most_ends:
                    yield np.arange(first, trip)
                    first, seen = trip, set(ends)
        yield np.arange(first, self.count)

    def _corridors(self, trips: np.ndarray, stop: Stop) -> Corridors:
        network, ends = self.network, self.ends[trips]
        rows = network.rows(np.unique(ends), stop)
        row_of_end = np.searchsorted(rows.sources, ends)
        limit = self._record_lengths(trips, rows, row_of_end)
        sizes = np.zeros(len(trips), np.int64)
        is_site = network.is_site
        given = (
            _ROUTING_CODES[self.scenario.routing],
            ends,
            row_of_end,
            limit,
            rows.out,
            rows.into,
            rows.last_arc,
        )

        def scan() -> Corridors:
            corridors = self._room_for(sizes)

            def task(items: np.ndarray, halt: np.ndarray) -> None:
                path_of = np.full(network.size, -1)
                scan_corridors(items, halt, *given, network.forward.tail, is_site, path_of, sizes, corridors)

            share_out(task, len(trips), len(trips) * network.size, stop)
            return corridors

        scan()  # counts
        return scan()

    def _record_lengths(self, trips: np.ndarray, rows: Rows, row_of_end: np.ndarray) -> np.ndarray:
        outward = self._records["outward"][trips] = rows.out[row_of_end[:, 0], self.ends[trips, 1]]
        homeward = self._records["homeward"][trips] = rows.out[row_of_end[:, 1], self.ends[trips, 0]]
        self.shortest[trips] = outward + homeward
        limit = np.array([self.scenario.length_limit(length) for length in self.shortest[trips].tolist()])
        limit = self._records["limit"][trips] = np.where(np.isfinite(limit), limit * SLACK, -1.0)
        return limit

    def _room_for(self, sizes: np.ndarray) -> Corridors:
        start = np.r_[0, np.cumsum(sizes)]
        site = np.empty(start[-1], np.int32)
        from_origin, to_destination = np.empty(start[-1]), np.empty(start[-1])
        if self.network.is_two_way:
            return Corridors(start, site, from_origin, to_destination, to_destination, from_origin)
        return Corridors(start, site, from_origin, to_destination, np.empty(start[-1]), np.empty(start[-1]))

    def _join(self, parts: list[Corridors], stop: Stop) -> Corridors:
        if len(parts) == 1:
            return parts[0]
        whole = self._room_for(np.concatenate([np.diff(part.start) for part in parts]))
        end = len(whole.site)
        while parts:  # from the back, letting go of each part, so that memory does not double
            check(stop)
            part = parts.pop()
            for target, source in zip(whole[1:], part[1:], strict=True):
                target[end - len(source) : end] = source
            end -= len(part.site)
        return whole

    def search(self) -> Search:
        """Room for labeling, private to the calling thread."""
        if not hasattr(self._per_thread, "search"):
            self._per_thread.search = new_search(self.network.size)
        return self._per_thread.search

    def corridor(self, trip: int) -> np.ndarray:
        corridors = self.tables.corridors
        return corridors.site[corridors.start[trip] : corridors.start[trip + 1]]

    def served(
        self,
        is_open: np.ndarray,
        trips: np.ndarray | None = None,
        stop: Stop = None,
        known_stops: np.ndarray | None = None,
    ) -> np.ndarray:
        """Whether each of these trips, or of all, is served."""
        chosen = np.arange(self.count) if trips is None else trips
        served = np.zeros(len(chosen), np.bool_)
        known = no_known_stops(self._records[:0]) if known_stops is None else known_stops

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            mark_served(items, halt, self.tables, self.search(), known, chosen, is_open, served)

        work = self.corridor_size[chosen].sum() * (1 + np.count_nonzero(is_open) / 10)
        share_out(task, len(chosen), work, stop)
        return served

    def servable(self, stop: Stop = None) -> np.ndarray:
        """Whether each trip is served with every site open."""
        if self._servable is None:
            is_site = self.network.is_site
            if is_site.all() and self.network.forward.length.max(initial=0) <= self.range.min(initial=np.inf):
                self._servable = np.isfinite(self.shortest)  # a fill at every node of the shortest route
            else:
                self._servable = self.served(is_site, stop=stop)
        return self._servable

    def waypoints(self, trip: int, is_open: np.ndarray) -> tuple[list[int], list[int]]:
        """The ends and needed stops of a served trip's shortest route, outbound and homebound.

        The second list is empty if the way home is the way out.
        """
        origin, destination = self.ends[trip].tolist()
        if self.scenario.routing is Routing.FIXED:
            return [origin, destination], []
        stops = np.empty(2 * self.network.size, np.int64)
        found = stops[: trace_route(self.tables, self.search(), trip, is_open, stops)][::-1].tolist()
        outbound = [origin, *(stop >> 1 for stop in found if not stop & 1), destination]
        homebound = [destination, *(stop >> 1 for stop in found if stop & 1), origin]
        return outbound, homebound if self.tables.cyclic else []

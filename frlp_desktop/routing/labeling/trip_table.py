"""An instance's distinct trips under one scenario, as the records that the kernels read."""

import numpy as np

from frlp_desktop.model.journeys import Rules
from frlp_desktop.model.scenario import SLACK, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.distances.tables import Distances, EndTable
from frlp_desktop.routing.labeling.trip_kernels import RULES, TRIP, Tables


class TripTable:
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

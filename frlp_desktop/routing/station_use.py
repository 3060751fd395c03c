"""What single stations do for a plan."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from frlp_desktop.model.trip import Route
from frlp_desktop.routing.evaluation import Evaluation, Evaluator
from frlp_desktop.routing.workers import Stop, check


@dataclass(frozen=True)
class TripSet:
    rows: list[int]  # of the instance's demands
    percent: float  # of the total


class StationUse:
    """A vehicle fills up at every station on its shortest route, so it uses more than it depends on."""

    def __init__(self, evaluator: Evaluator, evaluation: Evaluation, stop: Stop = None) -> None:
        self.evaluator, self._evaluation, self._stop = evaluator, evaluation, stop
        self._trips, self._index = evaluator.round_trips, evaluator.network.index
        self.is_open = evaluator.network.is_existing.copy()
        self.is_open[[self._index[station] for station in evaluation.stations]] = True
        self._served = np.array(evaluation.served, np.bool_)[self._trips.first_row]

    def switching(self, node_id: str) -> TripSet:
        """The trips lost by closing this station, or gained by opening this site."""
        site, is_open = self._index[node_id], self.is_open.copy()
        was_open = bool(is_open[site])
        is_open[site] = not was_open
        near = self._near(site, was_open)
        return self._set(near[self._trips.served(is_open, near, self._stop) != was_open])

    def stopping_at(self, station: str) -> tuple[TripSet, set[tuple[str, str]]]:
        """The trips that stop here, and the ends of the roads that they drive."""
        trips: list[int] = []
        roads: set[tuple[str, str]] = set()
        for trip, route in self._routes(self._near(self._index[station], True)):
            if station in route.stop_nodes:
                trips.append(trip)
                roads.update(pairwise(route.nodes))
        return self._set(trips), roads

    def stopping(self, stations: Iterable[str]) -> dict[str, TripSet]:
        trips_at = defaultdict(list)
        for trip, route in self._routes(np.flatnonzero(self._served)):
            for station in set(route.stop_nodes):
                trips_at[station].append(trip)
        return {station: self._set(trips_at[station]) for station in stations}

    def _near(self, site: int, served: bool) -> np.ndarray:
        """The served, or the unserved, trips with an acceptable route through the site."""
        corridors = self._trips.tables.corridors
        trips = np.searchsorted(corridors.start, np.flatnonzero(corridors.site == site), "right") - 1
        return trips[self._served[trips] == served]

    def _routes(self, trips: np.ndarray) -> Iterator[tuple[int, Route]]:
        for trip in trips.tolist():
            check(self._stop)
            if route := self._evaluation.trip(int(self._trips.first_row[trip])).route:
                yield trip, route

    def _set(self, trips: np.ndarray | list[int]) -> TripSet:
        chosen = np.zeros(self._trips.count, np.bool_)
        chosen[trips] = True
        return TripSet(np.flatnonzero(self.evaluator.by_row(chosen)).tolist(), self.evaluator.percent(chosen))

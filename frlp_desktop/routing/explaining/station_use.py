"""What single stations do for a plan."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.explaining.evaluation import Evaluation
from frlp_desktop.routing.explaining.patterns import Pattern, Patterns


@dataclass(frozen=True)
class TripSet:
    rows: list[int]  # of the instance's demands
    percent: float  # of the total


@dataclass
class Load:
    """Of one station, while each trip's volume is driven."""

    rows: list[int] = field(default_factory=list)  # of the demands that stop here
    visits: float = 0.0
    recharged: float = 0.0  # the distance that its fills make up for


def station_loads(evaluation: Evaluation, driven: Iterable[tuple[list[int], Pattern]]) -> dict[str, Load]:
    """For every open station. `driven` is as `Patterns.served` yields it."""
    ids, demands = evaluation.evaluator.sites.ids, evaluation.instance.demands
    loads = {ids[site]: Load() for site in np.flatnonzero(evaluation.is_open)}
    for rows, pattern in driven:
        walk = pattern.joined()
        repeats = sum(demands[row].volume for row in rows) / len(pattern.routes)
        for station, stretch in zip(walk.stop_nodes, walk.recharged(), strict=True):
            loads[station].visits += repeats
            loads[station].recharged += repeats * stretch
        for station in set(walk.stop_nodes):
            loads[station].rows += rows
    return loads


class StationUse:
    """A vehicle stops on its best route, so it may use a station that it does not depend on."""

    def __init__(self, evaluation: Evaluation, stop: Stop = None) -> None:
        self._evaluation, self._evaluator, self._stop = evaluation, evaluation.evaluator, stop
        self._trips, self._index = self._evaluator.trips, self._evaluator.sites.index

    def switching(self, node_id: str) -> TripSet:
        """The trips lost by closing this station, or gained by opening this site."""
        site, is_open = self._index[node_id], self._evaluation.is_open.copy()
        was_open = bool(is_open[site])
        is_open[site] = not was_open
        near = self._near(site, was_open)
        changed = near[self._trips.served(is_open, near, self._stop) != was_open]
        return self.trip_set(self._rows(changed).tolist())

    def stopping_at(self, station: str) -> tuple[TripSet, set[tuple[str, str]]]:
        """The trips that stop here, and the ends of the roads that they drive."""
        stopping: list[int] = []
        roads: set[tuple[str, str]] = set()
        near = self._rows(self._near(self._index[station], True))
        for rows, pattern in Patterns(self._evaluation).served(near, self._stop):
            if station in (walk := pattern.joined()).stop_nodes:
                stopping += rows
                roads.update(pairwise(walk.nodes))
        return self.trip_set(stopping), roads

    def loads(self) -> dict[str, Load]:
        return station_loads(self._evaluation, Patterns(self._evaluation).served(stop=self._stop))

    def trip_set(self, rows: list[int]) -> TripSet:
        shares = self._evaluation.shares
        part, whole = math.fsum(shares[row] for row in rows), math.fsum(shares)
        return TripSet(sorted(rows), 100 * (part / whole) if whole else 0.0)

    def _near(self, site: int, served: bool) -> np.ndarray:
        """The served, or the unserved, trips with an acceptable route through the site."""
        trips = np.flatnonzero(self._evaluation.trip_is_served == served)
        return trips[self._trips.corridor_sizes(trips, np.array([site]), self._stop) > 0]

    def _rows(self, trips: np.ndarray) -> np.ndarray:
        return np.flatnonzero(np.isin(self._trips.trip_of_row, trips))

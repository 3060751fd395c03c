"""What single stations do for a plan."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.explaining.evaluation import Evaluation
from frlp_desktop.routing.explaining.flows import Flow, Flows, changed_rows, served_shares


@dataclass(frozen=True)
class TripSet:
    rows: list[int]  # of the instance's demands
    percent: float  # of the total


@dataclass
class Load:
    """Of one station, while each trip's volume is driven."""

    rows: list[int] = field(default_factory=list)  # of the demands that stop here
    volume: float = 0.0  # the part of theirs that does
    percent: float = 0.0  # the same, of the total
    visits: float = 0.0
    recharged: float = 0.0  # the distance that its fills make up for


def station_loads(
    evaluation: Evaluation, driven: Iterable[tuple[list[int], Sequence[Flow]]]
) -> dict[str, Load]:
    """For every open station. `driven` is as `Flows.driven` yields it."""
    ids, demands, shares = evaluation.evaluator.sites.ids, evaluation.instance.demands, evaluation.shares
    loads = {ids[site]: Load() for site in np.flatnonzero(evaluation.is_open)}
    for rows, flows in driven:
        volume, percent = sum(demands[row].volume for row in rows), sum(shares[row] for row in rows)
        used = set[str]()
        for share, pattern in flows:
            walk, repeats = pattern.joined(), share * volume / len(pattern.routes)
            for station, stretch in zip(walk.stop_nodes, walk.recharged(), strict=True):
                loads[station].visits += repeats
                loads[station].recharged += repeats * stretch
            for station in set(walk.stop_nodes):
                loads[station].volume += share * volume
                loads[station].percent += share * percent
                used.add(station)
        for station in used:
            loads[station].rows += rows
    for load in loads.values():
        load.percent = min(100.0, round(load.percent, 12))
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
        if self._evaluation.assignment is None:
            return self.trip_set(self._rows(changed).tolist())
        served = self._evaluation.trip_is_served.copy()
        served[changed] = not was_open
        return self._reassigned(is_open, served, was_open)

    def _reassigned(self, is_open: np.ndarray, served: np.ndarray, closes: bool) -> TripSet:
        """With capacities, other trips take the room that is freed, so the percentage is the balance."""
        now, assignment = self._evaluation, self._evaluator.assign(is_open, served, self._stop)
        other = Evaluation(self._evaluator, is_open, served, assignment, self._stop)
        gained, lost = changed_rows(served_shares(now), served_shares(other))
        change = round(other.served_percent - now.served_percent, 7)
        return TripSet(lost if closes else gained, max(0.0, -change if closes else change))

    def stopping_at(self, station: str) -> tuple[TripSet, set[tuple[str, str]]]:
        """The trips that stop here, and the ends of the roads that they drive."""
        near = self._rows(self._near(self._index[station], True))
        driven = list(Flows(self._evaluation).driven(near, self._stop))
        walks = (flow.pattern.joined() for _, flows in driven for flow in flows)
        roads = {ends for walk in walks if station in walk.stop_nodes for ends in pairwise(walk.nodes)}
        load = station_loads(self._evaluation, driven)[station]
        return TripSet(sorted(load.rows), load.percent), roads

    def loads(self) -> dict[str, Load]:
        return station_loads(self._evaluation, Flows(self._evaluation).driven(stop=self._stop))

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

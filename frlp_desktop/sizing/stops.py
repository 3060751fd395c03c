"""The stops that vehicles need: each takes its best route, and stops as seldom as it can."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from frlp_desktop.model.itinerary import needed_fills, needed_stops
from frlp_desktop.model.scenario import SLACK, Journey, Scenario
from frlp_desktop.model.settings.sizing import Need
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.explaining.evaluation import Evaluation
from frlp_desktop.routing.explaining.flows import Flows
from frlp_desktop.routing.explaining.patterns import Patterns

_TRIPS_AT_ONCE = 20_000

Fill = tuple[str, float, float]  # a station, the volume that stops there, and the length that each takes


class _Way(NamedTuple):
    length: float
    stations: list[tuple[float, str]]  # each with its distance from the start

    def reversed(self) -> "_Way":
        return _Way(self.length, [(self.length - at, station) for at, station in self.stations[::-1]])


def station_needs(evaluation: Evaluation, stop: Stop = None) -> dict[str, Need]:
    """Of every open station, while each served trip's volume is driven once."""
    if evaluation.assignment:
        fills = _of_assignment(evaluation, stop)
    elif evaluation.scenario.pattern_trips > 1:
        fills = _of_patterns(evaluation, stop)
    else:
        fills = _BestRoutes(evaluation).fills(stop)
    stops, recharged = defaultdict[str, float](float), defaultdict[str, float](float)
    for station, volume, length in fills:
        stops[station] += volume
        recharged[station] += volume * length
    if evaluation.assignment:  # the very stops that the capacities limit
        stops.update(evaluation.assignment.stops)
    ids = evaluation.evaluator.sites.ids
    stations = (ids[site] for site in np.flatnonzero(evaluation.is_open))
    return {station: Need(stops[station], recharged[station]) for station in stations}


def fewest_round(at: Sequence[float], length: float, reach: float) -> list[int]:
    """The fewest of the stations at these distances that keep a vehicle going round a closed walk."""
    count, reach = len(at), reach * (2 * SLACK - 1)
    twice = [*at, *(length + each for each in at)]
    best = list(range(count))
    # Some stop lies within range of the first station, and from a given stop the latest next one is best.
    for first in range(min(count, bisect_right(twice, at[0] + reach))):
        stops = [first]
        while twice[stops[-1]] + reach < twice[first + count] and len(stops) < len(best):
            stops.append(bisect_right(twice, twice[stops[-1]] + reach) - 1)
        if len(stops) < len(best):
            best = stops
    return sorted(each % count for each in best)


def _since_last(at: Sequence[float], length: float) -> list[float]:
    return [here - before for before, here in pairwise([at[-1] - length, *at])]


def _of_assignment(evaluation: Evaluation, stop: Stop) -> Iterator[Fill]:
    evaluator, demands = evaluation.evaluator, evaluation.instance.demands
    stopping = np.flatnonzero(evaluator.by_row(evaluator.trips.tables.trips["needs_no_station"] == 0))
    for (row,), flows in Flows(evaluation).driven(stopping, stop):
        for share, pattern in flows:
            route = pattern.joined()
            for station, length in zip(route.stop_nodes, route.recharged(), strict=True):
                yield station, share * demands[row].volume, length


def _of_patterns(evaluation: Evaluation, stop: Stop) -> Iterator[Fill]:
    demands = evaluation.instance.demands
    for rows, pattern in Patterns(evaluation).served(stop=stop):
        walk, reach = pattern.joined(), demands[rows[0]].range or evaluation.scenario.range
        volume = sum(demands[row].volume for row in rows) / len(pattern.routes)
        passed = [walk.distances[position] for position in walk.stops]
        chosen = fewest_round(passed, walk.length, reach)
        for each, length in zip(chosen, _since_last([passed[i] for i in chosen], walk.length), strict=True):
            yield walk.nodes[walk.stops[each]], volume, length


class _BestRoutes:
    """The routes of `best_route`, but only their stations, and from legs that are each measured once."""

    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation, self._scenario = evaluation, evaluation.scenario
        self._trips = trips = evaluation.evaluator.trips
        self._network, self._rules = trips.network, trips.rules
        # Here the labeling gives only the road, and the stops are chosen among all the stations on it.
        self._chooses = trips.rules.mirrored or trips.rules.on_one_path
        self._station_at = {
            int(trips.sites.node[site]): trips.sites.ids[site] for site in np.flatnonzero(evaluation.is_open)
        }
        self._leg = cache(self._measured)

    def fills(self, stop: Stop) -> Iterator[Fill]:
        trips, scenario = self._trips, self._scenario
        volumes = self._volumes_by_end()
        wanted = self._evaluation.trip_is_served & (trips.tables.trips["needs_no_station"] == 0)
        chosen = np.flatnonzero(wanted & (trips.volume > 0))
        for first in range(0, len(chosen), _TRIPS_AT_ONCE):
            some = chosen[first : first + _TRIPS_AT_ONCE]
            found = np.empty((len(some), 0))
            if not self._rules.on_one_path:
                found = trips.stops(some, self._evaluation.is_open, stop)
            columns = (each.tolist() for each in (trips.ends[some], trips.range[some], volumes[some], found))
            for (start, end), reach, by_end, stops in zip(*columns, strict=True):
                check(stop)
                out, back = self._ways(start, end, stops)
                for ways, volume in zip(((out, back), (back, out)), by_end, strict=True):
                    if volume:
                        driven = ways if self._rules.returns else (ways[0], _Way(0.0, []))
                        for station, length in _filled(scenario, reach, *driven, self._chooses):
                            yield station, volume, length

    def _volumes_by_end(self) -> np.ndarray:
        """Rows from either end may be one trip, but they do not stop or fill alike."""
        trips, index = self._trips, self._network.index
        origins = np.array([index[demand.origin] for demand in self._evaluation.instance.demands], np.int64)
        rows = np.flatnonzero(trips.trip_of_row != NONE)
        trip = trips.trip_of_row[rows]
        is_turned = (origins[rows] != trips.ends[trip, 0]) & (self._scenario.journey is not Journey.REPEATED)
        return np.bincount(2 * trip + is_turned, trips.row_volume[rows], 2 * trips.count).reshape(-1, 2)

    def _ways(self, start: int, end: int, stops: list[int]) -> tuple[_Way, _Way]:
        node = self._trips.sites.node.item
        there, home = (
            [node(each >> 1) for each in stops if each != NONE and each & 1 == at] for at in (0, 1)
        )
        if self._rules.on_one_path and self._trips.is_path_turned(start, end):
            out = self._way(end, [], start).reversed()
        else:
            out = self._way(start, there, end)
        return out, self._way(end, home, start) if self._rules.turns else out.reversed()

    def _way(self, start: int, stops: list[int], end: int) -> _Way:
        length, stations = 0.0, list[tuple[float, str]]()
        if self._chooses and start in self._station_at:
            stations.append((0.0, self._station_at[start]))
        for number, (before, after) in enumerate(pairwise([start, *stops, end])):
            leg = self._leg(before, after)
            stations += [(length + at, station) for at, station in leg.stations]
            length += leg.length
            if not self._chooses and number < len(stops):
                stations.append((length, self._station_at[after]))
        return _Way(length, stations)

    def _measured(self, start: int, end: int) -> _Way:
        nodes, station_at = self._network.path(start, end), self._station_at
        distances = self._network.along(nodes)[1]
        passed = zip(distances[1:], nodes[1:], strict=True) if self._chooses else ()
        return _Way(distances[-1], [(at, station_at[node]) for at, node in passed if node in station_at])


def _filled(
    scenario: Scenario, reach: float, out: _Way, back: _Way, chooses: bool
) -> Iterator[tuple[str, float]]:
    """Each stop, with the length that it makes up for."""
    length, turn = out.length + back.length, len(out.stations)
    places = [*out.stations, (out.length, ""), *((out.length + at, each) for at, each in back.stations)]
    distances = [*(at for at, _ in places), length]
    stops = [*range(turn), *range(turn + 1, len(places))]
    if scenario.journey is Journey.REPEATED:
        if chooses:
            stops = [stops[each] for each in fewest_round([distances[i] for i in stops], length, reach)]
        fills: Sequence[float] = _since_last([distances[each] for each in stops], length)
    else:
        if chooses:
            stops = needed_stops(scenario, reach, distances, turn, stops)
        fills = needed_fills(scenario, reach, distances, turn, stops) or ()
    return zip((places[each][1] for each in stops), fills, strict=True)

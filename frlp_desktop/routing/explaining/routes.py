"""From the stops that the labeling finds to whole routes, and to the traffic on each road."""

from collections.abc import Iterable

import numpy as np

from frlp_desktop.model.itinerary import needed_fills, needed_stops
from frlp_desktop.model.stopping import Stop
from frlp_desktop.model.trip import Route
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.trips import Trips

_TRIPS_AT_ONCE = 50_000

Way = tuple[list[int], list[int]]  # nodes, and the positions of the stops


def best_route(trips: Trips, trip: int, origin: int, is_open: np.ndarray) -> Route:
    """Of a served trip, for a row that starts at either of its ends."""
    rules = trips.rules
    stops = np.zeros(0, np.int32) if rules.on_one_path else trips.stops(np.array([trip]), is_open)[0]
    is_anywhere = trips.scenario.follows_the_paper or rules.mirrored or rules.on_one_path
    return route_along(
        trips, *_ways(trips, trip, origin, stops), trips.range[trip], is_open if is_anywhere else None
    )


def route_with_stops(trips: Trips, trip: int, origin: int, stops: np.ndarray) -> Route:
    return route_along(trips, *_ways(trips, trip, origin, stops), trips.range[trip], None)


def _ways(trips: Trips, trip: int, origin: int, stops: np.ndarray) -> tuple[Way, Way]:
    (start, end), rules, stops = trips.ends[trip].tolist(), trips.rules, stops[stops != NONE]
    nodes, is_out = trips.sites.node[stops >> 1], (stops & 1) == 0
    if rules.turns:
        out, back = _walk(trips, start, nodes[is_out], end), _walk(trips, end, nodes[~is_out], start)
    else:
        walk, positions = _walk(trips, start, nodes, end)
        out = walk, np.array(positions, np.int64)[is_out].tolist()
        back = _reversed((walk, np.array(positions, np.int64)[is_out != rules.mirrored].tolist()))
    if origin != start:
        out, back = back, out
    return out, back if rules.returns else (out[0][-1:], [])


def _walk(trips: Trips, start: int, between: np.ndarray, end: int) -> Way:
    network = trips.network
    if not trips.rules.on_one_path:
        nodes, positions = network.walk([start, *between.tolist(), end])
        return nodes, positions[1:-1]
    nodes = network.path(end, start)[::-1] if trips.is_path_turned(start, end) else network.path(start, end)
    return nodes, list(map(nodes.index, between.tolist()))


def _reversed(way: Way) -> Way:
    nodes, stops = way
    return nodes[::-1], [len(nodes) - 1 - stop for stop in reversed(stops)]


def route_along(trips: Trips, out: Way, back: Way, reach: float, is_open: np.ndarray | None) -> Route:
    """With `is_open`, the stops are chosen among the stations that it passes."""
    network, scenario = trips.network, trips.scenario
    nodes, turn = out[0] + back[0][1:], len(out[0]) - 1
    driving, distances = network.along(nodes)
    stops = sorted(out[1] + [turn + stop for stop in back[1]])
    if is_open is not None:
        sites = trips.sites.of_node[nodes]
        passed = np.flatnonzero(sites != NONE)
        stops = passed[is_open[sites[passed]]].tolist()
        if not scenario.follows_the_paper:
            stops = needed_stops(scenario, reach, distances, turn, stops)
    fills = needed_fills(scenario, float(reach), distances, turn, stops)
    return Route(
        nodes=tuple(network.ids[node] for node in nodes),
        distances=distances,
        turn=turn,
        stops=tuple(sorted({stop % (len(nodes) - 1) for stop in stops}) if fills is None else stops),
        fills=fills,
        driving=driving if scenario.is_timed else None,
    )


def road_traffic(trips: Trips, chosen: np.ndarray, is_open: np.ndarray, stop: Stop) -> np.ndarray:
    """The volume of these served trips on each road."""
    if trips.rules.on_one_path:
        return direct_traffic(trips, chosen, trips.volume[chosen], stop)
    batches = np.split(chosen, range(_TRIPS_AT_ONCE, len(chosen), _TRIPS_AT_ONCE))
    return _traffic(
        trips, ((some, trips.stops(some, is_open, stop), trips.volume[some]) for some in batches), stop
    )


def direct_traffic(trips: Trips, chosen: np.ndarray, volumes: np.ndarray, stop: Stop) -> np.ndarray:
    return traffic_with_stops(trips, chosen, np.zeros((len(chosen), 0), np.int32), volumes, stop)


def traffic_with_stops(
    trips: Trips, chosen: np.ndarray, stops: np.ndarray, volumes: np.ndarray, stop: Stop
) -> np.ndarray:
    return _traffic(trips, [(chosen, stops, volumes)], stop)


def _traffic(
    trips: Trips, batches: Iterable[tuple[np.ndarray, np.ndarray, np.ndarray]], stop: Stop
) -> np.ndarray:
    legs, size = np.zeros(0, np.int64), trips.network.size
    volumes: np.ndarray = np.zeros(0)
    for chosen, stops, more_volumes in batches:
        points = _waypoints(trips, trips.ends[chosen], stops)
        more = (points[:, :-1] * size + points[:, 1:]).ravel()
        legs, leg_of = np.unique(np.r_[legs, more], return_inverse=True)
        volumes = np.bincount(leg_of, np.r_[volumes, np.repeat(more_volumes, points.shape[1] - 1)]).astype(
            np.float64
        )
    return trips.network.road_load(*np.divmod(legs, size), volumes * (1 + trips.rules.mirrored), stop)


def _waypoints(trips: Trips, ends: np.ndarray, stops: np.ndarray) -> np.ndarray:
    """A row of nodes for each trip, in the order driven. Short rows repeat their last node."""
    if trips.rules.on_one_path:
        return np.where(np.c_[trips.is_path_turned(*ends.T)], ends[:, ::-1], ends)
    origin, destination = ends[:, :1], ends[:, 1:]
    finish = origin if trips.rules.turns else destination
    nodes = np.hstack([destination, np.where(stops == NONE, finish, trips.sites.node[stops >> 1])])
    is_late = (stops & 1) if trips.rules.turns else stops == NONE  # NONE is odd, and so comes last
    rank = np.hstack([np.ones_like(destination), 2 * is_late])
    return np.hstack([origin, np.take_along_axis(nodes, np.argsort(rank, 1, kind="stable"), 1), finish])

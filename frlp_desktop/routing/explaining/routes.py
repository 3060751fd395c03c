"""From the stops that the labeling finds to whole routes, and to the traffic on each road."""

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
    (start, end), rules = trips.ends[trip].tolist(), trips.rules
    stops = [] if rules.on_one_path else trips.stops(np.array([trip]), is_open)[0].tolist()

    def way(first: int, phase: int, last: int) -> Way:
        between = [int(trips.sites.node[stop >> 1]) for stop in stops if stop & 1 == phase]
        nodes, positions = trips.network.walk([first, *between, last])
        return nodes, positions[1:-1]

    is_turned = rules.on_one_path and trips.is_path_turned(start, end)
    out = _reversed(way(end, 0, start)) if is_turned else way(start, 0, end)
    back = way(end, 1, start) if rules.turns else _reversed(out)
    if origin != start:
        out, back = back, out
    return route_along(trips, out, back if rules.returns else (out[0][-1:], []), is_open, trips.range[trip])


def _reversed(way: Way) -> Way:
    nodes, stops = way
    return nodes[::-1], [len(nodes) - 1 - stop for stop in reversed(stops)]


def route_along(trips: Trips, out: Way, back: Way, is_open: np.ndarray, reach: float) -> Route:
    network, scenario, rules = trips.network, trips.scenario, trips.rules
    nodes, turn = out[0] + back[0][1:], len(out[0]) - 1
    driving, distances = network.along(nodes)
    stops = out[1] + [turn + stop for stop in back[1]]
    if scenario.follows_the_paper or rules.mirrored or rules.on_one_path:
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


def road_traffic(trips: Trips, chosen: np.ndarray, is_open: np.ndarray | None, stop: Stop) -> np.ndarray:
    """The volume of these trips on each road: by way of their stops, or without `is_open` directly."""
    legs, size = np.zeros(0, np.int64), trips.network.size
    volumes: np.ndarray = np.zeros(0)
    for first in range(0, len(chosen), _TRIPS_AT_ONCE):
        some = chosen[first : first + _TRIPS_AT_ONCE]
        points = _waypoints(trips, some, is_open, stop)
        more = (points[:, :-1] * size + points[:, 1:]).ravel()
        legs, leg_of = np.unique(np.r_[legs, more], return_inverse=True)
        volumes = np.bincount(leg_of, np.r_[volumes, np.repeat(trips.volume[some], points.shape[1] - 1)])
    return trips.network.road_load(*np.divmod(legs, size), volumes * (1 + trips.rules.mirrored), stop)


def _waypoints(trips: Trips, chosen: np.ndarray, is_open: np.ndarray | None, stop: Stop) -> np.ndarray:
    """A row of nodes for each trip, in the order driven. Short rows repeat their last node."""
    ends, rules = trips.ends[chosen], trips.rules
    if rules.on_one_path:
        return np.where(np.c_[trips.is_path_turned(*ends.T)], ends[:, ::-1], ends)
    origin, destination = ends[:, :1], ends[:, 1:]
    finish = origin if rules.turns else destination
    if is_open is None:
        return np.hstack([ends, finish])
    stops = trips.stops(chosen, is_open, stop)
    nodes = np.hstack([destination, np.where(stops == NONE, finish, trips.sites.node[stops >> 1])])
    rank = np.hstack([np.ones_like(destination), 2 * (stops & 1)])  # NONE is odd, and so comes last
    return np.hstack([origin, np.take_along_axis(nodes, np.argsort(rank, 1, kind="stable"), 1), finish])

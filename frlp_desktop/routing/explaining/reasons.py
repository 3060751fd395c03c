"""Why a trip is not served, in a planner's words."""

import math
from itertools import pairwise

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.trip import Reason
from frlp_desktop.model.wording import length_text
from frlp_desktop.routing.labeling.trips import RoundTrips


def why_unserved(trips: RoundTrips, trip: int, is_open: np.ndarray) -> tuple[Reason, str]:
    network, reach = trips.network, float(trips.range[trip])
    origin, destination = trips.ends[trip].tolist()
    if math.isinf(trips.shortest[trip]):
        if not math.isinf(trips.tables.trips[trip]["outward"]):
            origin, destination = destination, origin
        zones = " without driving through a zone" if network.forward.is_zone.any() else ""
        ends = f"from {_name(trips, origin)} to {_name(trips, destination)}"
        return Reason.DISCONNECTED, f"No road leads {ends}{zones}."
    limit = _length(trips, trips.scenario.length_limit(float(trips.shortest[trip])))
    routes = f"acceptable route (up to {limit} there and back)"
    is_site = network.is_site
    if not len(trips.corridor(trip)):
        return Reason.UNSERVABLE, f"No {routes} passes a place where a station may be built."
    too_long = f"every {routes} goes further than the range of {_length(trips, reach)} between stations."
    if not trips.served(is_site, np.array([trip]))[0]:
        example = _longest_stretch(trips, trip, is_site)
        return Reason.UNSERVABLE, f"Even with every site open, {too_long}{example}"
    if not is_open[trips.corridor(trip)].any():
        return Reason.NO_STATION, f"No {routes} passes a station."
    return Reason.OUT_OF_RANGE, f"With these stations, {too_long}{_longest_stretch(trips, trip, is_open)}"


def _longest_stretch(trips: RoundTrips, trip: int, is_open: np.ndarray) -> str:
    network = trips.network
    origin, destination = trips.ends[trip].tolist()
    walk = network.path(origin, destination)
    walk += network.path(destination, origin)[1:] if trips.tables.cyclic else walk[-2::-1]
    stops = [position for position, node in enumerate(walk[:-1]) if is_open[node]]
    if not stops:
        return " The shortest route passes no station."
    twice = walk + walk[1:]
    length, start, end = max(
        (
            sum(network.road_length(*ends) for ends in pairwise(twice[first : last + 1])),
            twice[first],
            twice[last],
        )
        for first, last in pairwise([*stops, stops[0] + len(walk) - 1])
    )
    if length <= trips.range[trip] * SLACK:
        return ""
    onward = "back to it" if start == end else f"to {_name(trips, end)}"
    return f" On the shortest route it is {_length(trips, length)} from {_name(trips, start)} {onward}."


def _name(trips: RoundTrips, node: int) -> str:
    return trips.network.instance.node_by_id[trips.network.ids[node]].label


def _length(trips: RoundTrips, length: float) -> str:
    return length_text(length, trips.network.instance.unit)

"""Trips made up from node weights, for networks that come without any."""

import math
from typing import Any

from frlp_desktop.model.errors import LARGEST_NUMBER, InputError, TooLargeError, checked_number
from frlp_desktop.model.instance import Demand, Instance, Site
from frlp_desktop.model.network.queries import ways_of
from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop, check

MAX_PLACES = 2_000  # just under two million trips
_SOURCES_AT_ONCE = 16


def gravity_trips(
    instance: Instance, exponent: float = 1.0, min_distance: float = 0.0, stop: Stop = None
) -> list[Demand]:
    """One round trip for each two nodes with a weight: weight x weight / distance ** exponent.

    The distance is half the shortest round trip by road. Pairs without one, at no distance at all,
    or closer than `min_distance` get no trip.
    """
    import numpy

    exponent = checked_number("the gravity exponent", exponent, 0)
    min_distance = checked_number("the minimum distance", min_distance, 0)
    places = [node for node in instance.nodes if node.weight > 0]
    if len(places) < 2:
        raise InputError("gravity trips need at least two nodes with a weight above 0")
    if len(places) > MAX_PLACES:
        raise TooLargeError(
            f"{len(places):,} nodes have a weight, which would make {math.comb(len(places), 2):,} trips; "
            f"the limit is {MAX_PLACES:,} nodes. Set the weight of the smaller places to 0."
        )
    one_way = _distances(instance, [place.id for place in places], stop)
    distances = (one_way + one_way.T) / 2
    wanted = numpy.triu(numpy.isfinite(distances) & (distances > 0) & (distances * SLACK >= min_distance), 1)
    weights = numpy.array([place.weight for place in places])
    trips: list[Demand] = []
    for row, origin in enumerate(places):
        check(stop)
        others = numpy.flatnonzero(wanted[row])
        with numpy.errstate(all="ignore"):
            volumes = origin.weight * weights[others] / distances[row, others] ** exponent
        if not (volumes <= LARGEST_NUMBER).all():
            raise InputError(
                f"a trip from {origin.label} would have a volume above {LARGEST_NUMBER:g}. "
                "Give the weights in thousands, or raise the minimum distance."
            )
        pairs = zip(others.tolist(), volumes.tolist(), strict=True)
        trips += [Demand(origin.id, places[other].id, volume) for other, volume in pairs]
    return trips


def scaled_to(trips: list[Demand], total: float) -> list[Demand]:
    """The same trips with the same shares, their volumes adding up to `total`."""
    present = math.fsum(trip.volume for trip in trips)
    if not present:
        raise InputError("every trip has a volume of 0. Lower the exponent.")
    return [Demand(trip.origin, trip.destination, trip.volume / present * total) for trip in trips]


def _distances(instance: Instance, places: list[str], stop: Stop) -> Any:
    import numpy
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    # Roads leave a zone from a copy of it that no road enters, so nothing drives through.
    arrive = {node.id: index for index, node in enumerate(instance.nodes)}
    zones = [node.id for node in instance.nodes if node.site is Site.ZONE]
    leave = arrive | {zone: index for index, zone in enumerate(zones, len(arrive))}
    ways = ((leave[a], arrive[b], road.length) for road in instance.roads for a, b in ways_of(road))
    arcs = numpy.fromiter(ways, [("tail", "i4"), ("head", "i4"), ("length", "f8")])
    arcs = arcs[numpy.lexsort((arcs["length"], arcs["head"], arcs["tail"]))]
    tails, heads, lengths = arcs["tail"], arcs["head"], arcs["length"]
    shortest = (numpy.diff(tails, prepend=-1) != 0) | (numpy.diff(heads, prepend=-1) != 0)
    size = len(arrive) + len(zones)
    graph = csr_array((lengths[shortest], (tails[shortest], heads[shortest])), shape=(size, size))
    columns = [arrive[place] for place in places]
    blocks = []
    for first in range(0, len(places), _SOURCES_AT_ONCE):
        check(stop)
        sources = [leave[place] for place in places[first : first + _SOURCES_AT_ONCE]]
        blocks.append(dijkstra(graph, indices=sources)[:, columns])
    return numpy.vstack(blocks)

"""Trips as the kernels see them, and a trip's corridor: the sites that an acceptable route may pass.

No other site can matter to the trip. Corridors are never stored, since the rows of its ends tell.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.jit import inlined, kernel, unsigned
from frlp_desktop.routing.distances.distance_kernels import NONE


def record(floats: str, integers: str = "") -> np.dtype:
    return np.dtype(
        [(name, np.float64) for name in floats.split()] + [(name, np.int64) for name in integers.split()]
    )


# The members of `model.journeys.Rules`, and then the layers of `EndTable`.
RULES = record(
    "first last spare_out stop_time charge_time",
    "turns wraps refills on_one_path two_way length least into",
)
# Costs and lengths of the way out and the way home; the latter are 0 unless the search turns. `limit` holds
# driving, `busy_limit` driving and stopping together. Origin and destination are rows of the end table.
TRIP = record(
    "reach limit busy_limit breaks outward homeward outward_length homeward_length "
    "outward_least homeward_least",
    "origin destination needs_no_station path_from path_end out_path_end home_path_end",
)


class Tables(NamedTuple):
    rules: np.ndarray  # one record
    trips: np.ndarray
    ends: np.ndarray
    previous: np.ndarray
    bands: np.ndarray
    hops: np.ndarray


@inlined
def cost_via(ends: np.ndarray, rules: np.record, trip: np.record, site: int) -> float:
    """Of the best route through a site, whatever the range."""
    origin, destination, at = trip.origin, trip.destination, unsigned(site)
    cost = ends[0, origin, at] + ends[rules.into, destination, at] + trip.homeward
    if rules.turns:
        return min(cost, trip.outward + ends[0, destination, at] + ends[rules.into, origin, at])
    return cost


@kernel
def is_on_path(previous: np.ndarray, trip: np.record, site: int) -> bool:
    passed = trip.path_end
    while passed != NONE and passed != site:
        passed = previous[trip.path_from, passed]
    return passed == site


@kernel
def gather_corridor(tables: Tables, trip: np.record, sites: np.ndarray, corridor: np.ndarray) -> int:
    """Write those of `sites` that are in the corridor, in their order. Returns how many."""
    rules, ends, count = tables.rules[0], tables.ends, 0
    for site in sites:
        if cost_via(ends, rules, trip, site) <= trip.limit:
            corridor[count] = site
            count += 1
    if not rules.on_one_path:
        return count
    kept = 0
    for site in corridor[:count]:
        corridor[kept] = site
        kept += is_on_path(tables.previous, trip, site)
    return kept


@kernel
def count_corridors(
    items: np.ndarray,
    halt: np.ndarray,
    tables: Tables,
    trips: np.ndarray,
    sites: np.ndarray,
    corridor: np.ndarray,
    counts: np.ndarray,
) -> None:
    for item in items:
        if halt[0]:
            return
        counts[item] = gather_corridor(tables, tables.trips[trips[item]], sites, corridor)

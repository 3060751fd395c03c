"""Rings around a trip's origin, one range wide. A vehicle cannot get across one without a stop in it."""

import numpy as np

from frlp_desktop.routing.compiling.jit import inlined, kernel, unsigned
from frlp_desktop.routing.labeling.trip_kernels import Tables

STEPS = 8  # rings start at so many distances within each range


@inlined
def _longest_way(rules: np.record, trip: np.record) -> float:
    """On two-way roads, one way of a round trip is within half of the limit, and can be driven outwards."""
    return trip.limit / 2 if rules.turns and rules.two_way else trip.limit - trip.homeward


@kernel
def emptiest_rings(
    items: np.ndarray,
    halt: np.ndarray,
    tables: Tables,
    trips: np.ndarray,
    step: float,
    sites: np.ndarray,
    x: np.ndarray,
    by_step: np.ndarray,
    rings: np.ndarray,
    sums: np.ndarray,
) -> None:
    """For each trip, the ring between its ends with the least x on its way. `sites` are those with any x."""
    rules, ends = tables.rules[0], tables.ends
    for item in items:
        if halt[0]:
            return
        trip = tables.trips[trips[item]]
        out, into, away = (
            ends[0, trip.origin],
            ends[rules.into, trip.destination],
            ends[rules.least, trip.origin],
        )
        longest, count = _longest_way(rules, trip), int(np.ceil(trip.outward_least / step))
        for index in range(count):
            by_step[index] = 0.0
        for site in sites:
            if out[unsigned(site)] + into[unsigned(site)] <= longest and 0 < away[site] / step <= count:
                by_step[int(np.ceil(away[site] / step)) - 1] += x[site]
        sums[item] = np.inf
        for ring in range(count - STEPS):
            total = 0.0
            for index in range(ring, ring + STEPS):
                total += by_step[index]
            if total < sums[item]:
                rings[item], sums[item] = ring, total


@kernel
def gather_ring(
    tables: Tables, trips: np.ndarray, step: float, ring: int, count: int, members: np.ndarray
) -> int:
    """The sites of a ring that any of these trips, all from one origin, may pass. Returns how many."""
    rules, ends, origin, size = tables.rules[0], tables.ends, tables.trips[trips[0]].origin, 0
    for site in range(count):
        if ring < ends[rules.least, origin, site] / step <= ring + STEPS:
            for index in trips:
                trip = tables.trips[index]
                if ends[0, origin, site] + ends[rules.into, trip.destination, site] <= _longest_way(
                    rules, trip
                ):
                    members[size] = site
                    size += 1
                    break
    return size

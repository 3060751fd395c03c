"""Answers for many trips at once, without labeling each."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.heap_kernels import heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.trip_kernels import Tables


class Links(NamedTuple):
    """The stations near place i, and how far each is, are at start[i] to start[i + 1]."""

    start: np.ndarray
    station: np.ndarray
    length: np.ndarray


class Chains(NamedTuple):
    """The shortest chain of stops from one origin to each station."""

    length: np.ndarray
    before: np.ndarray
    heap: np.ndarray


@kernel
def _grow_chains(firsts: Links, between: Links, origin: int, chains: Chains) -> None:
    length, before, heap = chains
    for station in range(len(length)):
        length[station], before[station] = np.inf, NONE
    size = np.int64(0)
    for link in range(firsts.start[origin], firsts.start[origin + 1]):
        length[firsts.station[link]] = firsts.length[link]
        size = heap_push(heap, size, firsts.length[link], firsts.station[link])
    while size:
        so_far, station = heap[0].key, heap[0].item
        size = heap_drop_first(heap, size)
        if so_far == length[station]:
            for link in range(between.start[station], between.start[station + 1]):
                other, further = between.station[link], so_far + between.length[link]
                if further < length[other]:
                    length[other], before[other] = further, station
                    size = heap_push(heap, size, further, other)


@kernel
def shortest_ways_out(
    items: np.ndarray,
    halt: np.ndarray,
    records: np.ndarray,
    trips: np.ndarray,
    runs: np.ndarray,
    links: tuple[Links, Links, Links],
    chains: Chains,
    lengths: np.ndarray,
    stops: np.ndarray,
) -> None:
    """One search for each run of trips from one origin. `links` lead from ends, between stations, to ends.

    If `stops` has rows, each gets its way's stations, last first, if they fit.
    """
    firsts, between, lasts = links
    for run in items:
        if halt[0]:
            return
        _grow_chains(firsts, between, records[trips[runs[run]]].origin, chains)
        for item in range(runs[run], runs[run + 1]):
            destination, best, last = records[trips[item]].destination, np.inf, NONE
            for link in range(lasts.start[destination], lasts.start[destination + 1]):
                if chains.length[lasts.station[link]] + lasts.length[link] < best:
                    best, last = chains.length[lasts.station[link]] + lasts.length[link], lasts.station[link]
            lengths[item] = best
            if len(stops):
                for place in range(stops.shape[1]):
                    stops[item, place] = last
                    last = NONE if last == NONE else chains.before[last]
                if last != NONE:
                    stops[item, 0] = NONE


@kernel
def gaps_on_best_paths(items: np.ndarray, halt: np.ndarray, tables: Tables, gaps: np.ndarray) -> None:
    """`gaps[trip, way]`: to the first site, the most between two, and from the last. No site leaves it."""
    for item in items:
        if halt[0]:
            return
        trip = tables.trips[item]
        for way in range(gaps.shape[1]):
            start, site = (trip.destination, trip.home_path_end) if way else (trip.origin, trip.out_path_end)
            if site != NONE and trip.limit >= 0:
                along = tables.ends[0, start]
                here, widest = along[site], 0.0
                gaps[item, way, 2] = (trip.homeward if way else trip.outward) - here
                while site != NONE:
                    widest, here, site = (
                        max(widest, here - along[site]),
                        along[site],
                        tables.previous[start, site],
                    )
                gaps[item, way, 0], gaps[item, way, 1] = here, widest

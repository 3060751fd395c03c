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
def chains_between_stations(
    items: np.ndarray, halt: np.ndarray, own: Links, between: Links, chains: Chains, apart: np.ndarray
) -> None:
    """`own` links each station to itself."""
    for station in items:
        if halt[0]:
            return
        _grow_chains(own, between, station, chains)
        for other in range(len(apart)):
            apart[station, other] = chains.length[other]


@kernel
def _best_pair(home: np.ndarray, far: np.ndarray, ways: np.ndarray, most: np.ndarray) -> float:
    """The shortest way out and way back that fit together at both ends."""
    first, last, around_home, around_turn = most[0], most[1], most[2], most[3]
    best, back = np.inf, len(home) - 1
    for out in range(len(home)):
        while back >= 0 and (home[back] > last or home[out] + home[back] > around_home):
            back -= 1
        if back < 0 or home[out] > first:
            break
        after = len(far) - 1
        for before in range(len(far)):
            while after >= 0 and far[before] + far[after] > around_turn:
                after -= 1
            if after < 0:
                break
            best = min(best, ways[before + 1, out] + ways[after + 1, back])
    return best


@kernel
def shortest_round_trips(
    items: np.ndarray,
    halt: np.ndarray,
    records: np.ndarray,
    trips: np.ndarray,
    runs: np.ndarray,
    near: Links,
    apart: np.ndarray,
    most: np.ndarray,
    room: tuple[np.ndarray, np.ndarray],
    lengths: np.ndarray,
) -> None:
    """Of trips that need a stop each way, on two-way roads. `near` lists each end's stations, nearest first.

    `so_far[s, k]` is the shortest chain to station s that begins with one of the origin's k + 1 nearest, and
    `ways[j, k]` the shortest such way that ends with one of the destination's j nearest.
    """
    so_far, ways = room
    for run in items:
        if halt[0]:
            return
        begin, end = (
            near.start[records[trips[runs[run]]].origin],
            near.start[records[trips[runs[run]]].origin + 1],
        )
        home = near.length[begin:end]
        for station in range(len(apart)):
            best = np.inf
            for k in range(len(home)):
                best = so_far[station, k] = min(best, home[k] + apart[near.station[begin + k], station])
        for item in range(runs[run], runs[run + 1]):
            destination = records[trips[item]].destination
            far = near.length[near.start[destination] : near.start[destination + 1]]
            for j in range(len(far)):
                station = near.station[near.start[destination] + j]
                for k in range(len(home)):
                    ways[j + 1, k] = min(ways[j, k], so_far[station, k] + far[j])
            lengths[item] = _best_pair(home, far, ways, most)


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

"""Algorithm 1 of the paper, and what else comes of opening sites in a given order."""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.label_kernels import Search, begin, open_unless_it_serves
from frlp_desktop.routing.labeling.serving_kernels import (
    is_served,
    is_still_served,
    note_stops,
    weakest_known_stop,
)
from frlp_desktop.routing.labeling.trip_kernels import Tables, gather_corridor


@kernel
def _begin_with_corridor(tables: Tables, search: Search, trip: int, order: np.ndarray) -> int:
    begin(tables, search, trip, np.bool_(False))
    return gather_corridor(tables, tables.trips[trip], order, search.corridor)


@kernel
def shrink_cuts(
    items: np.ndarray,
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    known_stops: np.ndarray,
    trips: np.ndarray,
    order: np.ndarray,
    x: np.ndarray,
    activity: np.ndarray,
    offsets: np.ndarray,
    sizes: np.ndarray,
    members: np.ndarray,
) -> None:
    """Open the sites in `order`, except those that would serve the trip: these are a minimal cut.

    A trip is given up, with size -1, once the sum of `x` over its cut reaches its `activity`.
    Otherwise that sum replaces it; and if there are `offsets`, the cut is written there by rising site.
    """
    for item in items:
        if weakest_known_stop(known_stops, trips[item], x) >= activity[item]:
            sizes[item] = -1
            continue
        total, size = 0.0, 0
        for site in search.corridor[: _begin_with_corridor(tables, search, trips[item], order)]:
            if halt[0]:
                return
            if open_unless_it_serves(tables, search, site):
                if size == 0 and x[site] > 0:
                    note_stops(search, known_stops, trips[item])
                total += x[site]
                if total >= activity[item]:
                    size = -1
                    break
                if len(offsets):
                    hole = offsets[item] + size
                    while hole > offsets[item] and members[hole - 1] > site:
                        members[hole] = members[hole - 1]
                        hole -= 1
                    members[hole] = site
                size += 1
        sizes[item], activity[item] = size, total


@kernel
def complete_plan(
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    trips: np.ndarray,
    order: np.ndarray,
    cost: np.ndarray,
    budget: float,
    is_open: np.ndarray,
    added: np.ndarray,
) -> None:
    """For each trip in turn, open the earliest sites of `order` that serve it, if the budget allows."""
    cheapest = np.inf
    for site in order:
        cheapest = min(cheapest, np.inf if is_open[site] else cost[site])
    for trip in trips:
        count, spent = 0, 0.0
        while not is_served(tables, search, trip, is_open, order, np.bool_(False)):
            if halt[0] or cheapest > budget:
                return
            needed = (
                _first_to_serve(tables, search, trip, order, is_open) if spent + cheapest <= budget else -1
            )
            if needed < 0 or spent + cost[needed] > budget:
                for undone in range(count):
                    is_open[added[undone]] = False
                spent = 0.0
                break
            is_open[needed], added[count] = True, needed
            count, spent = count + 1, spent + cost[needed]
        budget -= spent


@kernel
def _first_to_serve(tables: Tables, search: Search, trip: int, order: np.ndarray, is_open: np.ndarray) -> int:
    corridor = search.corridor[: _begin_with_corridor(tables, search, trip, order)]
    for site in corridor:
        if is_open[site]:
            open_unless_it_serves(tables, search, site)
    for site in corridor:
        if not is_open[site] and open_unless_it_serves(tables, search, site):
            return site
    return -1


@kernel
def loses_a_trip(
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    known_stops: np.ndarray,
    trips: np.ndarray,
    is_open: np.ndarray,
    stations: np.ndarray,
) -> bool:
    for trip in trips:
        if halt[0] or not is_still_served(tables, search, known_stops, trip, is_open, stations):
            return True
    return False


@kernel
def add_passing_volume(tables: Tables, trips: np.ndarray, weight: np.ndarray, passing: np.ndarray) -> None:
    """Each trip's weight goes to the sites on its best way out."""
    for trip in trips:
        site = tables.trips[trip].path_end
        while site != NONE:
            passing[site] += weight[trip]
            site = tables.previous[tables.trips[trip].path_from, site]

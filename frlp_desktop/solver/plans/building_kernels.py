"""Opening and closing stations for single trips."""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.label_kernels import Search, open_unless_it_serves
from frlp_desktop.routing.labeling.serving_kernels import (
    is_served,
    is_still_served,
)
from frlp_desktop.routing.labeling.trip_kernels import Tables
from frlp_desktop.solver.cuts.cut_kernels import begin_with_corridor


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
    corridor = search.corridor[: begin_with_corridor(tables, search, trip, order)]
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

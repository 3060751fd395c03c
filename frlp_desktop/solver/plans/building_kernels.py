"""Opening and closing stations for single trips."""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.label_kernels import ANY, Search, open_unless_it_serves, would_serve
from frlp_desktop.routing.labeling.serving_kernels import is_served, is_still_served
from frlp_desktop.routing.labeling.trip_kernels import Tables, cost_via
from frlp_desktop.solver.cuts.cut_kernels import begin_with_corridor


@kernel
def _add_along_paths(tables: Tables, trip: np.record, value: float, by_site: np.ndarray) -> None:
    rules = tables.rules[0]
    for way in range(1 + (rules.turns and not rules.two_way)):
        start, site = (trip.destination, trip.home_path_end) if way else (trip.path_from, trip.path_end)
        while site != NONE:
            by_site[site] += value
            site = tables.previous[start, site]


@kernel
def add_passing_volume(tables: Tables, trips: np.ndarray, weight: np.ndarray, passing: np.ndarray) -> None:
    """Each trip's weight goes to the sites on its best paths."""
    for trip in trips:
        _add_along_paths(tables, tables.trips[trip], weight[trip], passing)


@kernel
def _open_stations(tables: Tables, search: Search, trip: int, order: np.ndarray, is_open: np.ndarray) -> int:
    """Begin on an unserved trip. Returns the size of its corridor."""
    count = begin_with_corridor(tables, search, trip, order)
    for site in search.corridor[:count]:
        if is_open[site]:
            open_unless_it_serves(tables, search, site)
    return count


@kernel
def _first_to_serve(
    tables: Tables, search: Search, trip: int, order: np.ndarray, is_open: np.ndarray, allowed: np.ndarray
) -> int:
    for site in search.corridor[: _open_stations(tables, search, trip, order, is_open)]:
        if allowed[site] and not is_open[site] and open_unless_it_serves(tables, search, site):
            return site
    return NONE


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
    allowed: np.ndarray,
    added: np.ndarray,
) -> None:
    """For each trip in turn, open the earliest sites of `order` that serve it, if the budget allows.

    It takes them from the trip's own best paths, and from the sites that are not 0 in `allowed`.
    """
    cheapest = np.inf
    for site in order:
        cheapest = min(cheapest, np.inf if is_open[site] else cost[site])
    for trip in trips:
        if halt[0] or cheapest > budget:
            return
        count, spent = 0, 0.0
        _add_along_paths(tables, tables.trips[trip], 1.0, allowed)
        while not is_served(tables, search, trip, is_open, order, np.int64(ANY)):
            can_pay = spent + cheapest <= budget and not halt[0]
            needed = _first_to_serve(tables, search, trip, order, is_open, allowed) if can_pay else NONE
            if needed == NONE or spent + cost[needed] > budget:
                for undone in range(count):
                    is_open[added[undone]] = False
                spent = 0.0
                break
            is_open[needed], added[count] = True, needed
            count, spent = count + 1, spent + cost[needed]
        _add_along_paths(tables, tables.trips[trip], -1.0, allowed)
        budget -= spent


@kernel
def add_single_gains(
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    trips: np.ndarray,
    weight: np.ndarray,
    sites: np.ndarray,
    is_open: np.ndarray,
    gain: np.ndarray,
) -> None:
    """Each unserved trip's weight goes to those of `sites` that would serve it with the open ones."""
    for trip in trips:
        if halt[0]:
            return
        for site in search.corridor[: _open_stations(tables, search, trip, sites, is_open)]:
            if not is_open[site] and would_serve(tables, search, site):
                gain[site] += weight[trip]


@kernel
def loses_a_trip(
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    known_stops: np.ndarray,
    trips: np.ndarray,
    is_open: np.ndarray,
    stations: np.ndarray,
    closed: int,
) -> bool:
    rules = tables.rules[0]
    for trip in trips:
        if cost_via(tables.ends, rules, tables.trips[trip], closed) <= tables.trips[trip].limit:
            if halt[0] or not is_still_served(tables, search, known_stops, trip, is_open, stations):
                return True
    return False

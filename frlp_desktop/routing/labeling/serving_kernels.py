"""Whether a set of stations serves a trip, and by which stops.

`stations` lists every site that `is_open` marks, and may list more.
"""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.label_kernels import ANY, SHORTEST, Search, begin, open_unless_it_serves
from frlp_desktop.routing.labeling.trip_kernels import Tables, cost_via, gather_corridor

MANY_STATIONS = 100  # with more, following a trip's path is quicker than looking at each


def no_known_stops(trips: np.ndarray) -> np.ndarray:
    """Room for the stops of the last route of each of these TRIP records. With none, nothing is kept."""
    lengths = trips["outward_length"] + trips["homeward_length"]
    ranges_in_a_route = (lengths / trips["reach"]).max(initial=0.0, where=np.isfinite(lengths))
    return np.full((len(trips), min(48, 4 + int(3 * ranges_in_a_route))), NONE, np.int32)


@kernel
def _served_along(tables: Tables, search: Search, start: int, site: int, is_open: np.ndarray) -> bool:
    """Open the last and first stations on the best path from an end, and as few between as bridge it."""
    along, reach = tables.ends[tables.rules[0].length, start], search.state[0].reach
    opened, spare = np.inf, NONE
    while site != NONE:
        if is_open[site]:
            if spare != NONE and opened - along[site] > reach:
                if open_unless_it_serves(tables, search, np.int64(spare)):
                    return True
                opened = along[spare]
            spare = site
        site = tables.previous[start, site]
    return spare != NONE and open_unless_it_serves(tables, search, np.int64(spare))


@kernel
def is_served(
    tables: Tables, search: Search, trip: int, is_open: np.ndarray, stations: np.ndarray, wanted: int
) -> bool:
    begin(tables, search, trip, wanted)
    state, rules, given = search.state[0], tables.rules[0], tables.trips[trip]
    if given.needs_no_station or given.limit < 0:
        return given.needs_no_station != 0
    if len(stations) > MANY_STATIONS:
        if _served_along(tables, search, given.path_from, given.path_end, is_open):
            return True
        if rules.turns and not rules.two_way:
            if _served_along(tables, search, given.destination, given.home_path_end, is_open):
                return True
    corridor = search.corridor[: gather_corridor(tables, given, stations, search.corridor)]
    direct = (given.outward + given.homeward) * (1 + 1e-9)
    # Stations on a best path go first: they mostly settle it, or else leave little room for a better route.
    for on_path in (True, False):
        for site in corridor:
            if is_open[site]:
                cost = cost_via(tables.ends, rules, given, site)
                if (cost <= direct) == on_path and cost <= state.limit:
                    if open_unless_it_serves(tables, search, site):
                        return True
    return state.found != NONE


@kernel
def weakest_known_stop(known_stops: np.ndarray, trip: int, x: np.ndarray) -> float:
    """The least x on the route that last served the trip, or 0. No cut of the trip can sum to less."""
    if len(known_stops) == 0 or known_stops[trip, 0] == NONE:
        return 0.0
    least = np.inf
    for site in known_stops[trip]:
        if site == NONE:
            break
        least = min(least, x[site])
    return least


@kernel
def note_stops(search: Search, known_stops: np.ndarray, trip: int) -> None:
    """Keep the stops of the route just found, if they fit."""
    if len(known_stops):
        label, stops = search.state[0].found, known_stops[trip]
        for place in range(len(stops)):
            stops[place] = NONE
            if label != NONE:
                stops[place] = search.sites[search.labels[label].front >> 1]
                label = search.labels[label].parent
        if label != NONE:
            stops[0] = NONE


@kernel
def is_still_served(
    tables: Tables,
    search: Search,
    known_stops: np.ndarray,
    trip: int,
    is_open: np.ndarray,
    stations: np.ndarray,
) -> bool:
    """`is_served`, but the route that last served the trip answers first."""
    if weakest_known_stop(known_stops, trip, is_open):
        return True
    served = is_served(tables, search, trip, is_open, stations, np.int64(ANY))
    if served:
        note_stops(search, known_stops, trip)
    return served


@kernel
def mark_served(
    items: np.ndarray,
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    known_stops: np.ndarray,
    trips: np.ndarray,
    is_open: np.ndarray,
    stations: np.ndarray,
    served: np.ndarray,
) -> None:
    for item in items:
        if halt[0]:
            return
        served[item] = is_still_served(tables, search, known_stops, trips[item], is_open, stations)


@kernel
def write_stops(search: Search, stops: np.ndarray) -> int:
    """Count the stops of the route found, and if they fit write them as 2 * site + phase."""
    count, label = 0, search.state[0].found
    while label != NONE:
        count, label = count + 1, search.labels[label].parent
    label = search.state[0].found
    for place in range(count - 1 if count <= len(stops) else -1, -1, -1):
        front = search.labels[label].front
        stops[place] = 2 * search.sites[front >> 1] + (front & 1)
        label = search.labels[label].parent
    return count


@kernel
def trace_routes(
    items: np.ndarray,
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    trips: np.ndarray,
    is_open: np.ndarray,
    stations: np.ndarray,
    counts: np.ndarray,
    stops: np.ndarray,
) -> None:
    """The stops of each served trip's best route."""
    for item in items:
        if halt[0]:
            return
        is_served(tables, search, trips[item], is_open, stations, np.int64(SHORTEST))
        counts[item] = write_stops(search, stops[item])

"""Whether a set of stations serves a trip, and by which stops."""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.labeling.label_kernels import NONE, Search, Tables, begin, open_unless_it_serves


def no_known_stops(trips: np.ndarray) -> np.ndarray:
    """Room for the stops of the last route of each of these TRIP records. With none, nothing is kept."""
    ranges_in_a_route = (trips["limit"] / trips["reach"]).max(initial=0.0)
    return np.full((len(trips), min(64, 4 + int(2 * ranges_in_a_route))), NONE, np.int32)


@kernel
def is_served(tables: Tables, search: Search, trip: int, is_open: np.ndarray, shortest: bool) -> bool:
    begin(tables, search, trip, shortest)
    corridors, direct = tables.corridors, tables.trips[trip].outward * (1 + 1e-9)
    # Stations on a shortest path go first: where many are open, they mostly settle it.
    for on_path in (True, False):
        for entry in range(corridors.start[trip], corridors.start[trip + 1]):
            if is_open[corridors.site[entry]]:
                going = corridors.from_origin[entry] + corridors.to_destination[entry]
                if (going <= direct) == on_path and open_unless_it_serves(tables, search, entry):
                    return True
    return search.state[0].found != NONE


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
                stops[place] = search.stations[search.labels[label].front >> 1].site
                label = search.labels[label].parent
        if label != NONE:
            stops[0] = NONE


@kernel
def is_still_served(
    tables: Tables, search: Search, known_stops: np.ndarray, trip: int, is_open: np.ndarray
) -> bool:
    """`is_served`, but the route that last served the trip answers first."""
    if weakest_known_stop(known_stops, trip, is_open):
        return True
    served = is_served(tables, search, trip, is_open, np.bool_(False))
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
    served: np.ndarray,
) -> None:
    for item in items:
        if halt[0]:
            return
        served[item] = is_still_served(tables, search, known_stops, trips[item], is_open)


@kernel
def trace_route(tables: Tables, search: Search, trip: int, is_open: np.ndarray, stops: np.ndarray) -> int:
    """Write the stops of the shortest route, last first, as 2 * site + phase. Their count, or 0."""
    is_served(tables, search, trip, is_open, np.bool_(True))
    count, label = 0, search.state[0].found
    while label != NONE:
        front = search.labels[label].front
        stops[count] = 2 * search.stations[front >> 1].site + (front & 1)
        count += 1
        label = search.labels[label].parent
    return count

"""Algorithm 1 of the paper."""

import numpy as np

from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.labeling.label_kernels import Search, begin, open_unless_it_serves
from frlp_desktop.routing.labeling.serving_kernels import (
    note_stops,
    weakest_known_stop,
)
from frlp_desktop.routing.labeling.trip_kernels import Tables, gather_corridor


@kernel
def begin_with_corridor(tables: Tables, search: Search, trip: int, order: np.ndarray) -> int:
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
        for site in search.corridor[: begin_with_corridor(tables, search, trips[item], order)]:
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

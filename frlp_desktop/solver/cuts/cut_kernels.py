"""Algorithm 1 of the paper, with two short cuts for corridors of very many sites.

A site may always be left in a cut, so both keep it valid. They touch only sites without x, so it is as tight.
"""

import numpy as np

from frlp_desktop.routing.compiling.heap_kernels import heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.label_kernels import ANY, Search, begin, open_at_price
from frlp_desktop.routing.labeling.serving_kernels import note_stops, weakest_known_stop
from frlp_desktop.routing.labeling.trip_kernels import Tables, gather_corridor


@kernel
def begin_with_corridor(tables: Tables, search: Search, trip: int, order: np.ndarray) -> int:
    begin(tables, search, trip, np.int64(ANY))
    return gather_corridor(tables, tables.trips[trip], order, search.corridor)


@kernel
def _draw_finish_line(search: Search) -> None:
    """If the labels end far short of the destination, getting one range further shall count as served."""
    state, nearest = search.state[0], np.inf
    for front in range(2 * state.stations):
        if search.link[front] != NONE:
            nearest = 0.0 if front & 1 else min(nearest, search.fronts[front].exit_least - state.reach)
    line = min(nearest, state.outward_least - min(state.first_reach, state.first_limit))
    if line > state.reach:
        state.finish_line = line


@kernel
def _arrange_rest(tables: Tables, search: Search, first: int, count: int) -> int:
    """Those just past the finish line go first, and further ones not at all. The others go by their
    distance from the origin, so that a new label seldom improves an old one. Returns the new count."""
    _draw_finish_line(search)
    state, rules, size = search.state[0], tables.rules[0], np.int64(0)
    trip, reach = tables.trips[state.trip], state.reach * (1 + 1e-9)
    for site in search.corridor[first:count]:
        left = tables.ends[rules.into + rules.least, trip.destination, site]
        # No first stop is labeled without a last one, which on one-way roads may lie anywhere.
        may_be_last = state.wraps and tables.ends[rules.into + rules.least, trip.origin, site] <= reach
        if left >= state.finish_line - reach or may_be_last:
            key = -1.0 if left < state.finish_line else tables.ends[0, trip.origin, site]
            size = heap_push(search.heap, size, key, site)
    count = first + int(size)
    for position in range(first, count):
        search.corridor[position] = search.heap[0].item
        size = heap_drop_first(search.heap, size)
    return count


@kernel
def _write_sorted(search: Search, size: int, members: np.ndarray) -> None:
    waiting = np.int64(0)
    for site in search.corridor[:size]:
        waiting = heap_push(search.heap, waiting, 0.0, site)
    for position in range(size):
        members[position] = search.heap[0].item
        waiting = heap_drop_first(search.heap, waiting)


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
    in_order: tuple[int, int],
    prices: np.ndarray,
    price_limits: np.ndarray,
    activity: np.ndarray,
    offsets: np.ndarray,
    sizes: np.ndarray,
    members: np.ndarray,
) -> None:
    """Open the sites in `order`, except those that would serve the trip: these are a minimal cut.

    Past `in_order[0]` sites in a corridor, only those with x and `in_order[1]` more keep their order.
    With `prices` by site, only routes within the trip's price limit count as serving it.
    A trip is given up, with size -1, once the sum of `x` over its cut reaches its `activity`.
    Otherwise that sum replaces it; and if there are `offsets`, the cut is written there by rising site.
    """
    for item in items:
        if weakest_known_stop(known_stops, trips[item], x) >= activity[item]:
            sizes[item] = -1
            continue
        count = begin_with_corridor(tables, search, trips[item], order)
        if len(prices):
            search.state[0].price_limit = price_limits[item]
        total, size, position, left_in_order = 0.0, 0, 0, in_order[1] if count > in_order[0] else count
        while position < count and size >= 0:
            if halt[0]:
                return
            site = search.corridor[position]
            position, left_in_order = position + 1, left_in_order - (x[site] == 0)
            if open_at_price(tables, search, site, prices[site] if len(prices) else 0.0):
                if size == 0 and x[site] > 0:
                    note_stops(search, known_stops, trips[item])
                search.corridor[size], total = site, total + x[site]
                size = size + 1 if total < activity[item] else -1
            if left_in_order == 0 and position < count:
                count = _arrange_rest(tables, search, position, count)
        sizes[item], activity[item] = size, total
        if len(offsets) and size > 0:
            _write_sorted(search, np.int64(size), members[offsets[item] :])

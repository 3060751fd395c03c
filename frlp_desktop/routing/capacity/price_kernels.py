"""Each trip's cheapest acceptable route, where every stop has a price."""

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.label_kernels import (
    CHEAPEST,
    ROUNDING,
    Search,
    begin,
    hop_index,
    open_at_price,
)
from frlp_desktop.routing.labeling.serving_kernels import write_stops
from frlp_desktop.routing.labeling.trip_kernels import Tables, gather_corridor, record

OUT, BACK = 1, 2
# A walk that is driven out and back, as far as a station. `out` and `back` are the range used on each way
# since its last stop, counted from the origin's side; `ways` says on which of them it stops here.
WALK = record("length out back paid", "slot ways parent before dominated")


@kernel
def _add_walk(walks: np.ndarray, last: np.ndarray, count: int) -> int:
    """Keep `walks[count]`, unless another at its station is no worse. Returns the new count."""
    new, other = walks[count], last[walks[count].slot]
    while other != NONE:
        old = walks[other]
        if (
            old.paid <= new.paid
            and max(old.length / ROUNDING - new.length, old.out - new.out, old.back - new.back) <= 0
        ):
            return count
        old.dominated |= (
            new.paid <= old.paid and max(new.length - old.length, new.out - old.out, new.back - old.back) <= 0
        )
        other = old.before
    if count + 1 == len(walks):
        raise MemoryError("a trip needs more labels than there is room for")
    new.before, new.dominated, last[new.slot] = last[new.slot], 0, count
    return count + 1


@kernel
def _cheapest_walk(
    tables: Tables,
    search: Search,
    walks: np.ndarray,
    index: int,
    stations: np.ndarray,
    prices: np.ndarray,
    charges: tuple[float, float, bool],
    per_length: float,
) -> int:
    """Where the way back is the way out, its stops may still differ. `charges` is as in `cheapest_routes`."""
    trip, last, (start, end, refills) = tables.trips[index], search.places, charges
    corridor = search.corridor[: gather_corridor(tables, trip, stations, search.corridor)]
    reach, to_destination = trip.reach * SLACK, tables.ends[0, trip.destination]
    for slot in range(len(corridor)):
        last[slot] = NONE
    home = walks[0]
    home.length, home.paid, home.slot, home.parent, home.dominated = 0.0, 0.0, NONE, NONE, 0
    home.out, home.back = (0.0, 0.0) if start < 0 else ((1 - start) * trip.reach, end * trip.reach)
    count, parent, best, least = np.int64(1), -1, NONE, np.inf
    while parent + 1 < count:
        parent += 1
        walk = walks[parent]
        if walk.dominated or walk.paid + per_length * walk.length >= least:
            continue
        rest = to_destination[corridor[walk.slot]] if parent else trip.outward
        used = max(walk.out, walk.back) + rest if refills else walk.out + walk.back + 2 * rest
        if used <= reach and (parent or start >= 0) and walk.paid + per_length * (walk.length + rest) < least:
            best, least = parent, walk.paid + per_length * (walk.length + rest)
        for slot, site in enumerate(corridor):
            hop = tables.ends[0, trip.origin, site]
            if parent:
                hop = tables.hops[0, hop_index(tables.bands, corridor[walk.slot], tables.bands[site].place)]
            elif start < 0:  # a repeated route's first stretch runs from here to the origin and back
                walk.out = walk.back = hop
            if (
                max(walk.out, walk.back) + hop <= reach
                and walk.length + hop + to_destination[site] <= trip.limit
            ):
                for ways in (OUT, BACK, OUT | BACK):
                    new = walks[count]
                    new.length, new.slot, new.ways, new.parent = walk.length + hop, slot, ways, parent
                    new.out, new.back = (
                        (walk.out + hop) * (not ways & OUT),
                        (walk.back + hop) * (not ways & BACK),
                    )
                    new.paid = walk.paid + prices[site] * (1 + (ways == OUT | BACK))
                    count = _add_walk(walks, last, count)
    return best


@kernel
def _write_walk(search: Search, walks: np.ndarray, last: int, stops: np.ndarray) -> int:
    count, index = 0, last
    while index > 0:
        count, index = count + 1 + (walks[index].ways == OUT | BACK), walks[index].parent
    place, index = count, last
    while index > 0 and count <= len(stops):
        for phase in (1, 0):
            if walks[index].ways >> phase & 1:
                place -= 1
                stops[place] = 2 * search.corridor[walks[index].slot] + phase
        index = walks[index].parent
    return count


@kernel
def cheapest_routes(
    items: np.ndarray,
    halt: np.ndarray,
    tables: Tables,
    search: Search,
    walks: np.ndarray,
    trips: np.ndarray,
    stations: np.ndarray,
    prices: np.ndarray,
    charges: tuple[float, float, bool],
    per_length: float,
    counts: np.ndarray,
    stops: np.ndarray,
) -> None:
    """For served trips, as `trace_routes`. With room for `walks`, routes are the same out and back.

    Their stops then come in the order of the way out, and their length has a price too. `charges` has the
    shares of the range at the start (below 0 if repeated) and the end, and whether it fills up at the turn.
    """
    for item in items:
        if halt[0]:
            return
        if len(walks):
            last = _cheapest_walk(tables, search, walks, trips[item], stations, prices, charges, per_length)
            counts[item] = _write_walk(search, walks, last, stops[item])
            continue
        begin(tables, search, trips[item], np.int64(CHEAPEST))
        trip = tables.trips[trips[item]]
        for site in search.corridor[: gather_corridor(tables, trip, stations, search.corridor)]:
            if prices[site] <= search.state[0].price_limit and not trip.needs_no_station:
                open_at_price(tables, search, site, prices[site])
        counts[item] = write_stops(search, stops[item])

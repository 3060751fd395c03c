"""The compiled labeling: `plain.py` restated on the graph of stations.

Labels sit at stations only, so the distance since the last charge is always zero and a label is
just its length from the start and its distance to the first charge. Each station has a front of
undominated labels for each phase: before (0) and after (1) the destination. Stations open one at a
time, extending the labels already there, and an opening that serves the trip can be taken back.

Symmetric and fixed routes are searched one way only, in phase 0, with half a range at each end.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY, heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import Hops
from frlp_desktop.routing.labeling.corridor_kernels import Corridors

MOST_LABELS = 2_000_000  # reserved, but memory is only taken as it is used
NONE = -1
# The same length summed in another order differs by rounding, and must not count as an improvement.
ROUNDING = 1 + 1e-13


def _record(floats: str, integers: str) -> np.dtype:
    return np.dtype(
        [(name, np.float64) for name in floats.split()] + [(name, np.int64) for name in integers.split()]
    )


TRIP = _record("reach limit outward homeward", "")  # reach and limit include the tolerance
# `rest` is the shortest way to finish the route from a station in phase 0; in phase 1 it is `to_origin`.
STATION = _record("from_origin to_destination from_destination to_origin rest", "site place")
LABEL = _record("length first_charge", "front parent dominated")
# `link[front]` starts a front's list, with front = 2 * slot + phase; `link[fronts + label]` goes on.
STATE = _record(
    "reach limit outward homeward first_limit furthest_first",
    "cyclic shortest stations labels changes waiting fronts found",
)


class Tables(NamedTuple):
    cyclic: bool
    two_way: bool
    trips: np.ndarray
    corridors: Corridors
    hops: Hops


class Search(NamedTuple):
    """One thread's room for labeling."""

    state: np.ndarray
    stations: np.ndarray
    labels: np.ndarray
    link: np.ndarray
    changes: np.ndarray  # (index, old value) for each change to `link` during the current opening
    heap: np.ndarray
    entry_of: np.ndarray  # site to corridor entry; stale values are told by their range


def new_search(nodes: int) -> Search:
    most = min(MOST_LABELS, 1000 + 50 * nodes * nodes)
    return Search(
        np.zeros(1, STATE),
        np.empty(nodes + 1, STATION),
        np.empty(most, LABEL),
        np.empty(2 * (nodes + 1) + most, np.int32),
        np.empty((2 * most, 2), np.int32),
        np.empty(most, HEAP_ENTRY),
        np.full(nodes, NONE),
    )


@kernel
def begin(tables: Tables, search: Search, trip: int, shortest: bool) -> None:
    """Start on a trip with no station open. With `shortest`, keep looking after a route is found."""
    state, given = search.state[0], tables.trips[trip]
    state.cyclic, state.shortest = tables.cyclic, shortest
    state.reach, state.outward = given.reach, given.outward
    state.limit = given.limit if tables.cyclic else given.limit / 2
    state.homeward = given.homeward if tables.cyclic else 0.0
    # On two-way roads a route can be driven either way round, so let it start with its nearer stop.
    state.first_limit = given.reach / 2 if tables.two_way else given.reach
    state.furthest_first = -1.0 if tables.cyclic else state.first_limit
    state.stations, state.labels, state.found = 0, 0, NONE
    state.fronts = 2 * len(search.stations)


@kernel
def _is_dominated(
    state: np.record, labels: np.ndarray, link: np.ndarray, front: int, length: float, first: float
) -> bool:
    other, length = link[front], length * ROUNDING
    while other != NONE:
        if labels[other].length <= length and labels[other].first_charge <= first:
            return True
        other = link[state.fronts + other]
    return False


@kernel
def _add_label(search: Search, front: int, length: float, first: float, parent: int) -> bool:
    """Put an undominated label on a front. True if it finishes a route and the search is over."""
    state, labels, link, changes = search.state[0], search.labels, search.link, search.changes
    new = state.labels
    if new == len(labels):
        raise MemoryError("a trip needs more labels than there is room for")
    state.labels += 1
    label = labels[new]
    label.length, label.first_charge = length, first
    label.front, label.parent, label.dominated = front, parent, 0
    station = search.stations[front >> 1]
    rest = station.to_origin if front & 1 else station.rest
    if rest + (first if state.cyclic else rest) <= state.reach:
        state.found = new
        if not state.shortest:
            return True
        state.limit = np.nextafter(length + rest, -np.inf)
        return False
    before = front
    while link[before] != NONE:
        other = link[before]
        if length <= labels[other].length * ROUNDING and first <= labels[other].first_charge:
            labels[other].dominated = 1
            changes[state.changes, 0], changes[state.changes, 1] = before, other
            state.changes += 1
            link[before] = link[state.fronts + other]
        else:
            before = state.fronts + other
    changes[state.changes, 0], changes[state.changes, 1] = front, link[front]
    state.changes += 1
    link[state.fronts + new] = link[front]
    link[front] = new
    # Short detours first, so that few labels are extended and then beaten; but lean towards the finish.
    state.waiting = heap_push(search.heap, state.waiting, length + 1.5 * rest, new)
    return False


@kernel
def _start_at(search: Search, slot: int, above: float) -> bool:
    """Label a station as the first stop of the route, if that is further than `above` from the origin."""
    state, station = search.state[0], search.stations[slot]
    for phase in range(2 if state.cyclic else 1):
        length = state.outward + station.from_destination if phase else station.from_origin
        front, first = 2 * slot + phase, length if state.cyclic else 0.0
        if above < length <= state.furthest_first:
            if length + (station.to_origin if phase else station.rest) <= state.limit:
                if not _is_dominated(state, search.labels, search.link, front, length, first):
                    if _add_label(search, front, length, first, np.int64(NONE)):
                        return True
    return False


@kernel
def _start_routes(search: Search) -> bool:
    """A first stop is of use only once some last stop is close enough to the origin to pair with it."""
    state, slot = search.state[0], search.state[0].stations - 1
    new, before = search.stations[slot], state.furthest_first
    if state.cyclic:
        pairs_with = (state.reach - min(new.to_origin, new.rest)) * ROUNDING
        state.furthest_first = max(before, min(pairs_with, state.first_limit))
    if _start_at(search, slot, -1.0):
        return True
    if state.furthest_first > before:
        for other in range(slot):
            if _start_at(search, other, before):
                return True
    return False


@kernel
def _label_new_station(search: Search, hops: Hops) -> bool:
    """Extend the labels of every other station to the newest."""
    state, stations, labels, link = search.state[0], search.stations, search.labels, search.link
    slot = state.stations - 1
    new, reach = stations[slot], state.reach
    low, high, offset = hops.low[new.site], hops.high[new.site], hops.offset[new.site]
    for other in range(slot):
        if link[2 * other] == NONE and link[2 * other + 1] == NONE:
            continue
        place = stations[other].place
        hop = hops.into[offset + place] if low <= place < high else np.inf
        for move in range(3 if state.cyclic else 1):  # outbound, past the destination, homebound
            leg = stations[other].to_destination + new.from_destination if move == 1 else hop
            if leg > reach:
                continue
            front, rest = (2 * slot + 1, new.to_origin) if move else (2 * slot, new.rest)
            parent = np.int64(link[2 * other + (move >> 1)])
            while parent != NONE:
                length, first = labels[parent].length + leg, labels[parent].first_charge
                if length + rest <= state.limit and not _is_dominated(
                    state, labels, link, front, length, first
                ):
                    if _add_label(search, front, length, first, parent):
                        return True
                parent = link[state.fronts + parent]
    return False


@kernel
def _extend_waiting(search: Search, hops: Hops) -> bool:
    state, stations, labels, link = search.state[0], search.stations, search.labels, search.link
    reach = state.reach
    while state.waiting:
        parent = search.heap[0].item
        state.waiting = heap_drop_first(search.heap, state.waiting)
        label = labels[parent]
        if label.dominated:
            continue
        here, phase = stations[label.front >> 1], label.front & 1
        so_far, first = label.length, label.first_charge
        if state.cyclic and phase == 0 and here.to_destination <= reach:
            for other in range(state.stations):
                leg = here.to_destination + stations[other].from_destination
                length, front = so_far + leg, 2 * other + 1
                if leg <= reach and length + stations[other].to_origin <= state.limit:
                    if not _is_dominated(state, labels, link, front, length, first):
                        if _add_label(search, front, length, first, parent):
                            return True
        low, high, offset = hops.low[here.site], hops.high[here.site], hops.offset[here.site]
        for other in range(state.stations):
            there = stations[other]
            leg = hops.out[offset + there.place] if low <= there.place < high else np.inf
            length, front = so_far + leg, 2 * other + phase
            if leg <= reach and length + (there.to_origin if phase else there.rest) <= state.limit:
                if not _is_dominated(state, labels, link, front, length, first):
                    if _add_label(search, front, length, first, parent):
                        return True
    return False


@kernel
def open_unless_it_serves(tables: Tables, search: Search, entry: int) -> bool:
    """Open the site of a corridor entry. If the trip is then served, close it again and return True."""
    state, corridors, link = search.state[0], tables.corridors, search.link
    slot, labels_before, furthest_before = state.stations, state.labels, state.furthest_first
    new = search.stations[slot]
    new.site = corridors.site[entry]
    new.place = tables.hops.place[new.site]
    new.to_destination, new.to_origin = corridors.to_destination[entry], corridors.to_origin[entry]
    new.from_origin, new.from_destination = corridors.from_origin[entry], corridors.from_destination[entry]
    new.rest = new.to_destination + state.homeward
    link[2 * slot] = link[2 * slot + 1] = NONE
    state.stations, state.changes, state.waiting = slot + 1, 0, 0
    if (
        _start_routes(search)
        or _label_new_station(search, tables.hops)
        or _extend_waiting(search, tables.hops)
    ):
        for change in range(state.changes - 1, -1, -1):
            link[search.changes[change, 0]] = search.changes[change, 1]
        state.stations, state.labels, state.furthest_first = slot, labels_before, furthest_before
        return True
    return False

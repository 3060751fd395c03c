"""The compiled labeling: `plain.py` restated on the graph of stations.

Labels sit at stations only, so the distance since the last charge is always zero and a label is just its
clock and its distance to the first charge. Each station has a front of undominated labels for each phase:
before (0) and after (1) the destination. A search that does not turn has phase 0 alone. Stations open one
at a time, extending the labels already there, and an opening that serves the trip can be taken back.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY, heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import inlined, kernel, unsigned
from frlp_desktop.routing.distances.distance_kernels import NONE
from frlp_desktop.routing.labeling.clock_kernels import (
    Clock,
    drive,
    gets_past_turn,
    halt_at_station,
    least_stopping,
    turn,
)
from frlp_desktop.routing.labeling.trip_kernels import Tables, record

MOST_LABELS = 2_000_000  # reserved, but memory is only taken as it is used
# The same length summed in another order differs by rounding, and must not count as an improvement.
ROUNDING = 1 + 1e-13
STOP_PENALTY = 1e-12  # of the limit: enough to prefer fewer stops, and too little to prefer a longer route
ANY, SHORTEST, CHEAPEST = range(3)  # the route that a search wants

# A station in one phase, as front 2 * slot + phase. `entry` leads to it from the origin in phase 0 and from
# the destination in phase 1; `exit` leads on to the other end. The rests are the least still to come.
FRONT = record("rest exit exit_length exit_least entry entry_length busy_rest owed_rest price")
LABEL = record("cost busy owed paid first_charge", "front parent dominated")
STATE = record(
    "reach first_reach last_reach limit busy_limit breaks outward homeward outward_length homeward_length "
    "spare_out spare_back stop_cost stop_time charge_time first_limit furthest_first "
    "outward_least finish_line price_limit",
    "trip phases wraps refills wanted stations labels changes waiting fronts found",
)


class Search(NamedTuple):
    """One thread's room for labeling."""

    state: np.ndarray
    fronts: np.ndarray
    sites: np.ndarray  # by slot
    places: np.ndarray  # of those sites, in the bands of hops
    rests: np.ndarray  # [phase, slot]: as in the fronts, but close together for the innermost loop
    found_hops: np.ndarray  # by slot: fetched in a loop of their own, so that the waits for memory overlap
    labels: np.ndarray
    link: np.ndarray  # `link[front]` starts a front's list, and `link[fronts + label]` goes on
    changes: np.ndarray  # (index, old value) for each change to `link` during the current opening
    heap: np.ndarray
    corridor: np.ndarray


def new_search(sites: int) -> Search:
    most, slots = min(MOST_LABELS, 10_000 + 200 * sites * sites), 3 * sites + 1  # a site may open again
    return Search(
        np.zeros(1, STATE),
        np.empty(2 * slots, FRONT),
        np.empty(slots, np.int64),
        np.empty(slots, np.int64),
        np.empty((2, slots)),
        np.empty(slots),
        np.empty(most, LABEL),
        np.empty(2 * slots + most, np.int32),
        np.empty((2 * most, 2), np.int32),
        np.empty(most, HEAP_ENTRY),
        np.empty(sites + 1, np.int64),
    )


@kernel
def begin(tables: Tables, search: Search, trip: int, wanted: int) -> None:
    """Start on a trip with no station open. Unless ANY route will do, it goes on after one is found."""
    state, rules, given = search.state[0], tables.rules[0], tables.trips[trip]
    state.trip, state.wanted, state.price_limit, shortest = trip, wanted, np.inf, wanted == SHORTEST
    state.phases, state.wraps, state.refills = 1 + rules.turns, rules.wraps, rules.refills
    state.reach = reach = given.reach * SLACK
    state.first_reach, state.last_reach = rules.first * reach, rules.last * reach
    state.spare_out, state.spare_back = rules.spare_out * given.reach, rules.last * given.reach
    state.outward, state.outward_length = given.outward, given.outward_length
    state.homeward, state.homeward_length = given.homeward, given.homeward_length
    room = SLACK if shortest else 1.0  # for the penalties
    state.limit, state.busy_limit, state.breaks = given.limit * room, given.busy_limit * room, given.breaks
    state.stop_cost = STOP_PENALTY * given.limit if shortest else 0.0
    state.stop_time, state.charge_time = rules.stop_time + state.stop_cost, rules.charge_time
    # On two-way roads a repeated route can be driven either way round, so let it start with its nearer stop.
    state.first_limit = reach / 2 if rules.two_way else reach
    state.furthest_first = -1.0 if rules.wraps else state.first_reach
    state.outward_least, state.finish_line = given.outward_least, -np.inf
    state.stations, state.labels, state.found = 0, 0, NONE
    state.fronts = len(search.fronts)


@inlined
def _is_no_worse(state: np.record, one: Clock, other: Clock) -> bool:
    """Without breaks, driving needs no limit of its own."""
    return (
        one[1] <= other[1] * ROUNDING
        and one[2] <= other[2] + other[1] * (ROUNDING - 1)
        and (state.breaks == 0 or one[0] <= other[0] * ROUNDING)
        and one[3] <= other[3]
    )


@inlined
def _clock_of(label: np.record) -> Clock:
    return label.cost, label.busy, label.owed, label.paid


@inlined
def _is_of_use(
    state: np.record,
    labels: np.ndarray,
    link: np.ndarray,
    at: np.record,
    front: int,
    clock: Clock,
    first: float,
) -> bool:
    other = link[front]
    while other != NONE:
        if labels[other].first_charge <= first and _is_no_worse(state, _clock_of(labels[other]), clock):
            return False
        other = link[state.fronts + other]
    return max(clock[1] + at.busy_rest, clock[2] + at.owed_rest) <= state.busy_limit


@kernel
def _finishes(state: np.record, at: np.record, front: int, clock: Clock, first: float) -> bool:
    """Whether a label needs no further stop. In a search for the best route, only better ones count on."""
    if front & 1:
        if at.exit_length + first > state.last_reach:
            return False
        clock = drive(state, clock, at.exit, at.exit_length)
    elif at.exit_least < state.finish_line:  # only ever drawn for a cut
        return True
    else:
        if not gets_past_turn(
            state, at.exit_length, state.homeward_length, state.reach, state.last_reach - first
        ):
            return False
        clock = turn(state, drive(state, clock, at.exit, at.exit_length))
        clock = drive(state, clock, state.homeward, state.homeward_length)
    if clock[1] > state.busy_limit:
        return False
    if state.wanted == CHEAPEST:
        state.price_limit = clock[3] / ROUNDING
    elif state.wanted == SHORTEST:
        better = max(clock[0], clock[1] - state.breaks) / ROUNDING
        state.limit, state.busy_limit = min(state.limit, better), better + state.breaks
    return True


@kernel
def _add_label(search: Search, front: int, clock: Clock, first: float, parent: int) -> bool:
    """Put an undominated label on a front. True if it finishes a route and the search is over."""
    state, labels, link, changes = search.state[0], search.labels, search.link, search.changes
    new, at = state.labels, search.fronts[front]
    if new == len(labels):
        raise MemoryError("a trip needs more labels than there is room for")
    state.labels += 1
    label = labels[new]
    label.cost, label.busy, label.owed, label.paid = clock
    label.first_charge, label.front, label.parent, label.dominated = first, front, parent, 0
    if _finishes(state, at, front, clock, first):
        state.found = new
        if state.wanted == ANY:
            return True
    before = front
    while link[before] != NONE:
        other = link[before]
        if first <= labels[other].first_charge and _is_no_worse(state, clock, _clock_of(labels[other])):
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
    key = max(clock[1] + 1.5 * at.busy_rest, clock[2] + 1.5 * at.owed_rest)
    state.waiting = heap_push(search.heap, state.waiting, key, new)
    return False


@kernel
def _start_at(search: Search, slot: int, above: float) -> bool:
    """Label a station as the first stop of the route, if that is further than `above` from the origin."""
    state = search.state[0]
    for front in range(2 * slot, 2 * slot + state.phases):
        at, clock = search.fronts[front], (0.0, 0.0, -state.charge_time * state.spare_out, 0.0)
        gap = at.entry_length
        if front & 1:
            if not gets_past_turn(state, state.outward_length, gap, state.furthest_first, state.reach):
                continue
            clock = turn(state, drive(state, clock, state.outward, state.outward_length))
            gap += state.outward_length
        elif gap > state.furthest_first:
            continue
        clock = halt_at_station(state, drive(state, clock, at.entry, at.entry_length))
        first = gap if state.wraps else 0.0
        if gap > above and _offer(search, front, clock, first, np.int64(NONE)):
            return True
    return False


@kernel
def _start_routes(search: Search) -> bool:
    """A repeated route's first stop is of use only once some last stop is near enough to pair with it."""
    state, slot = search.state[0], search.state[0].stations - 1
    before = state.furthest_first
    if state.wraps:
        out, back = search.fronts[2 * slot], search.fronts[2 * slot + 1]
        pairs_with = (state.reach - min(back.exit_length, out.exit_length + state.homeward_length)) * ROUNDING
        state.furthest_first = max(before, min(pairs_with, state.first_limit))
    if _start_at(search, slot, -1.0):
        return True
    if state.furthest_first > before:
        for other in range(slot):
            if _start_at(search, other, before):
                return True
    return False


@inlined
def _past_turn(state: np.record, clock: Clock, out: np.record, back: np.record) -> Clock:
    clock = turn(state, drive(state, clock, out.exit, out.exit_length))
    return drive(state, clock, back.entry, back.entry_length)


@inlined
def _offer(search: Search, front: int, clock: Clock, first: float, parent: int) -> bool:
    state, at = search.state[0], search.fronts[front]
    clock = clock[0], clock[1], clock[2], clock[3] + at.price
    return (
        clock[0] + at.rest <= state.limit
        and clock[3] <= state.price_limit
        and _is_of_use(state, search.labels, search.link, at, front, clock, first)
        and _add_label(search, front, clock, first, parent)
    )


@inlined
def hop_index(bands: np.ndarray, site: int, place: int) -> int:
    """Where in the hops it is. The first of them stands for all that are out of range."""
    band = bands[unsigned(site)]
    return (band.offset + place) * ((band.low <= place) & (place < band.high))


@kernel
def _label_new_station(search: Search, bands: np.ndarray, hops: np.ndarray, two_way: bool) -> bool:
    """Extend the labels of every other station to the newest."""
    state, fronts, labels, link = search.state[0], search.fronts, search.labels, search.link
    slot, reach, places, sites = state.stations - 1, state.reach, search.places, search.sites
    back, costs, lengths = fronts[2 * slot + 1], hops[0], hops[-1]
    for other in range(slot if state.phases == 2 and back.entry_length <= reach else 0):
        out, parent = fronts[2 * other], np.int64(link[2 * other])
        if parent != NONE and gets_past_turn(state, out.exit_length, back.entry_length, reach, reach):
            while parent != NONE:
                clock = _past_turn(state, halt_at_station(state, _clock_of(labels[parent])), out, back)
                if _offer(search, 2 * slot + 1, clock, labels[parent].first_charge, parent):
                    return True
                parent = link[state.fronts + parent]
    found = search.found_hops
    for other in range(slot):
        start, end = (slot, other) if two_way else (other, slot)
        found[unsigned(other)] = lengths[
            unsigned(hop_index(bands, sites[unsigned(start)], places[unsigned(end)]))
        ]
    for other in range(slot):
        if found[unsigned(other)] <= reach:
            start, end = (slot, other) if two_way else (other, slot)
            cost = costs[hop_index(bands, sites[start], places[end])]
            for phase in range(state.phases):
                parent, room = (
                    np.int64(link[2 * other + phase]),
                    state.limit - cost - search.rests[phase, slot],
                )
                while parent != NONE:
                    if labels[parent].cost <= room:
                        clock = drive(
                            state, halt_at_station(state, _clock_of(labels[parent])), cost, found[other]
                        )
                        if _offer(search, 2 * slot + phase, clock, labels[parent].first_charge, parent):
                            return True
                    parent = link[state.fronts + parent]
    return False


@kernel
def _extend_waiting(search: Search, bands: np.ndarray, hops: np.ndarray) -> bool:
    state, fronts, labels, found = search.state[0], search.fronts, search.labels, search.found_hops
    reach, places, costs, lengths = state.reach, search.places, hops[0], hops[-1]
    while state.waiting:
        parent = search.heap[0].item
        state.waiting = heap_drop_first(search.heap, state.waiting)
        label = labels[parent]
        here, phase, first = fronts[label.front], label.front & 1, label.first_charge
        so_far = halt_at_station(state, _clock_of(label))  # the next stop, counted beforehand
        if label.dominated or so_far[0] + here.rest > state.limit:
            continue
        if state.phases == 2 and phase == 0 and here.exit_length <= reach:
            for front in range(1, 2 * state.stations, 2):
                if gets_past_turn(state, here.exit_length, fronts[front].entry_length, reach, reach):
                    if _offer(search, front, _past_turn(state, so_far, here, fronts[front]), first, parent):
                        return True
        site, rests, room = search.sites[label.front >> 1], search.rests[phase], state.limit - so_far[0]
        for other in range(unsigned(state.stations)):
            hop = unsigned(hop_index(bands, site, places[other]))
            found[other] = lengths[hop] if costs[hop] + rests[other] <= room else np.inf
        for other in range(state.stations):
            if found[unsigned(other)] <= reach:
                clock = drive(state, so_far, costs[hop_index(bands, site, places[other])], found[other])
                if _offer(search, 2 * other + phase, clock, first, parent):
                    return True
    return False


@kernel
def _describe_fronts(tables: Tables, search: Search, slot: int, site: int, price: float) -> None:
    state, rules, ends = search.state[0], tables.rules[0], tables.ends
    trip = tables.trips[state.trip]
    search.sites[slot], search.places[slot] = site, tables.bands[site].place
    search.link[2 * slot] = search.link[2 * slot + 1] = NONE
    for phase in range(state.phases):
        at = search.fronts[2 * slot + phase]
        start, end = (trip.destination, trip.origin) if phase else (trip.origin, trip.destination)
        at.entry, at.entry_length = ends[0, start, site], ends[rules.length, start, site]
        at.exit, at.exit_length = ends[rules.into, end, site], ends[rules.into + rules.length, end, site]
        at.price = price
        at.exit_least = ends[rules.into + rules.least, end, site]
        at.rest = at.busy_rest = at.owed_rest = at.exit if phase else at.exit + state.homeward
        search.rests[phase, slot] = at.rest
        if rules.least and at.rest < np.inf:
            least, home = at.exit_least, 0.0 if phase else trip.homeward_least
            if state.refills and not phase:
                at.busy_rest += least_stopping(state, least, state.reach)
                at.busy_rest += least_stopping(state, home, state.last_reach)
                home = max(0.0, home - state.spare_back)
            else:
                at.busy_rest += least_stopping(state, least + home, state.last_reach)
            at.owed_rest = at.busy_rest + state.charge_time * (least + home)


@kernel
def _try_site(tables: Tables, search: Search, site: int, price: float, stays_open: bool) -> bool:
    state, link = search.state[0], search.link
    slot, labels_before, furthest_before = state.stations, state.labels, state.furthest_first
    _describe_fronts(tables, search, slot, site, price)
    state.stations, state.changes, state.waiting = slot + 1, 0, 0
    serves = (
        _start_routes(search)
        or _label_new_station(search, tables.bands, tables.hops, tables.rules[0].two_way != 0)
        or _extend_waiting(search, tables.bands, tables.hops)
    )
    if serves or not stays_open:
        for change in range(state.changes - 1, -1, -1):
            link[search.changes[change, 0]] = search.changes[change, 1]
        state.stations, state.labels, state.furthest_first = slot, labels_before, furthest_before
    return serves


@kernel
def open_unless_it_serves(tables: Tables, search: Search, site: int) -> bool:
    """Open a site of the corridor. If the trip is then served, close it again and return True."""
    return _try_site(tables, search, site, 0.0, np.bool_(True))


@kernel
def open_at_price(tables: Tables, search: Search, site: int, price: float) -> bool:
    """The same, where only routes within the price limit serve."""
    return _try_site(tables, search, site, price, np.bool_(True))


@kernel
def would_serve(tables: Tables, search: Search, site: int) -> bool:
    return _try_site(tables, search, site, 0.0, np.bool_(False))

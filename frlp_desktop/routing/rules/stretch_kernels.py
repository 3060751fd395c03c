"""Walks along the stretches that start at each node of the corridors.

A walk asks for distances as it goes, so it costs only as much as it covers. It goes no further than the gap
beyond its first road: whatever lies past that is found from the next node.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.compiling.heap_kernels import HEAP_ENTRY, heap_drop_first, heap_push
from frlp_desktop.routing.compiling.jit import kernel
from frlp_desktop.routing.distances.distance_kernels import NONE, Arcs

TOO_MUCH = -1
NO_SITE, PAST_SITE = 0, 1  # whether any site counts for a stretch's inner nodes
_HEAD_START = 0.02  # of the steps allowed; the rest is earned source by source, to give up early
_MEMORY = 1 << 20


class Lists(NamedTuple):
    """List i is items[start[i] : start[i + 1]]."""

    start: np.ndarray
    items: np.ndarray


class Search(NamedTuple):
    """Dijkstra's search, which can be taken up again."""

    distance: np.ndarray
    heap: np.ndarray
    reached: np.ndarray
    sizes: np.ndarray  # of the heap, and of `reached`

    @classmethod
    def on(cls, arcs: Arcs) -> "Search":
        nodes, heap = len(arcs.is_zone), np.empty(len(arcs.head) + 3, HEAP_ENTRY)
        return cls(np.full(nodes, np.inf), heap, np.empty(nodes, np.int64), np.zeros(2, np.int64))


class Trail(NamedTuple):
    """The stretch being walked, and the sites that count for it. A set is known by the sum of its keys."""

    node: np.ndarray  # by depth, as are the next three
    arc: np.ndarray
    size: np.ndarray
    key: np.ndarray
    sites: np.ndarray
    holds_site: np.ndarray
    holds_node: np.ndarray
    last_source: np.ndarray
    site_key: np.ndarray
    node_key: np.ndarray
    walked: np.ndarray  # keys of what need not be done again; forgetting one only costs time
    found: np.ndarray

    @classmethod
    def on(cls, arcs: Arcs, sites: int) -> "Trail":
        nodes, random = len(arcs.is_zone), np.random.default_rng(0)
        node, arc, size, key = np.zeros((4, nodes + 1), np.int64)
        site_key, node_key = (random.integers(-(2**63), 2**63, count) for count in (sites, 2 * nodes))
        flags = np.zeros(sites, np.bool_), np.zeros(nodes, np.bool_)
        keys = site_key, node_key, np.zeros(_MEMORY, np.int64), np.zeros(_MEMORY, np.int64)
        return cls(node, arc, size, key, np.empty(sites, np.int64), *flags, np.full(nodes, NONE), *keys)


class Fan(NamedTuple):
    """All stretches from one node that pass no station. A state is 2 * node + NO_SITE or PAST_SITE."""

    states: np.ndarray
    ends: np.ndarray  # by state: a bit for each kind of long stretch that it leads to; NONE if not reached
    tail: np.ndarray  # by step, as are the next two
    head: np.ndarray
    arc: np.ndarray
    sizes: np.ndarray  # how many states, and steps

    @classmethod
    def on(cls, arcs: Arcs) -> "Fan":
        states = 2 * len(arcs.is_zone)
        tail, head, arc = np.empty((3, 2 * len(arcs.head)), np.int64)
        return cls(np.empty(states, np.int64), np.full(states, NONE), tail, head, arc, np.zeros(2, np.int64))


@kernel
def _begin(search: Search, source: int) -> None:
    for node in search.reached[: search.sizes[1]]:
        search.distance[node] = np.inf
    search.distance[source], search.reached[0], search.sizes[1] = 0.0, source, 1
    search.sizes[0] = heap_push(search.heap, np.int64(0), 0.0, source)


@kernel
def _settle_next(arcs: Arcs, search: Search) -> None:
    distance, heap, reached, sizes = search
    so_far, node = heap[0].key, heap[0].item
    sizes[0] = heap_drop_first(heap, sizes[0])
    if so_far != distance[node] or (arcs.is_zone[node] and node != reached[0]):
        return
    for arc in range(arcs.start[node], arcs.start[node + 1]):
        head, further = arcs.head[arc], so_far + arcs.length[arc]
        if further < distance[head]:
            if distance[head] == np.inf:
                reached[sizes[1]] = head
                sizes[1] += 1
            distance[head] = further
            sizes[0] = heap_push(heap, sizes[0], further, head)


@kernel
def _is_shortest(arcs: Arcs, search: Search, arc: int) -> bool:
    """Whether a shortest path from the source ends with this arc. The distance of its head is then final."""
    head = arcs.head[arc]
    while search.sizes[0] and search.heap[0].key < search.distance[head]:
        _settle_next(arcs, search)
    further = search.distance[arcs.tail[arc]] + arcs.length[arc]
    return head != search.reached[0] and further <= search.distance[head] * SLACK


@kernel
def _radius(arcs: Arcs, source: int, limit: float) -> float:
    first = 0.0
    for arc in range(arcs.start[source], arcs.start[source + 1]):
        first = max(first, arcs.length[arc])
    return (first + limit) * SLACK


@kernel
def _is_known(memory: np.ndarray, key: int) -> bool:
    known = memory[key & (_MEMORY - 1)] == key
    memory[key & (_MEMORY - 1)] = key
    return known


@kernel
def list_sites_near(
    halt: np.ndarray,
    arcs: Arcs,
    search: Search,
    nodes: np.ndarray,
    radius: float,
    site_of: np.ndarray,
    near: Lists,
    most_steps: float,
) -> int:
    count = steps = 0
    for index, source in enumerate(nodes):
        _begin(search, source)
        while search.sizes[0] and search.heap[0].key <= radius:
            _settle_next(arcs, search)
        steps += search.sizes[1]
        for node in search.reached[: search.sizes[1]]:
            if site_of[node] != NONE and search.distance[node] <= radius:
                if count == len(near.items):
                    return TOO_MUCH
                near.items[count] = site_of[node]
                count += 1
        near.start[index + 1] = count
        if halt[0] or steps > most_steps:
            return TOO_MUCH
    return count


@kernel
def _pass_through(trail: Trail, depth: int, node: int, near: Lists, is_met: np.ndarray) -> bool:
    """Writes the next depth. False if a station is sure to count for the node."""
    size, key = trail.size[depth], trail.key[depth]
    sites = near.items[near.start[node] : near.start[node + 1]]
    for site in sites:
        if is_met[site]:
            return False
    for site in sites:
        if not trail.holds_site[site]:
            trail.holds_site[site], trail.sites[size] = True, site
            size, key = size + 1, key + trail.site_key[site]
    trail.node[depth + 1], trail.size[depth + 1], trail.key[depth + 1] = node, size, key
    return True


@kernel
def _step_back(trail: Trail, depth: int) -> None:
    trail.holds_node[trail.node[depth]] = False
    for site in trail.sites[trail.size[max(depth - 1, 0)] : trail.size[depth]]:
        trail.holds_site[site] = False


@kernel
def list_site_sets(
    halt: np.ndarray,
    arcs: Arcs,
    search: Search,
    trail: Trail,
    sources: np.ndarray,
    limits: np.ndarray,
    near: Lists,
    is_met: np.ndarray,
    largest: int,
    sets: Lists,
    most_steps: float,
) -> int:
    """Counts the sets, of up to `largest` sites, of stretches that have only just become too long.

    A site that is a set by itself must be built, so it is marked in `is_met` like an existing station.
    """
    count = steps = 0
    for done, source in enumerate(sources):
        _begin(search, source)
        radius, depth = _radius(arcs, source, limits[source]), np.int64(0)
        trail.node[0], trail.arc[0] = source, arcs.start[source]
        allowed = most_steps * (_HEAD_START + done / len(sources))
        while depth >= 0:
            arc, size = trail.arc[depth], trail.size[depth]
            if arc == arcs.start[trail.node[depth] + 1]:
                _step_back(trail, depth)
                depth -= 1
                continue
            trail.arc[depth] += 1
            steps += 1
            if halt[0] or steps > allowed:
                return TOO_MUCH
            node = arcs.head[arc]
            if trail.holds_node[node] or not _is_shortest(arcs, search, arc):
                continue
            if size and search.distance[node] > limits[source]:
                if not _is_known(trail.found, trail.key[depth]):
                    first = sets.start[count]
                    if count + 1 == len(sets.start) or first + size > len(sets.items):
                        return TOO_MUCH
                    for index in range(size):
                        sets.items[first + index] = trail.sites[index]
                    count += 1
                    sets.start[count] = first + size
                    is_met[trail.sites[0]] |= size == 1
            elif (
                search.distance[node] <= radius
                and not arcs.is_zone[node]
                and _pass_through(trail, depth, node, near, is_met)
            ):
                depth += 1
                # Equally short paths meet again, and with the same sites they have the same future.
                key = trail.key[depth] + trail.node_key[2 * node] + trail.node_key[2 * source + 1]
                is_repeat = trail.last_source[node] == source and _is_known(trail.walked, key)
                trail.last_source[node], trail.holds_node[node] = source, True
                trail.arc[depth] = arcs.start[node + (is_repeat or trail.size[depth] > largest)]
    return count


@kernel
def spread_fan(
    arcs: Arcs,
    search: Search,
    fan: Fan,
    source: int,
    radius: float,
    has_site: np.ndarray,
    has_station: np.ndarray,
) -> None:
    for state in fan.states[: fan.sizes[0]]:
        fan.ends[state] = NONE
    _begin(search, source)
    fan.states[0], fan.ends[2 * source] = 2 * source, 0
    states, steps, done = 1, 0, 0
    while done < states:
        state = fan.states[done]
        node, kind = state >> 1, state & 1
        done += 1
        if node != source:
            if has_station[node] or arcs.is_zone[node] or search.distance[node] > radius:
                continue
            kind |= has_site[node]
        for arc in range(arcs.start[node], arcs.start[node + 1]):
            if _is_shortest(arcs, search, arc):
                head = 2 * arcs.head[arc] + kind
                fan.tail[steps], fan.head[steps], fan.arc[steps] = state, head, arc
                steps += 1
                if fan.ends[head] == NONE:
                    fan.ends[head], fan.states[states] = 0, head
                    states += 1
    fan.sizes[0], fan.sizes[1] = states, steps


@kernel
def mark_long_stretches(
    halt: np.ndarray,
    arcs: Arcs,
    search: Search,
    fan: Fan,
    sources: np.ndarray,
    limits: np.ndarray,
    has_site: np.ndarray,
    has_station: np.ndarray,
    starts: np.ndarray,
    most_steps: float,
) -> int:
    """Sets starts[kind, arc] to the start of a long stretch of that kind over the arc, if there is one."""
    steps = 0
    for done, source in enumerate(sources):
        spread_fan(arcs, search, fan, source, _radius(arcs, source, limits[source]), has_site, has_station)
        steps += search.sizes[1] + fan.sizes[1]
        if halt[0] or steps > most_steps * (_HEAD_START + done / len(sources)):
            return TOO_MUCH
        is_news = False
        for state in fan.states[: fan.sizes[0]]:
            if search.distance[state >> 1] > limits[source]:
                fan.ends[state], is_news = 1 << (state & 1), True
        while is_news:  # ties can put a step before one that leads to it
            is_news = False
            for step in range(fan.sizes[1] - 1, -1, -1):
                ends = fan.ends[fan.head[step]]
                is_news |= (ends & ~fan.ends[fan.tail[step]]) != 0
                fan.ends[fan.tail[step]] |= ends
                for kind in (NO_SITE, PAST_SITE):
                    if ends >> kind & 1:
                        starts[kind, fan.arc[step]] = source
    return steps

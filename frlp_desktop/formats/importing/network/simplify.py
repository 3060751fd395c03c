"""Thinning out the nodes along roads, for street-level networks."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.errors import checked_positive
from frlp_desktop.model.instance import Instance, Road, Site
from frlp_desktop.model.network.geometry import Point, position
from frlp_desktop.model.network.queries import ways_of
from frlp_desktop.model.network.shapes import packed, points_of
from frlp_desktop.model.scenario import SLACK

Way = tuple[str, str]
Lengths = dict[Way, float]


def simplified(instance: Instance, spacing: float, watch: Watch = UNWATCHED) -> Instance:
    """Merges chains of plain nodes, keeping enough that no merged road is longer than `spacing`.

    A plain node only leads from one neighbour to the other: it has no name, weight or trip, and is
    not a station, a zone or the end of a corridor. Distances and times between the nodes that remain do
    not change.
    """
    spacing = checked_positive("the site spacing", spacing)
    best, forks = _best_ways(watch.over(instance.roads, "Simplifying", len(instance.roads)))
    lengths = {way: road.length for way, road in best.items()}
    neighbours: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for start, end in lengths:
        if start != end:
            neighbours[start][end] = neighbours[end][start] = None
    forks |= _corridor_ends(instance.roads)
    ends_of_trips = {end for trip in instance.demands for end in (trip.origin, trip.destination)}
    plain = {
        node.id: node.site is Site.CANDIDATE
        for node in instance.nodes
        if node.site in (Site.CANDIDATE, Site.FORBIDDEN)
        and not (node.name or node.weight or node.id in ends_of_trips or node.id in forks)
        and _leads_through(node.id, list(neighbours[node.id]), lengths)
    }
    removed: set[str] = set()
    merged: list[Road] = []
    for chain in watch.over(_chains(plain, neighbours), "Simplifying"):
        for stretch in _stretches(chain, plain, lengths, spacing):
            if len(stretch) > 2:
                removed.update(stretch[1:-1])
                merged += _roads_along(stretch, best, instance)
    roads = [road for road in instance.roads if road.start not in removed and road.end not in removed]
    nodes = tuple(node for node in instance.nodes if node.id not in removed)
    return replace(instance, nodes=nodes, roads=(*roads, *merged))


def _best_ways(roads: Iterable[Road]) -> tuple[dict[Way, Road], set[str]]:
    """The shortest road for each way, and the nodes between which a longer one is quicker."""
    best: dict[Way, Road] = {}
    forks: set[str] = set()
    for road in roads:
        for way in ways_of(road):
            if (other := best.setdefault(way, road)) is not road:
                best[way], longer = sorted((other, road), key=lambda each: (each.length, _minutes(each)))
                if _minutes(longer) < _minutes(best[way]):
                    forks.update(way)
    return best, forks


def _corridor_ends(roads: Iterable[Road]) -> set[str]:
    """The nodes whose roads are not all on the same corridor."""
    first: dict[str, str] = {}
    ends = ((end, road.corridor) for road in roads for end in (road.start, road.end))
    return {end for end, corridor in ends if first.setdefault(end, corridor) != corridor}


def _minutes(road: Road) -> float:
    return math.inf if road.time is None else road.time


def _leads_through(node: str, neighbours: list[str], lengths: Lengths) -> bool:
    if len(neighbours) != 2:
        return False
    return all(((a, node) in lengths) == ((node, b) in lengths) for a, b in (neighbours, neighbours[::-1]))


def _chains(plain: dict[str, bool], neighbours: dict[str, dict[str, None]]) -> Iterator[list[str]]:
    """Runs of plain nodes, each with the node at either end. A ring starts and ends at one of its own."""
    seen: set[str] = set()

    def onward(start: str, here: str) -> list[str]:
        path = [start, here]
        while here in plain and here != start:
            here = next(node for node in neighbours[here] if node != path[-2])
            path.append(here)
        return path

    for node in plain:
        if node not in seen:
            back, forth = (onward(node, neighbour) for neighbour in neighbours[node])
            chain = forth if forth[-1] == node else back[:0:-1] + forth
            seen.update(chain)
            yield chain


def _stretches(
    chain: list[str], is_site: dict[str, bool], lengths: Lengths, spacing: float
) -> Iterator[list[str]]:
    """Cuts the chain at the last candidate site within each `spacing`, or else the first beyond it."""
    along = [0.0]
    for a, b in pairwise(chain):
        along.append(along[-1] + max(lengths.get((a, b), 0), lengths.get((b, a), 0)))
    stops = [index for index in range(1, len(chain) - 1) if is_site[chain[index]]] + [len(chain) - 1]
    first = 0
    for stop, following in pairwise(stops):
        if along[following] - along[first] > spacing * SLACK:
            yield chain[first : stop + 1]
            first = stop
    yield chain[first:]


def _roads_along(stretch: list[str], best: dict[Way, Road], instance: Instance) -> list[Road]:
    if stretch[0] == stretch[-1]:
        return []
    arcs = [_joined(path, best, instance) for path in (stretch, stretch[::-1]) if (path[0], path[1]) in best]
    alike = len(arcs) == 2 and (arcs[0].length, arcs[0].time) == (arcs[1].length, arcs[1].time)
    return [replace(arcs[0], oneway=False)] if alike else arcs


def _joined(path: list[str], best: dict[Way, Road], instance: Instance) -> Road:
    """It is named after its longest part."""
    parts = [best[way] for way in pairwise(path)]
    main, time = max(parts, key=lambda part: part.length), math.fsum(map(_minutes, parts))
    return Road(
        path[0],
        path[-1],
        math.fsum(part.length for part in parts),
        oneway=True,
        time=time if math.isfinite(time) else None,
        name=main.name,
        number=main.number,
        kind=main.kind,
        corridor=main.corridor,
        shape=_shape_along(path, parts, instance) if any(part.shape for part in parts) else b"",
    )


def _shape_along(path: list[str], parts: list[Road], instance: Instance) -> bytes:
    points: list[Point | None] = []
    for start, part in zip(path, parts, strict=False):
        points += [
            position(instance.node_by_id[start]),
            *points_of(part.shape)[:: 1 if part.start == start else -1],
        ]
    return packed(filter(None, points[1:]))

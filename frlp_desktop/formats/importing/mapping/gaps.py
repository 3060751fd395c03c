"""Closing the gaps in roads that were drawn to be looked at, and so do not quite meet."""

import heapq
from collections import defaultdict
from dataclasses import replace

import numpy as np

from frlp_desktop.formats.importing.mapping.cutting import RoadIndex, Spot, cut_roads, end_at, free_ids
from frlp_desktop.formats.importing.mapping.distances import Distances
from frlp_desktop.formats.importing.mapping.joining import Ends, at_grade, loose_ends
from frlp_desktop.formats.importing.siting.road_map import extent_of
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.geography.towns import in_space
from frlp_desktop.model.instance import Instance, Node, Road
from frlp_desktop.model.network.geometry import position, unit_factor
from frlp_desktop.model.network.queries import parts_of
from frlp_desktop.model.wording import counted

_WAY_ROUND = 20  # times the gap, and at least the widest gap: with a shorter way round, an end is a dead end
_IN_PIECES = (10, 0.9)  # at least so many parts, the largest with less than this share of the roads
_WIDEST = (0.002, 6000)  # as a share of the way across the network, and at most in metres


def usual_gap(instance: Instance) -> float:
    """In metres. It is 0 unless the network is in pieces."""
    parts = parts_of(instance)
    main = set(parts[0])
    length = sum(road.length for road in instance.roads)
    in_main = sum(road.length for road in instance.roads if road.start in main)
    if sum(len(part) > 1 for part in parts) < _IN_PIECES[0] or in_main >= _IN_PIECES[1] * length:
        return 0
    points = np.array([point for node in instance.nodes if (point := position(node))])
    return float(f"{min(_WIDEST[0] * 1000 * extent_of(in_space(*points.T)), _WIDEST[1]):.1g}")


def with_gaps_closed(instance: Instance, raised: set[Ends], widest: float, reading: Reading) -> Instance:
    """A straight road leads from each loose end to the nearest road that is otherwise out of its way."""
    loose, in_unit = loose_ends(instance), unit_factor("m", instance.unit)
    reading.watch.step("Closing gaps")
    near = RoadIndex(instance, at_grade(instance, raised)).near(list(loose.values()), widest)
    offers = sorted((spot, node) for node, spots in zip(loose, near, strict=True) for spot in spots)
    ways: dict[str, list[tuple[str, float]]] = defaultdict(list)

    def connect(a: str, b: str, length: float) -> None:
        ways[a].append((b, length))
        ways[b].append((a, length))

    for road in instance.roads:
        connect(road.start, road.end, road.length)
    closed: dict[str, Spot] = {}
    for spot, node in reading.watch.over(offers, "Closing gaps", len(offers)):
        road, far = instance.roads[spot.road], max(_WAY_ROUND * spot.distance, widest) * in_unit
        if node not in closed and not _reaches(ways, node, {road.start, road.end}, far):
            closed[node] = spot
            for end in (road.start, road.end):
                is_here = end == end_at(instance, spot)
                connect(node, end, spot.distance * in_unit + (0 if is_here else road.length / 2))
    ids, nodes, cuts, links = free_ids(instance), list(instance.nodes), [], []
    for node, spot in closed.items():
        if not (end := end_at(instance, spot)):
            nodes.append(Node(end := next(ids), x=spot.point[0], y=spot.point[1]))
            cuts.append((spot, end))
        links.append(Road(node, end, spot.distance * in_unit, kind="gap"))
    if closed:
        gaps, distances = sorted(spot.distance for spot in closed.values()), Distances(instance, reading)
        text = (
            f"The lines do not all meet, so straight roads of the class “gap” were added across "
            f"{counted(len(gaps), 'gap')}: half of them within {distances.length(gaps[len(gaps) // 2])}, "
            f"the widest {distances.length(gaps[-1])}"
        )
        if reading.options.join_tolerance is None:
            reading.report.warn(text, "join_tolerance", doubt="closed-gaps")
        else:
            reading.report.add(Kind.MERGED, text, "join_tolerance")
    return replace(instance, nodes=tuple(nodes), roads=(*cut_roads(instance, cuts), *links))


def _reaches(ways: dict[str, list[tuple[str, float]]], start: str, goals: set[str], limit: float) -> bool:
    queue, seen = [(0.0, start)], set()
    while queue:
        far, node = heapq.heappop(queue)
        if node in goals:
            return True
        if node not in seen:
            seen.add(node)
            for other, length in ways[node]:
                if far + length <= limit and other not in seen:
                    heapq.heappush(queue, (far + length, other))
    return False

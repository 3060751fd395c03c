"""Joining what was drawn beside a road to it: the loose end of a line, or a site."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from frlp_desktop.formats.importing.mapping.cutting import RoadIndex, Spot, cut_roads, end_at
from frlp_desktop.formats.importing.mapping.distances import Distances
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.model.instance import Instance, Node, Road
from frlp_desktop.model.network.geometry import Point, position
from frlp_desktop.model.wording import counted

Ends = tuple[str, str]


def neighbours_of(instance: Instance) -> dict[str, set[str]]:
    found = defaultdict(set)
    for road in instance.roads:
        found[road.start].add(road.end)
        found[road.end].add(road.start)
    return found


def loose_ends(instance: Instance) -> dict[str, Point]:
    lone = (instance.node_by_id[node] for node, others in neighbours_of(instance).items() if len(others) == 1)
    return {node.id: point for node in lone if (point := position(node))}


def at_grade(instance: Instance, raised: Collection[Ends]) -> list[int]:
    """The rows of the roads that can be joined along their way: no bridge, tunnel or ferry."""
    return [
        row
        for row, road in enumerate(instance.roads)
        if (road.start, road.end) not in raised and road.kind.lower() != "ferry"
    ]


def with_ends_joined(instance: Instance, raised: set[Ends], reach: float, reading: Reading) -> Instance:
    """Each loose end cuts the nearest other road within reach."""
    reading.watch.step("Joining loose ends")
    if not (loose := loose_ends(instance)):
        return instance
    cuts, neighbours = [], neighbours_of(instance)
    index = RoadIndex(instance, at_grade(instance, raised))
    for node, spots in zip(loose, index.near(list(loose.values()), reach), strict=True):
        for spot in spots:
            road = instance.roads[spot.road]
            # A short stub is near the road that it leaves, and joined to it already.
            if {road.start, road.end}.isdisjoint({node, *neighbours[node]}) and not end_at(instance, spot):
                cuts.append((spot, node))
                break
    if not cuts:
        return instance
    text = f"{counted(len(cuts), 'loose end')} joined to the road that passes there"
    reading.report.add(Kind.MERGED, text, "join_tolerance")
    return replace(instance, roads=tuple(cut_roads(instance, cuts)))


def with_points_on_roads(instance: Instance, raised: set[Ends], reading: Reading) -> Instance:
    """A node that no road reaches moves onto the nearest one."""
    reached = neighbours_of(instance)
    apart = [(node, point) for node in instance.nodes if node.id not in reached and (point := position(node))]
    if not apart or not (rows := at_grade(instance, raised)):
        return instance
    reading.watch.step("Putting the sites on the roads")
    spots = [each[0] for each in RoadIndex(instance, rows).near([point for _, point in apart]) if each]
    distances = Distances(instance, reading)
    moved: dict[str, Node] = {}
    cuts: list[tuple[Spot, str]] = []
    links = []
    for (node, _), spot in zip(apart, spots, strict=False):
        if distances.is_out_of_reach(spot.distance):
            what = "Points far from every road, which were not joined to one"
            reading.report.tally(Kind.WARNING, what, distances.text(node.label, spot.distance), "snap_limit")
            continue
        distances.add(node.label, spot.distance)
        moved[node.id] = replace(node, x=spot.point[0], y=spot.point[1])
        if end := end_at(instance, spot):
            links.append(Road(end, node.id, 0))
        else:
            cuts.append((spot, node.id))
    distances.tell("point", "put on the nearest road")
    nodes = tuple(moved.get(node.id, node) for node in instance.nodes)
    return replace(instance, nodes=nodes, roads=(*cut_roads(instance, cuts), *links))

"""Edits of roads. Building one changes nothing."""

from collections.abc import Iterable
from dataclasses import replace

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.lengths import following, required_length
from frlp_desktop.editing.nodes import fresh_ids
from frlp_desktop.editing.projection import from_plane, to_plane
from frlp_desktop.editing.rows import Changes, differing, known_node, label
from frlp_desktop.model.geometry import position
from frlp_desktop.model.instance import Node, Road


def roads_between(document: Document, a: str, b: str) -> list[int]:
    """In either direction."""
    roads = document.roads
    return sorted(key for key in document.roads_at[a] if {roads[key].start, roads[key].end} == {a, b})


def connect(
    document: Document, start: str, end: str, length: float | None = None, oneway: bool = False
) -> Edit:
    """Without a length, the road's follows the positions of its ends."""
    ends = known_node(document, start), known_node(document, end)
    measured = required_length(document, *ends) if length is None else length
    road = Road(start, end, measured, oneway=oneway, auto_length=length is None)
    return Edit("Add road", roads={document.new_key(): road})


def change_roads(document: Document, changes: Changes, verb: str = "Change") -> Edit:
    """Set any fields. A `length` counts as typed, and a length of None follows the geometry again."""
    roads = {}
    for key, given in changes.items():
        fields = dict(given)
        if "length" in fields:
            fields.setdefault("auto_length", fields["length"] is None)
            if fields["length"] is None:
                del fields["length"]
        road = replace(document.roads[key], **fields)
        start, end = known_node(document, road.start), known_node(document, road.end)
        if fields.get("auto_length"):
            road = replace(road, length=required_length(document, start, end))
        elif fields.keys() & {"start", "end"}:
            road = following(road, start, end, document.details)
        roads[key] = road
    roads = differing(document.roads, roads)
    return Edit(label(verb, len(roads), "road"), roads=roads)


def switch_oneway(document: Document, keys: Iterable[int]) -> Edit:
    """Make them all one-way or, if they all are, two-way."""
    keys = list(keys)
    oneway = not all(document.roads[key].oneway for key in keys)
    edit = change_roads(document, {key: {"oneway": oneway} for key in keys})
    return replace(edit, label="Make one-way" if oneway else "Make two-way")


def reverse_roads(document: Document, keys: Iterable[int]) -> Edit:
    roads = {key: document.roads[key] for key in keys}
    turned = {key: replace(road, start=road.end, end=road.start) for key, road in roads.items()}
    return Edit(label("Reverse", len(roads), "road"), roads=differing(roads, turned))


def split_road(document: Document, key: int, share: float = 0.5) -> Edit:
    """Put a new candidate site `share` of the way along a road. Typed lengths are shared out.

    Other roads between the same two nodes are drawn on the same line, so they pass through it too.
    """
    chosen = document.roads[key]
    a, b = position(document.node(chosen.start)), position(document.node(chosen.end))
    x = y = None
    if a is not None and b is not None:
        geographic = document.details["geographic"]
        first, last = to_plane([a, b], geographic)
        x, y = from_plane(first + share * (last - first), geographic).tolist()
    site = Node(next(fresh_ids(document)), x=x, y=y)
    roads = {}
    for each in roads_between(document, chosen.start, chosen.end):
        road = document.roads[each]
        near = road.length * (share if road.start == chosen.start else 1 - share)
        start, end = document.node(road.start), document.node(road.end)
        roads[each] = following(replace(road, length=near), start, site, document.details)
        rest = replace(road, length=road.length - near)
        roads[document.new_key()] = following(rest, site, end, document.details)
    return Edit("Split road", {document.new_key(): site}, roads)

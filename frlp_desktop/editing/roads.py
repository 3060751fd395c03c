"""Edits of roads. Building one changes nothing."""

from collections.abc import Iterable
from dataclasses import replace

from frlp_desktop.editing.courses import backwards, course_of, cut
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.lengths import following, required_length
from frlp_desktop.editing.nodes import fresh_ids
from frlp_desktop.editing.rows import Changes, differing, known_node, label
from frlp_desktop.model.instance import Node, Road


def roads_between(document: Document, a: str, b: str) -> list[int]:
    """In either direction."""
    roads = document.roads
    return sorted(key for key in document.roads_at[a] if {roads[key].start, roads[key].end} == {a, b})


def roads_on_line(document: Document, key: int) -> list[int]:
    """This road, and the others that join the same nodes by the same course."""
    road = document.roads[key]
    lines = {(road.start, road.shape), (road.end, backwards(road.shape))}
    keys = roads_between(document, road.start, road.end)
    return [each for each in keys if (document.roads[each].start, document.roads[each].shape) in lines]


def connect(
    document: Document, start: str, end: str, length: float | None = None, oneway: bool = False
) -> Edit:
    """Without a length, the road's follows the positions of its ends."""
    ends = known_node(document, start), known_node(document, end)
    measured = required_length(document, *ends) if length is None else length
    road = Road(start, end, measured, oneway=oneway, auto_length=length is None)
    return Edit("Add road", roads={document.new_key(): road})


def change_roads(document: Document, changes: Changes) -> Edit:
    """Set any fields. A `length` counts as typed, and a length of None follows the geometry again."""
    roads = {}
    for key, given in changes.items():
        fields = dict(given)
        if "length" in fields:
            fields.setdefault("auto_length", fields["length"] is None)
            if fields["length"] is None:
                del fields["length"]
        old = document.roads[key]
        road = replace(old, **fields)
        if "shape" not in fields and (road.start, road.end) != (old.start, old.end):
            turned = (road.end, road.start) == (old.start, old.end)
            road = replace(road, shape=backwards(old.shape) if turned else b"")  # it led somewhere else
        start, end = known_node(document, road.start), known_node(document, road.end)
        if fields.get("auto_length"):
            road = replace(road, length=required_length(document, start, end, road.shape))
        elif fields.keys() & {"start", "end", "shape"}:
            road = following(road, start, end, document.details)
        roads[key] = road
    roads = differing(document.roads, roads)
    return Edit(label("Change", len(roads), "road"), roads=roads)


def switch_oneway(document: Document, keys: Iterable[int]) -> Edit:
    """Make them all one-way or, if they all are, two-way."""
    keys = list(keys)
    oneway = not all(document.roads[key].oneway for key in keys)
    edit = change_roads(document, {key: {"oneway": oneway} for key in keys})
    return replace(edit, label="Make one-way" if oneway else "Make two-way")


def reverse_roads(document: Document, keys: Iterable[int]) -> Edit:
    roads = {key: document.roads[key] for key in keys}
    turned = {
        key: replace(road, start=road.end, end=road.start, shape=backwards(road.shape))
        for key, road in roads.items()
    }
    return Edit(label("Reverse", len(roads), "road"), roads=differing(roads, turned))


def split_road(document: Document, key: int, share: float = 0.5) -> Edit:
    """Put a new candidate site `share` of the way along a road. Typed lengths and times are shared out.

    Other roads that are drawn on the same line pass through it too. It is in the region of the nearer end.
    """
    chosen = document.roads[key]
    course = course_of(document.node(chosen.start), chosen.shape, document.node(chosen.end))
    nearer = document.node(chosen.start if share <= 0.5 else chosen.end)
    site, before, after = Node(next(fresh_ids(document)), region=nearer.region), b"", b""
    if course is not None:
        before, (x, y), after = cut(course, share, document.details["geographic"])
        site = replace(site, x=x, y=y)
    roads = {}
    for each in roads_on_line(document, key):
        road = document.roads[each]
        same_way = (road.start, road.shape) == (chosen.start, chosen.shape)
        first, second = (before, after) if same_way else (backwards(after), backwards(before))
        part = share if same_way else 1 - share
        near = replace(road, length=road.length * part, time=road.time and road.time * part, shape=first)
        time = road.time and road.time - road.time * part
        rest = replace(road, length=road.length - near.length, time=time, shape=second)
        roads[each] = following(near, document.node(road.start), site, document.details)
        roads[document.new_key()] = following(rest, site, document.node(road.end), document.details)
    return Edit("Split road", {document.new_key(): site}, roads)

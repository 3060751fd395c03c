"""Edits of nodes. Building one changes nothing."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from frlp_desktop.editing.courses import carried
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.lengths import following
from frlp_desktop.editing.rows import Changes, differing, label
from frlp_desktop.model.instance import Node
from frlp_desktop.model.network.geometry import Point, position


def fresh_ids(document: Document) -> Iterator[str]:
    """Numbers that no node has as its id."""
    return (text for text in map(str, count(len(document.nodes) + 1)) if text not in document.node_key)


def add_node(document: Document, place: Point | None = None, node_id: str = "", **fields: Any) -> Edit:
    x, y = place or (None, None)
    node = Node(node_id or next(fresh_ids(document)), x=x, y=y, **fields)
    return Edit("Add node", nodes={document.new_key(): node})


def move_nodes(document: Document, places: Mapping[int, Point]) -> Edit:
    return change_nodes(document, {key: {"x": x, "y": y} for key, (x, y) in places.items()}, "Move")


def change_nodes(document: Document, changes: Changes, verb: str = "Change") -> Edit:
    """Set any fields. Roads and trips follow a new id, and lengths that were not typed a new position.

    A road's shape moves when both its ends do. Otherwise it stays on the ground, and its last piece gives.
    """
    nodes = differing(document.nodes, {key: replace(document.nodes[key], **changes[key]) for key in changes})
    renamed, shifted = {}, {}
    for key, node in nodes.items():
        old = document.nodes[key]
        if node.id != old.id:
            renamed[old.id] = node.id
        if node.id != old.id or position(node) != position(old):
            shifted[old.id] = node
    roads, demands = {}, {}
    for key in {key for node_id in shifted for key in document.roads_at[node_id]}:
        road = document.roads[key]
        start, end = (shifted.get(each) or document.node(each) for each in (road.start, road.end))
        if road.shape and road.start in shifted and road.end in shifted:
            before = document.node(road.start), document.node(road.end)
            road = replace(
                road, shape=carried(road.shape, before, (start, end), document.details["geographic"])
            )
        roads[key] = following(road, start, end, document.details)
    for key in {key for node_id in renamed for key in document.demands_at[node_id]}:
        trip = document.demands[key]
        origin, destination = (renamed.get(each, each) for each in (trip.origin, trip.destination))
        demands[key] = replace(trip, origin=origin, destination=destination)
    details = _doubts_following(document, renamed) if renamed else {}
    return Edit(label(verb, len(nodes), "node"), nodes, differing(document.roads, roads), demands, details)


def _doubts_following(document: Document, renamed: Mapping[str, str]) -> dict[str, Any]:
    """A doubt about a node that seemed to be gone would count as mended."""
    old = document.details["doubts"]
    new = tuple(replace(doubt, nodes=[renamed.get(each, each) for each in doubt.nodes]) for doubt in old)
    return {} if new == old else {"doubts": new}

"""Lengths that follow the positions of a road's ends."""

from dataclasses import replace

from frlp_desktop.editing.document import Document
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.geometry import position, straight_distance
from frlp_desktop.model.instance import Node, Road


def drawn_length(start: Node, end: Node, details: dict) -> float | None:
    """None unless both ends have a position. `details` are a document's."""
    a, b = position(start), position(end)
    return None if a is None or b is None else straight_distance(a, b, details["geographic"], details["unit"])


def required_length(document: Document, start: Node, end: Node) -> float:
    length = drawn_length(start, end, document.details)
    if length is None:
        raise InputError(f"the road from {start.label} to {end.label} needs a length: an end has no position")
    return length


def following(road: Road, start: Node, end: Node, details: dict) -> Road:
    """The road once its ends are these nodes. A typed length stays."""
    length = drawn_length(start, end, details) if road.auto_length else None
    return replace(road, start=start.id, end=end.id, length=road.length if length is None else length)

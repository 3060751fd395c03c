"""Lengths that follow the positions of a road's ends, and its shape."""

from dataclasses import replace

from frlp_desktop.editing.courses import course_of, piece_lengths
from frlp_desktop.editing.document import Document
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Node, Road


def drawn_length(start: Node, end: Node, details: dict, shape: bytes = b"") -> float | None:
    """None unless both ends have a position. `details` are a document's."""
    course = course_of(start, shape, end)
    return None if course is None else sum(piece_lengths(course, details["geographic"], details["unit"]))


def required_length(document: Document, start: Node, end: Node, shape: bytes = b"") -> float:
    length = drawn_length(start, end, document.details, shape)
    if length is None:
        raise InputError(f"the road from {start.label} to {end.label} needs a length: an end has no position")
    return length


def following(road: Road, start: Node, end: Node, details: dict) -> Road:
    """The road once its ends are these nodes. A typed length stays."""
    length = drawn_length(start, end, details, road.shape) if road.auto_length else None
    return replace(road, start=start.id, end=end.id, length=road.length if length is None else length)

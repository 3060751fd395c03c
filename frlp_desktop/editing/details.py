"""Edits of what holds for the whole network: its unit, its kind of position and its background."""

from dataclasses import replace
from typing import Any

from frlp_desktop.editing.courses import scaled
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.lengths import following
from frlp_desktop.editing.rows import differing
from frlp_desktop.model.instance import Background
from frlp_desktop.model.network.doubts import before_rescaling
from frlp_desktop.model.network.geometry import unit_factor


def change_details(document: Document, label: str, /, **details: Any) -> Edit:
    """Lengths that follow longitude and latitude are measured anew. No other number changes."""
    details = {field: value for field, value in details.items() if value != document.details[field]}
    after, roads = document.details | details, {}
    if "geographic" in details or ("unit" in details and after["geographic"]):
        roads = {
            key: following(road, document.node(road.start), document.node(road.end), after)
            for key, road in document.roads.items()
            if road.auto_length
        }
    return Edit(label, roads=differing(document.roads, roads), details=details)


def convert_unit(document: Document, unit: str) -> Edit:
    """Express every length and range, and positions on a plane, in another unit."""
    factor = unit_factor(document.details["unit"], unit)
    if factor == 1:
        return change_details(document, "Change unit", unit=unit)
    details: dict[str, Any] = {"unit": unit}
    if scenario := document.details["scenario"]:
        details["scenario"] = scenario.scaled(factor)
    nodes, stretch = {}, 1.0 if document.details["geographic"] else factor
    if not document.details["geographic"]:
        nodes = {
            key: replace(node, x=node.x * factor, y=node.y * factor)
            for key, node in document.nodes.items()
            if node.x is not None and node.y is not None
        }
        if document.details["doubts"]:
            details["doubts"] = before_rescaling(document.instance())
        if image := document.details["background"]:
            sides = {side: getattr(image, side) * factor for side in ("left", "bottom", "right", "top")}
            details["background"] = replace(image, **sides)
    roads = {
        key: replace(road, length=road.length * factor, shape=scaled(road.shape, stretch))
        for key, road in document.roads.items()
    }
    demands = {
        key: replace(trip, range=trip.range * factor) for key, trip in document.demands.items() if trip.range
    }
    return Edit("Convert unit", nodes, roads, demands, details)


def set_background(document: Document, background: Background | None) -> Edit:
    name = "Remove background" if background is None else "Set background"
    return change_details(document, name, background=background)

"""GraphML, for graph tools."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from frlp_desktop.formats import about
from frlp_desktop.formats.exporting.network import (
    demand_rows,
    drawn_courses,
    instance_tables,
    needs_exact_reading,
)
from frlp_desktop.formats.exporting.tables import xml_safe
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.formats.json_text import json_line
from frlp_desktop.formats.readers import wkt
from frlp_desktop.formats.readers.graphml import MIRROR, OURS
from frlp_desktop.model.instance import Instance

_TYPES = {str: "string", float: "double", bool: "boolean"}


def write_graphml(instance: Instance, target: Path) -> None:
    """Directed if any road is one-way, with an arc each way for the others, as graph tools expect."""
    directed = any(road.oneway for road in instance.roads)
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = Element("graph", edgedefault="directed" if directed else "undirected")
    keys: set[str] = set()

    def describe(element: Element, values: Iterable[tuple[str, Any]]) -> None:
        for name, value in values:
            if value is None:
                continue
            key = f"{element.tag}_{name}"
            if key not in keys:
                keys.add(key)
                SubElement(
                    root,
                    "key",
                    {"id": key, "for": element.tag, "attr.name": name, "attr.type": _TYPES[type(value)]},
                )
            SubElement(element, "data", key=key).text = (
                xml_safe(value) if isinstance(value, str) else str(value).lower()
            )

    settings = about.settings_of(instance, needs_exact_reading(instance))
    settings["demands"] = json_line(demand_rows(instance))
    describe(graph, ((OURS + name, text) for name, text in settings.items()))
    nodes, roads, _ = instance_tables(instance)
    for node in nodes.records():
        describe(SubElement(graph, "node", id=xml_safe(node.pop("id"))), node.items())
    for road, course in zip(roads.records(), drawn_courses(instance), strict=True):
        road[wkt.TITLE] = wkt.line_text(course) if course else None
        start, end = xml_safe(road.pop("from")), xml_safe(road.pop("to"))
        describe(SubElement(graph, "edge", source=start, target=end), road.items())
        if directed and not road["oneway"] and start != end:
            back = {MIRROR: True, wkt.TITLE: wkt.line_text(course[::-1]) if course else None}
            describe(SubElement(graph, "edge", source=end, target=start), (road | back).items())
    root.append(graph)
    indent(root)
    content = tostring(root, encoding="utf-8", xml_declaration=True)
    write_bytes(target, content.replace(b"\r", b"&#13;"))  # a bare one would be read as a line end

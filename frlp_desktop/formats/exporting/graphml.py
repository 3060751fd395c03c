"""GraphML, for graph tools."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from frlp_desktop.formats import about
from frlp_desktop.formats.exporting.network import demand_rows, instance_tables, needs_exact_reading
from frlp_desktop.formats.exporting.tables import xml_safe
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.formats.json_text import json_line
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
    for road in roads.records():
        start, end = xml_safe(road.pop("from")), xml_safe(road.pop("to"))
        describe(SubElement(graph, "edge", source=start, target=end), road.items())
        if directed and not road["oneway"] and start != end:
            describe(SubElement(graph, "edge", source=end, target=start), (road | {MIRROR: True}).items())
    root.append(graph)
    indent(root)
    content = tostring(root, encoding="utf-8", xml_declaration=True)
    write_bytes(target, content.replace(b"\r", b"&#13;"))  # a bare one would be read as a line end

"""GraphML, plain and as OSMnx writes it.

networkx is not used here: its reader expands XML entities, and it keeps neither the order of the
edges nor a file that mixes directed and undirected ones.
"""

import codecs
import re
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from frlp_desktop.formats import about, limits
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.json_text import parse_json
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.xml_text import elements, tag_of
from frlp_desktop.formats.tables.headers import heading
from frlp_desktop.formats.tables.sheet import Sheet, sheet_of_records
from frlp_desktop.formats.tables.vocabulary import SYNONYMS
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError

OURS = "frlp_"  # starts the names of the graph's attributes that hold settings and trips
MIRROR = "frlp_mirror"  # marks the second arc of a two-way road in a directed graph
_EDGE_LABEL = "edge label"  # in a drawing, it is the length unless something else is
_LENGTHS = SYNONYMS[Role.ROADS]["length"].split()

Values = dict[str, str]


def read_graphml(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    graph, nodes, edges, directed, drawn = _records(path, watch)
    from_osmnx = "osmnx" in graph.get("created_with", "").lower() or any(
        "osmid" in edge for edge in edges[:1]
    )
    crs = graph.get("crs", "").lower()
    has_lon = any("lon" in node for node in nodes[:1])
    geographic = has_lon or "4326" in crs or "longlat" in crs if crs else None
    settings = {name.removeprefix(OURS): text for name, text in graph.items() if name.startswith(OURS)}
    trips = parse_json(settings.pop("demands", "[]"), path.name)
    edges = [edge for edge in edges if MIRROR not in edge]
    of_nodes: dict[str, Any] = {
        "role": Role.NODES,
        "columns": {"id": 0},
        "geographic": geographic,
        "details": settings,
    }
    of_edges: dict[str, Any] = {
        "role": Role.ROADS,
        "unit": "m" if from_osmnx else "",
        "oneway": directed,
        "arrows_in_doubt": drawn,
    }
    of_edges |= {"time_unit": "s", "speed_unit": ("km", "h")} if from_osmnx else {}
    if crs and not geographic:
        of_nodes["crs"] = of_edges["crs"] = graph["crs"]
    return [
        sheet_of_records(path, nodes, ["id"], name="nodes", row_word="node", exact_ids=True, **of_nodes),
        sheet_of_records(
            path, edges, ["source", "target"], name="edges", row_word="edge", exact_ids=True, **of_edges
        ),
        *about.trips_sheet(path, trips),
    ]


class _Graph(NamedTuple):
    values: Values
    nodes: list[Values]
    edges: list[Values]
    directed: bool
    drawn: bool  # in yEd


def _records(path: Path, watch: Watch) -> _Graph:
    names: dict[str, str] = {}
    defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}}
    graphs: list[dict[str, str]] = []
    nodes: list[dict[str, str]] = []
    edges: list[dict[str, str]] = []
    directed, drawn, depth = False, False, 0

    def values(element: Element, kind: str) -> dict[str, str]:
        found = (each for each in element if tag_of(each) == "data" and not len(each))
        return defaults[kind] | {
            names.get(each.get("key", ""), each.get("key", "")): each.text or "" for each in found
        }

    for starts, element in watch.over(elements(_content(path), path.name), f"Reading {path.name}"):
        tag = tag_of(element)
        if starts:
            if tag == "graph" and (depth := depth + 1) == 1:
                directed = element.get("edgedefault", "directed") == "directed"
        elif tag == "key":
            name = names[element.get("id", "")] = element.get("attr.name") or element.get("id", "")
            for kind in defaults.keys() & (
                {element.get("for")} if element.get("for", "all") != "all" else defaults
            ):
                defaults[kind].update(
                    (name, each.text or "") for each in element if tag_of(each) == "default"
                )
        elif tag == "node":
            if "yfiles.foldertype" not in element.attrib:  # which only groups others in a drawing
                drawing = _drawn_node(element)
                given = values(element, tag)
                if not given.keys().isdisjoint(("x", "lon", "longitude")):
                    drawing = {name: text for name, text in drawing.items() if name == "label"}
                nodes.append(drawing | given | {"id": element.get("id", "")})
                drawn = drawn or bool(drawing)
            element.clear()
        elif tag == "edge":
            edges.append(_edge(element, values(element, tag)))
            element.clear()
        elif tag == "graph" and not (depth := depth - 1):
            graphs.append(values(element, tag))
        elif tag == "hyperedge":
            raise InputError(f"{path.name} has a hyperedge, which is not a road")
    if len(graphs) != 1:
        raise InputError(f"{path.name} must hold one GraphML graph, not {len(graphs)}")
    if not any(heading(name).essence in _LENGTHS for name in {name for edge in edges for name in edge}):
        edges = [{"length" if name == _EDGE_LABEL else name: text for name, text in e.items()} for e in edges]
    return _Graph(graphs[0], nodes, edges, directed, drawn)


def _edge(element: Element, given: Values) -> Values:
    edge = given | {end: element.get(end, "") for end in ("source", "target")}
    parts = _drawing(element)
    if "EdgeLabel" in parts and (label := (parts["EdgeLabel"].text or "").strip()):
        edge[_EDGE_LABEL] = label
    way = element.get("directed", "")
    if "Arrows" in parts:
        back, forth = (parts["Arrows"].get(end, "none") != "none" for end in ("source", "target"))
        way = "no" if back == forth else "-1" if back else way
    return edge if not way or edge.keys() & {"oneway", "twoway"} else edge | {"oneway": way}


def _drawn_node(element: Element) -> Values:
    """Its label and its centre, as yEd stores them. Its y runs down the page."""
    parts, found = _drawing(element), {}
    if "NodeLabel" in parts:
        found["label"] = (parts["NodeLabel"].text or "").strip()
    if "Geometry" in parts:
        with suppress(ValueError):
            x, y, width, height = (
                float(parts["Geometry"].get(key, "0")) for key in ("x", "y", "width", "height")
            )
            found |= {"x": repr(x + width / 2), "y": repr(-y - height / 2)}
    return found


def _drawing(element: Element) -> dict[str, Element]:
    """The first element of each kind within its data."""
    inner = [part for data in element if len(data) and tag_of(data) == "data" for part in data.iter()]
    return {tag_of(part): part for part in reversed(inner)}


def _content(path: Path) -> bytes:
    content = read_bytes(path).lstrip(b" \t\r\n")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):  # whatever its declaration still says
        content = re.sub(r"^\s*<\?xml[^>]*>", "", content.decode("utf-16", "replace")).encode()
    limits.check(content.count(b"<"), 2 * limits.CELLS, path.name, "tags")
    return content


FORMAT = Format((".graphml", ".xml"), read_graphml)

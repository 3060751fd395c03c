"""Making a network of drawn lines that do not name their nodes."""

from collections.abc import Iterator, Mapping

from frlp_desktop.formats.importing.network.nearest import PointIndex
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Line
from frlp_desktop.model.geometry import Point, position

Piece = tuple[str, str, Line]


def join_lines(
    lines: Mapping[int, list[Line]], nodes: Nodes, geographic: bool, reading: Reading
) -> dict[int, list[Piece]]:
    """Each row's pieces between nodes. A line is cut where one of its own points meets a node."""
    tolerance = reading.options.join_tolerance
    reading.watch.step("Joining the ends of lines")
    every_line = [line for parts in lines.values() for line in parts]
    node_at = _nodes_at_ends(every_line, nodes, geographic, tolerance)
    within = f"{tolerance:g} m" if geographic else f"{tolerance:g}"
    ends, joints = 2 * len(every_line), len(set(node_at.values()))
    joined = f"{ends:,} line ends, joined within {within}, into {joints:,} nodes"
    reading.report.add(Kind.MERGED, joined, "join_tolerance")

    placed = {point: node.id for node in nodes.by_id.values() if (point := position(node))}
    inner = list({point: None for line in every_line for point in line[1:-1]})
    ids = list(placed.values())
    for point, found in zip(
        inner, PointIndex(list(placed), geographic).nearest(inner, tolerance), strict=True
    ):
        if found is not None:
            node_at.setdefault(point, ids[found])
    rows = reading.watch.over(lines.items(), "Joining the ends of lines", len(lines))
    return {row: [piece for line in parts for piece in _pieces(line, node_at)] for row, parts in rows}


def _nodes_at_ends(lines: list[Line], nodes: Nodes, geographic: bool, tolerance: float) -> dict[Point, str]:
    ends = list({point: None for line in lines for point in (line[0], line[-1])})
    node_at: dict[Point, str] = {}
    if placed := [(point, node.id) for node in nodes.by_id.values() if (point := position(node))]:
        nearest = PointIndex([point for point, _ in placed], geographic).nearest(ends, tolerance)
        node_at = {
            end: placed[found][1] for end, found in zip(ends, nearest, strict=True) if found is not None
        }
    if loose := [end for end in ends if end not in node_at]:
        for end, leader in zip(loose, PointIndex(loose, geographic).leaders(tolerance), strict=True):
            node_at[end] = node_at.get(loose[leader]) or nodes.add_at(end)
    return node_at


def _pieces(line: Line, node_at: Mapping[Point, str]) -> Iterator[Piece]:
    start, end, first = node_at[line[0]], node_at[line[-1]], 0
    for index in range(1, len(line) - 1):
        if (node := node_at.get(line[index], start)) not in (start, end):
            yield start, node, line[first : index + 1]
            start, first = node, index
    yield start, end, line[first:]

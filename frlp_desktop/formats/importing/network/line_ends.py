"""Making a network of drawn lines that do not name their nodes."""

from collections.abc import Collection, Iterator, Mapping

from frlp_desktop.formats.importing.network.nearest import PointIndex
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Line
from frlp_desktop.model.network.geometry import Point, position

Piece = tuple[str, str, Line]
_USUAL_REACH, _WIDEST_JOINT = 5.0, 100.0  # metres. A wider gap is closed by a road, which keeps its length.


def joining_reach(options: ImportOptions, geographic: bool) -> float:
    """Within which ends become one node."""
    reach = _USUAL_REACH if options.join_tolerance is None else options.join_tolerance
    return min(reach, _WIDEST_JOINT) if geographic else reach


def join_lines(
    lines: Mapping[int, list[Line]], raised: Collection[int], nodes: Nodes, geographic: bool, reading: Reading
) -> dict[int, list[Piece]]:
    """Each row's pieces between nodes.

    A line is cut where one of its own points meets a node or a point of another line, unless it is `raised`.
    """
    tolerance = joining_reach(reading.options, geographic)
    reading.watch.step("Joining the ends of lines")
    every_line = [line for parts in lines.values() for line in parts]
    node_at = _nodes_at_ends(every_line, nodes, geographic, tolerance)
    within = f"{tolerance:g} m" if geographic else f"{tolerance:g}"
    ends, joints = 2 * len(every_line), len(set(node_at.values()))
    joined = f"{ends:,} line ends, joined within {within}, into {joints:,} nodes"
    reading.report.add(Kind.MERGED, joined, "join_tolerance")

    placed = {point: node.id for node in nodes.by_id.values() if (point := position(node))}
    level = [line for row, parts in lines.items() if row not in raised for line in parts]
    inner = list({point: None for line in level for point in line[1:-1]})
    ids = list(placed.values())
    for point, found in zip(
        inner, PointIndex(list(placed), geographic).nearest(inner, tolerance), strict=True
    ):
        if found is not None:
            node_at.setdefault(point, ids[found])
    for point in _crossings(level):
        node_at[point] = node_at.get(point) or nodes.add_at(point)
    rows = reading.watch.over(lines.items(), "Joining the ends of lines", len(lines))
    return {
        row: [piece for line in parts for piece in _pieces(line, node_at, row in raised)]
        for row, parts in rows
    }


def _crossings(lines: list[Line]) -> Iterator[Point]:
    """The points that lines share, but not those along which they run together."""
    sides: dict[Point, tuple[Point, Point]] = {}
    for line in lines:
        for before, point, after in zip(line, line[1:], line[2:], strict=False):
            known = sides.setdefault(point, (before, after))
            if (before not in known or after not in known) and len({*known, before, after} - {point}) > 2:
                yield point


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


def _pieces(line: Line, node_at: Mapping[Point, str], whole: bool) -> Iterator[Piece]:
    start, end, first = node_at[line[0]], node_at[line[-1]], 0
    for index in () if whole else range(1, len(line) - 1):
        if (node := node_at.get(line[index], start)) not in (start, end):
            yield start, node, line[first : index + 1]
            start, first = node, index
    yield start, end, line[first:]

"""The roads of every road table, and which way they run."""

import math
from bisect import bisect_left
from collections import Counter
from dataclasses import dataclass, replace
from itertools import chain

from frlp_desktop.formats.coordinates import line_lengths
from frlp_desktop.formats.importing.network.line_ends import join_lines
from frlp_desktop.formats.importing.network.motor import flagged_rows, is_left_out, telling_columns
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.readers.features import are_degrees
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading, Record, required
from frlp_desktop.formats.tables.rows import broken_line
from frlp_desktop.formats.tables.sheet import Line, Table
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.instance import Road
from frlp_desktop.model.network.geometry import position, straight_distance
from frlp_desktop.model.network.shapes import POINT
from frlp_desktop.model.wording import counted

_FEWEST_PAIRS_OF_ARCS = 3


@dataclass(slots=True)
class Arc:
    """A road that may still lack its length."""

    start: str
    end: str
    length: float | None
    oneway: bool
    auto_length: bool
    row: int
    drawn: float | None  # the length of its line: km, or the coordinates' own unit on a plane
    record: Record  # its row, for what only describes it
    share: float  # of that row's road
    shape: bytes = b""


def read_arcs(table: Table, nodes: Nodes, reading: Reading) -> list[Arc]:
    sheet, options = table.sheet, reading.options
    points = (point for parts in sheet.lines.values() for line in parts for point in line)
    # Lines in round numbers pass for a sketch, unless the nodes say that they are degrees.
    geographic = bool(sheet.geographic or (nodes.geographic and sheet.lines and are_degrees(points)))
    if sheet.lines and nodes.geographic is None and (geographic or sheet.row_word == "feature"):
        nodes.geographic = sheet.geographic
    on_its_map = geographic == bool(nodes.geographic)
    by_lines = "from" not in table.columns
    records: dict[int, Record] = {}
    of_use = telling_columns(table)

    def gather(record: Record, row: int) -> None:
        if by_lines and row not in sheet.lines:
            reading.report.tally(Kind.SKIPPED, "Roads with neither a line nor named ends", sheet.place(row))
        elif not is_left_out(table, row, of_use, reading):
            records[row] = record

    # Only the lines that are wanted are joined, or the others would leave their nodes behind.
    reading.each_record(table, gather)
    wanted = {row: sheet.lines[row] for row in records if row in sheet.lines}
    raised = flagged_rows(table, "bridge", "tunnel", "brunnel") if wanted else set()
    for row in flagged_rows(table, "ferry").intersection(wanted) if wanted else ():
        records[row]["kind"] = "ferry"
    if wanted and by_lines:
        pieces = join_lines(wanted, raised, nodes, geographic, reading)
    else:
        pieces = {row: [("", "", _as_one(parts))] for row, parts in wanted.items()}
    measured = iter(line_lengths([line for parts in pieces.values() for *_, line in parts], geographic))
    drawn_lengths = {row: [next(measured) for _ in parts] for row, parts in pieces.items()}
    drop_points = nodes.drops_points(table, ("from", "to"))
    usual = int(options.direction == "one-way" if options.direction else bool(sheet.oneway))
    arcs: list[Arc] = []

    def take(record: Record, row: int) -> None:
        length = checked_number("length", record["length"], 0) if "length" in record else None
        if length is None and not (sheet.fill_lengths or options.fill_lengths):
            raise Question("length is empty. Type it, or take it from the positions", "fill_lengths")
        parts, lengths = pieces.get(row, []), drawn_lengths.get(row, [])
        if not by_lines:
            texts = required(record, "from"), required(record, "to")
            start, end = (
                nodes.road_end(texts[0], "from", drop_points),
                nodes.road_end(texts[1], "to", drop_points),
            )
            line = _oriented(parts[0][2], start, end, nodes) if parts and on_its_map else []
            if line:
                nodes.place(start, line[0])
                nodes.place(end, line[-1])
            parts, lengths = [(start, end, line)], lengths or [0]
        way = record.get("oneway", int(not record["twoway"]) if "twoway" in record else usual)
        for (start, end, line), drawn in zip(parts, lengths, strict=True):
            share = 1 if len(parts) == 1 else drawn / (sum(lengths) or 1)
            shape = b"".join(POINT.pack(*point) for point in (line[-2:0:-1] if way < 0 else line[1:-1]))
            if row in raised:
                nodes.raised |= {(start, end), (end, start)}
            ends = (end, start) if way < 0 else (start, end)
            part = None if length is None else length * share
            auto = bool(record.get("auto_length"))
            arcs.append(Arc(*ends, part, bool(way), auto, row, drawn if line else None, record, share, shape))

    for row, record in reading.watch.over(records.items(), f"Checking {table.label}", len(records)):
        try:
            take(record, row)
        except InputError as error:
            reading.refuse(sheet.place(row), broken_line(table, row) or error)
    if all(record.keys() & {"oneway", "twoway"} for record in records.values()):
        reading.idle["direction"] = f"every road in {table.label} says which way it runs"
    elif not (table.columns.keys() & {"oneway", "twoway"} or options.direction or sheet.oneway is not None):
        _settle_direction(table, arcs, reading)
    elif sheet.arrows_in_doubt and not options.direction and any(arc.oneway for arc in arcs):
        text = f"{table.label}: the drawing's arrows were taken as one-way roads"
        reading.report.warn(text, "direction", doubt="direction")
    return arcs


def _as_one(parts: list[Line]) -> Line:
    """Without the points at which it was only cut for the 180th meridian."""
    line = list(parts[0])
    for part in parts[1:]:
        is_cut = abs(line[-1][0]) == 180 and part[0] == (-line[-1][0], line[-1][1])
        line[-1:] = part[1:] if is_cut else part if part[0] == line[-1] else chain(line[-1:], part)
    return line


def _oriented(line: Line, start: str, end: str, nodes: Nodes) -> Line:
    """A road's line may have been drawn from either end."""
    places = [position(nodes.by_id[node]) for node in (start, end)]

    def gaps(tips: Line) -> float:
        pairs = zip(places, tips, strict=True)
        return sum(straight_distance(a, b, bool(nodes.geographic)) for a, b in pairs if a)

    return line[::-1] if gaps([line[-1], line[0]]) < gaps([line[0], line[-1]]) else line


def _settle_direction(table: Table, arcs: list[Arc], reading: Reading) -> None:
    """A table that lists most roads in both directions may well mean each row to be one-way."""
    ends = {(arc.start, arc.end) for arc in arcs if arc.start != arc.end}
    paired = sum((end, start) in ends for start, end in ends)
    if paired < max(2 * _FEWEST_PAIRS_OF_ARCS, len(ends) / 2):
        return
    keys = {(arc.start, arc.end, _rounded(arc.length or 0)) for arc in arcs}
    odd = [arc for arc in arcs if (arc.end, arc.start, _rounded(arc.length or 0)) not in keys]
    if not odd:
        return
    doubt = (
        f"{table.label} lists most roads in both directions, but the "
        f"road from {odd[0].start} to {odd[0].end} "
        f"({table.sheet.place(odd[0].row)}) has no equal the other way"
    )
    if table.sheet.path.name.lower() == "edges.csv":  # our own form, in which two-way is the default
        text = f"{doubt}. With no oneway column, every row was read as two-way"
        reading.report.warn(text, "direction", doubt="direction")
    elif sum((arc.end, arc.start) in ends for arc in odd) >= max(2 * _FEWEST_PAIRS_OF_ARCS, paired / 2):
        for arc in arcs:
            arc.oneway = True
        text = f"{table.label} gives each direction its own length, so every row is a one-way road"
        reading.report.add(Kind.READ, text, "direction")
    else:
        raise Question(f"{doubt}. Choose whether each row is a one-way or a two-way road", "direction")


def _rounded(length: float) -> str:
    """Equal for lengths that differ only by the order in which their parts were added."""
    return f"{length:.10g}"


def merge_opposites(roads: list[Road]) -> list[Road]:
    """Two rows that are each other's reverse, as long and on one corridor, become one two-way road.

    If their times differ, each stays as the road in its own direction.
    """
    kept: list[Road] = []
    waiting: dict[tuple[str, str, str, bool, str], list[int]] = {}
    for road in roads:
        length = _rounded(road.length)
        if road.start != road.end and (
            opposites := waiting.get((road.end, road.start, length, road.oneway, road.corridor))
        ):
            index = next((at for at in opposites[:-9:-1] if same_time(kept[at], road)), opposites[-1])
            del opposites[bisect_left(opposites, index)]
            first = kept[index]
            if not same_time(first, road):
                kept[index] = replace(first, oneway=True)
                kept.append(replace(road, oneway=True))
            elif first.oneway:
                kept[index] = replace(first, oneway=False)
        else:
            waiting.setdefault((road.start, road.end, length, road.oneway, road.corridor), []).append(
                len(kept)
            )
            kept.append(road)
    return kept


def same_time(a: Road, b: Road) -> bool:
    return a.time == b.time or (a.time is not None and b.time is not None and math.isclose(a.time, b.time))


def merged_roads(roads: list[Road], reading: Reading) -> list[Road]:
    if reading.exact:
        return roads
    reading.watch.step("Merging opposite arcs")
    kept = merge_opposites(roads)
    if len(kept) < len(roads):
        ways = Counter(road.oneway for road in kept)
        pairs = counted(len(roads) - len(kept), "pair")
        text = f"{pairs} of opposite arcs of equal length, each into one two-way road"
        reading.report.add(
            Kind.MERGED, text + (f"; {ways[True]:,} one-way roads remain" if ways[True] else "")
        )
    return kept

"""GMNS, the General Modeling Network Specification: CSV tables with fixed names and a config table."""

import re
from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.delimited import read_delimited
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.headers import heading, speed_unit_in, unit_named, words_in
from frlp_desktop.formats.tables.node_ids import loose_key
from frlp_desktop.formats.tables.sheet import Sheet, text_of
from frlp_desktop.model.errors import InputError

FILES = ("node.csv", "link.csv", "config.csv", "demand.csv")
_HEADER_ROWS = 10
_MOTOR = {"all", "auto", "car", "truck", "bus", "sov", "hov", "hov2", "hov3", "taxi", "motor", "vehicle"}


def own_files(files: list[Path]) -> list[Path]:
    """Those to read if these are a GMNS network, whose other tables describe lanes and signals."""
    ours = [file for file in files if file.name.lower() in FILES]
    return ours if {"node.csv", "link.csv"} <= {file.name.lower() for file in ours} else []


def _file_set(path: Path, beside: list[Path]) -> list[Path]:
    return own_files(beside) if path.name.lower() in FILES[:2] else []


def _interpret(sheets: list[Sheet], options: ImportOptions) -> None:
    """Adds to the plain tables what GMNS says about them."""
    named = {sheet.path.name.lower(): sheet for sheet in sheets}
    nodes, links, config, demand = map(named.get, FILES)
    if links is None or not _column(links, "from_node_id"):
        return
    links.fill_lengths, links.oneway = True, True
    _mind_uses(links, options)
    if config:
        name, unit, crs = (_setting(config, each) for each in ("dataset_name", "long_length", "crs"))
        links.speed_unit = speed_unit_in(_setting(config, "speed"))
        config.rows, config.details = [], {"name": name or config.path.absolute().parent.name}
        links.unit = unit_named(unit)
        if nodes and re.search(r"\b(4326|4269|4258)\b|wgs ?84$", crs, re.IGNORECASE):
            nodes.geographic = True
    if nodes:
        centroids = {row for row, kind in _column(nodes, "node_type").items() if kind.lower() == "centroid"}
        if centroids and not _column(nodes, "site"):
            _add_zone_column(nodes, centroids)
        if demand:
            _zones_to_nodes(demand, nodes, centroids)


def _heading_at(sheet: Sheet, name: str) -> tuple[int, int]:
    """Its row and column, or the end of the sheet."""
    wanted = heading(name).joined
    for row, cells in enumerate(sheet.rows[:_HEADER_ROWS]):
        for column, cell in enumerate(cells):
            if heading(text_of(cell)).joined == wanted:
                return row, column
    return len(sheet.rows), 0


def _column(sheet: Sheet, name: str) -> dict[int, str]:
    """The cells that are not blank, by row."""
    top, column = _heading_at(sheet, name)
    return {
        row: text for row in range(top + 1, len(sheet.rows)) if (text := text_of(sheet.cell(row, column)))
    }


def _setting(config: Sheet, name: str) -> str:
    return next(reversed(_column(config, name).values()), "")


def _add_zone_column(nodes: Sheet, centroids: set[int]) -> None:
    width, top = max(map(len, nodes.rows)), _heading_at(nodes, "node_type")[0]
    for row in (top, *centroids):
        nodes.rows[row] += [""] * (width - len(nodes.rows[row])) + ["site" if row == top else "zone"]


def _mind_uses(links: Sheet, options: ImportOptions) -> None:
    for row, uses in _column(links, "allowed_uses").items():
        if _MOTOR.isdisjoint(words_in(uses)):
            example = f"{links.place(row)}: {uses}"
            if options.motor_roads_only:
                links.rows[row] = []
                links.report.tally(Kind.SKIPPED, "Links closed to motor vehicles", example)
            else:
                what = "Links closed to motor vehicles, which were kept as roads"
                links.report.tally(Kind.WARNING, what, example, "motor_roads_only")


def _zones_to_nodes(demand: Sheet, nodes: Sheet, centroids: set[int]) -> None:
    """A zone's trips start at its centroid, or else at its first node."""
    ids = _column(nodes, "node_id")
    node_of: dict[str, str] = {}
    for row, zone in _column(nodes, "zone_id").items():
        if loose_key(zone) not in node_of or row in centroids:
            node_of[loose_key(zone)] = ids.get(row, "")
    for name in ("o_zone_id", "d_zone_id"):
        column = _heading_at(demand, name)[1]
        for row, zone in _column(demand, name).items():
            if loose_key(zone) not in node_of:
                raise InputError(
                    f"{demand.place(row)}: no node in {nodes.label} has the zone_id {zone!r:.40}"
                )
            demand.rows[row][column] = node_of[loose_key(zone)]
            demand.report.add(Kind.READ, "Trips between zones start at each zone's centroid, or first node")


FORMAT = Format((".csv",), read_delimited, file_set=_file_set, interpret=_interpret)

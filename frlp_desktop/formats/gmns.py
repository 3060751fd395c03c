"""GMNS, the General Modeling Network Specification: CSV tables with fixed names and a config table."""

import re
from pathlib import Path

from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.headers import unit_named, words_in
from frlp_desktop.formats.tables.sheet import Sheet, text_of
from frlp_desktop.model.errors import InputError

FILES = ("node.csv", "link.csv", "config.csv", "demand.csv")
_MOTOR = {"all", "auto", "car", "truck", "bus", "sov", "hov", "hov2", "hov3", "taxi", "motor", "vehicle"}


def own_files(files: list[Path]) -> list[Path]:
    """Those to read if these are a GMNS network, whose other tables describe lanes and signals."""
    ours = [file for file in files if file.name.lower() in FILES]
    return ours if {"node.csv", "link.csv"} <= {file.name.lower() for file in ours} else []


def interpret(sheets: list[Sheet], options: ImportOptions) -> None:
    """Adds to the plain tables what GMNS says about them."""
    named = {sheet.path.name.lower(): sheet for sheet in sheets}
    links, nodes, config, demand = (named.get(f"{name}.csv") for name in ("link", "node", "config", "demand"))
    if links is None or not _column(links, "from_node_id"):
        return
    links.fill_lengths, links.oneway = True, True
    _mind_uses(links, options)
    if config:
        setting = {
            name: "".join(_column(config, name)[:1]) for name in ("long_length", "crs", "dataset_name")
        }
        config.rows = []
        config.details = {"name": setting["dataset_name"] or config.path.absolute().parent.name}
        links.unit = unit_named(setting["long_length"])
        if nodes and setting["crs"]:
            nodes.geographic = bool(
                re.search(r"\b(4326|4269|4258)\b|wgs ?84$", setting["crs"], re.IGNORECASE)
            )
    if nodes:
        centroids = [kind.lower() == "centroid" for kind in _column(nodes, "node_type")]
        if any(centroids) and not _column(nodes, "site"):
            width = nodes.whole.right
            for cells, site in zip(
                nodes.rows, ["site", *("zone" if c else "" for c in centroids)], strict=True
            ):
                cells += [""] * (width - len(cells)) + [site]
            del nodes.whole
        if demand:
            _zones_to_nodes(demand, nodes, centroids)


def _position(sheet: Sheet, name: str) -> int | None:
    header = [text_of(cell).lower() for cell in sheet.rows[0]] if sheet.rows else []
    return header.index(name) if name in header else None


def _column(sheet: Sheet, name: str) -> list[str]:
    at = _position(sheet, name)
    return [] if at is None else [text_of(sheet.cell(row, at)) for row in range(1, len(sheet.rows))]


def _mind_uses(links: Sheet, options: ImportOptions) -> None:
    for row, uses in enumerate(_column(links, "allowed_uses"), 1):
        if uses and _MOTOR.isdisjoint(words_in(uses)):
            example = f"{links.place(row)}: {uses}"
            if options.motor_roads_only:
                links.rows[row] = []
                links.report.tally(Kind.SKIPPED, "Links closed to motor vehicles", example)
            else:
                what = "Links closed to motor vehicles, which were kept as roads"
                links.report.tally(Kind.WARNING, what, example, "motor_roads_only")


def _zones_to_nodes(demand: Sheet, nodes: Sheet, centroids: list[bool]) -> None:
    """A zone's trips start at its centroid, or else at its first node."""
    zones, ids = _column(nodes, "zone_id"), _column(nodes, "node_id")
    node_of: dict[str, str] = {}
    for row, (zone, node) in enumerate(zip(zones, ids, strict=False)):
        if zone and (zone not in node_of or (centroids and centroids[row])):
            node_of[zone] = node
    for name in ("o_zone_id", "d_zone_id"):
        for row, zone in enumerate(_column(demand, name), 1):
            if zone and zone not in node_of:
                raise InputError(
                    f"{demand.place(row)}: no node in {nodes.label} has the zone_id {zone!r:.40}"
                )
            if zone:
                demand.rows[row][_position(demand, name) or 0] = node_of[zone]
                demand.report.add(
                    Kind.READ, "Trips between zones start at each zone's centroid, or first node"
                )

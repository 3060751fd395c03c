"""Existing stations, given by node id or by position."""

from dataclasses import replace
from statistics import median

from frlp_desktop.formats.importing.network.nearest import PointIndex
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.node_ids import NodeIds
from frlp_desktop.formats.tables.records import Reading, Record, required
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.geometry import METRES_IN, Point, position, straight_distance
from frlp_desktop.model.instance import Instance, Node, Site, check_on_globe

_LISTED_ONE_BY_ONE = 500


def with_existing(instance: Instance, table: Table, reading: Reading) -> tuple[Instance, int]:
    """A position counts before an id, which may be the station's own number rather than a node's."""
    ids = NodeIds.of(instance.nodes, reading.report)
    chosen: list[str] = []
    by_position: list[tuple[str, Point]] = []

    def take(record: Record, row: int) -> None:
        x, y = record.get("lon", record.get("x")), record.get("lat", record.get("y"))
        name = record.get("name") or record.get("id") or f"at {table.sheet.place(row)}"
        if point := position(station := Node(name, x=x, y=y)):
            if instance.geographic:
                check_on_globe(station)
            by_position.append((name, point))
            return
        key = "id" if "id" in table.columns else "name"
        node_id = ids.find(required(record, key if key in table.columns else "position"), key)
        if instance.node_by_id[node_id].site is Site.ZONE:
            raise InputError(f"node {node_id} is a zone, which cannot have a station")
        chosen.append(node_id)

    if not reading.each_record(table, take):
        reading.report.warn(f"{table.label} has no stations")
    if by_position:
        if "lon" in table.columns and table.sheet.geographic is not False and not instance.geographic:
            raise InputError(f"{table.label} gives longitude and latitude, but the network's nodes have none")
        chosen += _snap(instance, table, by_position, reading)
    existing = set(chosen)
    if len(existing) < len(chosen):
        reading.report.add(
            Kind.MERGED, f"{table.label}: {len(chosen):,} stations share {len(existing):,} nodes"
        )
    nodes = (replace(node, site=Site.EXISTING) if node.id in existing else node for node in instance.nodes)
    return replace(instance, nodes=tuple(nodes)), len(chosen)


def _snap(instance: Instance, table: Table, stations: list[tuple[str, Point]], reading: Reading) -> list[str]:
    sites = {
        node.id: point for node in instance.nodes if node.site is not Site.ZONE and (point := position(node))
    }
    if not sites:
        raise InputError(f"{table.label} gives positions, but the network's nodes have none")
    unit = (instance.unit if instance.unit in METRES_IN else "km") if instance.geographic else ""

    def apart(a: Point, b: Point) -> float:
        return straight_distance(a, b, instance.geographic, unit)

    spans = [
        apart(sites[r.start], sites[r.end]) for r in instance.roads if r.start in sites and r.end in sites
    ]
    far = median(spans) if spans else float("inf")
    site_ids, limit, report = list(sites), reading.options.snap_limit, reading.report
    nearest = PointIndex(list(sites.values()), instance.geographic).nearest([point for _, point in stations])
    chosen: list[str] = []
    for (name, point), found in zip(stations, nearest, strict=True):
        node = instance.node_by_id[site_ids[found or 0]]
        distance = apart(point, sites[node.id])
        text = f"{name} is {f'{distance:,.2f} {unit}'.strip()} from node {node.label}"
        if limit is not None and distance > limit:
            report.tally(Kind.SKIPPED, "Stations too far from any node", text, "snap_limit")
            continue
        if limit is None and distance > far:
            report.tally(
                Kind.WARNING, "Stations moved farther than a typical road is long", text, "snap_limit"
            )
        if len(chosen) < _LISTED_ONE_BY_ONE:
            report.add(Kind.MERGED, f"Station {text}, and was put there")
        else:
            report.tally(Kind.MERGED, "Further stations put at their nearest node", text)
        chosen.append(node.id)
    return chosen

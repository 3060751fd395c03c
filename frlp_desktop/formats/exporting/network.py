"""An instance as the three tables that every export is made from."""

import sys
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

from frlp_desktop.formats import about
from frlp_desktop.formats.exporting.courses import Courses
from frlp_desktop.formats.exporting.tables import CELL_LETTERS, OutputTable, Value, write_tables
from frlp_desktop.formats.importing.network.roads import merge_opposites
from frlp_desktop.formats.readers import wkt
from frlp_desktop.formats.tables.asides import TOTAL
from frlp_desktop.formats.tables.node_ids import without_point
from frlp_desktop.formats.tables.sheet import NO_TEXT
from frlp_desktop.formats.tables.values import tidy_text
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import Point


def instance_tables(instance: Instance) -> tuple[OutputTable, OutputTable, OutputTable]:
    axes = ("lon", "lat") if instance.geographic else ("x", "y")
    nodes = [
        (n.id, n.name or None, n.x, n.y, n.weight, n.cost, n.site.value, n.capacity, n.region or None)
        for n in instance.nodes
    ]
    roads = [
        (
            *(r.start, r.end, r.length, bool(r.oneway), bool(r.auto_length) or None, r.time),
            *(text or None for text in (r.name, r.number, r.kind, r.corridor)),
        )
        for r in instance.roads
    ]
    details = ("auto_length", "time", "name", "road_number", "kind", "corridor")
    for_rules = ("capacity", "region")
    trips = [(t.origin, t.destination, t.volume, t.range) for t in instance.demands]
    return (
        _table(
            "nodes",
            ("id", "name", *axes, "weight", "cost", "site", *for_rules),
            nodes,
            {"name", *axes, *for_rules},
        ),
        _table("edges", ("from", "to", "length", "oneway", *details), roads, details),
        _table("demands", ("origin", "destination", "volume", "range"), trips, {"range"}),
    )


def _table(
    name: str, header: Sequence[str], rows: Sequence[Sequence[Value]], optional: Collection[str]
) -> OutputTable:
    """Optional columns are left out when empty."""
    kept = [
        at for at, title in enumerate(header) if title not in optional or any(r[at] is not None for r in rows)
    ]
    return OutputTable(name, [header[at] for at in kept], [[row[at] for at in kept] for row in rows])


def needs_exact_reading(instance: Instance) -> bool:
    """Whether a tolerant reader would tidy something that is meant as it is."""
    untidy = any(
        without_point(tidy_text(node.id)) != node.id
        or tidy_text(node.name) != node.name
        or tidy_text(node.region) != node.region
        or TOTAL.fullmatch(node.id)
        or not NO_TEXT.isdisjoint((node.id, node.name, node.region))
        for node in instance.nodes
    )
    roads = list(instance.roads)
    untidy = untidy or any(
        tidy_text(text) != text or text in NO_TEXT
        for r in roads
        for text in (r.name, r.number, r.kind, r.corridor)
    )
    return untidy or {road.time for road in roads} - {None} == {0} or merge_opposites(roads) != roads


def write_instance_tables(instance: Instance, target: Path) -> None:
    """A CSV folder or an .xlsx."""
    settings = about.settings_of(instance, needs_exact_reading(instance))
    nodes, roads, trips = instance_tables(instance)
    roads = _with_lines(roads, instance, CELL_LETTERS if target.suffix.lower() == ".xlsx" else sys.maxsize)
    write_tables(
        [nodes, roads, trips, OutputTable(about.NAME, about.HEADER, about.setting_rows(settings))], target
    )


def drawn_courses(instance: Instance) -> list[list[Point]]:
    """Of each road. All are empty if every road is straight, since the nodes then say it all."""
    courses, is_shaped = Courses(instance), any(road.shape for road in instance.roads)
    return [courses.of_road(road) if is_shaped else [] for road in instance.roads]


def _with_lines(roads: OutputTable, instance: Instance, longest: int) -> OutputTable:
    cells = [
        wkt.in_cells(wkt.line_text(course), longest) if course else [] for course in drawn_courses(instance)
    ]
    width = max(map(len, cells), default=0)
    rows = [[*row, *line, *[None] * (width - len(line))] for row, line in zip(roads.rows, cells, strict=True)]
    return OutputTable(roads.name, [*roads.header, *[wkt.TITLE, *[wkt.CONTINUED] * width][:width]], rows)


def demand_rows(instance: Instance) -> list[dict[str, Any]]:
    """For formats that have no place of their own for trips. `trips_sheet` takes them back."""
    return list(instance_tables(instance)[2].records())

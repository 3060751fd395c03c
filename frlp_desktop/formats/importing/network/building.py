"""The steps from tables of nodes and roads to a network without trips."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from frlp_desktop.formats.importing.checks import describe
from frlp_desktop.formats.importing.network import lengths
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.importing.network.roads import Arc, merged_roads, read_arcs
from frlp_desktop.formats.importing.side_tables import is_of_connectors
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Road
from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.wording import counted


def network_of_tables(
    survey: Survey, tables: dict[Role, list[Table]], details: dict[str, Any], nodes: Nodes, reading: Reading
) -> Instance:
    if not tables[Role.ROADS] and "geographic" not in details:
        raise survey.without_roads()
    for table in tables[Role.NODES]:
        count = nodes.read(table)
        describe(table, counted(count, "node"), reading)
        if not count:
            reading.report.warn(f"{table.label} has no nodes")
    arcs = [read_arcs(table, nodes, reading) for table in tables[Role.ROADS]]
    for table, its_arcs in zip(tables[Role.ROADS], arcs, strict=True):
        if is_of_connectors(table, tables[Role.ROADS]):
            nodes.centroids |= _ends(its_arcs) - _ends(max(arcs, key=len))
    for ids in [] if reading.exact else nodes.ids.lookalikes():
        reading.report.tally(
            Kind.WARNING, "Ids that look alike but were kept as separate nodes", " and ".join(ids)
        )

    geographic = nodes.geographic if nodes.geographic is not None else details.get("geographic")
    if reading.options.positions:
        geographic = reading.options.positions == "lonlat"
    elif (
        geographic is None
        and arcs
        and not any(t.sheet.path.name.lower() == "nodes.csv" for t in tables[Role.NODES])
    ):
        geographic = lengths.seem_geographic(arcs[0], nodes.by_id)
        if geographic:
            reading.report.add(Kind.READ, "x and y were taken as longitude and latitude", "positions")

    roads: list[Road] = []
    unit, projected = "", any(table.sheet.projected for table in tables[Role.NODES])
    for table, its_arcs in zip(tables[Role.ROADS], arcs, strict=True):
        found, its_unit = lengths.measured_roads(
            table, its_arcs, nodes.by_id, bool(geographic), projected, details.get("unit"), reading
        )
        unit = unit or its_unit
        roads += scaled_roads(found, unit_factor(its_unit, unit))
        describe(table, counted(len(found), "road") + (f" in {its_unit}" if its_unit else ""), reading)
    if not roads and "geographic" not in details:
        raise InputError(f"{tables[Role.ROADS][0].label} has no roads")
    details = details | {"unit": unit or details.get("unit", ""), "geographic": bool(geographic)}
    return Instance(tuple(nodes.by_id.values()), tuple(merged_roads(roads, reading)), **details)


def _ends(arcs: Sequence[Arc]) -> set[str]:
    return {end for arc in arcs for end in (arc.start, arc.end)}


def scaled_roads(roads: Sequence[Road], factor: float) -> Sequence[Road]:
    return roads if factor == 1 else [replace(road, length=road.length * factor) for road in roads]

"""The steps from tables to an instance, in order."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from frlp_desktop.editing.gravity import gravity_trips, scaled_to
from frlp_desktop.formats.about import instance_details
from frlp_desktop.formats.importing.checks import check_columns, check_network, describe
from frlp_desktop.formats.importing.network import lengths
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.importing.network.roads import merged_roads, read_arcs
from frlp_desktop.formats.importing.network.simplify import simplified
from frlp_desktop.formats.importing.network.stations import with_existing
from frlp_desktop.formats.importing.network.trips import listed_trips, matrix_trips
from frlp_desktop.formats.importing.relevance import idle_options, report_idle
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import ImportOptions, Question, Role
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.formats.tables.node_ids import NodeIds
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.doubts import POSITION, PROJECTED_UNIT, UNIT
from frlp_desktop.model.errors import InputError, checked_number, checked_positive
from frlp_desktop.model.geometry import METRES_IN, unit_factor
from frlp_desktop.model.instance import Instance, Road
from frlp_desktop.model.wording import counted, sizes

if TYPE_CHECKING:
    from frlp_desktop.formats.readers.osm.extract import Extract

_OF_THE_WHOLE = (UNIT, PROJECTED_UNIT, POSITION, "length", "closed-roads", "rounded-ids")


def assemble(
    survey: Survey, options: ImportOptions, watch: Watch = UNWATCHED, base: Instance | None = None
) -> Imported:
    """A new instance or, with `base`, that one with the survey's trips and existing stations added."""
    checked_number("the join tolerance", options.join_tolerance, 0)
    checked_number("the snap limit", options.snap_limit or 0, 0)
    survey.check_rivals()
    details = instance_details(survey.sheets)
    reading = Reading(options, watch, exact=details.pop("exact", False), adding=base is not None)
    report = reading.report
    reading.idle = idle_options(survey, reading.adding)
    _include_readers_reports(survey, reading)
    tables = {role: [each for each in survey.tables if each.role and each.role.kind is role] for role in Role}
    for table in survey.tables:
        check_columns(table, reading)
    nodes = Nodes(reading)
    extract = next((sheet.extract for sheet in survey.extracts), None)
    if base is None and extract:
        instance = replace(_of_extract(extract, survey, reading), name=survey.name)
    elif base is None:
        instance = _network(survey, tables, {"name": survey.name} | details, nodes, reading)
    elif extract or tables[Role.NODES] or tables[Role.ROADS]:
        raise InputError("only trips and existing stations can be added to a network, not nodes or roads")
    else:
        instance = replace(base, unit=options.length_unit) if options.length_unit else base
    file_unit = instance.unit
    instance = _in_unit(instance, options.to_unit)
    instance = _with_trips(instance, tables[Role.TRIPS], nodes, file_unit, reading)
    for table in tables[Role.EXISTING]:
        instance, count = with_existing(instance, table, reading)
        describe(table, counted(count, "existing station"), reading)
    if options.simplify is not None:
        before, instance = instance, simplified(instance, options.simplify, watch)
        report.add(
            Kind.MERGED, f"Chains of plain nodes: from {sizes(before)} to {sizes(instance)}", "simplify"
        )
    if options.gravity is not None and not extract and not _needs_towns(instance):
        instance = _with_gravity(instance, options.gravity, reading)
    elif options.gravity is not None or survey.needs_estimate:
        from frlp_desktop.formats.importing.siting.estimate import with_estimated_trips

        instance = with_estimated_trips(instance, reading)
    if extract:
        from frlp_desktop.formats.importing.siting.estimate import with_first_scenario

        instance = with_first_scenario(instance, reading)
    instance = _with_period(instance, options)
    if base is None:
        check_network(instance, survey, reading)
    report_idle(reading.idle, options, report)
    # A network that we exported brings its own doubts, and has been through these checks before.
    judged = _OF_THE_WHOLE if "geographic" in details else ()
    known = {(doubt.kind, doubt.text) for doubt in instance.doubts}
    new = [
        each for each in report.doubts() if each.kind not in judged and (each.kind, each.text) not in known
    ]
    return Imported(replace(instance, doubts=(*instance.doubts, *new)) if new else instance, report)


def _include_readers_reports(survey: Survey, reading: Reading) -> None:
    """What is wrong with a file that is not used does not matter."""
    reading.report.include(survey.report)
    unused = {t.sheet.path for t in survey.tables} - {t.sheet.path for t in survey.tables if t.role}
    for sheet in survey.sheets:
        if sheet.path not in unused:
            reading.report.include(sheet.report)
            for place, fault in sheet.faults:
                reading.refuse(place, InputError(fault))


def _with_period(instance: Instance, options: ImportOptions) -> Instance:
    if options.volumes_per in ("", instance.period):
        return instance
    is_scaled = instance.period or (options.gravity is not None and options.gravity_total is not None)
    if instance.trips_estimated and not is_scaled:
        raise Question(
            f"The trips are an estimate with no scale. To make their volumes a {options.volumes_per}'s, "
            "give their total",
            "gravity_total",
        )
    return replace(instance, period=options.volumes_per)


def _needs_towns(instance: Instance) -> bool:
    return instance.geographic and bool(instance.roads) and not any(node.weight for node in instance.nodes)


def _with_gravity(instance: Instance, exponent: float, reading: Reading) -> Instance:
    options = reading.options
    reading.watch.step("Making gravity trips")
    trips = gravity_trips(instance, exponent, options.gravity_min_distance, reading.watch.stop)
    text = f"{counted(len(trips), 'trip')} estimated by gravity"
    if options.gravity_total is not None:
        total = checked_positive("the total volume", options.gravity_total)
        trips, text = (
            scaled_to(trips, total) if trips else [],
            f"{text} and scaled to a total of {total:,.10g}",
        )
    instead = f", in place of the {len(instance.demands):,} there were" if instance.demands else ""
    reading.report.add(Kind.READ, text + instead)
    return replace(instance, demands=tuple(trips), trips_estimated=True, period="")


def _of_extract(extract: "Extract", survey: Survey, reading: Reading) -> Instance:
    from frlp_desktop.formats.importing.extracts.building import network_of
    from frlp_desktop.formats.importing.siting.sites import with_sites

    instance, landmarks = network_of(extract, survey.tables, reading)
    instance = _in_unit(instance, reading.options.to_unit)
    return with_sites(instance, landmarks, reading.options.site_spacing, reading.report, reading.watch)


def _network(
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
        roads += _scaled(found, unit_factor(its_unit, unit))
        describe(table, counted(len(found), "road") + (f" in {its_unit}" if its_unit else ""), reading)
    if not roads and "geographic" not in details:
        raise InputError(f"{tables[Role.ROADS][0].label} has no roads")
    details |= {"unit": unit or details.get("unit", ""), "geographic": bool(geographic)}
    return Instance(tuple(nodes.by_id.values()), tuple(merged_roads(roads, reading)), **details)


def _scaled(roads: Sequence[Road], factor: float) -> Sequence[Road]:
    return roads if factor == 1 else [replace(road, length=road.length * factor) for road in roads]


def _in_unit(instance: Instance, unit: str) -> Instance:
    if unit in ("", instance.unit):
        return instance
    if instance.unit not in METRES_IN:
        raise Question(f"To convert the lengths to {unit}, say what unit they are in now", "length_unit")
    factor, scenario = unit_factor(instance.unit, unit), instance.scenario
    if scenario:
        scenario = scenario.scaled(factor)
    trips = tuple(
        replace(trip, range=trip.range * factor) if trip.range else trip for trip in instance.demands
    )
    return replace(
        instance, roads=tuple(_scaled(instance.roads, factor)), demands=trips, unit=unit, scenario=scenario
    )


def _with_trips(
    instance: Instance, tables: list[Table], nodes: Nodes, file_unit: str, reading: Reading
) -> Instance:
    if not tables:
        return instance
    ids = NodeIds.of(instance.nodes, reading.report)
    ids.left_out = nodes.ids.left_out
    trips = list(instance.demands)
    for table in tables:
        if table.role is Role.MATRIX:
            found = matrix_trips(table, ids, nodes.zones, reading)
        else:
            found = listed_trips(table, ids, nodes.zones, file_unit, instance.unit, reading)
        describe(table, counted(len(found), "trip"), reading)
        if not found:
            reading.report.warn(f"{table.label} has no trips")
        trips += found
    return replace(instance, demands=tuple(trips))

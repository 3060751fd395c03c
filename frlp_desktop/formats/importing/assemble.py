"""The steps from tables to an instance, in order."""

from dataclasses import replace
from typing import TYPE_CHECKING

from frlp_desktop.editing.gravity import gravity_trips, scaled_to
from frlp_desktop.formats.about import instance_details
from frlp_desktop.formats.importing.checks import check_columns, check_network, describe
from frlp_desktop.formats.importing.mapping.systems import on_the_globe
from frlp_desktop.formats.importing.mapping.trip_ends import TripEnds
from frlp_desktop.formats.importing.network.building import network_of_tables, scaled_roads
from frlp_desktop.formats.importing.network.nodes import Nodes
from frlp_desktop.formats.importing.network.parts import CutOff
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
from frlp_desktop.model.errors import InputError, checked_number, checked_positive
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.doubts import POSITION, PROJECTED_UNIT, UNIT
from frlp_desktop.model.network.geometry import METRES_IN, unit_factor
from frlp_desktop.model.wording import counted, sizes

if TYPE_CHECKING:
    from frlp_desktop.formats.readers.osm.extract import Extract

_OF_THE_WHOLE = (UNIT, PROJECTED_UNIT, POSITION, "length", "closed-roads", "rounded-ids")
_UNUSED_ZONES = "Zones that no trips name"


def assemble(
    survey: Survey, options: ImportOptions, watch: Watch = UNWATCHED, base: Instance | None = None
) -> Imported:
    """A new instance or, with `base`, that one with the survey's trips and existing stations added."""
    checked_number("the join tolerance", options.join_tolerance or 0, 0)
    checked_number("the snap limit", options.snap_limit or 0, 0)
    survey.check_rivals()
    details = instance_details(survey.sheets)
    reading = Reading(options, watch, exact=details.pop("exact", False), adding=base is not None)
    report = reading.report
    reading.idle = idle_options(survey, reading.adding)
    _include_readers_reports(survey, reading)
    for table in survey.tables:
        check_columns(table, reading)
    has_trips = any(table.role and table.role.kind is Role.TRIPS for table in survey.tables)
    survey, crs = on_the_globe(survey if has_trips else _without_zones(survey, reading), reading, base)
    details |= {"crs": crs} if crs else {}
    tables = {role: [each for each in survey.tables if each.role and each.role.kind is role] for role in Role}
    is_drawn = base is None and any(table.sheet.lines for table in tables[Role.ROADS])
    nodes = Nodes(reading)
    extract = next((sheet.extract for sheet in survey.extracts), None)
    if base is None and extract:
        instance = replace(_of_extract(extract, survey, reading), name=survey.name)
    elif base is None:
        instance = network_of_tables(survey, tables, {"name": survey.name} | details, nodes, reading)
        if is_drawn and "geographic" not in details:
            from frlp_desktop.formats.importing.mapping.drawn import joined_up

            instance = joined_up(instance, survey.tables, nodes, reading)
    elif extract or tables[Role.NODES] or tables[Role.ROADS]:
        raise InputError("only trips and existing stations can be added to a network, not nodes or roads")
    else:
        instance = replace(base, unit=options.length_unit) if options.length_unit else base
    file_unit = instance.unit
    instance = _in_unit(instance, options.to_unit)
    may_cut = base is None and survey.is_of_a_map
    ends = TripEnds(instance, tables[Role.ZONES], nodes.centroids, may_cut, reading)
    instance = _with_trips(ends, tables, nodes, file_unit, reading)
    if options.main_part_only and (apart := CutOff(instance)).parts:
        report.add(Kind.SKIPPED, f"Cut off from the main part: {apart.text()}", "main_part_only")
        instance = apart.main_part()
    if is_drawn:
        from frlp_desktop.formats.importing.mapping.drawn import with_chosen_sites

        instance = with_chosen_sites(instance, survey.tables, nodes, reading)
    for table in tables[Role.EXISTING]:
        instance, count = with_existing(instance, table, reading)
        describe(table, counted(count, "existing station"), reading)
    if options.simplify is not None:
        before, instance = instance, simplified(instance, options.simplify, watch)
        report.add(
            Kind.MERGED, f"Chains of plain nodes: from {sizes(before)} to {sizes(instance)}", "simplify"
        )
    is_of_a_map = survey.is_of_a_map and instance.geographic
    if options.gravity is not None and not is_of_a_map and not _needs_towns(instance):
        instance = _with_gravity(instance, options.gravity, reading)
    elif options.gravity is not None or (survey.needs_estimate and is_of_a_map):
        from frlp_desktop.formats.importing.siting.estimate import with_estimated_trips

        instance = with_estimated_trips(instance, reading)
    if is_of_a_map and instance.scenario is None:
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
    sheets = [sheet for sheet in survey.sheets if sheet.path not in unused]
    for report in dict.fromkeys(sheet.report for sheet in sheets):  # the sheets of one layer share theirs
        reading.report.include(report)
    for place, fault in (fault for sheet in sheets for fault in sheet.faults):
        reading.refuse(place, InputError(fault))


def _without_zones(survey: Survey, reading: Reading) -> Survey:
    for table in survey.tables:
        if table.role is Role.ZONES:
            reading.report.tally(Kind.SKIPPED, _UNUSED_ZONES, table.label)
    return replace(survey, tables=tuple(table for table in survey.tables if table.role is not Role.ZONES))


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
        instance,
        roads=tuple(scaled_roads(instance.roads, factor)),
        demands=trips,
        unit=unit,
        scenario=scenario,
    )


def _with_trips(
    ends: TripEnds, tables: dict[Role, list[Table]], nodes: Nodes, file_unit: str, reading: Reading
) -> Instance:
    if not tables[Role.TRIPS]:
        return ends.instance
    ids = NodeIds.of(ends.instance.nodes, reading.report)
    ids.left_out = nodes.ids.left_out
    trips = list(ends.instance.demands)
    for table in tables[Role.TRIPS]:
        if table.role is Role.MATRIX:
            found = matrix_trips(table, ids, nodes.zones, ends, reading)
        else:
            found = listed_trips(table, ids, nodes.zones, ends, file_unit, reading)
        describe(table, counted(len(found), "trip"), reading)
        if not found:
            reading.report.warn(f"{table.label} has no trips")
        elif ends.has_tied:
            total, local = (
                sum(t.volume for t in found),
                sum(t.volume for t in found if t.origin == t.destination),
            )
            staying = f", of which {local:,.10g} start and end at one node and count in no result" * bool(
                local
            )
            reading.report.add(Kind.READ, f"{table.label}: the volumes add up to {total:,.10g}{staying}")
        trips += found
    for table in tables[Role.ZONES]:
        if table not in ends.zones_of.values():
            reading.report.tally(Kind.SKIPPED, _UNUSED_ZONES, table.label)
    return replace(ends.instance, demands=tuple(trips))

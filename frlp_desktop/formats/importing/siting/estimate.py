"""Trips, and a scenario to start from, for a geographic network that comes with neither."""

from dataclasses import replace

import numpy as np

from frlp_desktop.editing.gravity import gravity_trips, scaled_to
from frlp_desktop.formats.importing.siting.road_map import RoadMap, extent_of
from frlp_desktop.formats.importing.siting.spacing import cells_of
from frlp_desktop.formats.importing.siting.towns import with_towns
from frlp_desktop.formats.report import Kind
from frlp_desktop.formats.tables.records import Reading
from frlp_desktop.geography.towns import in_space
from frlp_desktop.model.errors import checked_positive
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.network.geometry import position, unit_factor
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import counted

USUAL_TOTAL = 10_000
_SHORTEST = (0.1, 50.0)  # trip, as a share of the extent and at most in km: shorter ones charge at home
_AREAS_ACROSS = 5
_RANGES = (0.5, 1, 2, 3, 5, 8, 10, 15, 20, 30, 40, 50, 75, 100, 150, 200, 250, 300)
_RANGE_SHARE = 0.6  # of the distance across the trips' ends
_FIRST_SECONDS = 60


def with_estimated_trips(instance: Instance, reading: Reading) -> Instance:
    """Gravity between the nodes that have a weight. If none has, towns give them one."""
    options, report = reading.options, reading.report
    total = USUAL_TOTAL if options.gravity_total is None else options.gravity_total
    total = checked_positive("the total volume", total)
    reading.watch.step("Estimating trips")
    road_map = RoadMap(instance)
    if not any(node.weight for node in instance.nodes):
        instance, _ = with_towns(road_map, report)
    ends, basis = "towns", "their populations"
    if sum(node.weight > 0 for node in instance.nodes) < 2:
        instance, ends, basis = _weighted_by_roads(road_map), "areas", "the length of road in each"
    places = sum(node.weight > 0 for node in instance.nodes)
    if places < 2:
        report.warn("No trips could be estimated: no two places have roads there and back", "add_trips")
        return road_map.instance
    in_unit = unit_factor("km", instance.unit)
    shortest = options.gravity_min_distance or _rounded(
        min(_SHORTEST[0] * road_map.extent, _SHORTEST[1]) * in_unit
    )
    exponent = 1.0 if options.gravity is None else options.gravity
    trips = gravity_trips(instance, exponent, shortest, reading.watch.stop)
    if not trips and not options.gravity_min_distance:
        trips, shortest = gravity_trips(instance, exponent, 0, reading.watch.stop), 0
    apart = f", none under {shortest:g} {instance.unit or 'km'}" if shortest else ""
    if instance.demands:
        report.add(
            Kind.SKIPPED, f"The {counted(len(instance.demands), 'trip')} that the source had", "gravity"
        )
    report.warn(
        f"The trips are an estimate, and not counted traffic: {counted(len(trips), 'trip')} "
        f"by gravity among {places:,} {ends}{apart}, from {basis}, scaled to a total of {total:,.10g}. "
        "Use real trips if you have any",
        "trips",
    )
    return replace(
        instance, demands=tuple(scaled_to(trips, total) if trips else ()), trips_estimated=True, period=""
    )


def with_first_scenario(instance: Instance, reading: Reading) -> Instance:
    """A range that the longer trips exceed, and few stations, so that it matters where they stand."""
    ends = {end for trip in instance.demands for end in (trip.origin, trip.destination)}
    nodes = [instance.node_by_id[end] for end in sorted(ends)] or instance.nodes
    across = extent_of(in_space(*np.array([point for node in nodes if (point := position(node))]).T))
    km = max((km for km in _RANGES if km <= _RANGE_SHARE * across), default=_RANGES[0])
    sites = sum(node.site is Site.CANDIDATE for node in instance.nodes)
    scenario = Scenario(
        range=float(f"{km * unit_factor('km', instance.unit):.2g}"),
        deviation=1.2,
        stations=max(1, min(sites // 4, 5 if km < _RANGES[-1] else 10)),
        time_limit=_FIRST_SECONDS,
    )
    text = f"A range of {scenario.range:g} {instance.unit} is suggested, to suit the network's size"
    reading.report.add(Kind.READ, f"{text}. Set that of your vehicles")
    return replace(instance, scenario=scenario)


def _rounded(value: float) -> float:
    return float(f"{value:.1g}")


def _weighted_by_roads(road_map: RoadMap) -> Instance:
    """Within one town, people live where the streets are. Each area's trips start at a site in it."""
    nodes = list(road_map.instance.nodes)
    rows = np.flatnonzero(road_map.in_main_part)
    if not road_map.extent:
        return road_map.instance
    km = np.bincount(road_map.ends.ravel(), np.repeat(road_map.km / 2, 2), road_map.size)[rows]
    areas = cells_of(road_map.space[rows], road_map.extent / _AREAS_ACROSS)
    for area in np.unique(areas):
        members = rows[areas == area]
        points = road_map.space[members]
        central = members[np.linalg.norm(points - points.mean(axis=0), axis=1).argsort()].tolist()
        row = next((row for row in central if nodes[row].site is Site.CANDIDATE), central[0])
        for other in (each for each in central if nodes[each].weight):
            nodes[other] = replace(nodes[other], weight=0)
        nodes[row] = replace(nodes[row], weight=round(float(km[areas == area].sum()), 3))
    return replace(road_map.instance, nodes=tuple(nodes))

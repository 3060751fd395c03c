"""Writes a plan's tables for a spreadsheet or a map program."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from frlp_desktop.formats import native
from frlp_desktop.formats.exporting.courses import Courses
from frlp_desktop.formats.exporting.driving import driving_of
from frlp_desktop.formats.exporting.geojson import feature, write_features
from frlp_desktop.formats.exporting.geopackage import write_plan
from frlp_desktop.formats.exporting.plan_tables import plan_tables
from frlp_desktop.formats.exporting.rules import rule_tables
from frlp_desktop.formats.exporting.tables import names_a_folder, write_tables
from frlp_desktop.formats.watch import UNWATCHED, Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.routing.rules.verdict import verdict_on

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_MAP_SUFFIXES = (".geojson", ".json", ".gpkg")
_TARGETS = "an .xlsx, .csv, .gpkg or .geojson file, or a folder"


def check_results_target(instance: Instance, target: str | os.PathLike[str], offered: str = _TARGETS) -> None:
    """Worth calling before a long solve."""
    path = Path(target)
    if path.suffix.lower() in _MAP_SUFFIXES and not path.name.lower().endswith(native.SUFFIX):
        if all(node.x is None for node in instance.nodes):
            raise InputError("the nodes have no positions, so there is nothing for a map. Use .xlsx or .csv.")
    elif path.suffix.lower() not in (".xlsx", ".csv") and not names_a_folder(path):
        raise InputError(f"cannot write results to {path.name}: give {offered}")


def write_results(
    evaluation: "Evaluation",
    target: str | os.PathLike[str],
    result: Result | None = None,
    watch: Watch = UNWATCHED,
) -> list[Path]:
    """Returns the files written. `result` is the solve that found these stations, if one did."""
    path, instance = Path(target), evaluation.instance
    check_results_target(instance, path)
    driving = driving_of(evaluation, watch)
    tables = plan_tables(evaluation, result, driving, watch)
    stations, trips, routes, *_, summary = tables
    watch.step(f"Writing {path.name}")
    if path.suffix.lower() not in _MAP_SUFFIXES:
        return write_tables(tables, path, opens_on=summary)
    if path.suffix.lower() == ".gpkg":
        write_plan(evaluation, stations, trips, summary, path, watch)
        return [path]
    verdict, courses = verdict_on(evaluation, watch.stop), Courses(instance)

    def features() -> Iterator[dict[str, Any]]:
        for station in stations.records():
            yield feature(instance, "stations", courses.straight([station["id"]]), station)
        for trip in trips.records():
            yield feature(instance, "trips", courses.straight([trip["origin"], trip["destination"]]), trip)
        walks = (
            route.nodes for fate in driving.fates for flow in fate.flows for route in flow.pattern.routes
        )
        for route, walk in zip(routes.records(), walks, strict=True):
            yield feature(instance, "routes", courses.of_walk(walk), route)
        if verdict.spacing:
            for row, stretch in zip(
                rule_tables(verdict)[1].records(), verdict.spacing.stretches, strict=True
            ):
                yield feature(instance, "stretches", courses.of_walk(stretch.nodes), row)

    write_features(features(), path, summary={row[0]: row[1] for row in summary.rows})
    return [path]

"""GeoJSON: lines are roads, and points are nodes or existing stations."""

import math
import re
from pathlib import Path
from typing import Any

from frlp_desktop.formats import about
from frlp_desktop.formats.json_text import read_json
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.json_records import records_in, sheet_of_json_records
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.headers import role_named
from frlp_desktop.formats.tables.sheet import Line, Sheet, sheet_of_records
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.geometry import Point

_MERCATOR_RADIUS = 6_378_137


def read_geojson(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    content = read_json(path)
    if records := records_in(content):
        return [sheet_of_json_records(path, records)]
    if (
        not isinstance(content, dict)
        or not isinstance(content.get("features", []), list)
        or "type" not in content
    ):
        raise InputError(f"{path.name} is not GeoJSON, a list of records or an FRLP Desktop file")
    features = content.get("features", [content])
    settings = content["frlp"] if isinstance(content.get("frlp"), dict) else {}
    crs = str(content.get("crs") or "")
    mercator = bool(re.search(r"\b(3857|900913)\b", crs))
    report = Report()
    faults: list[tuple[str, str]] = []
    points: dict[int, tuple[dict[str, Any], Point | None]] = {}
    lines: dict[int, tuple[dict[str, Any], list[Line]]] = {}
    for number, feature in enumerate(watch.over(features, f"Reading {path.name}", len(features)), 1):
        try:
            properties, kind, parts = _feature(feature, mercator)
        except InputError as error:
            faults.append((f"{path.name}, feature {number}", error.args[0]))
            continue
        if kind == "Point" or (not kind and properties.get("layer") == "nodes"):
            given_id = {"id": feature["id"]} if "id" in feature and "id" not in properties else {}
            points[number] = properties | given_id, parts[0][0] if parts else None
        elif str(kind).endswith("LineString") or (not kind and properties.get("layer") == "roads"):
            lines[number] = properties, parts
        else:
            report.tally(
                Kind.SKIPPED, "Features that are neither a point nor a line", f"{path.name}, feature {number}"
            )

    ends = [point for _, point in points.values() if point]
    ends += [point for _, parts in lines.values() for line in parts for point in line]
    on_globe = all(abs(x) <= 360 and abs(y) <= 90 for x, y in ends)
    geographic = on_globe and settings.get("geographic") != "no" and options.positions != "plane"
    if (
        not on_globe
        and not settings
        and not options.positions
        and all(abs(x) <= 90 and abs(y) <= 180 for x, y in ends)
    ):
        text = (
            f"{path.name}: longitude and latitude may be swapped. As they "
            "stand, the positions are not on the globe"
        )
        report.warn(f"{text}, so they were taken as a plane", "positions", doubt="plane")
    elif not on_globe and not settings and not options.positions:
        report.warn(
            f"{path.name}: the positions are not longitude and latitude, so they were taken as a plane"
        )
    known = {"row_word": "feature", "geographic": geographic}
    sheets = [Sheet(path, [], report=report, details=settings, faults=faults)]
    if points:
        axes = ("lon", "lat") if geographic else ("x", "y")
        records = [values | dict(zip(axes, point or (), strict=False)) for values, point in points.values()]
        role = Role.EXISTING if role_named(path.stem) is Role.EXISTING and not lines else Role.NODES
        known_of_points = {
            "columns": {axes[0]: 0, axes[1]: 1},
            "lists_all_nodes": False,
            "row_numbers": [0, *points],
        }
        sheets.append(
            sheet_of_records(path, records, axes, name="points", role=role, **known, **known_of_points)
        )
    if lines:
        records = [values for values, _ in lines.values()]
        drawn = {row: parts for row, (_, parts) in enumerate(lines.values(), 1) if parts}
        role = Role.TRIPS if role_named(path.stem) is Role.TRIPS and not settings else Role.ROADS
        known_of_lines = {"lines": drawn, "fill_lengths": True, "row_numbers": [0, *lines]}
        sheets.append(sheet_of_records(path, records, (), name="lines", role=role, **known, **known_of_lines))
    return sheets + about.trips_sheet(path, content.get("frlp_demands", []))


def _feature(feature: Any, mercator: bool) -> tuple[dict[str, Any], Any, list[Line]]:
    if not isinstance(feature, dict):
        raise InputError("it is not an object")
    properties = feature.get("properties") or {}
    geometry = feature if "coordinates" in feature else feature.get("geometry") or {}
    if not isinstance(properties, dict) or not isinstance(geometry, dict):
        raise InputError("its properties and its geometry must be objects")
    kind, coordinates = geometry.get("type"), geometry.get("coordinates")
    if coordinates in (None, [], [[]], [None, None]):  # an empty geometry, which is as good as none
        return properties, kind, []
    if kind == "MultiPoint" and isinstance(coordinates, list) and len(coordinates) == 1:
        kind, coordinates = "Point", coordinates[0]
    parts = {"Point": [[coordinates]], "LineString": [coordinates], "MultiLineString": coordinates}.get(
        str(kind), []
    )
    parts = [part for part in parts if part != []] if isinstance(parts, list) else parts
    least = 1 if kind == "Point" else 2
    if not isinstance(parts, list) or not all(
        isinstance(part, list) and len(part) >= least for part in parts
    ):
        raise InputError("a line needs a list of two or more positions")
    return properties, kind, [[_point(pair, mercator) for pair in part] for part in parts]


def _point(pair: Any, mercator: bool) -> Point:
    if not isinstance(pair, list) or len(pair) < 2:
        raise InputError(f"a position must be a list of two numbers, not {pair!r:.40}")
    x, y = checked_number("a coordinate", pair[0]), checked_number("a coordinate", pair[1])
    if mercator:  # which stretches lengths, so it cannot be taken as a plane
        latitude = 2 * math.atan(math.tanh(y / _MERCATOR_RADIUS / 2))
        return math.degrees(x / _MERCATOR_RADIUS), math.degrees(latitude)
    return x, y


FORMAT = Format((".geojson", ".json"), read_geojson)

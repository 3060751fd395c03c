"""GeoJSON, in longitude and latitude or in the coordinate system that it names."""

from pathlib import Path
from typing import Any

from frlp_desktop.formats import about
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.json_text import parse_json
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.features import Features, are_degrees
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.json_records import records_in, sheet_of_json_records
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables.sheet import Line, Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, checked_number
from frlp_desktop.model.network.geometry import Point


def read_geojson(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    content = parse_json(read_bytes(path), path.name)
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
    crs = _crs(content.get("crs"))
    report = Report()
    faults: list[tuple[str, str]] = []
    found = Features()
    for number, feature in enumerate(watch.over(features, f"Reading {path.name}", len(features)), 1):
        try:
            properties, kind, parts = _feature(feature)
            area = _polygon(feature) if str(kind).endswith("Polygon") else None
        except InputError as error:
            faults.append((f"{path.name}, feature {number}", error.args[0]))
            continue
        if kind == "Point" or (not kind and properties.get("layer") == "nodes"):
            given_id = {"id": feature["id"]} if "id" in feature and "id" not in properties else {}
            found.points[number] = properties | given_id, parts[0][0] if parts else None
        elif str(kind).endswith("LineString") or (not kind and properties.get("layer") == "roads"):
            found.lines[number] = properties, parts
        elif area:
            found.areas[number] = properties, area
        else:
            report.tally(
                Kind.SKIPPED, "Features that are no point, line or polygon", f"{path.name}, feature {number}"
            )

    ends = list(found.positions())
    on_globe, is_settled = are_degrees(ends), bool(settings or options.positions or options.crs or crs)
    geographic = on_globe and settings.get("geographic") != "no" and options.positions != "plane"
    if not on_globe and not is_settled and all(abs(x) <= 90 and abs(y) <= 180 for x, y in ends):
        text = (
            f"{path.name}: longitude and latitude may be swapped. As they "
            "stand, the positions are not on the globe"
        )
        report.warn(f"{text}, so they were taken as a plane", "positions", doubt="plane")
    elif not on_globe and not is_settled:
        report.warn(
            f"{path.name}: the positions are not longitude and latitude, so they were taken as a plane", "crs"
        )
    sheets = [Sheet(path, [], report=report, details=settings, faults=faults)]
    sheets += found.sheets(path, "" if settings else path.stem, geographic, crs=crs)
    return sheets + about.trips_sheet(path, content.get("frlp_demands", []))


def _crs(member: Any) -> str:
    """As GeoJSON had it before 2016, and as map programs still write it."""
    given = member.get("properties") if isinstance(member, dict) else None
    if not isinstance(given, dict):
        return member if isinstance(member, str) else ""
    if "href" in given:
        return "a link, which is never followed"
    return str(given.get("name") or given.get("code") or "")


def _polygon(feature: dict[str, Any]) -> Any:
    import shapely
    from shapely.geometry import shape

    try:
        area = shape(feature.get("geometry", feature))
    except (AttributeError, LookupError, TypeError, ValueError, shapely.errors.ShapelyError):
        raise InputError("it is not a valid polygon") from None
    return area if all(abs(side) < 1e12 for side in area.bounds) else None


def _feature(feature: Any) -> tuple[dict[str, Any], Any, list[Line]]:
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
    return properties, kind, [[_point(pair) for pair in part] for part in parts]


def _point(pair: Any) -> Point:
    if not isinstance(pair, list) or len(pair) < 2:
        raise InputError(f"a position must be a list of two numbers, not {pair!r:.40}")
    return checked_number("a coordinate", pair[0]), checked_number("a coordinate", pair[1])


FORMAT = Format((".geojson", ".json"), read_geojson)

"""GeoJSON, for map programs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from frlp_desktop.formats import about
from frlp_desktop.formats.exporting.courses import Courses, cut_at_180
from frlp_desktop.formats.exporting.network import demand_rows, instance_tables, needs_exact_reading
from frlp_desktop.formats.json_text import write_json
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import Point, position


def feature(
    instance: Instance, layer: str, course: Sequence[Point], properties: Mapping[str, Any]
) -> dict[str, Any]:
    """A point or a line. It has no geometry if the course is empty."""
    shape: dict[str, Any] | None = {"type": "Point", "coordinates": course[0]} if course else None
    if course[1:]:
        parts = cut_at_180(course) if instance.geographic else [list(course)]
        shape = {"type": "MultiLineString", "coordinates": parts}
        shape = shape if parts[1:] else {"type": "LineString", "coordinates": parts[0]}
    return {"type": "Feature", "properties": {"layer": layer, **properties}, "geometry": shape}


def warning_about(instance: Instance, target: Path) -> str:
    """Blank unless it is GeoJSON that a map program would misplace."""
    if target.suffix.lower() != ".geojson" or instance.geographic or not any(map(position, instance.nodes)):
        return ""
    return (
        f"{target.name} has positions on a plane, but map programs take those of GeoJSON for longitude "
        "and latitude. To place it on a map, import the network with its coordinate system."
    )


def write_features(features: Iterable[dict[str, Any]], target: Path, **members: Any) -> None:
    write_json({"type": "FeatureCollection", **members, "features": list(features)}, target)


def write_geojson(instance: Instance, target: Path) -> None:
    """Trips and settings go in members of our own, which map programs pass over."""
    nodes, roads, _ = instance_tables(instance)
    courses = Courses(instance)

    def features() -> Iterator[dict[str, Any]]:
        for node in nodes.records():
            properties = {name: value for name, value in node.items() if name not in ("x", "y", "lon", "lat")}
            yield feature(instance, "nodes", courses.straight([node["id"]]), properties)
        for road, record in zip(instance.roads, roads.records(), strict=True):
            yield feature(instance, "roads", courses.of_road(road), record)

    settings = about.settings_of(instance, needs_exact_reading(instance))
    write_features(features(), target, frlp=settings, frlp_demands=demand_rows(instance))

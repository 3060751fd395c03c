"""GeoJSON, for map programs."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from frlp_desktop.formats import about
from frlp_desktop.formats.exporting.network import demand_rows, instance_tables, needs_exact_reading
from frlp_desktop.formats.json_text import write_json
from frlp_desktop.model.geometry import position
from frlp_desktop.model.instance import Instance


def feature(
    instance: Instance, layer: str, node_ids: Sequence[str], properties: Mapping[str, Any]
) -> dict[str, Any]:
    """A point at one node or a line through several, without a geometry if any has no position."""
    points = [position(instance.node_by_id[node_id]) for node_id in node_ids]
    shape = (
        {"type": "LineString", "coordinates": points}
        if points[1:]
        else {"type": "Point", "coordinates": points[0]}
    )
    return {
        "type": "Feature",
        "properties": {"layer": layer, **properties},
        "geometry": shape if all(points) else None,
    }


def write_features(features: Iterable[dict[str, Any]], target: Path, **members: Any) -> None:
    write_json({"type": "FeatureCollection", **members, "features": list(features)}, target)


def write_geojson(instance: Instance, target: Path) -> None:
    """Trips and settings go in members of our own, which map programs pass over."""
    nodes, roads, _ = instance_tables(instance)

    def features() -> Iterator[dict[str, Any]]:
        for node in nodes.records():
            properties = {name: value for name, value in node.items() if name not in ("x", "y", "lon", "lat")}
            yield feature(instance, "nodes", [node["id"]], properties)
        for road in roads.records():
            yield feature(instance, "roads", [road["from"], road["to"]], road)

    settings = about.settings_of(instance, needs_exact_reading(instance))
    write_features(features(), target, frlp=settings, frlp_demands=demand_rows(instance))

"""Regions from a layer of polygons."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.json_text import parse_json
from frlp_desktop.formats.tables.sheet import cell_of, text_of
from frlp_desktop.formats.tables.values import tidy_text
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.rules import listed
from frlp_desktop.model.wording import counted

_NAME_FIELDS = ("region", "name", "gen", "nom", "nombre", "label")


@dataclass(frozen=True)
class Areas:
    file: str
    shapes: Sequence[Any]  # shapely's, in the coordinates of the network
    texts: Mapping[str, Sequence[str]]  # by field, with the likeliest to name them first

    def regions(self, instance: Instance, field: str = "") -> list[str]:
        """For each node; blank where no polygon holds it. Of several, the smallest counts."""
        import numpy as np
        import shapely

        if field and field not in self.texts:
            raise InputError(
                f"{self.file} has no field {field!r}. Its fields are {listed(list(self.texts))}."
            )
        names, regions = self.texts[field or next(iter(self.texts))], [""] * len(instance.nodes)
        points = shapely.points(np.array([(node.x, node.y) for node in instance.nodes], float).reshape(-1, 2))
        areas, nodes = shapely.STRtree(points).query(self.shapes, "intersects")
        if not len(nodes):
            raise InputError(
                f"no node lies in a polygon of {self.file}. The nodes need positions, in the same part "
                "of the world and the same coordinate system."
            )
        for at in np.argsort(-shapely.area(self.shapes)[areas], kind="stable"):
            regions[nodes[at]] = names[areas[at]] or regions[nodes[at]]
        return regions


def read_areas(path: Path) -> Areas:
    polygons = _polygons(path)
    if not polygons:
        raise InputError(f"{path.name} holds no polygons")
    fields = dict.fromkeys(name for properties, _ in polygons for name in properties)
    texts = {name: [tidy_text(text_of(cell_of(each.get(name)))) for each, _ in polygons] for name in fields}

    def unlikeliness(name: str) -> tuple[bool, int, bool, int]:
        ranks = [at for at, word in enumerate(_NAME_FIELDS) if word in name.lower().split("_")]
        values = set(texts[name]) - {""}
        is_code = not any(letter.islower() for value in values for letter in value)
        return (
            len(values) < min(2, len(polygons)),
            min(ranks, default=len(_NAME_FIELDS)),
            is_code,
            -len(values),
        )

    ranked = {name: texts[name] for name in sorted(texts, key=unlikeliness) if any(texts[name])}
    numbers = {"number": [f"Region {number}" for number in range(1, len(polygons) + 1)]}
    return Areas(path.name, [shape for _, shape in polygons], ranked or numbers)


def _polygons(path: Path) -> list[tuple[dict[str, Any], Any]]:
    import shapely
    from shapely.geometry import shape

    content, found = parse_json(read_bytes(path), path.name), []
    features = content.get("features", [content]) if isinstance(content, dict) else []
    for number, feature in enumerate(features if isinstance(features, list) else [], 1):
        try:
            if "Polygon" in (feature.get("geometry") or {}).get("type", ""):
                found.append(
                    (dict(feature.get("properties") or {}), shapely.make_valid(shape(feature["geometry"])))
                )
        except (AttributeError, LookupError, TypeError, ValueError, shapely.errors.ShapelyError):
            raise InputError(f"{path.name}, feature {number}: it is not a valid polygon") from None
    return found


def with_regions(instance: Instance, regions: Sequence[str]) -> Instance:
    """A node outside all polygons keeps the region that it had."""
    pairs = zip(instance.nodes, regions, strict=True)
    return replace(
        instance, nodes=tuple(replace(node, region=name) if name else node for node, name in pairs)
    )


def regions_text(regions: Sequence[str]) -> str:
    names, outside = sorted(set(regions) - {""}), regions.count("")
    rest = f" Outside them: {counted(outside, 'node')}." if outside else ""
    inside = counted(len(regions) - outside, "node")
    return f"{inside} in {counted(len(names), 'region')}: {listed(names)}.{rest}"

"""Regions from a layer of polygons."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from frlp_desktop.formats.coordinates import system_named
from frlp_desktop.formats.files import located
from frlp_desktop.formats.importing.mapping.systems import converted
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers import main_file, read_file
from frlp_desktop.formats.tables.sheet import Sheet, text_of
from frlp_desktop.formats.tables.values import tidy_text
from frlp_desktop.formats.watch import UNWATCHED
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.rules import listed
from frlp_desktop.model.wording import counted

_NAME_FIELDS = ("region", "name", "gen", "nom", "nombre", "label")


@dataclass(frozen=True)
class Areas:
    file: str
    sheet: Sheet
    texts: Mapping[str, Sequence[str]]  # by field, with the likeliest to name them first

    def regions(self, instance: Instance, field: str = "") -> list[str]:
        """For each node; blank where no polygon holds it. Of several, the smallest counts."""
        import numpy as np
        import shapely

        field = "" if field == self.sheet.name and field not in self.texts else field
        if field and field not in self.texts:
            raise InputError(
                f"{self.file} has no field {field!r}. Its fields are {listed(list(self.texts))}."
            )
        names, regions = self.texts[field or next(iter(self.texts))], [""] * len(instance.nodes)
        points = shapely.points(np.array([(node.x, node.y) for node in instance.nodes], float).reshape(-1, 2))
        sheet = self.sheet
        if instance.geographic and not sheet.geographic and (crs := sheet.crs or instance.crs):
            with located(self.file):
                sheet = converted(sheet, system_named(crs))
        shapes = shapely.make_valid(list(sheet.areas.values()))
        areas, nodes = shapely.STRtree(points).query(shapes, "intersects")
        if not len(nodes):
            raise InputError(
                f"no node lies in a polygon of {self.file}. The nodes need positions, in the same part "
                "of the world and the same coordinate system."
            )
        for at in np.argsort(-shapely.area(shapes)[areas], kind="stable"):
            regions[nodes[at]] = names[areas[at]] or regions[nodes[at]]
        return regions


def read_areas(path: Path, wanted: str = "") -> Areas:
    """Of a file's layers of polygons, the one with the `wanted` name or field, or else the first."""
    path = main_file(path)
    sheets = read_file(path, ImportOptions(), UNWATCHED)
    for place, fault in (fault for sheet in sheets for fault in sheet.faults):
        raise InputError(f"{place}: {fault}")
    layers = [sheet for sheet in sheets if sheet.areas]
    layers.sort(key=lambda sheet: (sheet.name != wanted, wanted not in sheet.rows[0]))
    if not layers:
        raise InputError(f"{path.name} holds no polygons")
    sheet, polygons = layers[0], layers[0].areas
    texts = {
        str(name): [tidy_text(text_of(sheet.cell(row, column))) for row in polygons]
        for column, name in enumerate(sheet.rows[0])
    }
    if list(texts) == ["number"]:
        texts = {}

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
    return Areas(sheet.label if layers[1:] else path.name, sheet, ranked or numbers)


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

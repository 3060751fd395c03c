"""A map's features as sheets: lines are roads, points are nodes or stations, and polygons are zones."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.headers import is_register, role_named, speaks_of_chargers, speaks_of_zones
from frlp_desktop.formats.tables.sheet import Line, Sheet, sheet_of_records
from frlp_desktop.formats.tables.vocabulary import TRIP_POSITIONS
from frlp_desktop.model.network.geometry import Point

Properties = dict[str, Any]


@dataclass
class Features:
    """Each by its number in the file."""

    points: dict[int, tuple[Properties, Point | None]] = field(default_factory=dict)
    lines: dict[int, tuple[Properties, list[Line]]] = field(default_factory=dict)
    areas: dict[int, tuple[Properties, Any]] = field(default_factory=dict)  # shapely's polygons

    def positions(self) -> Iterator[Point]:
        yield from (point for _, point in self.points.values() if point)
        yield from (point for _, parts in self.lines.values() for line in parts for point in line)
        for _, area in self.areas.values():
            yield from (area.bounds[:2], area.bounds[2:])

    def sheets(self, path: Path, title: str, geographic: bool, **known: Any) -> list[Sheet]:
        """`title` is the name that may say what they are."""
        known |= {"row_word": "feature", "geographic": geographic}
        sheets = []
        records: list[Properties]
        own: dict[str, Any]
        if self.points:
            axes = ("lon", "lat") if geographic else ("x", "y")
            records = [
                values | dict(zip(axes, point or (), strict=False)) for values, point in self.points.values()
            ]
            own = {"columns": {axes[0]: 0, axes[1]: 1}, "row_numbers": [0, *self.points]}
            own |= {"name": "points", "role": self._role_of_points(title), "lists_all_nodes": False}
            sheets.append(sheet_of_records(path, records, axes, **own, **known))
        if self.lines:
            records = [values for values, _ in self.lines.values()]
            drawn = {row: parts for row, (_, parts) in enumerate(self.lines.values(), 1) if parts}
            own = {"lines": drawn, "fill_lengths": True, "row_numbers": [0, *self.lines], "role": Role.ROADS}
            if role_named(title) is Role.TRIPS:
                own["role"] = Role.TRIPS
                for row, parts in drawn.items():
                    records[row - 1] |= zip(TRIP_POSITIONS, (*parts[0][0], *parts[-1][-1]), strict=True)
            sheets.append(sheet_of_records(path, records, (), name="lines", **own, **known))
        if self.areas:
            records = [values or dict[str, Any](number=number) for number, (values, _) in self.areas.items()]
            shapes = {row: area for row, (_, area) in enumerate(self.areas.values(), 1)}
            own = {"areas": shapes, "row_numbers": [0, *self.areas], "role": Role.ZONES}
            sheets.append(sheet_of_records(path, records, (), name="polygons", **own, **known))
        return sheets

    def _role_of_points(self, title: str) -> Role:
        named, header = role_named(title), list(next(iter(self.points.values()))[0])
        if self.lines:
            return Role.NODES
        if named is Role.EXISTING or (named is None and (speaks_of_chargers(title) or is_register(header))):
            return Role.EXISTING
        return Role.ZONES if speaks_of_zones(title) else Role.NODES


def are_degrees(positions: Iterator[Point] | list[Point]) -> bool:
    return all(abs(x) <= 360 and abs(y) <= 90 for x, y in positions)


def lines_of(shapes: Any) -> list[list[Line]]:
    """The parts of each of shapely's lines."""
    import numpy as np
    import shapely

    parts, owners = shapely.get_parts(shapes, return_index=True)
    points = list(zip(*shapely.get_coordinates(parts).T.tolist(), strict=True))
    counts = shapely.get_num_coordinates(parts)
    found: list[list[Line]] = [[] for _ in shapes]
    for owner, end, count in zip(owners.tolist(), np.cumsum(counts).tolist(), counts.tolist(), strict=True):
        if count > 1:
            found[owner].append(points[end - count : end])
    return found

"""What the map shows of the rules: corridors with their long stretches, and shaded regions."""

import math
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from PySide6.QtCore import Qt

from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.painting.batches import path_through
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke, pen
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors, faded, mixed

if TYPE_CHECKING:
    from frlp_desktop.routing.rules.compliance import Compliance
    from frlp_desktop.routing.rules.regions import RegionResult

_CLASSES = 5
_MOST_CELLS = 3000
_MOST_TAGS = 40
_OPACITY = 0.7


class SpacingLayer(Layer):
    """Bands beneath the roads, so that their traffic still shows."""

    z = 8
    _WORDS = ("Corridor", "Too long, with no site to mend it", "Too long without a station")

    def __init__(self) -> None:
        self._revision = 0
        self.set(None, np.empty(0, int))

    def set(self, spacing: "Compliance | None", road_slots: np.ndarray) -> None:
        """`road_slots` has one for each row of the roads."""
        rows: Sequence[Sequence[int]] = (), (), ()
        if spacing:
            corridors = spacing.roads if spacing.corridors[0].name else ()
            rows = corridors, spacing.roads_beyond_mending, spacing.roads_to_mend
        self._slots = [road_slots[np.array(each, int)] for each in rows]
        self._revision += 1

    def content(self, geometry: Geometry) -> Hashable:
        return geometry.revision, self._revision

    def paint(self, frame: Frame) -> None:
        for slots, stroke in zip(self._slots, self._strokes(frame.colors), strict=True):
            if len(slots) and len(seen := slots[(frame.roads_seen & ~frame.geometry.held)[slots]]):
                frame.strokes(frame.segments(seen), stroke, round_ends=len(slots) < 3000)

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        entries = zip(self._slots, self._strokes(colors), self._WORDS, strict=True)
        return [(stroke, words) for slots, stroke, words in entries if len(slots)]

    def _strokes(self, colors: Colors) -> list[Stroke]:
        tones = (colors.existing, 0.3), (colors.selection, 0.5), (colors.highlight, 0.85)
        return [Stroke(mixed(colors.map, color, share), 6.5) for color, share in tones]


class RegionLayer(Layer):
    """A network keeps no borders, so a region is the ground that lies nearest to its nodes."""

    z = 5

    def __init__(self) -> None:
        self._revision = 0
        self._shapes: tuple[object, dict[str, Any]] = None, {}
        self.set(())

    def set(self, regions: "Sequence[RegionResult]") -> None:
        self._regions = [region for region in regions if region.name]
        self._steps = class_limits(
            [each.served_percent for each in self._regions if each.served_percent is not None]
        )
        self._revision += 1

    def content(self, geometry: Geometry) -> Hashable:
        return geometry.revision, self._revision

    def _outlined(self, geometry: Geometry) -> "list[tuple[RegionResult, Any]]":
        if self._regions and self._shapes[0] != (geometry, geometry.revision):
            self._shapes = (geometry, geometry.revision), _outlines(geometry)
        return [(each, self._shapes[1][each.name]) for each in self._regions if each.name in self._shapes[1]]

    def paint(self, frame: Frame) -> None:
        for region, (points, joined, _) in sorted(
            self._outlined(frame.geometry), key=lambda e: not e[0].meets_floor
        ):
            path = path_through(frame.camera.to_pixels(points), joined)
            path.setFillRule(Qt.FillRule.OddEvenFill)
            frame.painter.fillPath(path, faded(self._tone(region.served_percent, frame.colors), _OPACITY))
            color, width = (frame.colors.map, 1.4) if region.meets_floor else (frame.colors.highlight, 2.2)
            frame.painter.strokePath(path, pen(color, width * frame.scale))

    def paint_tags(self, frame: Frame) -> None:
        outlined = self._outlined(frame.geometry)
        for region, (*_, middle) in outlined if len(outlined) <= _MOST_TAGS else ():
            point, percent = frame.camera.to_pixels(middle), region.served_percent
            text = one_line(region.name, 22) + ("" if percent is None else f" {math.floor(percent + 1e-9)} %")
            if frame.sees(point)[0] and frame.is_free(frame.tag_box(point[0], text)):
                frame.tag(point[0], text, "" if region.meets_floor else frame.colors.highlight)

    def _tone(self, percent: float | None, colors: Colors) -> str:
        if percent is None:
            return colors.border
        number = int(np.searchsorted(self._steps[1:-1], percent + 1e-9))
        return mixed(colors.map, colors.existing, 0.05 + 0.75 * (number + 1) / (len(self._steps) - 1))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        def swatch(percent: float | None) -> Mark:
            return Mark(
                "square", 13, mixed(colors.map, self._tone(percent, colors), _OPACITY), colors.border, 0.6
            )

        entries: list[LegendEntry] = [
            (swatch(low), f"{'' if at else 'Served: '}{low:g}–{high:g} %")
            for at, (low, high) in enumerate(zip(self._steps, self._steps[1:], strict=False))
        ]
        if any(each.served_percent is None for each in self._regions):
            entries.append((swatch(None), "No trips start here"))
        if not all(each.meets_floor for each in self._regions):
            entries.append((Mark("square", 12, None, colors.highlight, 2), "Below the floor"))
        return entries


class RegionTags(Layer):
    z = 75

    def __init__(self, regions: RegionLayer) -> None:
        self._regions = regions

    def paint(self, frame: Frame) -> None:
        self._regions.paint_tags(frame)


def class_limits(percents: Sequence[float]) -> list[int]:
    """Round and equal steps that span them."""
    for step in (1, 2, 5, 10, 20) if percents else ():
        low = min(100 - step, step * math.floor(min(percents) / step))
        high = min(100, step * math.floor(max(percents) / step + 1))
        if high - low <= _CLASSES * step:
            return list(range(low, high + 1, step))
    return []


def _outlines(geometry: Geometry) -> dict[str, Any]:
    """By region: the points of its rings, whether each joins the next, and a place for its name."""
    import shapely

    keys = list(geometry.document.nodes)
    names = np.array([node.region for node in geometry.document.nodes.values()], object)
    points = geometry.points[geometry.node_slots(keys)]
    one_of_each = list({name: row for row, name in enumerate(names)}.values())
    rows = np.union1d(np.arange(0, len(keys), len(keys) // _MOST_CELLS + 1), one_of_each)
    rows = rows[~np.isnan(points[rows, 0])]
    points, first = np.unique(points[rows], axis=0, return_index=True)
    if len(points) < 2:
        return {}
    names, places = names[rows[first]], shapely.multipoints(points)
    margin = np.ptp(points, axis=0).max() * 0.4 / math.sqrt(len(points))
    ground = shapely.concave_hull(places, 0.15 if len(points) > 50 else 1).buffer(margin, quad_segs=4)
    cells = shapely.make_valid(shapely.get_parts(shapely.voronoi_polygons(places, extend_to=ground)))
    owners = names[shapely.STRtree(shapely.points(points)).nearest(shapely.point_on_surface(cells))]
    outlines = {}
    for name in set(owners) - {""}:
        parts = shapely.get_parts(shapely.union_all(cells[owners == name]).intersection(ground))
        if len(parts := parts[shapely.area(parts) > 0]):
            corners, ring = shapely.get_coordinates(shapely.get_rings(parts), return_index=True)
            middle = shapely.get_coordinates(parts[shapely.area(parts).argmax()].point_on_surface())
            outlines[name] = corners, np.append(ring[1:] == ring[:-1], False), middle
    return outlines

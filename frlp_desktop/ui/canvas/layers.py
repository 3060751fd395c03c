"""What every map shows, and the base class for whatever else is drawn on one."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from frlp_desktop.editing.projection import to_plane
from frlp_desktop.model.instance import Background, Site
from frlp_desktop.ui.canvas.frame import STAMPED_MARKS, WIDE_LINES, Frame
from frlp_desktop.ui.canvas.geometry import Geometry
from frlp_desktop.ui.canvas.marks import Mark, Stroke
from frlp_desktop.ui.toolkit.theme import Colors

LegendEntry = tuple[Mark | Stroke, str]
MEASURED_ROADS = 60  # with more in view, no lengths are written
AS_DRAWN = "≈"  # a tilde this small reads as a minus
_FEW_ROADS = 80
_TRAFFIC_WIDTHS = np.array([1.3, 1.8, 2.4, 3.1, 3.9, 4.8, 5.8, 7.0])


class Layer:
    """Painted in order of `z`: roads 10, traffic 20, nodes 40, stations 60, names 80."""

    z = 50.0
    visible = True
    exported = True  # False for what only helps while editing

    def paint(self, frame: Frame) -> None:
        raise NotImplementedError

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return ()


class BackgroundLayer(Layer):
    z = 0

    def __init__(self) -> None:
        self.trial: Background | None = None  # shown in place of the document's, while being placed
        self._file = b""
        self._image = QImage()

    def paint(self, frame: Frame) -> None:
        background = self.trial or frame.geometry.document.details["background"]
        if background is None:
            return
        if background.image is not self._file:
            self._file, self._image = background.image, QImage.fromData(background.image)
        top_left, bottom_right = frame.camera.to_pixels(self.corners(frame.geometry))
        frame.painter.setOpacity(background.opacity)
        frame.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        frame.painter.drawImage(QRectF(QPointF(*top_left), QPointF(*bottom_right)), self._image)

    def corners(self, geometry: Geometry) -> np.ndarray:
        image = self.trial or geometry.document.details["background"]
        if image is None:
            return np.empty((0, 2))
        return to_plane([(image.left, image.top), (image.right, image.bottom)], geometry.geographic)


class RoadLayer(Layer):
    z = 10

    def paint(self, frame: Frame) -> None:
        slots, color = frame.visible_roads, self._color(frame.geometry, frame.colors)
        if frame.on_screen and len(slots) > WIDE_LINES / 2:
            frame.hairlines(frame.segments(slots), color)
        else:
            width = float(np.clip(frame.spacing / 40, 0.8, 2.5)) if len(slots) <= WIDE_LINES else 0.6
            if frame.geometry.document.details["background"] is not None:  # it may have the roads' colour
                frame.lines(frame.segments(slots), Stroke(frame.colors.map, width + 2))
            frame.lines(frame.segments(slots), Stroke(color, width))
        if len(slots) <= _FEW_ROADS:
            frame.keep_clear(frame.segments(slots))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        unit = geometry.document.details["unit"]
        text = f"Road ({unit})" if unit else "Road"
        if geometry.road_alive.sum() <= MEASURED_ROADS and (geometry.as_drawn & geometry.road_alive).any():
            text += f", {AS_DRAWN} length as drawn"
        return [(Stroke(self._color(geometry, colors)), text)]

    @staticmethod
    def _color(geometry: Geometry, colors: Colors) -> str:
        """Pale roads would be lost on a picture."""
        return colors.road if geometry.document.details["background"] is None else colors.text


def bold_arrow(frame: Frame, least: float = 1.8) -> Stroke:
    return Stroke(frame.colors.text, float(np.clip(frame.spacing / 16, least, 6)))


class OneWayLayer(Layer):
    z = 25

    def paint(self, frame: Frame) -> None:
        slots = frame.visible_roads
        few = len(slots) <= _FEW_ROADS
        stroke = bold_arrow(frame) if few else Stroke(frame.colors.node, 1)
        frame.arrows(frame.segments(slots[frame.geometry.oneway[slots]]), stroke)

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        shown = (geometry.oneway & geometry.road_alive).any()
        return [(Stroke(colors.node, 1, arrow=True), "One-way")] if shown else []


class TrafficLayer(Layer):
    z = 20

    def __init__(self) -> None:
        self.set([], None)

    def set(self, road_slots: np.ndarray | list[int], volumes: np.ndarray | None) -> None:
        volumes = np.empty(0) if volumes is None else volumes
        used = np.flatnonzero(volumes > 0)
        used = used[np.argsort(-volumes[used])]
        self._slots = np.asarray(road_slots, int)[used]
        strength = np.sqrt(volumes[used] / volumes.max()) if len(used) else np.empty(0)
        self._classes = np.minimum(strength * len(_TRAFFIC_WIDTHS), len(_TRAFFIC_WIDTHS) - 1).astype(int)

    def paint(self, frame: Frame) -> None:
        if not len(self._slots):
            return
        seen = np.isin(self._slots, frame.visible_roads, kind="table")
        segments, classes = frame.segments(self._slots[seen]), self._classes[seen]
        if frame.on_screen:
            frame.hairlines(segments[WIDE_LINES:], frame.colors.traffic)
            segments, classes = segments[:WIDE_LINES], classes[:WIDE_LINES]
        frame.keep_clear(segments[classes > 1][:150])
        thinning = float(np.clip(frame.spacing / 32, 0.7, 1.15))
        for number, width in enumerate(_TRAFFIC_WIDTHS):
            frame.lines(segments[classes == number], Stroke(frame.colors.traffic, width * thinning))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [(Stroke(colors.traffic, 4.5), "Served traffic (wider is more)")] if len(self._slots) else []


def node_sizes(frame: Frame, slots: np.ndarray) -> np.ndarray:
    """Diameters in a few steps, growing with weight and with the room on screen."""
    weights = frame.geometry.weights
    heaviest = weights.max(initial=0) or 1.0
    least = float(np.clip(round(frame.spacing / 4) / 2, 2.5, 11))
    return least + np.round(np.sqrt(weights[slots] / heaviest) * 4) * 1.5


def _site_mark(site: Site, size: float, colors: Colors) -> Mark:
    if site is Site.FORBIDDEN:
        return Mark("cross", size * 0.85, None, colors.node, 1.4)
    if site is Site.ZONE:
        return Mark("diamond", size, colors.node, colors.map, 0.8)
    return Mark("circle", size, colors.base, colors.node, 1.2 if size > 4 else 0.9)


class NodeLayer(Layer):
    z = 40
    _KINDS = ((Site.CANDIDATE, "Possible site"), (Site.FORBIDDEN, "No station allowed"), (Site.ZONE, "Zone"))

    def paint(self, frame: Frame) -> None:
        slots = frame.visible_nodes
        if frame.on_screen and len(slots) > STAMPED_MARKS:
            frame.dots(frame.points[slots], frame.colors.node)
            return
        for site, _ in self._KINDS:
            of_kind = slots[frame.geometry.has_site(site)[slots]]
            sizes = node_sizes(frame, of_kind)
            for size in sorted(set(sizes.tolist())):
                frame.marks(frame.points[of_kind[sizes == size]], _site_mark(site, size, frame.colors))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [
            (_site_mark(site, 7, colors), text) for site, text in self._KINDS if geometry.has_site(site).any()
        ]


def station_mark(colors: Colors, size: float = 18) -> Mark:
    return Mark("circle", size, colors.station, colors.map, 1.5, bolt=True)


def existing_mark(colors: Colors, size: float = 18) -> Mark:
    return Mark("square", size * 0.9, colors.existing, colors.map, 1.5, bolt=True)


class StationLayer(Layer):
    z = 60

    def __init__(self) -> None:
        self.stations: Sequence[str] = ()

    def paint(self, frame: Frame) -> None:
        existing = np.flatnonzero(frame.geometry.has_site(Site.EXISTING))
        new = frame.geometry.slots(self.stations)
        in_view = frame.sees(frame.points[np.concatenate([existing, new])]).sum()
        size = 24 if frame.roomy else 19 if in_view <= 25 else 15 if in_view <= 70 else 12
        frame.feature_slots(new, station_mark(frame.colors, size))
        frame.feature_slots(existing, existing_mark(frame.colors, size))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        entries: list[LegendEntry] = [(station_mark(colors, 16), "New station")] if self.stations else []
        if geometry.has_site(Site.EXISTING).any():
            entries.append((existing_mark(colors, 16), "Existing station"))
        return entries

"""What every map shows, and the base class for whatever else is drawn on one."""

from collections.abc import Hashable, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from frlp_desktop.editing.projection import to_plane
from frlp_desktop.model.instance import Background, Site
from frlp_desktop.ui.canvas.painting.brush import STAMPED_MARKS
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors, mixed

LegendEntry = tuple[Mark | Stroke, str]
_CROWDED = 10  # pixels between nodes, below which their marks would turn the roads into beads


class Layer:
    """Painted in order of `z`: roads 10, traffic 20, nodes 40, stations 60, names 80."""

    z = 50.0
    visible = True
    exported = True  # False for what only helps while editing

    def paint(self, frame: Frame) -> None:
        raise NotImplementedError

    def content(self, geometry: Geometry) -> Hashable:
        """For a layer beneath all that return None: what `paint` depends on, besides camera and colours.

        The screen keeps its picture until this changes, and may have it painted strip by strip.
        """
        return None

    def paint_afresh(self, frame: Frame) -> None:
        """What cannot be kept in that picture."""

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return ()


class BackgroundLayer(Layer):
    z = 0

    def __init__(self) -> None:
        self.trial: Background | None = None  # shown in place of the document's, while being placed
        self._file = b""
        self._image = QImage()

    def shown(self, geometry: Geometry) -> Background | None:
        return self.trial or geometry.document.details["background"]

    def content(self, geometry: Geometry) -> Hashable:
        return self.shown(geometry), geometry.revision

    def paint(self, frame: Frame) -> None:
        background = self.shown(frame.geometry)
        if background is None:
            return
        if background.image is not self._file:
            self._file, self._image = background.image, QImage.fromData(background.image)
        top_left, bottom_right = frame.camera.to_pixels(self.corners(frame.geometry))
        frame.painter.setOpacity(background.opacity)
        frame.painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        frame.painter.drawImage(QRectF(QPointF(*top_left), QPointF(*bottom_right)), self._image)

    def corners(self, geometry: Geometry) -> np.ndarray:
        image = self.shown(geometry)
        if image is None:
            return np.empty((0, 2))
        corners = to_plane([(image.left, image.top), (image.right, image.bottom)], geometry.geographic)
        middle = (image.left + image.right) / 2
        return np.add(corners, (geometry.to_plane((middle, 0))[0] - middle, 0))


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
        if (frame.on_screen and len(slots) > STAMPED_MARKS) or frame.spacing < _CROWDED:
            frame.dots(frame.points[slots], mixed(frame.colors.road, frame.colors.node, 0.3))
            return
        if frame.geometry.has_many_junctions:
            plain = frame.geometry.junctions[slots]
            frame.marks(frame.points[slots[plain]], Mark("circle", 4.5, frame.colors.node))
            slots = slots[~plain]
        for site, _ in self._KINDS:
            of_kind = slots[frame.geometry.has_site(site)[slots]]
            sizes = node_sizes(frame, of_kind)
            for size in sorted(set(sizes.tolist())):
                frame.marks(frame.points[of_kind[sizes == size]], _site_mark(site, size, frame.colors))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        marked = ~geometry.junctions if geometry.has_many_junctions else True
        kinds = [(site, text) for site, text in self._KINDS if (geometry.has_site(site) & marked).any()]
        return [(_site_mark(site, 7, colors), text) for site, text in kinds]


def station_mark(colors: Colors, size: float = 18) -> Mark:
    return Mark("circle", size, colors.station, colors.map, 1.5, bolt=True)


def existing_mark(colors: Colors, size: float = 18) -> Mark:
    return Mark("square", size * 0.9, colors.existing, colors.map, 1.5, bolt=True)


def full_mark(colors: Colors, size: float) -> Mark:
    """A ring round the station's own mark."""
    return Mark("circle", size, colors.map, colors.text, 2.2)


class StationLayer(Layer):
    z = 60

    def __init__(self) -> None:
        self.stations: Sequence[str] = ()
        self.full: Sequence[str] = ()  # new or existing
        self.named = True  # before all other places

    def paint(self, frame: Frame) -> None:
        existing = np.flatnonzero(frame.geometry.has_site(Site.EXISTING))
        new = frame.geometry.slots(self.stations)
        in_view = frame.sees(frame.points[np.concatenate([existing, new])]).sum()
        size = 24 if frame.roomy else 19 if in_view <= 25 else 15 if in_view <= 70 else 12
        full, colors = frame.geometry.slots(self.full), frame.colors
        marks = full_mark(colors, size + 7), station_mark(colors, size), existing_mark(colors, size)
        for slots, mark in zip((full, new, existing), marks, strict=True):
            if self.named:
                frame.feature_slots(slots, mark)
            else:
                frame.marks(frame.points[slots], mark)

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        entries: list[LegendEntry] = [(station_mark(colors, 16), "New station")] if self.stations else []
        if geometry.has_site(Site.EXISTING).any():
            entries.append((existing_mark(colors, 16), "Existing station"))
        return entries + [(full_mark(colors, 14), "Full")] * bool(self.full)

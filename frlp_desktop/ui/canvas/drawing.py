"""A map that can be painted anywhere: on the screen, an image, an SVG file or a page."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from frlp_desktop.editing.document import Document
from frlp_desktop.model.instance import Instance
from frlp_desktop.ui.canvas import layers
from frlp_desktop.ui.canvas.camera import Camera
from frlp_desktop.ui.canvas.frame import Frame
from frlp_desktop.ui.canvas.geometry import Geometry, find_layout
from frlp_desktop.ui.canvas.legend import Legend, paint_scale_bar
from frlp_desktop.ui.canvas.lengths import LengthLayer
from frlp_desktop.ui.canvas.names import NameLayer
from frlp_desktop.ui.toolkit.theme import LIGHT, Colors


class MapDrawing:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self.background = layers.BackgroundLayer()
        self.traffic = layers.TrafficLayer()
        self.stations = layers.StationLayer()
        self.names = NameLayer()
        self.lengths = LengthLayer()
        network = [layers.RoadLayer(), layers.OneWayLayer(), layers.NodeLayer()]
        self.layers = [self.background, self.stations, self.traffic, *network, self.lengths, self.names]
        self.annotated = True  # with legend and scale bar

    @classmethod
    def of(
        cls, instance: Instance, stations: Sequence[str] = (), traffic: np.ndarray | None = None
    ) -> "MapDrawing":
        """Needs no window. `traffic` is `Evaluation.road_traffic()`."""
        nodes, roads = dict(enumerate(instance.nodes)), dict(enumerate(instance.roads))
        details = {name: getattr(instance, name) for name in ("geographic", "unit", "background")}
        geometry = Geometry(Document(nodes, roads, {}, details))
        if geometry.needs_layout:
            geometry.take_layout(find_layout(*geometry.layout_input()))
        drawing = cls(geometry)
        drawing.stations.stations = stations
        drawing.traffic.set(np.arange(len(roads)), traffic)
        return drawing

    def legend_entries(self, colors: Colors, on_screen: bool = True) -> list[layers.LegendEntry]:
        return [entry for layer in self._shown(on_screen) for entry in layer.legend(self.geometry, colors)]

    def fitting(
        self, width: float, height: float, scale: float = 1.0, points: np.ndarray | None = None
    ) -> Camera:
        """The view of the whole network, or of these points of the plane."""
        if points is None:
            points = np.concatenate([self.geometry.points, self.background.corners(self.geometry)])
        side, top, bottom = 6.0, 6.0, 6.0
        if self.annotated:
            legend = Legend(self.legend_entries(LIGHT), width, scale)
            side, top, bottom = 60 * scale, 26 * scale, 22 * scale + legend.height
            if 0 < len(self.geometry.document.nodes) < 30:  # large marks, and what lessons write beside them
                top, bottom = top + 0.06 * height, bottom + 0.04 * height
        room = QRectF(side, top, width - 2 * side, height - top - bottom)
        return Camera.fitting(points, width, height, room)

    def paint(
        self,
        painter: QPainter,
        width: float,
        height: float,
        colors: Colors = LIGHT,
        scale: float = 1.0,
        camera: Camera | None = None,
        on_screen: bool = False,
    ) -> None:
        """Fills (0, 0, width, height). Off screen, all is drawn as vectors and in full detail."""
        camera = camera or self.fitting(width, height, scale)
        frame = Frame(painter, self.geometry, camera, colors, scale, on_screen)
        painter.save()
        painter.setClipRect(QRectF(0, 0, width, height))
        painter.fillRect(QRectF(0, 0, width, height), QColor(colors.map))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        legend = Legend(self.legend_entries(colors, on_screen), width, scale) if self.annotated else None
        if legend is not None:
            frame.taken.append((0, height - legend.height, width, height))
        scale_bar = _ScaleBar(height - legend.height) if legend else None
        for layer in sorted(filter(None, [*self._shown(on_screen), scale_bar]), key=lambda layer: layer.z):
            painter.save()
            try:
                layer.paint(frame)
            finally:
                painter.restore()
        if legend is not None:
            legend.paint(frame)
        painter.restore()

    def image(
        self, width: int, height: int, colors: Colors = LIGHT, scale: float = 1.0, ratio: float = 1.0
    ) -> QImage:
        """The whole network, `ratio` times as many pixels on a side as asked."""
        image = QImage(round(width * ratio), round(height * ratio), QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            painter.scale(ratio, ratio)
            self.paint(painter, width, height, colors, scale)
        return image

    def _shown(self, on_screen: bool) -> list[layers.Layer]:
        return [layer for layer in self.layers if layer.visible and (on_screen or layer.exported)]


class _ScaleBar(layers.Layer):
    z = 79

    def __init__(self, bottom: float) -> None:
        self._bottom = bottom

    def paint(self, frame: Frame) -> None:
        paint_scale_bar(frame, self._bottom)

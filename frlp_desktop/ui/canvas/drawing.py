"""A map that can be painted anywhere: on the screen, an image, an SVG file or a page."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import takewhile

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QImage, QPainter

from frlp_desktop.editing.document import Document
from frlp_desktop.geography import outlines, towns
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.ground.choice import ground
from frlp_desktop.ui.canvas.ground.land import LandLayer, palette
from frlp_desktop.ui.canvas.ground.tiles import TileLayer
from frlp_desktop.ui.canvas.ground.towns import TownLayer
from frlp_desktop.ui.canvas.layers import basic, roads
from frlp_desktop.ui.canvas.layers.lengths import LengthLayer
from frlp_desktop.ui.canvas.layers.names import NameLayer
from frlp_desktop.ui.canvas.layers.unserved import UnservedLayer
from frlp_desktop.ui.canvas.legend import Legend, paint_credits, paint_scale_bar
from frlp_desktop.ui.canvas.painting.backdrop import Backdrop
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.canvas.plane.geometry import Geometry, find_layout
from frlp_desktop.ui.toolkit.theme import LIGHT, Colors


class MapDrawing:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry = geometry
        self.background = basic.BackgroundLayer()
        self.traffic = roads.TrafficLayer()
        self.unserved = UnservedLayer()
        self.stations = basic.StationLayer()
        self.names = NameLayer()
        self.lengths = LengthLayer()
        self.roads = roads.RoadLayer()
        network = [self.roads, self.unserved, roads.OneWayLayer(), basic.NodeLayer()]
        self.layers = [self.background, self.stations, self.traffic, *network, self.lengths, self.names]
        self._land, self._tiles = LandLayer(), TileLayer()
        self.towns = TownLayer(self._land)
        self.backdrop = Backdrop()
        self.starting = False  # the screen then goes without the base map, which takes a moment to load

    @classmethod
    def of(
        cls, instance: Instance, stations: Sequence[str] = (), traffic: np.ndarray | None = None
    ) -> "MapDrawing":
        """Needs no window. `traffic` is `Evaluation.road_traffic()`."""
        geometry = Geometry(Document.of(replace(instance, demands=())))
        if geometry.needs_layout:
            geometry.take_layout(find_layout(*geometry.layout_input()))
        drawing = cls(geometry)
        drawing.stations.stations = stations
        drawing.traffic.set(np.arange(len(instance.roads)), traffic)
        return drawing

    def legend_entries(self, colors: Colors, on_screen: bool = True) -> list[basic.LegendEntry]:
        return [entry for layer in self._shown(on_screen) for entry in layer.legend(self.geometry, colors)]

    def credits(self) -> str:
        """Of all the data that is drawn."""
        parts = [one_line(self.geometry.document.details["credit"], 400)]
        if self.geometry.geographic:
            tiles = ground().tiles
            parts += [
                tiles.credit if tiles else "",
                outlines.CREDIT if ground().base_map else "",
                towns.CREDIT,
            ]
        more = (part for part in parts[1:] if part not in parts[0])
        return " · ".join(dict.fromkeys(filter(None, (parts[0], *more))))

    def fitting(
        self,
        width: float,
        height: float,
        scale: float = 1.0,
        points: np.ndarray | None = None,
        headroom: float = 0,
    ) -> Camera:
        """The view of the whole network, or of these points of the plane, below `headroom` pixels."""
        if points is None:
            points = np.concatenate([self.geometry.extent, self.background.corners(self.geometry)])
        legend = Legend(self.legend_entries(LIGHT), width, scale)
        side, top, bottom = 60 * scale, 26 * scale, 22 * scale + legend.height
        if 0 < len(self.geometry.document.nodes) < 30:  # large marks, and what lessons write beside them
            top, bottom = top + 0.06 * height, bottom + 0.04 * height
        top = max(top, min(headroom + 14 * scale, height / 3))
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
        on_base_map = self.geometry.geographic and ground().base_map
        if on_base_map:
            colors = replace(colors, map=palette(colors).home)
        frame = Frame(painter, self.geometry, camera, colors, scale, on_screen)
        frame.on_base_map = on_base_map
        legend = Legend(self.legend_entries(colors, on_screen), width, scale)
        frame.bottom = height - legend.height
        frame.taken.append((0, frame.bottom, width, height))
        tiled = self.geometry.geographic and self._tiles.covers(frame)
        self.roads.over_picture = self.background.shown(self.geometry) is not None or tiled
        shown = [*self._ground(frame, tiled), *self._shown(on_screen), _Margin(self.credits())]
        shown.sort(key=lambda layer: layer.z)
        still = list(takewhile(lambda layer: layer.content(self.geometry) is not None, shown))
        painter.save()
        try:
            painter.setClipRect(QRectF(0, 0, width, height))
            if on_screen:
                content = colors, scale, *((layer.z, layer.content(self.geometry)) for layer in still)
                painter.fillRect(QRectF(0, 0, width, height), QColor(colors.map))
                self.backdrop.show(painter, camera, content, partial(_paint_beneath, frame, still))
            else:
                _paint_beneath(frame, still, painter, camera)
            for layer in shown:
                if layer not in still:
                    _apart(layer.paint, frame)
                _apart(layer.paint_afresh, frame)
            _apart(legend.paint, frame)
        finally:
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

    def _ground(self, frame: Frame, tiled: bool) -> Iterator[basic.Layer]:
        if not self.geometry.geographic or (frame.on_screen and self.starting):
            return
        if ground().tiles is not None:
            yield self._tiles
        if ground().base_map:
            yield self._land
            if self.names.visible and not tiled:  # tiles have towns of their own
                yield self.towns

    def _shown(self, on_screen: bool) -> list[basic.Layer]:
        return [layer for layer in self.layers if layer.visible and (on_screen or layer.exported)]


def _paint_beneath(like: Frame, still: list[basic.Layer], painter: QPainter, camera: Camera) -> None:
    frame = Frame(painter, like.geometry, camera, like.colors, like.scale, like.on_screen)
    painter.fillRect(QRectF(0, 0, camera.width, camera.height), QColor(like.colors.map))
    for layer in still:
        _apart(layer.paint, frame)


def _apart(paint: Callable[[Frame], None], frame: Frame) -> None:
    """So that no layer's pen or opacity reaches the next."""
    frame.painter.save()
    try:
        frame.painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        paint(frame)
    finally:
        frame.painter.restore()


class _Margin(basic.Layer):
    """The scale bar and the credits."""

    z = 77

    def __init__(self, credits: str) -> None:
        self._credits = credits

    def paint(self, frame: Frame) -> None:
        paint_scale_bar(frame)
        if self._credits:
            paint_credits(frame, self._credits)

"""The map's place on screen: its layers, and which part of the plane it shows."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPoint, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.layers.selection import SelectionLayer
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.theme import appearance

_WHEEL_REST_MS = 150


class Surface(QAbstractScrollArea):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.drawing = MapDrawing(Geometry(session.document))
        self.drawing.starting = True
        self.selection_layer = SelectionLayer()
        self.drawing.layers.append(self.selection_layer)
        self.fitted = True  # the view then stays fitted when resized
        self.headroom: Callable[[], int] = lambda: 0  # pixels at the top that a banner may cover
        self._camera = Camera(0, 0, 1, 0, 0)
        self._placed = QRect(), QSize()  # within the window, and the window's size
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setMinimumSize(240, 120)
        self.viewport().setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._at_rest = QTimer(self, singleShot=True)
        self._at_rest.timeout.connect(self._paint_in_full)
        appearance().changed.connect(self.keep_fitted)

    @property
    def camera(self) -> Camera:
        return replace(self._camera, width=self.viewport().width(), height=self.viewport().height())

    @property
    def mark_scale(self) -> float:
        return appearance().scale

    def refresh(self, *_: object) -> None:
        self.viewport().update()

    def add_layer(self, layer: Layer) -> None:
        self.drawing.layers.append(layer)
        self.refresh()

    def remove_layer(self, layer: Layer) -> None:
        self.drawing.layers.remove(layer)
        self.refresh()

    def hover(self, node: int | None) -> None:
        if node != self.selection_layer.hovered_node:
            self.selection_layer.hovered_node = node
            self.refresh()

    def pixel_of(self, node_id: str) -> QPoint:
        geometry = self.drawing.geometry
        x, y = self.camera.to_pixels(geometry.points[geometry.slots([node_id])[0]])
        return QPoint(round(x), round(y))

    def fit(self) -> None:
        self.look(self._fitting())
        self.fitted = True

    def _fitting(self, points: np.ndarray | None = None) -> Camera:
        now = self.camera
        return self.drawing.fitting(now.width, now.height, self.mark_scale, points, self.headroom())

    def reveal(self, node_ids: Iterable[str], closer: bool = False) -> None:
        """Bring nodes into view. With `closer`, also centre them, near enough to tell nodes apart."""
        geometry, now = self.drawing.geometry, self.camera
        points = geometry.points[geometry.slots(node_ids)]
        points = points[~np.isnan(points[:, 0])]
        pixels = now.to_pixels(points)
        first, last = (15, min(self.headroom(), now.height / 4)), (now.width - 15, now.height - 40)
        if not len(points) or (not closer and ((pixels > first) & (pixels < last)).all()):
            return
        zoom = now.zoom
        if closer:
            distances = np.sort(np.hypot(*(geometry.points - points[0]).T))
            around = distances[distances > 0][:40]
            zoom = max(zoom, now.height / 2 / around[-1]) if len(around) == 40 else zoom
        if np.ptp(points, axis=0).any():
            zoom = min(zoom, self._fitting(points).zoom * 0.9)
        x, y = (points.min(axis=0) + points.max(axis=0)) / 2
        self.look(Camera(x, y, zoom, now.width, now.height))

    def look(self, camera: Camera) -> None:
        self._camera, self.fitted = camera, False
        self.refresh()

    def zoom_by(self, factor: float, pixel: np.ndarray | None = None) -> None:
        now = self.camera
        x, y = (now.x, now.y) if pixel is None else now.to_plane(pixel)
        whole = self.drawing.fitting(now.width, now.height).zoom
        if (factor > 1 and now.zoom < whole * 1e5) or (factor < 1 and now.zoom > whole / 1e3):
            x, y = x + (now.x - x) / factor, y + (now.y - y) / factor
            self.look(replace(now, x=x, y=y, zoom=now.zoom * factor))

    def pan_by(self, pixels: np.ndarray) -> None:
        now = self.camera
        self.look(replace(now, x=now.x - pixels[0] / now.zoom, y=now.y + pixels[1] / now.zoom))

    def keep_fitted(self) -> None:
        if self.fitted:
            self.fit()
        self.refresh()

    def paintEvent(self, event: QPaintEvent) -> None:
        camera, colors = self.camera, appearance().colors
        with QPainter(self.viewport()) as painter:
            self.drawing.paint(painter, camera.width, camera.height, colors, self.mark_scale, camera, True)
        if self.drawing.starting and self.drawing.geometry.geographic:
            self._at_rest.start(0)

    def _paint_in_full(self) -> None:
        self.drawing.starting = self.drawing.backdrop.hurried = False
        self.refresh()

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A panel that opens or closes covers or uncovers a zoomed map, and moves nothing on it."""
        was, window_was = self._placed
        now, window = self._placed = (
            QRect(self.mapTo(self.window(), QPoint()), self.size()),
            self.window().size(),
        )
        if window == window_was and not self.fitted:
            self.pan_by(np.array((was.toRectF().center() - now.toRectF().center()).toTuple()))
        self.keep_fitted()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.drawing.backdrop.hurried = True
        self._at_rest.start(_WHEEL_REST_MS)
        self.zoom_by(1.25 ** (event.angleDelta().y() / 120), np.array(event.position().toTuple()))

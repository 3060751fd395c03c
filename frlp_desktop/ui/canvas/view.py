"""The map on screen: it follows the session, pans and zooms, and hands gestures to a tool."""

from collections.abc import Iterable

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QGraphicsView, QToolTip

from frlp_desktop.editing.document import Edit
from frlp_desktop.ui.canvas.camera import Camera
from frlp_desktop.ui.canvas.describe import describe
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.geometry import Geometry, find_layout
from frlp_desktop.ui.canvas.gestures import Gestures
from frlp_desktop.ui.canvas.layers import Layer
from frlp_desktop.ui.canvas.selection_layer import SelectionLayer
from frlp_desktop.ui.canvas.tools import Pointer, Tool
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named, plain_tip

ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}
_WHEEL_REST_MS = 150


class MapView(pg.GraphicsView):
    tool_changed = Signal()
    menu_requested = Signal(object)  # a Pointer, on a right click
    digit_typed = Signal(str)
    double_clicked = Signal(object)
    left = Signal()  # the mouse has left the map
    layout_changed = Signal()  # the automatic layout has begun or ended

    def __init__(self, session: Session) -> None:
        super().__init__()
        named(self, "map", "Map of the network")
        self.session = session
        self.context_actions: list[QAction] = []  # those enabled make up the right-click menu
        self.drawing = MapDrawing(Geometry(session.document))
        self.selection_layer = SelectionLayer()
        self.default_tool = self.tool = Tool()
        self.drawing.layers += [self.selection_layer, self.tool]
        self._box = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0)
        self._box.disableAutoRange()
        self.setCentralItem(self._box)
        self._box.sigRangeChanged.connect(self.refresh)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setMinimumSize(240, 160)
        self.setAcceptDrops(False)  # dropped files are for the window
        self._fitted = True  # the view then stays fitted when resized
        self.drawing.starting = True
        self._at_rest = QTimer(self, singleShot=True)
        self._at_rest.timeout.connect(self._paint_in_full)
        self._gestures = Gestures(self)
        self._layout = Job(self, self._give_up_layout)
        session.document_replaced.connect(self._load)
        session.edited.connect(self._follow_edit)
        session.selection_changed.connect(self._show_selection)
        session.traffic_changed.connect(self._show_traffic)
        appearance().changed.connect(self._keep_fitted)

    @property
    def camera(self) -> Camera:
        view, width, height = self._box.viewRect(), self.viewport().width(), self.viewport().height()
        return Camera(view.center().x(), view.center().y(), width / view.width(), width, height)

    @property
    def mark_scale(self) -> float:
        return appearance().scale

    @property
    def laying_out(self) -> bool:
        return self._layout.running

    def refresh(self, *_: object) -> None:
        self.viewport().update()

    def add_layer(self, layer: Layer) -> None:
        self.drawing.layers.append(layer)
        self.refresh()

    def remove_layer(self, layer: Layer) -> None:
        self.drawing.layers.remove(layer)
        self.refresh()

    def set_tool(self, tool: Tool | None) -> None:
        self.cancel_gesture()
        self.remove_layer(self.tool)
        self.tool = tool or self.default_tool
        self.add_layer(self.tool)
        self.viewport().setCursor(self.tool.cursor)
        self.tool_changed.emit()

    def cancel_gesture(self) -> bool:
        self._gestures.forget()
        self.refresh()
        return self.tool.cancel()

    def hover(self, node: int | None) -> None:
        if node != self.selection_layer.hovered_node:
            self.selection_layer.hovered_node = node
            self.refresh()

    def pixel_of(self, node_id: str) -> QPoint:
        geometry = self.drawing.geometry
        return Pointer(self, self.camera.to_pixels(geometry.points[geometry.slots([node_id])[0]])).position

    def fit(self) -> None:
        self.look(self.drawing.fitting(self.viewport().width(), self.viewport().height(), self.mark_scale))
        self._fitted = True

    def reveal(self, node_ids: Iterable[str], closer: bool = False) -> None:
        """Bring nodes into view. With `closer`, also centre them, near enough to tell nodes apart."""
        geometry, now = self.drawing.geometry, self.camera
        points = geometry.points[geometry.slots(node_ids)]
        points = points[~np.isnan(points[:, 0])]
        pixels = now.to_pixels(points)
        if not len(points) or (
            not closer and ((pixels > 15) & (pixels < (now.width - 15, now.height - 40))).all()
        ):
            return
        zoom = now.zoom
        if closer:
            distances = np.sort(np.hypot(*(geometry.points - points[0]).T))
            around = distances[distances > 0][:40]
            zoom = max(zoom, now.height / 2 / around[-1]) if len(around) == 40 else zoom
        if np.ptp(points, axis=0).any():
            zoom = min(zoom, self.drawing.fitting(now.width, now.height, self.mark_scale, points).zoom * 0.9)
        x, y = (points.min(axis=0) + points.max(axis=0)) / 2
        self.look(Camera(x, y, zoom, now.width, now.height))

    def look(self, camera: Camera) -> None:
        across, up = camera.width / camera.zoom, camera.height / camera.zoom
        self._box.setRange(QRectF(camera.x - across / 2, camera.y - up / 2, across, up), padding=0)
        self._fitted = False
        self.refresh()

    def zoom_by(self, factor: float, pixel: np.ndarray | None = None) -> None:
        now = self.camera
        centre = (now.x, now.y) if pixel is None else tuple(now.to_plane(pixel))
        whole = self.drawing.fitting(now.width, now.height).zoom
        if (factor > 1 and now.zoom < whole * 1e5) or (factor < 1 and now.zoom > whole / 1e3):
            self._box.scaleBy((1 / factor, 1 / factor), center=centre)
            self._fitted = False

    def pan_by(self, pixels: np.ndarray) -> None:
        zoom = self.camera.zoom
        self._box.translateBy(x=-pixels[0] / zoom, y=pixels[1] / zoom)
        self._fitted = False

    def _load(self) -> None:
        self.cancel_gesture()
        self._layout.cancel()
        self.drawing.geometry = Geometry(self.session.document)
        self.drawing.traffic.set([], None)
        self._lay_out()
        self.fit()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        if self._gestures.dragging:
            self.cancel_gesture()
        if edit.nodes or edit.roads:
            self._fitted = False  # the map must not shift under the hand that draws
        self.drawing.geometry.follow(edit)
        self._show_selection()
        if edit.nodes and not self.laying_out:
            self._lay_out()
        if "geographic" in edit.details or ("unit" in edit.details and edit.nodes):
            self.fit()

    def _lay_out(self) -> None:
        geometry = self.drawing.geometry
        if geometry.needs_layout:
            arrays = geometry.layout_input()
            self._layout.start(lambda task: find_layout(*arrays), self._take_layout)
        self.layout_changed.emit()

    def _give_up_layout(self, message: str) -> None:
        self.layout_changed.emit()
        self.session.failed.emit(message)

    def _take_layout(self, places: dict[int, np.ndarray]) -> None:
        self.drawing.geometry.take_layout(places)
        self._fitted |= len(places) > 1
        self._keep_fitted()
        self._lay_out()

    def _show_selection(self) -> None:
        self.selection_layer.set(self.drawing.geometry, self.session.selection)
        self.refresh()

    def _show_traffic(self) -> None:
        drawn, traffic, stations = self.session.drawn, self.session.traffic, self.drawing.stations
        stations.stations, stations.full = drawn.stations if drawn else (), self.session.full
        keys = [] if traffic is None else self.session.keys("roads")
        slots = self.drawing.geometry.road_slots(keys)
        self.drawing.traffic.set(slots, traffic)
        self.drawing.unserved.set(slots, self.session.unserved_traffic, traffic)
        self.refresh()

    def _keep_fitted(self) -> None:
        if self._fitted:
            self.fit()
        self.refresh()

    def _pointer(self, event: QMouseEvent | QWheelEvent) -> Pointer:
        return Pointer(self, np.array([event.position().x(), event.position().y()]), event.modifiers())

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        camera = self.camera
        painter.resetTransform()
        self.drawing.paint(
            painter, camera.width, camera.height, appearance().colors, self.mark_scale, camera, on_screen=True
        )
        if self.drawing.starting and self.drawing.geometry.geographic:
            self._at_rest.start(0)

    def _paint_in_full(self) -> None:
        self.drawing.starting = self.drawing.backdrop.hurried = False
        self.refresh()

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        if event is not None:  # pyqtgraph also calls this by itself, before the map is complete
            self._keep_fitted()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.drawing.backdrop.hurried = True
        self._at_rest.start(_WHEEL_REST_MS)
        self.zoom_by(1.25 ** (event.angleDelta().y() / 120), self._pointer(event).pixel)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._gestures.press(self._pointer(event))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._gestures.move(self._pointer(event), event.buttons())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._gestures.release(self._pointer(event), event.button())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self.tool.draws and event.button() == Qt.MouseButton.LeftButton:
            self.double_clicked.emit(self._pointer(event))
        else:
            self.mousePressEvent(event)

    def leaveEvent(self, event: QEvent) -> None:
        self.hover(None)
        self.left.emit()
        self.refresh()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.tool.key(event):
            self.refresh()
        elif event.key() in ARROWS:
            self.pan_by(np.multiply(ARROWS[event.key()], -60))
        elif (
            event.text() in tuple("0123456789.,")
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            self.digit_typed.emit(event.text())
        elif event.key() != Qt.Key.Key_Escape:
            event.ignore()
        elif not self.cancel_gesture():
            if self.tool is self.default_tool:
                self.session.select()
            self.set_tool(None)

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return bool(super().viewportEvent(event))
        if self.tool.draws:  # its preview says enough
            return True
        pointer = Pointer(self, np.array([event.x(), event.y()]))
        text = describe(self.session, pointer.target, len(pointer.stack))
        QToolTip.showText(event.globalPos(), text and plain_tip(text), self)
        return True

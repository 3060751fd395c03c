"""What the drawing tools share: snapping, and a crosshair that the keyboard moves in place of the mouse."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.nodes import move_nodes
from frlp_desktop.editing.projection import from_plane, positions_of
from frlp_desktop.model.network.geometry import Point, straight_distance
from frlp_desktop.model.wording import length_text
from frlp_desktop.ui.canvas.painting.brush import MARGIN
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Stroke
from frlp_desktop.ui.canvas.tools import Pointer, Tool
from frlp_desktop.ui.canvas.view import ARROWS, MapView
from frlp_desktop.ui.features.editor.grid import Grid

_STEP_PIXELS = 10
_CROSSHAIR = np.array([[(7, 0), (16, 0)], [(-7, 0), (-16, 0)], [(0, 7), (0, 16)], [(0, -7), (0, -16)]])


def keep_layout(view: MapView) -> Edit:
    """Makes the automatic layout real positions, so that what is drawn next stays in its place on it."""
    document, geometry = view.session.document, view.drawing.geometry
    keys = [key for key in geometry.laid_out if key in document.nodes and document.nodes[key].x is None]
    positions = positions_of(geometry.points[geometry.node_slots(keys)], geometry.geographic)
    return move_nodes(document, dict(zip(keys, positions.tolist(), strict=True)))


class EditTool(Tool):
    cursor = Qt.CursorShape.CrossCursor

    def __init__(self, view: MapView, grid: Grid, say: Callable[[str], None]) -> None:
        self.view, self.grid, self.say, self.session = view, grid, say, view.session
        self._point: np.ndarray | None = None  # of the plane, under the mouse or the crosshair
        self._by_keyboard = False
        view.left.connect(self._lose_mouse)

    @property
    def document(self) -> Document:
        return self.session.document

    @property
    def pointer(self) -> Pointer | None:
        return None if self._point is None else Pointer(self.view, self.view.camera.to_pixels(self._point))

    def position(self, point: np.ndarray) -> Point:
        x, y = self.grid.position(point, self.view.camera, self.document.details["geographic"]).tolist()
        return x, y

    def snapped(self, point: np.ndarray) -> np.ndarray:
        return self.view.drawing.geometry.to_plane(self.position(point))

    def distance_text(self, points: np.ndarray) -> str:
        geographic, unit = self.document.details["geographic"], self.document.details["unit"]
        a, b = from_plane(points, geographic).tolist()
        return length_text(straight_distance(a, b, geographic, unit), unit, 3)

    def draw(self, *edits: Callable[[], Edit]) -> bool:
        """One undo step that depends on where nodes are drawn."""
        return self.session.do(keep_layout(self.view), *edits)

    def hover(self, pointer: Pointer) -> None:
        self._point, self._by_keyboard = pointer.point, False
        self.view.refresh()

    def _lose_mouse(self) -> None:
        if not self._by_keyboard:
            self._point = None

    def key(self, event: QKeyEvent) -> bool:
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space)
        if not entering and event.key() not in ARROWS:
            return False
        camera = self.view.camera
        pointer = self.pointer or Pointer(
            self.view, camera.to_pixels(self.snapped(np.array([camera.x, camera.y])))
        )
        self._point, self._by_keyboard = pointer.point, True
        if entering:
            self.click(Pointer(self.view, pointer.pixel, event.modifiers()))
            return True
        direction = np.multiply(ARROWS[event.key()], (1, -1))
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self._point = self._next_node(pointer.point, direction)
        else:
            self._point = self.stepped(pointer.point, direction)
        pixel = camera.to_pixels(self._point)
        if (outside := pixel.clip(30, (camera.width - 30, camera.height - 50)) - pixel).any():
            self.view.pan_by(outside)
        return True

    def stepped(self, point: np.ndarray, direction: np.ndarray) -> np.ndarray:
        """One press of an arrow key away: the next crossing of the grid, or a few pixels."""
        camera, geometry = self.view.camera, self.view.drawing.geometry
        if not self.grid.visible:
            return point + direction * _STEP_PIXELS / camera.zoom
        return geometry.to_plane(self.position(point) + direction * self.grid.step(camera))

    def _next_node(self, point: np.ndarray, direction: np.ndarray) -> np.ndarray:
        geometry = self.view.drawing.geometry
        hidden = geometry.nodes_shown(self.view.camera.box(MARGIN))[1]
        points = geometry.points[~geometry.junctions] if hidden else geometry.points
        ahead, aside = (points - point) @ direction, np.abs((points - point) @ direction[::-1])
        rows = np.flatnonzero(ahead > 1 / self.view.camera.zoom)
        return points[rows[(ahead + 2 * aside)[rows].argmin()]].copy() if len(rows) else point

    def paint(self, frame: Frame) -> None:
        if (pointer := self.pointer) is not None:
            self.preview(frame, pointer)
            if self._by_keyboard:
                frame.lines(pointer.pixel + _CROSSHAIR * frame.scale, Stroke(frame.colors.text, 1.6))

    def preview(self, frame: Frame, pointer: Pointer) -> None:
        """Show what a click would do."""

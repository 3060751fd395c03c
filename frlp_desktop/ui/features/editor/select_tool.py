"""Selecting with a click or a rubber band, and moving what is selected."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent

from frlp_desktop.editing.nodes import move_nodes
from frlp_desktop.editing.projection import positions_of
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import pen
from frlp_desktop.ui.canvas.tools import Pointer
from frlp_desktop.ui.canvas.view import ARROWS
from frlp_desktop.ui.features.editor.edit_tool import EditTool
from frlp_desktop.ui.features.editor.grid import tidied
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.theme import faded


class SelectTool(EditTool):
    hint = "Drag nodes to move them, or a box to select. Shift adds. The right button pans."
    cursor = Qt.CursorShape.ArrowCursor
    _band: np.ndarray | None = None  # two corners, on the plane
    _slots: np.ndarray | None = None  # of the nodes being dragged

    def start_drag(self, pointer: Pointer) -> bool:
        if pointer.node is None:
            self._band = np.array([pointer.point, pointer.point])
            return True
        selection, geometry = self.session.selection, self.view.drawing.geometry
        if pointer.node not in selection.nodes:
            self.session.set_selection(selection | pointer.target if pointer.extends else pointer.target)
        self._slots = geometry.node_slots(self.session.selection.nodes)
        self._handle = geometry.points[geometry.node_slot[pointer.node]].copy()
        self._grip = pointer.point - self._handle
        return True

    def drag(self, pointer: Pointer) -> None:
        if self._band is not None:
            self._band[1] = pointer.point
        elif self._slots is not None:
            # Only the picture moves until the button is let go.
            self.view.drawing.geometry.drag(self._slots, self._shift(pointer))

    def drop(self, pointer: Pointer) -> None:
        band, slots = self._band, self._slots
        self.cancel()
        if band is not None:
            caught = self._inside(np.array([band[0], pointer.point]))
            self.session.set_selection(self.session.selection | caught if pointer.extends else caught)
        elif slots is not None:
            self._move(slots, self._shift(pointer))

    def cancel(self) -> bool:
        busy = self._band is not None or self._slots is not None
        self.view.drawing.geometry.let_go()
        self._band = self._slots = None
        return busy

    def key(self, event: QKeyEvent) -> bool:
        if self._slots is not None:
            return False
        nodes = self.session.selection.nodes
        if not (nodes and event.key() in ARROWS and event.modifiers() & Qt.KeyboardModifier.ShiftModifier):
            return super().key(event)
        slots = self.view.drawing.geometry.node_slots(sorted(nodes))
        handle = self.view.drawing.geometry.points[slots[0]]
        self._move(slots, self.stepped(handle, np.multiply(ARROWS[event.key()], (1, -1))) - handle)
        return True

    def paint(self, frame: Frame) -> None:
        super().paint(frame)
        if self._band is not None:
            first, last = frame.camera.to_pixels(self._band)
            frame.painter.setPen(pen(frame.colors.accent, 1))
            frame.painter.setBrush(faded(frame.colors.accent, 0.12))
            frame.painter.drawRect(QRectF(QPointF(*first), QPointF(*last)).normalized())

    def _shift(self, pointer: Pointer) -> np.ndarray:
        return self.snapped(pointer.point - self._grip) - self._handle

    def _move(self, slots: np.ndarray, shift: np.ndarray) -> None:
        geometry, camera = self.view.drawing.geometry, self.view.camera
        if np.abs(shift).max() * camera.zoom > 0.01:
            positions = tidied(positions_of(geometry.points[slots] + shift, geometry.geographic), camera)
            places = dict(zip(geometry.node_keys[slots].tolist(), positions.tolist(), strict=True))
            self.draw(lambda: move_nodes(self.document, places))

    def _inside(self, corners: np.ndarray) -> Selection:
        geometry = self.view.drawing.geometry
        nodes = ((geometry.points >= corners.min(axis=0)) & (geometry.points <= corners.max(axis=0))).all(
            axis=1
        )
        roads = geometry.road_alive & nodes[geometry.ends].all(axis=1)
        return Selection.of(geometry.node_keys[nodes].tolist(), geometry.road_keys[roads].tolist())

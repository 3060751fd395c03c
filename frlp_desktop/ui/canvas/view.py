"""The map on screen: it hands the mouse and the keys to a tool."""

import numpy as np
from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QAction, QHelpEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QToolTip

from frlp_desktop.ui.canvas.describe import describe
from frlp_desktop.ui.canvas.following import Follower
from frlp_desktop.ui.canvas.gestures import Gestures
from frlp_desktop.ui.canvas.surface import Surface
from frlp_desktop.ui.canvas.tools import Pointer, Tool
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.widgets import named, plain_tip

ARROWS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


class MapView(Surface):
    tool_changed = Signal()
    menu_requested = Signal(object)  # a Pointer, on a right click
    digit_typed = Signal(str)
    double_clicked = Signal(object)
    left = Signal()  # the mouse has left the map
    layout_changed = Signal()  # the automatic layout has begun or ended

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        named(self, "map", "Map of the network")
        self.context_actions: list[QAction] = []  # those enabled make up the right-click menu
        self.default_tool = Tool()
        self.add_layer(self.default_tool)
        self._gestures = Gestures(self, self.default_tool, self.menu_requested.emit)
        session.document_replaced.connect(self.cancel_gesture)
        session.edited.connect(self._give_up_drag)
        self._follower = Follower(self)
        self._follower.layout_changed.connect(self.layout_changed)

    @property
    def tool(self) -> Tool:
        return self._gestures.tool

    @property
    def laying_out(self) -> bool:
        return self._follower.laying_out

    def set_tool(self, tool: Tool | None) -> None:
        self.cancel_gesture()
        self.remove_layer(self.tool)
        self._gestures.tool = tool or self.default_tool
        self.add_layer(self.tool)
        self.viewport().setCursor(self.tool.cursor)
        self.tool_changed.emit()

    def cancel_gesture(self) -> bool:
        return self._gestures.cancel()

    def _give_up_drag(self) -> None:
        if self._gestures.dragging:
            self.cancel_gesture()

    def _pointer(self, event: QMouseEvent) -> Pointer:
        return Pointer(self, np.array([event.position().x(), event.position().y()]), event.modifiers())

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

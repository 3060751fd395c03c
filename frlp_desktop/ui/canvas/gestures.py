"""Tells a click from a drag of the tool and from a pan."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from frlp_desktop.ui.canvas.tools import Pointer

if TYPE_CHECKING:
    from frlp_desktop.ui.canvas.view import MapView

Button = Qt.MouseButton


class Gestures:
    def __init__(self, view: "MapView") -> None:
        self._view = view
        self._pressed: Pointer | None = None
        self._kind = ""  # pan or drag, once the pressed mouse has moved
        self._last_pixel = np.zeros(2)

    @property
    def dragging(self) -> bool:
        return self._kind == "drag"

    def forget(self) -> None:
        self._pressed, self._kind = None, ""

    def press(self, pointer: Pointer) -> None:
        if self.dragging:
            self._view.cancel_gesture()
        else:
            self._pressed, self._kind, self._last_pixel = pointer, "", pointer.pixel

    def move(self, pointer: Pointer, buttons: Button) -> None:
        view, pressed = self._view, self._pressed
        if pressed is None:
            view.hover(pointer.node)
            view.tool.hover(pointer)
            return
        if not self._kind:
            if np.abs(pointer.pixel - pressed.pixel).sum() < QApplication.startDragDistance() / 2:
                return
            view.hover(None)
            self._kind = "drag" if buttons & Button.LeftButton and view.tool.start_drag(pressed) else "pan"
        if self.dragging:
            view.tool.drag(pointer)
            view.refresh()
        else:
            view.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            view.pan_by(pointer.pixel - self._last_pixel)
        self._last_pixel = pointer.pixel

    def release(self, pointer: Pointer, button: Button) -> None:
        view, pressed, kind = self._view, self._pressed, self._kind
        self.forget()
        view.viewport().setCursor(view.tool.cursor)
        if kind == "drag":
            view.tool.drop(pointer)
        elif pressed is not None and not kind:
            if button == Button.LeftButton:
                view.tool.click(pressed)
            elif button == Button.RightButton:
                view.menu_requested.emit(pressed)
        view.refresh()

"""Tells a click from a drag of the tool and from a pan."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from frlp_desktop.ui.canvas.surface import Surface
from frlp_desktop.ui.canvas.tools import Pointer, Tool

Button = Qt.MouseButton


class Gestures:
    def __init__(self, view: Surface, tool: Tool, ask_for_menu: Callable[[Pointer], object]) -> None:
        self._view, self._ask_for_menu = view, ask_for_menu
        self.tool = tool
        self._pressed: Pointer | None = None
        self._kind = ""  # pan or drag, once the pressed mouse has moved
        self._last_pixel = np.zeros(2)

    @property
    def dragging(self) -> bool:
        return self._kind == "drag"

    def cancel(self) -> bool:
        """Whether the tool had something to give up."""
        self._pressed, self._kind = None, ""
        self._view.refresh()
        return self.tool.cancel()

    def press(self, pointer: Pointer) -> None:
        if self.dragging:
            self.cancel()
        else:
            self._pressed, self._kind, self._last_pixel = pointer, "", pointer.pixel

    def move(self, pointer: Pointer, buttons: Button) -> None:
        view, pressed = self._view, self._pressed
        if pressed is None:
            view.hover(pointer.node)
            self.tool.hover(pointer)
            return
        if not self._kind:
            if np.abs(pointer.pixel - pressed.pixel).sum() < QApplication.startDragDistance() / 2:
                return
            view.hover(None)
            self._kind = "drag" if buttons & Button.LeftButton and self.tool.start_drag(pressed) else "pan"
        if self.dragging:
            self.tool.drag(pointer)
            view.refresh()
        else:
            view.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            view.pan_by(pointer.pixel - self._last_pixel)
        self._last_pixel = pointer.pixel

    def release(self, pointer: Pointer, button: Button) -> None:
        view, pressed, kind = self._view, self._pressed, self._kind
        self._pressed, self._kind = None, ""
        view.viewport().setCursor(self.tool.cursor)
        if kind == "drag":
            self.tool.drop(pointer)
        elif pressed is not None and not kind:
            if button == Button.LeftButton:
                self.tool.click(pressed)
            elif button == Button.RightButton:
                self._ask_for_menu(pressed)
        view.refresh()

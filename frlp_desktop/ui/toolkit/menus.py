"""Menus that many parts add to."""

from typing import Any, cast

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QMenu, QToolBar, QWidget


class Menu(QMenu):
    """While it is open, letters choose its items. Qt would give them to the map's one-letter shortcuts."""

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and cast(QKeyEvent, event).text().isalpha():
            event.accept()
            return True
        return super().event(event)


def context_menu(parent: QWidget) -> Menu:
    menu = Menu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu


class Groups:
    """Keeps the actions of each menu or toolbar in numbered groups, in order and with a line between."""

    def __init__(self) -> None:
        self._separators: dict[QWidget, dict[int, QAction]] = {}

    def place(self, holder: QMenu | QToolBar, action: QAction, group: int) -> None:
        starts = self._separators.setdefault(holder, {})
        following = min((each for each in starts if each > group), default=None)
        before: Any = None if following is None else starts[following]
        if group not in starts:
            starts[group] = holder.insertSeparator(before)
        holder.insertAction(before, action)
        for each, separator in starts.items():
            separator.setVisible(each != min(starts))
        if isinstance(holder, QMenu):
            holder.menuAction().setVisible(True)

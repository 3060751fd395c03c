"""The menus and the toolbar, and the actions in them."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import (
    QMenu,
    QToolBar,
    QWidget,
    QWidgetAction,
)

from frlp_desktop.ui.canvas.tools import Tool
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.toolkit.menus import Groups, Menu
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window.docks import DockWindow

_MENUS = {
    "file": "&File",
    "edit": "&Edit",
    "view": "&View",
    "network": "&Network",
    "plan": "&Plan",
    "studies": "&Studies",
    "classroom": "&Classroom",
    "help": "&Help",
}
Shortcut = str | QKeySequence.StandardKey | list[str]


class MenuWindow(DockWindow):
    map: MapView

    def __init__(self) -> None:
        super().__init__()
        self.menus = {name: Menu(title, self) for name, title in _MENUS.items()}
        for menu in self.menus.values():
            self.menuBar().addMenu(menu).setVisible(False)
        self.toolbar = named(QToolBar("Toolbar", movable=False, iconSize=QSize(20, 20)), "toolbar", "Toolbar")
        self.addToolBar(self.toolbar)
        self._groups = Groups()
        self._tools = QActionGroup(self)

    def add_action(
        self,
        menu: str | QMenu | None,
        name: str,
        text: str,
        slot: Callable[..., object],
        *,
        icon: str = "",
        shortcut: Shortcut = "",
        toolbar: bool | str = False,
        checked: bool | None = None,
        group: int = 50,
        on_map: bool = False,
    ) -> QAction:
        """With `checked` it is a switch, and `slot` gets its state. Groups are sorted and separated.

        A text for `toolbar` stands beside its button's icon.
        The key of an action `on_map` works only there, and stays free for typing elsewhere.
        """
        action = QAction(text, self)
        action.setObjectName(name)
        if icon:
            set_icon(action, icon)
        if isinstance(shortcut, QKeySequence.StandardKey):
            action.setShortcuts(shortcut)
        elif shortcut:
            action.setShortcuts(
                [QKeySequence(keys) for keys in ([shortcut] if isinstance(shortcut, str) else shortcut)]
            )
        if keys := action.shortcut().toString(QKeySequence.SequenceFormat.NativeText):
            action.setToolTip(f"{action.toolTip()} ({keys})")
        if checked is None:
            action.triggered.connect(lambda: slot())
        else:
            action.setCheckable(True)
            action.setChecked(checked)
            action.toggled.connect(slot)
        self.addAction(action)  # shortcuts must work while the menu bar is hidden
        if on_map:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.map.addAction(action)
        if menu is not None:
            self._groups.place(self.menus[menu] if isinstance(menu, str) else menu, action, group)
        if toolbar:
            rank = list(_MENUS).index(menu) if isinstance(menu, str) else 0
            self._groups.place(self.toolbar, action, rank)
            button: Any = self.toolbar.widgetForAction(action)
            button.setObjectName(f"{name}_button")
            if isinstance(toolbar, str):
                action.setIconText(toolbar)
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        return action

    def add_menu(self, menu: str, title: str, group: int = 50) -> QMenu:
        submenu = Menu(title, self)
        self._groups.place(self.menus[menu], submenu.menuAction(), group)
        return submenu

    def add_tool(
        self, name: str, text: str, tool: Tool, *, icon: str, shortcut: str, menu: str = "network"
    ) -> QAction:
        """A mouse tool for the map, with its button."""

        def choose(on: bool) -> None:
            if on and self.map.tool is not tool:
                self.map.set_tool(tool)
                self.map.setFocus()
                self.statusBar().clearMessage()  # it would cover the tool's hint

        def follow() -> None:
            action.setChecked(self.map.tool is tool)

        look: dict[str, Any] = {
            "icon": icon,
            "shortcut": shortcut,
            "toolbar": text.replace("&", ""),
            "checked": False,
        }
        action = self.add_action(menu, name, text, choose, **look, group=10, on_map=True)
        action.setToolTip(f"{tool.hint} ({shortcut})")
        self._tools.addAction(action)
        self.map.tool_changed.connect(follow)
        follow()
        return action

    def add_to_toolbar(self, widget: QWidget) -> None:
        """At the far end, after all buttons."""
        holder = QWidgetAction(self)
        holder.setDefaultWidget(widget)
        self._groups.place(self.toolbar, holder, len(_MENUS))

    def action(self, name: str) -> QAction:
        return next(action for action in self.actions() if action.objectName() == name)

"""The panels around the map, and their layout from one launch to the next."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt
from PySide6.QtWidgets import (
    QDockWidget,
    QMainWindow,
    QTabWidget,
    QWidget,
)

from frlp_desktop.places import settings_folder
from frlp_desktop.ui.toolkit.drawer import Drawer
from frlp_desktop.ui.toolkit.fitting import LazyPanel, room_on_screen
from frlp_desktop.ui.toolkit.menus import Menu
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named

LEFT_WIDTH = 220
_ROOMY_WIDTH = 1500
_AREAS = {
    "left": Qt.DockWidgetArea.LeftDockWidgetArea,
    "right": Qt.DockWidgetArea.RightDockWidgetArea,
    "bottom": Qt.DockWidgetArea.BottomDockWidgetArea,
}


class DockWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.settings = QSettings(str(settings_folder() / "window.ini"), QSettings.Format.IniFormat, self)
        appearance().set_mode(str(self.settings.value("theme", "system")))  # before any widget has an icon
        self.docks: dict[str, QDockWidget] = {}
        self.tabs = named(Drawer(), "tabs", "Progress, tables and results")
        self.panels_menu = Menu("&Panels", self)
        self._default_state = QByteArray()
        self.tabs.opened.connect(self._size_tabs)
        self.setCorner(Qt.Corner.BottomLeftCorner, _AREAS["left"])
        self.setCorner(Qt.Corner.BottomRightCorner, _AREAS["right"])
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)

    @property
    def is_roomy(self) -> bool:
        """Whether the screen leaves the map enough with the library and the tabs open."""
        return room_on_screen(self).width() >= _ROOMY_WIDTH

    def add_dock(
        self,
        name: str,
        title: str,
        build: Callable[[], QWidget] | QWidget,
        area: str = "right",
        visible: bool = True,
    ) -> QDockWidget:
        """`build` is called on first show. Docks on the right share tabs, below the scenario."""
        dock = QDockWidget(title, self)
        dock.setObjectName(f"{name}_dock")
        dock.setWidget(build if isinstance(build, QWidget) else LazyPanel(f"{name}_panel", build))
        beside = [
            other
            for other_name, other in self.docks.items()
            if other_name != "scenario" and self.dockWidgetArea(other) == _AREAS[area]
        ]
        self.addDockWidget(_AREAS[area], dock)
        if beside:
            self.tabifyDockWidget(beside[0], dock)
            beside[0].raise_()
        if not visible:
            dock.hide()
        self.docks[name] = dock
        self.panels_menu.addAction(dock.toggleViewAction())
        return dock

    def add_tab(self, name: str, title: str, build: Callable[[], QWidget]) -> LazyPanel:
        """A tab below the map. `build` is called on first show."""
        panel = LazyPanel(f"{name}_panel", build)
        self.tabs.addTab(panel, title)
        return panel

    def panel(self, name: str) -> LazyPanel:
        panel = self.findChild(LazyPanel, f"{name}_panel")
        if panel is None:
            raise KeyError(name)
        return panel

    def show_panel(self, name: str) -> Any:
        """Bring a dock or tab to the front, and return its content."""
        panel = self.panel(name)
        if name not in self.docks:
            self.tabs.setCurrentWidget(panel)
            self.tabs.set_open(True)
        dock = self.docks[name if name in self.docks else "details"]
        dock.show()
        dock.raise_()
        return panel.content()

    def restore_layout(self) -> None:
        """Called once, when all features have added their docks."""
        self.resize(QSize(1600, 960).boundedTo(room_on_screen(self).size()))
        self.tabs.set_open(self.is_roomy)
        self._size_docks()
        self._default_state = self.saveState()
        geometry, state = self.settings.value("geometry"), self.settings.value("docks")
        if isinstance(geometry, QByteArray) and isinstance(state, QByteArray):
            self.restoreGeometry(geometry)
            self.restoreState(state)
            self.tabs.open_height = int(str(self.settings.value("tabs_height", 0)))
            self.tabs.set_open(bool(self.settings.value("tabs_open", self.is_roomy, bool)))

    def reset_layout(self) -> None:
        self.restoreState(self._default_state)
        self.tabs.set_open(self.is_roomy)
        self.tabs.open_height = 0
        self._size_docks()

    def _size_docks(self) -> None:
        for area, width in (("left", LEFT_WIDTH), ("right", 310)):
            docks = [dock for dock in self.docks.values() if self.dockWidgetArea(dock) == _AREAS[area]]
            self.resizeDocks(docks, [width] * len(docks), Qt.Orientation.Horizontal)
        self._size_tabs()

    def _size_tabs(self) -> None:
        height = self.tabs.open_height or max(195, self.height() // 5)
        self.resizeDocks([self.docks["details"]], [height], Qt.Orientation.Vertical)

    def _save_layout(self) -> None:
        self.settings.setValue("geometry", self.saveGeometry())
        self.settings.setValue("docks", self.saveState())
        self.settings.setValue("tabs_open", self.tabs.is_open)
        self.tabs.set_open(False)  # which notes their height
        self.settings.setValue("tabs_height", self.tabs.open_height)
        self.settings.sync()

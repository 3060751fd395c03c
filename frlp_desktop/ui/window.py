"""The main window: a frame that features add their panels and actions to."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QByteArray, QChildEvent, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QDockWidget,
    QFileDialog,
    QMainWindow,
    QMenu,
    QMessageBox,
    QTabWidget,
    QToolBar,
    QVBoxLayout,
    QWidget,
    QWidgetAction,
)

from frlp_desktop import sources
from frlp_desktop.editing.document import Document
from frlp_desktop.model.instance import Instance
from frlp_desktop.places import settings_folder
from frlp_desktop.ui.canvas.tools import Tool
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.state.solving import SolveController
from frlp_desktop.ui.toolkit.drawer import Drawer
from frlp_desktop.ui.toolkit.fitting import LazyPanel, OnScreen, room_on_screen
from frlp_desktop.ui.toolkit.menus import Groups, Menu
from frlp_desktop.ui.toolkit.notice import Banners, Notice
from frlp_desktop.ui.toolkit.task import join_tasks
from frlp_desktop.ui.toolkit.theme import appearance, icon, set_icon
from frlp_desktop.ui.toolkit.toast import Toast
from frlp_desktop.ui.toolkit.widgets import named

APP_NAME = "FRLP Desktop"
LEFT_WIDTH = 220
_ROOMY_WIDTH = 1500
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
_AREAS = {
    "left": Qt.DockWidgetArea.LeftDockWidgetArea,
    "right": Qt.DockWidgetArea.RightDockWidgetArea,
    "bottom": Qt.DockWidgetArea.BottomDockWidgetArea,
}
Shortcut = str | QKeySequence.StandardKey | list[str]


class MainWindow(QMainWindow):
    closing = Signal()  # no hook has refused; tasks are joined next

    def __init__(self) -> None:
        super().__init__()
        self.settings = QSettings(str(settings_folder() / "window.ini"), QSettings.Format.IniFormat, self)
        appearance().set_mode(str(self.settings.value("theme", "system")))
        self.setWindowIcon(icon("app"))
        self.session = Session(self)
        self.solver = SolveController(self.session)
        self.map = MapView(self.session)
        self.notice = Notice()
        self.toast = Toast(self.map)
        self.features: dict[str, Any] = {}  # what each feature's `install` returned
        self.close_hooks: list[Callable[[], bool]] = []  # False keeps the window open
        # Offered each source before it is opened plainly; True means "I have dealt with it".
        self.openers: list[Callable[[str | None, Instance | None], bool]] = []
        self.docks: dict[str, QDockWidget] = {}
        self.tabs = named(Drawer(), "tabs", "Progress, tables and results")
        self.menus = {name: Menu(title, self) for name, title in _MENUS.items()}
        for menu in self.menus.values():
            self.menuBar().addMenu(menu).setVisible(False)
        self.panels_menu = Menu("&Panels", self)
        self.toolbar = named(QToolBar("Toolbar", movable=False, iconSize=QSize(20, 20)), "toolbar", "Toolbar")
        self.addToolBar(self.toolbar)
        self._groups = Groups()
        self._tools = QActionGroup(self)
        self._default_state = QByteArray()
        self._closed = False
        self.map_column = QVBoxLayout()
        self.map_column.setContentsMargins(0, 0, 0, 0)
        self.map_column.setSpacing(4)
        self.map_column.addWidget(self.map, 1)
        centre = QWidget()
        centre.setLayout(self.map_column)
        self.setCentralWidget(centre)
        self._banners = Banners(self.map)
        self.add_banner(self.notice)
        self.tabs.opened.connect(self._size_tabs)
        self.setCorner(Qt.Corner.BottomLeftCorner, _AREAS["left"])
        self.setCorner(Qt.Corner.BottomRightCorner, _AREAS["right"])
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.North)
        self.session.failed.connect(self.notice.say_until_edit)
        self.session.edited.connect(self.notice.follow_edit)
        self.session.document_replaced.connect(self.notice.hide)
        self.session.undo_stack.changed.connect(self.toast.hide)
        self.solver.started.connect(self.notice.hide)

    @property
    def is_roomy(self) -> bool:
        """Whether the screen leaves the map enough with the library and the tabs open."""
        return room_on_screen(self).width() >= _ROOMY_WIDTH

    def add_banner(self, banner: QWidget) -> None:
        """Over the top of the map, for as long as it is not hidden."""
        self._banners.add(banner)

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

    def show_error(self, text: str, button: str = "", action: Callable[[], object] | None = None) -> None:
        """Stays over the map until dismissed, with an optional way out."""
        self.notice.say(text, button, action)

    def show_message(self, text: str) -> None:
        self.statusBar().showMessage(text, 6000)

    def travel(self, move: Callable[[], bool], done: str) -> bool:
        """Go to another state of the history, and say so over the map: the change may be out of sight."""
        self.map.cancel_gesture()
        was_empty = not self.session.document.nodes
        if not move():
            return False
        if was_empty and len(self.session.document.nodes) > 2:  # more than a first stroke of a drawing
            self.map.fit()
        self.toast.say(done, self._banners.height())
        self.show_message(done)
        return True

    def open_source(self, source: str | None, instance: Instance | None = None) -> None:
        """Open a SOURCE, which may be loaded already. None is what a plain launch shows."""
        if any(opener(source, instance) for opener in tuple(self.openers)):
            return
        source = source or f"example:{sources.DEFAULT_EXAMPLE}"
        self.session.open(Document.of(instance or sources.load(source)), source)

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

    def childEvent(self, event: QChildEvent) -> None:
        super().childEvent(event)
        # Qt's own boxes size themselves.
        child = event.child() if event.polished() else None
        if isinstance(child, QDialog) and not isinstance(child, QMessageBox | QFileDialog):
            OnScreen(child)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self._closed:
            return
        if not all(hook() for hook in tuple(self.close_hooks)):
            event.ignore()
            return
        self._closed = True
        self.closing.emit()
        self.settings.setValue("geometry", self.saveGeometry())
        self.settings.setValue("docks", self.saveState())
        self.settings.setValue("tabs_open", self.tabs.is_open)
        self.tabs.set_open(False)  # which notes their height
        self.settings.setValue("tabs_height", self.tabs.open_height)
        self.settings.sync()
        self.solver.abandon()
        self.session.close()
        self.hide()
        join_tasks(self)

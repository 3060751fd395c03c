"""Puts the drawing tools and their commands into the window."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QAction, QColor, QKeySequence
from PySide6.QtWidgets import QFileDialog

from frlp_desktop.editing import fragments, roads
from frlp_desktop.editing.details import set_background
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Site
from frlp_desktop.ui.canvas.describe import SITE_NAMES
from frlp_desktop.ui.canvas.frame import Frame
from frlp_desktop.ui.canvas.layers import BackgroundLayer, Layer
from frlp_desktop.ui.canvas.tools import Pointer
from frlp_desktop.ui.editor import clipboard
from frlp_desktop.ui.editor.dialogs import BackgroundDialog, UnitDialog, read_background
from frlp_desktop.ui.editor.find import FindBox
from frlp_desktop.ui.editor.grid import Grid
from frlp_desktop.ui.editor.link_tools import RoadTool, TripTool
from frlp_desktop.ui.editor.node_tool import NodeTool
from frlp_desktop.ui.editor.quick_edit import QuickEdit
from frlp_desktop.ui.editor.select_tool import SelectTool
from frlp_desktop.ui.selection import Selection
from frlp_desktop.ui.task import error_message
from frlp_desktop.ui.widgets import Menu
from frlp_desktop.ui.window import MainWindow

Keys = QKeySequence.StandardKey


def install(window: MainWindow) -> "Editor":
    return Editor(window)


class Editor:
    def __init__(self, window: MainWindow) -> None:
        self._window, self._session, self._view = window, window.session, window.map
        self.grid = Grid()
        self._view.add_layer(self.grid)
        self._first_step = _FirstStep(self._view.drawing.background)
        self._view.add_layer(self._first_step)
        self._quick_edit = QuickEdit(self._view)
        self._needs: dict[QAction, Callable[[Selection], object]] = {}
        self._add_tools()
        self._add_edit_menu()
        self._add_selection_commands()
        self._add_network_commands()
        self._view.double_clicked.connect(self._type_at)
        self._view.menu_requested.connect(self._show_menu)
        self._session.selection_changed.connect(self._enable)
        self._session.edited.connect(self._enable)
        self._session.document_replaced.connect(self._choose_first_tool)
        self._enable()

    def _on_map(self, action: QAction) -> QAction:
        """Its key then works only on the map, and stays free for typing elsewhere."""
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self._view.addAction(action)
        return action

    def _command(
        self,
        menu: str,
        name: str,
        text: str,
        slot: Callable[[], object],
        needs: Callable[[Selection], object] | None,
        **options: Any,
    ) -> None:
        action = self._on_map(self._window.add_action(menu, name, text, slot, **options))
        self._view.context_actions.append(action)
        if needs is not None:
            self._needs[action] = needs

    def _add_tools(self) -> None:
        window, parts = self._window, (self._view, self.grid, self._window.show_message)
        self._select, self._road = SelectTool(*parts), RoadTool(*parts)
        for name, text, tool, key in (
            ("explore", "&Explore", self._view.default_tool, "E"),
            ("select", "&Move", self._select, "M"),
            ("node", "&Node", NodeTool(*parts), "N"),
            ("road", "&Road", self._road, "R"),
            ("trip", "&Trip", TripTool(*parts), "T"),
        ):
            action = self._on_map(window.add_tool(f"{name}_tool", text, tool, icon=name, shortcut=key))
            action.setToolTip(f"{tool.hint} ({key})")
        snap = window.add_action(
            "network",
            "snap",
            "Snap to &Grid",
            self._snap,
            icon="grid",
            shortcut="G",
            toolbar=True,
            checked=False,
            group=15,
        )
        self._on_map(snap)

    def _add_edit_menu(self) -> None:
        def copyable(selection: Selection) -> object:
            return selection.nodes or selection.roads

        def copy() -> None:
            clipboard.copy_selection(self._select)

        def cut() -> None:
            copy()
            self._delete()

        def select_all() -> None:
            self._session.select(self._session.document.nodes, self._session.document.roads)

        command, window = self._command, self._window
        command("edit", "cut", "Cu&t", cut, copyable, shortcut=Keys.Cut, group=10)
        command("edit", "copy", "&Copy", copy, copyable, shortcut=Keys.Copy, icon="copy", group=10)
        command(
            "edit",
            "paste",
            "&Paste",
            lambda: clipboard.paste(self._select),
            None,
            shortcut=Keys.Paste,
            group=10,
        )
        command(
            "edit",
            "delete",
            "D&elete",
            self._delete,
            bool,
            shortcut=["Del", "Backspace"],
            icon="trash",
            group=10,
        )
        self._on_map(
            window.add_action(
                "edit", "select_all", "Select &All", select_all, shortcut=Keys.SelectAll, group=20
            )
        )
        self.find_box = FindBox(window)
        window.add_to_toolbar(self.find_box)
        window.add_action(
            "edit", "find", "&Find a Node", self.find_box.begin, icon="search", shortcut="Ctrl+F", group=20
        )

    def _add_selection_commands(self) -> None:
        session = self._session

        def on_roads(name: str, text: str, build: Callable[..., Edit], key: str, icon: str = "") -> None:
            def run() -> None:
                session.do(lambda: build(session.document, session.selection.roads))

            self._command("network", name, text, run, lambda s: s.roads, shortcut=key, icon=icon, group=20)

        def as_drawn(document: Any, keys: frozenset[int]) -> Edit:
            return roads.change_roads(document, {key: {"length": None} for key in keys})

        self._command(
            "network", "type_value", "Type a &Value", self._quick_edit.open, bool, shortcut="F2", group=20
        )
        self._command(
            "network",
            "split",
            "&Split in the Middle",
            self._split,
            lambda s: len(s.roads) == 1,
            shortcut="S",
            icon="split",
            group=20,
        )
        on_roads("one_way", "Switch &One-Way", roads.switch_oneway, "O", "one-way")
        on_roads("reverse", "Reverse &Direction", roads.reverse_roads, "D", "reverse")
        on_roads("length_as_drawn", "&Length as Drawn", as_drawn, "L")
        sites = self._window.add_menu("network", "Site R&ule", group=20)
        for site in Site:
            self._window.add_action(
                sites, f"site_{site}", SITE_NAMES[site], lambda site=site: self._set_site(site)
            )
        self._view.context_actions.append(sites.menuAction())
        self._needs[sites.menuAction()] = lambda selection: selection.nodes

    def _add_network_commands(self) -> None:
        window, session = self._window, self._session

        def has_image(_: Selection) -> object:
            return session.document.details["background"]

        window.add_action(
            "network", "unit", "Unit and &Positions…", lambda: UnitDialog(window).open(), group=70
        )
        images = window.add_menu("network", "&Background Image", group=70)
        window.add_action(images, "background_choose", "&Choose…", self._ask_for_image, icon="image")
        for name, text, slot in (
            (
                "place",
                "&Place…",
                lambda: BackgroundDialog(window, session.document.details["background"]).open(),
            ),
            ("remove", "&Remove", lambda: session.do(set_background(session.document, None))),
        ):
            self._needs[window.add_action(images, f"background_{name}", text, slot)] = has_image

    def _enable(self, *_: object) -> None:
        selection = self._session.selection
        for action, needs in self._needs.items():
            action.setEnabled(bool(needs(selection)))
        what = (
            "Name" if selection.nodes else "Length" if selection.roads else "Volume" if selection else "Value"
        )
        self._window.action("type_value").setText(f"T&ype a {what}")

    def _choose_first_tool(self) -> None:
        self._first_step.visible = True
        self._view.set_tool(None if self._session.document.nodes else self._road)

    def _snap(self, on: bool) -> None:
        self.grid.visible = on
        self._view.refresh()

    def _delete(self) -> None:
        selection = self._session.selection
        self._session.do(
            fragments.delete(self._session.document, selection.nodes, selection.roads, selection.demands)
        )

    def _split(self) -> None:
        edit = roads.split_road(self._session.document, min(self._session.selection.roads))
        if self._session.do(edit):
            self._session.select(nodes=edit.nodes)

    def _set_site(self, site: Site) -> None:
        changes = {key: {"site": site} for key in self._session.selection.nodes}
        self._session.do(change_nodes(self._session.document, changes))

    def _type_at(self, pointer: Pointer) -> None:
        if pointer.target:
            self._session.set_selection(pointer.target)
            self._quick_edit.open()

    def _show_menu(self, pointer: Pointer) -> None:
        if self._view.cancel_gesture():
            return
        selection = self._session.selection
        if selection | pointer.target != selection:
            self._session.set_selection(pointer.target)
        menu = Menu(self._view)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions([action for action in self._view.context_actions if action.isEnabled()])
        menu.addSeparator()
        menu.addAction(self._window.action("fit"))
        menu.popup(self._view.mapToGlobal(pointer.position))

    def _ask_for_image(self) -> None:
        kinds = "Images (*.png *.jpg *.jpeg *.bmp *.gif *.tif *.tiff *.webp);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self._window, "Choose a Background Image", "", kinds)
        if name:
            self.choose_background(Path(name))

    def choose_background(self, path: Path) -> None:
        try:
            background = read_background(path, self._view.camera, self._session.document)
        except InputError as error:
            self._window.show_error(error_message(error))
        else:
            BackgroundDialog(self._window, background).open()


class _FirstStep(Layer):
    visible = False  # until a network is open: one that is still loading must not look lost
    exported = False

    def __init__(self, background: BackgroundLayer) -> None:
        self._background = background

    def paint(self, frame: Frame) -> None:
        if not frame.geometry.document.nodes and not len(self._background.corners(frame.geometry)):
            text = (
                "With the Road tool, click from place to place to draw a network.\n"
                "Or take an example or your own files from the File menu."
            )
            frame.painter.setFont(frame.font(14))
            frame.painter.setPen(QColor(frame.colors.muted))
            frame.painter.drawText(
                QRectF(0, 0, frame.camera.width, frame.camera.height), Qt.AlignmentFlag.AlignCenter, text
            )

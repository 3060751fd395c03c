"""Puts the drawing tools and their commands into the window."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtGui import QAction, QKeySequence

from frlp_desktop.editing import fragments, roads
from frlp_desktop.editing.details import set_background
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.instance import Site
from frlp_desktop.ui.canvas.describe import SITE_NAMES
from frlp_desktop.ui.canvas.tools import Pointer
from frlp_desktop.ui.features.editor import clipboard
from frlp_desktop.ui.features.editor.background import BackgroundDialog, choose_background
from frlp_desktop.ui.features.editor.base_map import BaseMapCommands
from frlp_desktop.ui.features.editor.find import FindBox
from frlp_desktop.ui.features.editor.first_step import FirstStep
from frlp_desktop.ui.features.editor.grid import Grid
from frlp_desktop.ui.features.editor.link_tools import RoadTool, TripTool
from frlp_desktop.ui.features.editor.node_tool import NodeTool
from frlp_desktop.ui.features.editor.quick_edit import QuickEdit
from frlp_desktop.ui.features.editor.select_tool import SelectTool
from frlp_desktop.ui.features.editor.unit_dialog import UnitDialog
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.menus import context_menu
from frlp_desktop.ui.window import MainWindow

Keys = QKeySequence.StandardKey


def install(window: MainWindow) -> "Editor":
    return Editor(window)


class Editor:
    def __init__(self, window: MainWindow) -> None:
        self._window, self._session, self._view = window, window.session, window.map
        self.grid = Grid()
        self._view.add_layer(self.grid)
        self._first_step = FirstStep(self._view.drawing.background)
        self._view.add_layer(self._first_step)
        self._quick_edit = QuickEdit(self._view)
        self._needs: dict[QAction, Callable[[Selection], object]] = {}
        self._add_tools()
        self._add_edit_menu()
        self._add_selection_commands()
        self._add_network_commands()
        self._base_map = BaseMapCommands(window)
        self._view.double_clicked.connect(self._type_at)
        self._view.menu_requested.connect(self._show_menu)
        self._session.selection_changed.connect(self._enable)
        self._session.edited.connect(self._enable)
        self._session.document_replaced.connect(self._choose_first_tool)
        self._enable()

    def _command(
        self,
        menu: str,
        name: str,
        text: str,
        slot: Callable[[], object],
        needs: Callable[[Selection], object] | None,
        **options: Any,
    ) -> None:
        action = self._window.add_action(menu, name, text, slot, on_map=True, **options)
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
            window.add_tool(f"{name}_tool", text, tool, icon=name, shortcut=key)
        add = partial(window.add_action, "network", group=15, on_map=True)
        add("snap", "Snap to &Grid", self._snap, icon="grid", shortcut="G", checked=False)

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

        window, command = self._window, partial(self._command, "edit", group=10)
        command("cut", "Cu&t", cut, copyable, shortcut=Keys.Cut)
        command("copy", "&Copy", copy, copyable, shortcut=Keys.Copy, icon="copy")
        command("paste", "&Paste", partial(clipboard.paste, self._select), None, shortcut=Keys.Paste)
        command("delete", "D&elete", self._delete, bool, shortcut=["Del", "Backspace"], icon="trash")
        self.find_box = FindBox(window)
        window.add_to_toolbar(self.find_box)
        add = partial(window.add_action, "edit", group=20)
        add("select_all", "Select &All", select_all, shortcut=Keys.SelectAll, on_map=True)
        add("find", "&Find a Node", self.find_box.begin, icon="search", shortcut="Ctrl+F")

    def _add_selection_commands(self) -> None:
        session, command = self._session, partial(self._command, "network", group=20)

        def on_roads(name: str, text: str, build: Callable[..., Edit], key: str, icon: str = "") -> None:
            def run() -> None:
                session.do(lambda: build(session.document, session.selection.roads))

            command(name, text, run, lambda selection: selection.roads, shortcut=key, icon=icon)

        def as_drawn(document: Document, keys: frozenset[int]) -> Edit:
            return roads.change_roads(document, {key: {"length": None} for key in keys})

        def one_road(selection: Selection) -> bool:
            return len(selection.roads) == 1

        command("type_value", "Type a &Value", self._quick_edit.open, bool, shortcut="F2")
        command("split", "&Split in the Middle", self._split, one_road, shortcut="S", icon="split")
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

        def place() -> None:
            BackgroundDialog(window, session.document.details["background"]).open()

        def remove() -> None:
            session.do(set_background(session.document, None))

        def has_image(_: Selection) -> object:
            return session.document.details["background"]

        window.add_action(
            "network", "unit", "Unit and &Positions…", lambda: UnitDialog(window).open(), group=70
        )
        images = window.add_menu("network", "&Background Image", group=70)
        window.add_action(
            images, "background_choose", "&Choose…", partial(choose_background, window), icon="image"
        )
        for name, text, slot in (("place", "&Place…", place), ("remove", "&Remove", remove)):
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
        menu = context_menu(self._view)
        menu.addActions([action for action in self._view.context_actions if action.isEnabled()])
        menu.addSeparator()
        menu.addAction(self._window.action("fit"))
        menu.popup(self._view.mapToGlobal(pointer.position))

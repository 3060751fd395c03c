"""Adds the library to a window: its dock, its menu and the state of saving."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QSplitter

from frlp_desktop.library import location
from frlp_desktop.library.records import Entry
from frlp_desktop.ui.features.library.panels.history import HistoryPanel
from frlp_desktop.ui.features.library.panels.networks import NetworksPanel
from frlp_desktop.ui.features.library.saving.autosave import Keeping
from frlp_desktop.ui.features.library.shelf import Shelf
from frlp_desktop.ui.features.library.status import Banner, save_state_label
from frlp_desktop.ui.window import MainWindow


class LibraryPanel(QSplitter):
    def __init__(self, shelf: Shelf, menu: QMenu) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.networks, self.history = NetworksPanel(shelf, menu), HistoryPanel(shelf)
        self.history.setContentsMargins(6, 0, 0, 0)
        self.addWidget(self.networks)
        self.addWidget(self.history)
        self.setSizes([5500, 4500])


def install(window: MainWindow) -> Shelf:
    shelf = Shelf(window)
    menu = window.add_menu("file", "&Library", group=20)
    _add_network_actions(shelf, menu)
    _add_library_actions(shelf, menu)
    _add_history_actions(shelf)
    _add_dock(shelf, menu)
    window.add_banner(Banner(shelf))
    window.statusBar().addPermanentWidget(save_state_label(shelf))
    return shelf


def _add_dock(shelf: Shelf, menu: QMenu) -> None:
    """On a small screen it starts closed, so its switch is always at hand."""
    window = shelf.window
    dock = window.add_dock("library", "Library", partial(LibraryPanel, shelf, menu), "left", window.is_roomy)

    def show(on: bool) -> None:
        if on and dock.isHidden():
            window.show_panel("library")
        elif not on:
            dock.hide()

    look: dict[str, Any] = {"icon": "side-panel", "shortcut": "F9", "toolbar": "Library"}
    switch = window.add_action(None, "show_library", "Library", show, **look, checked=window.is_roomy)
    switch.setToolTip("Your networks, their runs and versions, and the examples (F9)")
    dock.visibilityChanged.connect(lambda _: switch.setChecked(not dock.isHidden()))


def _add_network_actions(shelf: Shelf, menu: QMenu) -> None:
    window, autosave = shelf.window, shelf.autosave

    def new() -> None:
        if shelf.navigation.new():
            window.map.setFocus()

    def save() -> None:
        autosave.keep()
        if autosave.keeping is not Keeping.NEVER:
            window.show_message("Every change saves itself in the library; there is no need to ask.")

    def search() -> None:
        box = window.show_panel("library").networks.search
        box.setFocus()
        box.selectAll()

    def rename(entry: Entry) -> None:
        panel = window.show_panel("library").networks
        shelf.catalogue.read_now()
        panel.show_networks()
        panel.list.start_renaming(("entry", entry.id))

    def on_open_entry(action: Callable[[Entry], object]) -> None:
        autosave.keep()
        autosave.flush()
        if autosave.entry is not None:
            action(autosave.entry)

    keys = QKeySequence.StandardKey
    window.add_action("file", "new_network", "&New Network", new, icon="new", shortcut=keys.New, group=0)
    add = partial(window.add_action, menu, group=0)
    rename_it = add("rename_network", "&Rename This Network", partial(on_open_entry, rename))
    duplicate = partial(on_open_entry, lambda entry: shelf.commands.duplicate(entry.id))
    duplicate_it = add("duplicate_network", "&Duplicate This Network", duplicate, icon="copy")
    trash = partial(on_open_entry, shelf.commands.trash)
    trash_it = add("trash_network", "Move This Network to the &Trash", trash, icon="trash")
    save_it = add("save_now", "&Save Now", save, shortcut=keys.Save)
    add("search_library", "&Find in the Library", search, icon="search", shortcut="Ctrl+L", group=10)

    def follow() -> None:
        trash_it.setEnabled(autosave.entry is not None)
        for action in (rename_it, duplicate_it, save_it):
            action.setEnabled(autosave.keeping is not Keeping.NEVER)

    shelf.changed.connect(follow)


def _add_history_actions(shelf: Shelf) -> None:
    window = shelf.window

    def show_versions() -> None:
        history = window.show_panel("library").history
        history.setCurrentWidget(history.versions)
        history.versions.list.setFocus()

    window.add_action(
        "edit", "versions", "Earlier &Versions", show_versions, shortcut="Ctrl+Shift+H", group=0
    )
    keep = window.add_action(
        "plan", "what_if_store", "Keep the What-If under &Runs", shelf.set_aside.keep_shown, group=10
    )
    keep.setIconText("Keep under Runs")
    keep.setEnabled(False)
    shelf.changed.connect(lambda: keep.setEnabled(shelf.set_aside.can_keep_shown))


def _add_library_actions(shelf: Shelf, menu: QMenu) -> None:
    window, commands, add = shelf.window, shelf.commands, partial(shelf.window.add_action, menu, group=20)
    add("back_up_library", "&Back Up the Library…", commands.back_up)
    add("open_library", "&Open Another Library…", commands.open_other_library, icon="open")
    add("new_library", "&New Library…", commands.create_library)
    go_back = partial(commands.use_library, location.default_path(), create=True)
    usual = add("usual_library", "Return to the &Usual Library", go_back)

    def follow() -> None:
        is_usual = shelf.worker.path == location.default_path()
        usual.setVisible(not is_usual)
        title = "Library" if is_usual else f"Library: {shelf.worker.path.stem.replace('&', '&&')}"
        window.docks["library"].setWindowTitle(title)

    shelf.catalogue.changed.connect(follow)

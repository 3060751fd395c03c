"""The library's networks, the examples and the trash, with a search over them."""

from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QTabBar,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop import sources
from frlp_desktop.library.records import Entry, found_in
from frlp_desktop.library.stored.contents import contents_of
from frlp_desktop.library.stored.thumbnail import thumbnail_of
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.features.library.cards.card import Card, time_text
from frlp_desktop.ui.features.library.cards.card_list import NARROW_TABS, CardList
from frlp_desktop.ui.features.library.shelf import Shelf
from frlp_desktop.ui.toolkit.menus import context_menu
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import Throttle, named

NETWORKS, EXAMPLES, TRASH = range(3)


class NetworksPanel(QWidget):
    def __init__(self, shelf: Shelf, library_menu: QMenu) -> None:
        super().__init__()
        self._shelf = shelf
        self._examples: list[Card] = []
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        named(self.search, "library_search", "Search the library", "Finds words in names and notes.")
        self.tabs = named(QTabBar(expanding=True, usesScrollButtons=False), "library_tabs", "What to list")
        self.tabs.setStyleSheet(NARROW_TABS)
        for title in ("Networks", "Examples", "Trash"):
            self.tabs.addTab(title)
        self.list = CardList("library_list", "Networks")
        self._restore = named(QPushButton("Restore"), "library_restore", "Restore from the trash")
        self._empty = named(QPushButton("Empty Trash…"), "library_empty_trash", "Empty the trash")
        new = named(QToolButton(autoRaise=True), "library_new", "New network", "New network")
        more = named(QToolButton(autoRaise=True), "library_more", "Library menu", "Rename, back up and more")
        set_icon(new, "plus")
        set_icon(more, "chevron-down")
        self._lay_out([self.search, new, more], [self._restore, self._empty])

        new.clicked.connect(shelf.window.action("new_network").trigger)
        more.clicked.connect(lambda: library_menu.popup(more.mapToGlobal(more.rect().bottomLeft())))
        self._restore.clicked.connect(self._restore_current)
        self._empty.clicked.connect(lambda: shelf.commands.delete_for_good(shelf.catalogue.trashed))
        self.search.textChanged.connect(self.show_cards)
        self.search.returnPressed.connect(self._open_first)
        self.tabs.currentChanged.connect(self.show_cards)
        self.list.chosen.connect(self._open)
        self.list.removal_asked.connect(self._remove)
        self.list.rename_asked.connect(self._start_renaming)
        self.list.renamed.connect(lambda card, name: shelf.commands.rename(card.key[1], name))
        self.list.menu_asked.connect(self._show_menu)
        shelf.changed.connect(Throttle(self, 30, self.show_cards).request)
        self.show_cards()

    def _lay_out(self, top: list[QWidget], bottom: list[QWidget]) -> None:
        layout = QVBoxLayout(self)
        layout.setContentsMargins(6, 0, 0, 0)
        layout.setSpacing(2)
        for widgets in (top, [self.tabs], [self.list], bottom):
            row = QHBoxLayout()
            layout.addLayout(row)
            for widget in widgets:
                row.addWidget(widget)

    def show_networks(self) -> None:
        self.search.clear()
        self.tabs.setCurrentIndex(NETWORKS)
        self.show_cards()

    def show_cards(self, *_: object) -> None:
        catalogue, tab, search = self._shelf.catalogue, self.tabs.currentIndex(), self.search.text()
        if tab == EXAMPLES:
            self._examples = self._examples or list(map(_example_card, sources.example_names()))
            cards, hint = [card for card in self._examples if found_in(search, card.tip)], ""
        elif tab == TRASH:
            cards = [self._card(entry) for entry in catalogue.trashed if entry.matches(search)]
            hint = "The trash is empty."
        else:
            # By name, so that the list stays still while one of them is edited.
            entries = sorted(catalogue.current, key=lambda entry: entry.name.casefold())
            cards = [self._card(entry) for entry in entries if entry.matches(search)]
            hint = "Whatever you change or solve is saved here. Try an example, or press + to draw a network."
        if tab != EXAMPLES and not catalogue.is_read:
            hint = "The library cannot be read." if catalogue.problem else ""
        elif search.strip():
            hint = f"Nothing here matches “{search}”."
        self.list.show_cards(cards, hint)
        for button in (self._restore, self._empty):
            button.setVisible(tab == TRASH and bool(cards))

    def _card(self, entry: Entry) -> Card:
        detail = counted(entry.node_count, "node")
        if entry.run_count:
            detail += f" · {counted(entry.run_count, 'run')}"
        when = (
            f"Deleted {time_text(entry.trashed)}" if entry.trashed else f"Changed {time_text(entry.changed)}"
        )
        tip = f"{entry.name}\n{entry.size_text}\n{when}\n\n{entry.notes[:400]}".strip()
        key = ("trashed" if entry.trashed else "entry", entry.id)
        return Card(key, entry.name, detail, tip, entry.thumbnail, self._shelf.commands.is_open(entry.id))

    def _open(self, card: Card) -> None:
        kind, key = card.key
        if kind == "example":
            self._shelf.window.open_source(key)
        elif kind == "entry" and self._shelf.commands.is_open(key):
            self._shelf.navigation.cancel_opening()
        elif kind == "entry":
            self._shelf.navigation.open_entry(key)

    def _open_first(self) -> None:
        if self.list.cards:
            self._open(self.list.cards[0])

    def _remove(self, card: Card) -> None:
        entry = self._shelf.catalogue.entry(card.key[1])
        if entry is not None and entry.trashed:
            self._shelf.commands.delete_for_good([entry])
        elif entry is not None:
            self._shelf.commands.trash(entry)

    def _start_renaming(self, card: Card) -> None:
        if card.key[0] == "entry":
            self.list.start_renaming(card.key)

    def _restore_current(self) -> None:
        card = self.list.current or self.list.cards[0]
        self._shelf.commands.restore(card.key[1])

    def _show_menu(self, card: Card, at: QPoint) -> None:
        kind, key = card.key
        menu, commands = context_menu(self), self._shelf.commands
        if kind == "trashed":
            menu.addAction("&Restore", partial(commands.restore, key))
            menu.addAction("&Delete for Good…", partial(self._remove, card))
        else:
            menu.addAction("&Open", partial(self._open, card))
        if kind == "entry":
            menu.addAction("&Rename\tF2", partial(self._start_renaming, card))
            menu.addAction("&Duplicate", partial(commands.duplicate, key))
            menu.addAction("Move to &Trash\tDel", partial(self._remove, card))
        menu.popup(at)


def _example_card(name: str) -> Card:
    instance = sources.load(f"example:{name}")
    detail = f"{counted(len(instance.nodes), 'node')} · {counted(len(instance.demands), 'trip')}"
    tip = f"{instance.name}\n\n{instance.notes}".strip()
    return Card(
        ("example", f"example:{name}"), instance.name, detail, tip, thumbnail_of(contents_of(instance))
    )

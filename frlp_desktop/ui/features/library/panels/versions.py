"""The open network's earlier versions: the named ones, then every step, latest first."""

from PySide6.QtCore import QPoint
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from frlp_desktop.editing.history import Step
from frlp_desktop.library.records import Version
from frlp_desktop.model.wording import size_text
from frlp_desktop.ui.features.library.cards.card import Card, time_text
from frlp_desktop.ui.features.library.cards.card_list import CardList
from frlp_desktop.ui.features.library.saving.autosave import Keeping
from frlp_desktop.ui.features.library.shelf import Shelf
from frlp_desktop.ui.toolkit.menus import context_menu
from frlp_desktop.ui.toolkit.widgets import Throttle, named


class VersionsPanel(QWidget):
    def __init__(self, shelf: Shelf) -> None:
        super().__init__()
        self._shelf, self._stack = shelf, shelf.window.session.undo_stack
        self.list = CardList("library_versions", "Versions", chosen_by_click=False)
        self._restore = named(QPushButton("Restore"), "version_restore", "Restore this version")
        tip = "A named version stays until you delete it"
        self._name = named(QPushButton("Name…"), "version_name", "Name this version", tip)
        layout, buttons = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.list)
        layout.addLayout(buttons)
        for button, asked in ((self._restore, self.list.chosen), (self._name, self.list.rename_asked)):
            buttons.addWidget(button)
            button.clicked.connect(lambda _=False, asked=asked: asked.emit(self.list.current))
        self.list.chosen.connect(self._restore_version)
        self.list.rename_asked.connect(self._start_naming)
        self.list.renamed.connect(self._take_name)
        self.list.removal_asked.connect(self._delete)
        self.list.menu_asked.connect(self._show_menu)
        self.list.selectionModel().currentChanged.connect(self._enable)
        soon = Throttle(self, 30, self.show_cards)
        shelf.changed.connect(soon.request)
        self._stack.changed.connect(soon.request)

    def showEvent(self, event: QShowEvent) -> None:
        self.show_cards()

    def show_cards(self) -> None:
        if not self.isVisible():
            return
        history, versions = self._stack.history, self._shelf.catalogue.versions
        done = {step.number for step in history.line_to(history.head)}
        cards = [_version_card(version, history.head) for version in versions]
        for number in sorted(history.steps.keys() - {version.step for version in versions}, reverse=True):
            cards.append(_step_card(history.steps[number], history.head, number in done))
        hint = "Go back to the present to see this network's versions."
        self.list.show_cards([] if self._shelf.navigation.past else cards, hint)
        self._enable()

    def _enable(self) -> None:
        card = self.list.current
        self._restore.setEnabled(card is not None and not card.is_shown)
        self._name.setEnabled(card is not None and self._shelf.autosave.keeping is not Keeping.NEVER)

    def _behind(self, card: Card) -> Step | Version | None:
        kind, key = card.key
        if kind == "step":
            return self._stack.history.steps.get(key)
        return next((each for each in self._shelf.catalogue.versions if each.id == key), None)

    def _restore_version(self, card: Card) -> None:
        match self._behind(card):
            case Step() as step:
                self._shelf.versions.restore_step(step)
            case Version() as version:
                self._shelf.versions.restore_named(version)

    def _start_naming(self, card: Card) -> None:
        if self._name.isEnabled():
            self.list.start_renaming(card.key)

    def _take_name(self, card: Card, name: str) -> None:
        if not name.strip():
            return
        match self._behind(card):
            case Step() as step:
                self._shelf.versions.name(step, name.strip())
            case Version() as version:
                self._shelf.commands.rename_version(version, name.strip())

    def _delete(self, card: Card) -> None:
        if isinstance(version := self._behind(card), Version):
            self._shelf.commands.delete_version(version)

    def _show_menu(self, card: Card, at: QPoint) -> None:
        menu = context_menu(self)
        menu.addAction("&Restore", lambda: self._restore_version(card)).setEnabled(self._restore.isEnabled())
        menu.addAction("&Name…\tF2", lambda: self._start_naming(card)).setEnabled(self._name.isEnabled())
        if card.key[0] == "version":
            menu.addAction("&Delete…\tDel", lambda: self._delete(card))
        menu.popup(at)


def _version_card(version: Version, head: int) -> Card:
    when = time_text(version.step / 1e9)
    size = size_text(version.node_count, version.road_count, version.trip_count)
    tip = f"{version.name}\nAs it was {when}: {size}"
    return Card(("version", version.id), version.name, f"★ {when}", tip, is_shown=version.step == head)


def _step_card(step: Step, head: int, is_done: bool) -> Card:
    when = time_text(step.time)
    state = " · present" if step.number == head else "" if is_done else " · undone"
    tip = step.label if step.parent is None else f"The network just after: {step.label}"
    return Card(("step", step.number), step.label, when + state, tip, is_shown=step.number == head)

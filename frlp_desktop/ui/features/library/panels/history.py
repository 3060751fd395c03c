"""The open network's runs, studies and kept what-ifs, its versions, and its notes."""

from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.ui.features.library.cards.card import Card
from frlp_desktop.ui.features.library.cards.card_list import NARROW_TABS, CardList
from frlp_desktop.ui.features.library.cards.runs import run_card, study_card, what_if_card
from frlp_desktop.ui.features.library.panels.versions import VersionsPanel
from frlp_desktop.ui.features.library.shelf import Shelf
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.menus import context_menu
from frlp_desktop.ui.toolkit.widgets import Throttle, named


class HistoryPanel(QTabWidget):
    def __init__(self, shelf: Shelf) -> None:
        super().__init__()
        named(self, "library_history", "Runs, versions and notes of the open network")
        self._shelf = shelf
        self.tabBar().setStyleSheet(NARROW_TABS)
        self.setUsesScrollButtons(False)
        self.list = CardList("library_runs", "Runs")
        self.addTab(self.list, "Runs")
        self.versions = VersionsPanel(shelf)
        self.addTab(self.versions, "Versions")
        self.addTab(_Notes(shelf.window.session), "Notes")
        self.list.chosen.connect(self._open)
        self.list.removal_asked.connect(self._delete)
        self.list.menu_asked.connect(self._show_menu)
        soon = Throttle(self, 30, self.show_cards)
        shelf.catalogue.changed.connect(soon.request)
        shelf.navigation.changed.connect(soon.request)
        shelf.window.session.plan_changed.connect(soon.request)
        self.show_cards()

    def show_cards(self) -> None:
        catalogue, shown = self._shelf.catalogue, self._shelf.navigation.shown_run
        what_if = self._shelf.navigation.shown_what_if
        unit = self._shelf.window.session.document.details["unit"]
        timed = [(run.finished, run_card(run, run.id == shown and not what_if)) for run in catalogue.runs]
        timed += [(study.created, study_card(study)) for study in catalogue.studies]
        timed += [(each.created, what_if_card(each, unit, each.id == what_if)) for each in catalogue.what_ifs]
        cards = [card for _, card in sorted(timed, key=lambda pair: -pair[0])]
        self.list.show_cards(cards, "Each time you solve this network, the run is kept here.")
        self.setTabText(0, f"Runs ({len(cards)})" if cards else "Runs")

    def _open(self, card: Card) -> None:
        kind, key = card.key
        if self._shelf.window.solver.running:
            self._shelf.window.show_message("Stop the solve first, or wait for it, to see an earlier run.")
        elif kind == "study":
            for study in self._shelf.catalogue.studies:
                if study.id == key:
                    self._shelf.navigation.open_study(study, self._shelf.study_opened.emit)
        elif kind == "what-if":
            self._shelf.navigation.open_what_if(key)
        else:
            self._shelf.navigation.open_run(key)

    def _delete(self, card: Card) -> None:
        kind, key = card.key
        if kind == "study":
            self._shelf.commands.delete_study(key, self._shelf.study_deleted.emit)
        elif kind == "what-if":
            self._shelf.commands.delete_what_if(key)
        else:
            self._shelf.commands.delete_run(key)

    def _show_menu(self, card: Card, at: QPoint) -> None:
        menu = context_menu(self)
        menu.addAction("&Open", partial(self._open, card))
        menu.addAction("&Delete…\tDel", partial(self._delete, card))
        menu.popup(at)


class _Notes(QPlainTextEdit):
    """Typing without a pause is one step of the history."""

    def __init__(self, session: Session) -> None:
        super().__init__(placeholderText="Notes on this network: sources, assumptions, things to do.")
        named(self, "library_notes", "Notes")
        self.setFrameShape(self.Shape.NoFrame)
        self.setTabChangesFocus(True)
        self._session = session
        self._typing = False
        self.textChanged.connect(self._store)
        session.document_replaced.connect(self._show)
        session.edited.connect(self._follow_edit)
        self._show()

    def _store(self) -> None:
        self._typing = True
        self._session.do(Edit("Change notes", details={"notes": self.toPlainText()}), burst="notes")
        self._typing = False

    def _follow_edit(self, edit: Edit) -> None:
        if "notes" in edit.details and not self._typing:
            self._show()

    def _show(self) -> None:
        with QSignalBlocker(self):
            self.setPlainText(self._session.document.details["notes"])

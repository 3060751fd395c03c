"""The open network's runs, studies and kept what-ifs, its versions, and its notes."""

from functools import partial

from PySide6.QtCore import QPoint, QSignalBlocker
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.library.records import KeptWhatIf, RunSummary, StudySummary
from frlp_desktop.model.result import Status
from frlp_desktop.model.scenario import GOALS, Objective, Scenario
from frlp_desktop.model.wording import capitalised, counted, percent_text
from frlp_desktop.studies.wording import in_use, settings_text
from frlp_desktop.ui.features.library.cards import NARROW_TABS, Card, CardList, time_text
from frlp_desktop.ui.features.library.shelf import Shelf
from frlp_desktop.ui.features.library.versions_panel import VersionsPanel
from frlp_desktop.ui.panels.scenario_fields import ROUTINGS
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
        timed = [(run.finished, run_card(run, run.id == shown and not what_if)) for run in catalogue.runs]
        timed += [(study.created, _study_card(study)) for study in catalogue.studies]
        timed += [(each.created, _what_if_card(each, each.id == what_if)) for each in catalogue.what_ifs]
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


def run_card(run: RunSummary, is_shown: bool) -> Card:
    result, scenario = run.result, run.result.scenario
    if result.served_percent is None:
        title = "Out of reach" if result.status is Status.INFEASIBLE else "No plan found"
    else:
        title = f"{percent_text(result.served_percent)} · {counted(result.station_count, 'station')}"
        title += "" if result.status is Status.OPTIMAL else " · stopped"
    goal, (brief, setting) = _goal_text(scenario), _rules_texts(scenario)
    tip = f"{result.summary()}\n{goal}. {setting}\nSolved {time_text(run.finished)}"
    return Card(("run", run.id), title, f"{goal}\n{brief}", tip, is_shown=is_shown)


def _what_if_card(kept: KeptWhatIf, is_shown: bool) -> Card:
    share = "" if kept.served_percent is None else f"{percent_text(kept.served_percent)} · "
    title, (brief, setting) = share + counted(len(kept.stations), "station"), _rules_texts(kept.scenario)
    tip = f"Stations chosen by hand. {setting}\nKept {time_text(kept.created)}"
    return Card(("what-if", kept.id), title, f"What-if, chosen by hand\n{brief}", tip, is_shown=is_shown)


def _rules_texts(scenario: Scenario) -> tuple[str, str]:
    """For the card, and for its tip."""
    reach, detour = f"Range {scenario.range:,.6g}", f"{(scenario.deviation - 1) * 100:.6g} %"
    if scenario.follows_the_paper:
        brief = f"{reach} · +{detour} · {scenario.routing}"
        words = f"{reach}, detour {detour}. {ROUTINGS[scenario.routing]}."
    else:
        brief = f"{scenario.journey.capitalize()} · {scenario.range:,.6g} · +{detour}"
        brief += " time" if scenario.is_timed else ""
        rules = [name for name in in_use(scenario) if name not in GOALS]
        words = f"{capitalised(settings_text(scenario, rules))}."
    name = scenario.vehicle.name if scenario.vehicle else ""
    return brief, f"{name}. {words}" if name else words


def _goal_text(scenario: Scenario) -> str:
    goal = "serve all possible" if scenario.cover == "max" else settings_text(scenario, GOALS)
    return f"Goal: {goal}" + (", by distance" if scenario.objective is Objective.DISTANCE else "")


def _study_card(study: StudySummary) -> Card:
    failed = f", {study.failed_count} failed" if study.failed_count else ""
    detail = f"{study.kind.capitalize()}\n{study.solved_count} of {study.point_count} solved{failed}"
    return Card(("study", study.id), study.title, detail, f"{study.title}\nBegun {time_text(study.created)}")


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

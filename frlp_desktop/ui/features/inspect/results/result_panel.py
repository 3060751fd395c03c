"""The result in words beside its stations, and the way into and out of a what-if."""

from functools import partial

from PySide6.QtCore import QItemSelectionModel, Qt
from PySide6.QtGui import QAction, QHideEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QHBoxLayout, QToolButton, QVBoxLayout, QWidget

from frlp_desktop.model.scenario import GOALS
from frlp_desktop.model.wording import counted, gain_text, percent_text, plan_text
from frlp_desktop.sizing.fullness import capacity_text
from frlp_desktop.sizing.wording import total_texts
from frlp_desktop.studies.wording import differing, settings_text
from frlp_desktop.ui.features.inspect.results.station_list import StationList
from frlp_desktop.ui.features.inspect.results.what_if import WhatIf
from frlp_desktop.ui.features.inspect.sizing.size_line import SizeLine
from frlp_desktop.ui.features.inspect.tables.clipboard import to_text
from frlp_desktop.ui.panels.caveats import Caveats
from frlp_desktop.ui.state.present import with_present_sizing
from frlp_desktop.ui.state.shown_plan import Plan
from frlp_desktop.ui.toolkit.tables import fit_columns, row_table
from frlp_desktop.ui.toolkit.widgets import named, plain_label, scrolling
from frlp_desktop.ui.window import MainWindow


class ResultPanel(QWidget):
    def __init__(self, window: MainWindow, what_if: WhatIf) -> None:
        super().__init__()
        self._window, self._session, self._what_if = window, window.session, what_if
        self._following, self._caveats = False, Caveats(window.session)
        self.summary = named(plain_label(wrap=True), "result_summary", "Summary of the result")
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.model = StationList(self, window.session)
        self.table = row_table("station_list", "Stations", self.model, ())
        fit_columns(self.table)
        self.table.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.table.setSortingEnabled(True)
        header = self.table.horizontalHeader()
        header.setSortIndicatorShown(False)  # until needed, since it takes room in every column
        header.sortIndicatorChanged.connect(lambda *_: header.setSortIndicatorShown(True))
        copy = QAction("Copy the List", self.table)
        copy.setShortcut(QKeySequence.StandardKey.Copy)
        copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        copy.triggered.connect(self._copy)
        self.table.addAction(copy)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.links = {
            kind: named(QToolButton(), f"what_if_{kind}", f"Trips {kind}") for kind in ("gained", "lost")
        }
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(self._left_side(), 3)
        self.size_line, stations = SizeLine(window), QVBoxLayout()
        stations.setSpacing(0)
        stations.addWidget(self.table, 1)
        stations.addWidget(self.size_line)
        layout.addLayout(stations, 9)
        self._sized_for: object = None
        self.setFocusProxy(self.table)
        self.table.selectionModel().selectionChanged.connect(self._pick)
        self.model.modelReset.connect(self._show_selection)
        self.model.dataChanged.connect(self._show_words)
        session = self._session
        session.selection_changed.connect(self._show_selection)
        session.evaluation_changed.connect(self._show)
        window.solver.running_changed.connect(self._show)
        for signal in (session.result_changed, session.scenario_changed, session.edited, what_if.changed):
            signal.connect(self._show_words)
        for signal in (session.scenario_changed, session.edited):
            signal.connect(self._follow_sizing)

    def _left_side(self) -> QVBoxLayout:
        words, links, buttons = QWidget(), QHBoxLayout(), QHBoxLayout()
        column = QVBoxLayout(words)
        column.setSpacing(2)
        column.setContentsMargins(10, 6, 2, 0)
        column.addWidget(self.summary)
        column.addLayout(links)
        column.addStretch()
        for kind, link in self.links.items():
            link.setProperty("role", "link")
            link.clicked.connect(partial(self._list_trips, kind))
            links.addWidget(link)
        if store := self._window.findChild(QAction, "what_if_store"):
            button = named(QToolButton(self), "what_if_store_button", store.iconText())
            button.setProperty("role", "link")
            button.setDefaultAction(store)
            column.insertWidget(2, button, alignment=Qt.AlignmentFlag.AlignLeft)
            button.setVisible(store.isEnabled())
            store.enabledChanged.connect(button.setVisible)
        links.addStretch()
        buttons.setContentsMargins(8, 0, 0, 4)
        for name in ("what_if_keep", "what_if_back"):
            button = named(QToolButton(), f"{name}_button", self._window.action(name).iconText())
            button.setDefaultAction(self._window.action(name))
            buttons.addWidget(button)
        buttons.addStretch()
        side = QVBoxLayout()
        side.setSpacing(2)
        side.addWidget(scrolling(words))
        side.addLayout(buttons)
        return side

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        self.model.follow(wanted=False, study=False)

    def _sizing(self) -> object:
        session = self._session
        scenario = session.plan and with_present_sizing(session.plan.scenario, session)
        return scenario, session.document.details["period"]

    def _follow_sizing(self, *_: object) -> None:
        if self._sizing() != self._sized_for:
            self._show()

    def _show(self) -> None:
        if self.isVisible():
            self._sized_for = self._sizing()
            self.model.follow(wanted=True, study=not self._window.solver.running)
            self.size_line.follow()
            self._show_words()

    def _show_words(self) -> None:
        if not self.isVisible():
            return
        plan, comparison = self._session.plan, self._what_if.comparison
        lines = self._of_other(plan) if plan and plan.label else self._of_result()
        lines[1:1] = [f"In doubt: {text}" for text in self._caveats.doubts()]
        if self._session.evaluation is not None and plan is not None and not plan.live:
            lines[1:1] = filter(None, [capacity_text(self._session.evaluation)])
        if plan is not None:
            scenario = with_present_sizing(plan.scenario, self._session)
            lines += total_texts(self._session.instance(), scenario, self.model.sizes)
        self.summary.setText("\n".join(lines))
        for kind, link in self.links.items():
            rows = getattr(comparison, kind, ())
            link.setVisible(bool(rows))
            link.setText(f"{counted(len(rows), 'trip')} {kind}")

    def _of_result(self) -> list[str]:
        session, result = self._session, self._session.result
        if result is None:
            first = "Press Solve to get a plan, or place stations yourself with the What If tool."
            return [first if session.log is None else "The search is under way."]
        lines = list(filter(None, [result.summary(), self._caveats.nothing_served(), *result.notes]))
        if result.unservable and result.reachable_percent is not None:
            lines.append(
                f"{counted(len(result.unservable), 'trip')} cannot be served even with every site open, "
                f"so no plan serves more than {percent_text(result.reachable_percent)}."
            )
        if session.out_of_date:
            lines.insert(0, "Out of date: this is the result for the network as it was.")
        return lines

    def _of_other(self, plan: Plan) -> list[str]:
        session, comparison, solved = self._session, self._what_if.comparison, self._what_if.solved
        evaluation, scenario = session.evaluation, plan.scenario
        title = "What if" if self._what_if.active else plan.label
        if evaluation is None:
            return [f"{title}: working out what is served…"]
        lines = [
            f"{title}: {plan_text(scenario, evaluation.served_percent, len(plan.stations), evaluation.cost)}."
        ]
        lines += filter(None, [gain_text(evaluation.served_anyway_percent, evaluation.served_percent)])
        if comparison is not None and solved is not None:
            change = evaluation.served_percent - comparison.solved_percent
            amount = f"{abs(change):.2f}" if abs(change) >= 0.005 else "Under 0.01"
            way = "more" if change > 0 else "less"
            how = f"{amount} points {way} than" if change else "The same share as"
            then = solved.scenario
            same_rules = then.driving_rules == scenario.driving_rules and then.objective == scenario.objective
            serves = "serves" if same_rules else "under these settings would serve"
            share = percent_text(comparison.solved_percent)
            means = counted(solved.station_count, "station")
            lines.append(f"{how} the solved plan, which {serves} {share} with {means}.")
        if scenario.driving_rules != session.scenario.driving_rules:
            names = [name for name in differing([scenario, session.scenario]) if name not in GOALS]
            settings = settings_text(scenario, names, session.document.details["unit"])
            lines.append(f"This is not for the present settings, but for: {settings}.")
        return lines

    def _list_trips(self, kind: str, *_: object) -> None:
        keys = [self._session.keys("demands")[row] for row in getattr(self._what_if.comparison, kind)]
        self._window.show_panel("trips").show_subset(f"{kind.title()} in the what-if", keys)

    def _pick(self) -> None:
        for index in () if self._following else self.table.selectionModel().selectedRows():
            station = self.model.stations[index.row()]
            self._session.select(nodes=[self._session.document.node_key[station]])
            self._window.map.reveal([station])

    def _show_selection(self) -> None:
        document, keys = self._session.document, self._session.selection.nodes
        rows = [row for row, each in enumerate(self.model.stations) if {document.node_key.get(each)} == keys]
        self._following = True
        flags = QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
        self.table.selectionModel().setCurrentIndex(self.model.index(rows[0] if rows else -1, 0), flags)
        self._following = False

    def _copy(self) -> None:
        model = self.model
        rows = [
            [model.index(row, at).data() for at in range(model.columnCount())]
            for row in range(model.rowCount())
        ]
        QApplication.clipboard().setText(
            to_text([[column.title for column in model.columns.values()], *rows])
        )

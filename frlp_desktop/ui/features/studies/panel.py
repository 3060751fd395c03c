"""The Studies tab: curves beside tables, or the questions that a study can answer."""

from PySide6.QtCore import QModelIndex, QSignalBlocker, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.model.study import Kind, Study
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.features.studies.curve_plot import CurvePlot
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.features.studies.second_line import SecondLine
from frlp_desktop.ui.panels.caveats import Caveats
from frlp_desktop.ui.panels.findings_model import TableModel
from frlp_desktop.ui.toolkit.tables import fit_columns, row_table
from frlp_desktop.ui.toolkit.widgets import named, plain_label, plain_tip, set_role

_STARTS = ("study_sweep", "study_compare", "study_rollout", "study_experiment")


class StudyPanel(QStackedWidget):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__()
        self._desk, self._window = desk, desk.window
        self.heading = named(plain_label(role="heading"), "study_heading", "The study and its progress")
        self.notes = named(plain_label(role="muted", wrap=True), "study_notes", "Notes on the study")
        self.doubts = named(plain_label(role="warning", wrap=True), "study_doubts", "Doubts about the data")
        self._caveats = Caveats(desk.window.session)
        self.which = named(QComboBox(), "study_which", "Table to show")
        self.on_map = named(QCheckBox("On the map"), "study_on_map", "Show the study on the map")
        self.button = named(QToolButton(), "study_button", "Stop or resume")
        self.plot, self.model = CurvePlot(), TableModel(self)
        self.table = row_table("study_table", "Results of the study", self.model, ())
        fit_columns(self.table)
        self._second_line = SecondLine(self.table)
        self.which.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.addWidget(self._first_steps())
        self.addWidget(self._results())
        self.setFocusProxy(self.table)
        self.which.currentIndexChanged.connect(self._show_table)
        self.on_map.clicked.connect(desk.show_on_map)
        self.button.clicked.connect(lambda: desk.stop() if desk.running else desk.resume())
        # Queued, since showing a plan redraws the plot that is still handling the click.
        self.plot.chosen.connect(desk.choose, Qt.ConnectionType.QueuedConnection)
        self.table.selectionModel().currentChanged.connect(self._follow_keys)
        self.table.clicked.connect(self._pick)
        desk.changed.connect(self._show)
        desk.window.session.edited.connect(self._show_doubts)
        self._show()

    def make_room(self) -> None:
        dock, wanted = self._window.docks["details"], round(self._window.height() * 0.38)
        if dock.height() < wanted:
            self._window.resizeDocks([dock], [wanted], Qt.Orientation.Vertical)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._share_width()

    def _first_steps(self) -> QWidget:
        page = QWidget()
        grid = QGridLayout(page)
        for row, name in enumerate(_STARTS):
            action = self._window.action(name)
            button = named(QPushButton(action.text().replace("&", "")), f"{name}_button", action.iconText())
            button.clicked.connect(action.trigger)
            grid.addWidget(button, row, 0)
            grid.addWidget(plain_label(action.statusTip(), "muted", wrap=True), row, 1)
        grid.setColumnStretch(1, 1)
        grid.setRowStretch(len(_STARTS), 1)
        return page

    def _results(self) -> QWidget:
        export = named(QPushButton("Export"), "study_export", "Export the study")
        export.setMenu(menu := QMenu(export))
        menu.addActions([self._window.action(f"study_export_{what}") for what in ("tables", "figure", "map")])
        self.heading.setMinimumWidth(1)
        bar = QHBoxLayout()
        bar.setSpacing(8)
        bar.addWidget(self.heading, 1)
        for widget in (self.button, self.on_map, self.which, export):
            bar.addWidget(widget)
        self._halves = halves = QSplitter(childrenCollapsible=False)
        halves.addWidget(self.plot)
        halves.addWidget(self.table)
        self._divided_by_hand = False
        halves.splitterMoved.connect(lambda: setattr(self, "_divided_by_hand", True))
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(8, 4, 4, 0)
        column.setSpacing(2)
        column.addLayout(bar)
        column.addWidget(self.notes)
        column.addWidget(self.doubts)
        column.addWidget(halves, 1)
        return page

    def _show(self) -> None:
        desk, study, findings = self._desk, self._desk.study, self._desk.findings
        self.setCurrentIndex(study is not None)
        if study is None:
            return
        self.heading.setText(f"{study.title}{self._progress(study)}")
        self.button.setVisible(desk.running or bool(study.unsolved))
        self.button.setText("Stop" if desk.running else "Resume")
        self.on_map.setText("Differences on the map" if study.kind is Kind.COMPARISON else "On the map")
        self.on_map.setChecked(desk.on_map)
        self.on_map.setEnabled(not desk.out_of_date)
        failure = next((f"{point.label} failed: {point.error}" for point in study.points if point.error), "")
        changed = (
            "The network has changed, so these plans are not on the map. Undo, or open the study under Runs."
        )
        warning = changed if desk.out_of_date else failure
        self.notes.setText(warning or " ".join(findings.notes if findings else ["Working it out…"]))
        set_role(self.notes, "warning" if warning else "muted")
        self._show_doubts()
        titles = [table.title for table in findings.tables] if findings else []
        if titles != [self.which.itemText(index) for index in range(self.which.count())]:
            with QSignalBlocker(self.which):
                self.which.clear()
                self.which.addItems(titles)
        self._show_table()

    def _show_doubts(self, *_: object) -> None:
        study = self._desk.study
        doubts = self._caveats.doubts_about(study.instance) if study and not self._desk.out_of_date else []
        more = f" ({len(doubts) - 1} more under Problems)" * (len(doubts) > 1)
        self.doubts.setText(f"In doubt: {one_line(doubts[0], 200)}{more}" if doubts else "")
        self.doubts.setToolTip(plain_tip("\n".join(doubts)))
        self.doubts.setVisible(bool(doubts))

    def _progress(self, study: Study) -> str:
        total, failed = len(study.points), sum(point.error is not None for point in study.points)
        if not study.unsolved:
            return ""
        return f" · {total - len(study.unsolved)} of {total} solved" + (
            f", {failed} failed" if failed else ""
        )

    def _show_table(self) -> None:
        findings = self._desk.findings
        self.table.setVisible(findings is not None)
        self.plot.setVisible(bool(findings and findings.charts))
        if findings is None:
            return
        table, chosen = findings.tables[self.which.currentIndex()], self._desk.choice
        if table is not self.model.table:
            self.model.show_table(table)
            self._second_line.take(self.model.long_column)
            self._share_width()
        if findings.charts:
            chart = findings.charts.get(table.name) or next(iter(findings.charts.values()))
            self.plot.show_chart(chart, chosen)
        rows = [row for row, each in enumerate(table.choices) if chosen and chosen in each.values()]
        if rows and self.table.currentIndex().row() not in rows:
            with QSignalBlocker(self.table.selectionModel()):
                self.table.selectRow(rows[0])
            self.table.scrollTo(self.model.index(rows[0], 0))
            self.table.viewport().update()

    def _share_width(self) -> None:
        """The table gets about what it needs, until the user moves the divider."""
        whole = self.width()
        needed = self.table.horizontalHeader().length() + self.table.verticalScrollBar().sizeHint().width()
        needed = round(min(max(needed + 16, 0.4 * whole), 0.65 * whole))
        if not self._divided_by_hand:
            self._halves.setSizes([whole - needed, needed])

    def _follow_keys(self, index: QModelIndex) -> None:
        if index.isValid() and self.table.hasFocus():
            self._pick(index)

    def _pick(self, index: QModelIndex) -> None:
        desk, table, session = self._desk, self.model.table, self._window.session
        if choice := self.model.choice_at(index):
            if choice != desk.choice:
                desk.choose(choice)
        elif not desk.out_of_date and desk.findings is not None:
            if table.name == "trips":
                rows = desk.findings.trips["gained"] + desk.findings.trips["lost"]
                session.select(demands=[session.keys("demands")[rows[index.row()]]])
            elif table.columns[0].key == "id" and table.rows[index.row()][0] in session.document.node_key:
                session.select(nodes=[session.document.node_key[table.rows[index.row()][0]]])

"""The Rules tab: the verdict on the stations on show, beside its corridors, long stretches and regions."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QModelIndex, QSignalBlocker
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTabBar, QVBoxLayout, QWidget

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.routing.rules.verdict import Verdict
from frlp_desktop.studies.findings import Table
from frlp_desktop.studies.rule_findings import verdict_tables
from frlp_desktop.ui.panels.findings_model import TableModel
from frlp_desktop.ui.toolkit.tables import fit_columns, row_table
from frlp_desktop.ui.toolkit.widgets import digits_wide, named, plain_label, scrolling, set_role
from frlp_desktop.ui.window import MainWindow

_FIRST_STEPS = (
    "Set a greatest gap between stations, or a floor for each region, under Rules in the scenario. The "
    "stations on the map are then checked against it, without solving."
)
_BUTTONS = {
    "corridors": "Corridors…",
    "regions": "Regions…",
    "sites_on_long_roads": "Add Sites",
    "study_rule_cost": "What They Cost",
}


class RulesPanel(QWidget):
    def __init__(self, window: MainWindow, shade: Callable[[bool], None]) -> None:
        super().__init__()
        self._window, self._session, self._shade = window, window.session, shade
        self._tables: list[Table] = []
        self._chosen = ""  # the name of the table, which outlasts the wait for a verdict
        self.headline = named(plain_label(role="heading", wrap=True), "rules_headline", "Verdict")
        self.details = named(plain_label(wrap=True), "rules_details", "Details of the verdict")
        self.which = named(QTabBar(expanding=False, drawBase=False), "rules_which", "Table to show")
        self.model = TableModel(self)
        self.table = row_table("rules_table", "Corridors, long stretches or regions", self.model, ())
        fit_columns(self.table)
        self.buttons: dict[str, QPushButton] = {}
        self._lay_out()
        self.setFocusProxy(self.table)
        self.which.currentChanged.connect(self._choose)
        self.table.clicked.connect(self._pick)
        self.table.activated.connect(self._pick)
        self._session.rules.changed.connect(self._show)
        self._show()

    def _lay_out(self) -> None:
        words, top = QWidget(), QHBoxLayout()
        column = QVBoxLayout(words)
        column.setContentsMargins(4, 4, 8, 0)
        column.addWidget(self.headline)
        column.addWidget(self.details)
        column.addStretch()
        top.addWidget(self.which)
        top.addStretch()
        for action in self._window.actions():
            if text := _BUTTONS.get(name := action.objectName()):
                button = self.buttons[name] = named(
                    QPushButton(text), f"rules_{name}", text, action.statusTip()
                )
                button.clicked.connect(action.trigger)
        buttons = QHBoxLayout()
        for name in filter(self.buttons.__contains__, _BUTTONS):
            (buttons if name in ("corridors", "regions") else top).addWidget(self.buttons[name])
        buttons.addStretch()
        self.buttons["sites_on_long_roads"].hide()
        self._words = scrolling(words)
        self._words.setMinimumWidth(digits_wide(self, 24))
        left, right, row = QVBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        left.addWidget(self._words)
        left.addLayout(buttons)
        right.setSpacing(2)
        right.addLayout(top)
        right.addWidget(self.table)
        row.setContentsMargins(6, 4, 6, 4)
        row.addLayout(left, 1)
        row.addLayout(right, 2)

    def event(self, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Show, QEvent.Type.Hide):
            self._session.rules.want_regions(self.isVisible())
            self._shade_if_seen()
        return super().event(event)

    def _shade_if_seen(self) -> None:
        self._shade(self.isVisible() and self.model.table.name == "regions")

    def _show(self) -> None:
        watch, verdict = self._session.rules, self._session.rules.verdict
        self.table.setEnabled(not watch.is_checking)
        if watch.is_checking:  # the last figures stay, or they would blink with every click
            self.headline.setText("Checking…")
            set_role(self.headline, "muted")
            return
        self._say(verdict)
        self._tables = [table for table in verdict_tables(verdict) if table.rows] if verdict else []
        names = [table.name for table in self._tables]
        with QSignalBlocker(self.which):
            while self.which.count():
                self.which.removeTab(0)
            for table in self._tables:
                self.which.addTab(table.title)
            self.which.setCurrentIndex(names.index(self._chosen) if self._chosen in names else 0)
        self._show_table()
        self.buttons["sites_on_long_roads"].setVisible(bool(verdict and _has_overlong_road(verdict)))
        if cost := self.buttons.get("study_rule_cost"):
            cost.setVisible(self._session.scenario.has_rules and self._session.scenario.needs_trips)

    def _say(self, verdict: Verdict | None) -> None:
        fault, plan = self._session.rules.fault, self._session.plan
        headline, role, lines = "No rules", "heading", [_FIRST_STEPS]
        if fault:
            headline, role, lines = "The rules cannot be checked", "warning", [fault]
        elif plan and plan.live:
            headline, lines = "Solving…", ["The plan is checked once it is final."]
        elif verdict and verdict.scenario.has_rules:
            headline, role, lines = (
                verdict.headline(),
                "good" if verdict.is_met else "warning",
                verdict.sentences(),
            )
        if verdict and plan is None and (verdict.spacing or verdict.regions):
            lines.insert(0, "With the existing stations alone.")
        self.headline.setText(headline)
        set_role(self.headline, role)
        self.details.setText(" ".join(lines))

    def show_table(self, name: str) -> None:
        self._chosen = name
        self._show()

    def _choose(self, index: int) -> None:
        self._chosen = self._tables[index].name
        self._show_table()

    def _show_table(self) -> None:
        self.model.show_table(self._tables[self.which.currentIndex()] if self._tables else Table("", "", []))
        self._shade_if_seen()

    def _pick(self, index: QModelIndex) -> None:
        """Selects what the row is about, and brings it into view."""
        session, verdict, row = self._session, self._session.rules.verdict, index.row()
        if verdict is None:
            return
        document = session.document
        if self.model.table.name == "regions":
            nodes = {
                key: node.id
                for key, node in document.nodes.items()
                if node.region == verdict.regions[row].name
            }
            session.select(nodes=nodes)
            self._window.map.reveal(nodes.values())
        elif spacing := verdict.spacing:
            if self.model.table.name == "stretches":
                keys = [session.keys("roads")[each] for each in spacing.stretches[row].roads]
            else:
                keys = [
                    key
                    for key, road in document.roads.items()
                    if road.corridor == spacing.corridors[row].name
                ]
            session.select(roads=keys)
            self._window.map.reveal(
                {end for key in keys for end in (document.roads[key].start, document.roads[key].end)}
            )


def _has_overlong_road(verdict: Verdict) -> bool:
    if verdict.spacing is None:
        return False
    gaps = {corridor.name: corridor.gap for corridor in verdict.spacing.corridors}
    roads = (verdict.instance.roads[row] for row in verdict.spacing.roads_beyond_mending)
    return any(road.length > gaps[road.corridor] * SLACK for road in roads)

"""The list of problems. Choosing an entry selects its place, and says what to do."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from frlp_desktop.routing.explaining.problems import Problem
from frlp_desktop.ui.inspect.problems.checker import Checker
from frlp_desktop.ui.toolkit.theme import appearance, icon
from frlp_desktop.ui.toolkit.widgets import named, plain_label, plain_tip, scrolling
from frlp_desktop.ui.window import MainWindow

_PROBLEM = Qt.ItemDataRole.UserRole
_FEW = 5
_SEEN_AT_A_GLANCE = 40
_MOST_REVEALED = 500


class ProblemsPanel(QWidget):
    def __init__(self, window: MainWindow, checker: Checker) -> None:
        super().__init__()
        self._view, self._session, self._checker = window.map, window.session, checker
        self._listed: list[Problem] = []
        self._entries: list[Problem] = []
        self.tree = named(QTreeWidget(), "problems_list", "Problems")
        self.tree.setHeaderHidden(True)
        self.tree.setUniformRowHeights(True)
        self.tree.setFrameShape(QFrame.Shape.NoFrame)
        self.advice = named(plain_label(wrap=True), "problems_advice", "What to do")
        self.note = named(plain_label(role="muted", wrap=True), "problems_note", "State of the check")
        words = QWidget()
        column = QVBoxLayout(words)
        column.addWidget(self.advice)
        column.addWidget(self.note)
        column.addStretch()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.tree, 3)
        self.setFocusProxy(self.tree)
        layout.addWidget(scrolling(words), 2)
        self.tree.itemSelectionChanged.connect(self._go_to_place)
        self.tree.itemClicked.connect(self._go_to_place)
        checker.changed.connect(self._show)
        appearance().changed.connect(self._show_icons)

    def showEvent(self, event: QShowEvent) -> None:
        self._checker.watch(True)
        self._show()

    def hideEvent(self, event: QHideEvent) -> None:
        self._checker.watch(False)

    def _show(self) -> None:
        if not self.isVisible():
            return
        findings = self._checker.findings
        problems = [] if findings is None else findings.problems
        if problems[: len(self._listed)] != self._listed:
            self._listed, self._entries = [], []
            self.tree.clear()
        for problem in problems[len(self._listed) :]:
            self._add(problem)
        self._listed = problems
        self._show_icons()
        self.note.setText("Checking…" if findings is None else findings.note)
        if findings is None or not self.tree.selectedItems():
            self.advice.setText("Choose an entry to see its place on the map." if problems else "")
        if findings is not None and not problems:
            whole = "The network is in one piece, and with enough stations every trip can be served."
            self.advice.setText("✓ No problems found. " + ("" if findings.note else whole))
        self.advice.setVisible(bool(self.advice.text()))

    def _show_icons(self) -> None:
        for row in range(self.tree.topLevelItemCount()):
            if item := self.tree.topLevelItem(row):
                item.setIcon(0, icon("warning", "warning"))

    def _add(self, problem: Problem) -> None:
        group = self._item(problem)
        group.addChildren([self._item(case) for case in problem.cases])
        if problem.cases and problem.count > len(problem.cases):
            rest = QTreeWidgetItem(group, [f"and {problem.count - len(problem.cases):,} more"])
            rest.setFlags(Qt.ItemFlag.NoItemFlags)
        self.tree.addTopLevelItem(group)
        group.setExpanded(problem.count <= _FEW)

    def _item(self, problem: Problem) -> QTreeWidgetItem:
        item = QTreeWidgetItem([problem.title])
        item.setData(0, _PROBLEM, len(self._entries))
        item.setToolTip(0, plain_tip(f"{problem.title}\n{problem.advice}"))
        self._entries.append(problem)
        return item

    def _go_to_place(self) -> None:
        chosen, session = self.tree.selectedItems(), self._session
        if not chosen or not self._entries or self._checker.findings is None:
            return
        problem, document = self._entries[chosen[0].data(0, _PROBLEM)], session.document
        self.advice.setText(problem.advice)
        nodes = list(map(session.keys("nodes").__getitem__, problem.nodes))
        roads = list(map(session.keys("roads").__getitem__, problem.roads))
        trips = list(map(session.keys("demands").__getitem__, problem.trips))
        session.select(nodes, roads, trips)
        places = [document.nodes[key].id for key in nodes[:_MOST_REVEALED]]
        for road in map(document.roads.__getitem__, roads[:_MOST_REVEALED]):
            places += road.start, road.end
        for trip in map(document.demands.__getitem__, trips[:_MOST_REVEALED]):
            places += trip.origin, trip.destination
        self._view.reveal(places, closer=bool(nodes or roads) and len(document.nodes) > _SEEN_AT_A_GLANCE)

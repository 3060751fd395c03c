"""The list of problems. Choosing an entry selects its place, and says what to do."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.editing.document import Edit
from frlp_desktop.model.network.doubts import with_accepted
from frlp_desktop.model.wording import one_line
from frlp_desktop.routing.explaining.problems import Problem
from frlp_desktop.ui.features.inspect.problems.checker import Checker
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
        tip = "The data is right as it is. The doubt leaves Problems, the result and the report."
        self.accept = named(QPushButton("Accept"), "problems_accept", "Accept", tip)
        self.join = named(QPushButton("Join"), "problems_join", "Join", "Add a two-way road across the gap.")
        words, buttons = QWidget(), QHBoxLayout()
        for button in (self.accept, self.join):
            buttons.addWidget(button)
        buttons.addStretch()
        column = QVBoxLayout(words)
        column.addWidget(self.advice)
        column.addLayout(buttons)
        column.addWidget(self.note)
        column.addStretch()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.tree, 3)
        self.setFocusProxy(self.tree)
        layout.addWidget(scrolling(words), 2)
        self.tree.itemSelectionChanged.connect(self._go_to_place)
        self.tree.itemClicked.connect(self._go_to_place)
        self.accept.clicked.connect(self._accept)
        self.join.clicked.connect(self._join)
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
        if findings is not None and not findings.count and not self.tree.selectedItems():
            whole = "The network is in one piece, and with enough stations every trip can be served."
            self.advice.setText("✓ No problems found. " + ("" if findings.note else whole))
        self.advice.setVisible(bool(self.advice.text()))
        self._show_buttons()

    def _chosen(self) -> Problem | None:
        items = self.tree.selectedItems()
        if not items or not self._entries or self._checker.findings is None:
            return None
        return self._entries[items[0].data(0, _PROBLEM)]

    def _show_buttons(self) -> None:
        problem = self._chosen()
        self.accept.setVisible(bool(problem and problem.doubt))
        self.join.setVisible(bool(problem and problem.gap))

    def _accept(self) -> None:
        if (problem := self._chosen()) and problem.doubt:
            doubts = with_accepted(self._session.document.details["doubts"], problem.doubt)
            self._do(Edit("Accept doubt", details={"doubts": doubts}))

    def _join(self) -> None:
        if (problem := self._chosen()) and problem.gap:
            key = self._session.document.new_key()
            self._do(Edit("Join parts", roads={key: problem.gap.road}))
            self._session.select(roads=[key])

    def _do(self, edit: Edit) -> None:
        self.tree.setFocus()  # the button is about to go
        self._session.do(edit)

    def _show_icons(self) -> None:
        for row in range(self.tree.topLevelItemCount()):
            if item := self.tree.topLevelItem(row):
                look = ("tick", "muted") if self._listed[row].is_harmless else ("warning", "warning")
                item.setIcon(0, icon(*look))

    def _add(self, problem: Problem) -> None:
        group = self._item(problem)
        group.addChildren([self._item(case) for case in problem.cases])
        if problem.cases and problem.count > len(problem.cases):
            rest = QTreeWidgetItem(group, [f"and {problem.count - len(problem.cases):,} more"])
            rest.setFlags(Qt.ItemFlag.NoItemFlags)
        self.tree.addTopLevelItem(group)
        group.setExpanded(problem.count <= _FEW)

    def _item(self, problem: Problem) -> QTreeWidgetItem:
        item = QTreeWidgetItem([one_line(problem.title, 300)])
        item.setData(0, _PROBLEM, len(self._entries))
        item.setToolTip(0, plain_tip(f"{problem.title}\n{problem.advice}"))
        self._entries.append(problem)
        return item

    def _go_to_place(self) -> None:
        problem, session, document = self._chosen(), self._session, self._session.document
        self._show_buttons()
        if problem is None:
            return
        # A doubt's text is often too long for the list.
        self.advice.setText(f"{problem.title} {problem.advice}" if problem.doubt else problem.advice)
        nodes = list(map(session.keys("nodes").__getitem__, problem.nodes))
        roads = list(map(session.keys("roads").__getitem__, problem.roads))
        trips = list(map(session.keys("demands").__getitem__, problem.trips))
        session.select(nodes, roads, trips)
        places = [document.nodes[key].id for key in nodes[:_MOST_REVEALED]]
        for road in map(document.roads.__getitem__, roads[:_MOST_REVEALED]):
            places += road.start, road.end
        for trip in map(document.demands.__getitem__, trips[:_MOST_REVEALED]):
            places += trip.origin, trip.destination
        if problem.gap:
            places = [problem.gap.road.start, problem.gap.road.end]
        self._view.reveal(places, closer=bool(nodes or roads) and len(document.nodes) > _SEEN_AT_A_GLANCE)

"""A table with its filter and its buttons, kept in step with the session while it shows."""

from collections.abc import Callable
from functools import partial
from itertools import compress

from PySide6.QtCore import QPoint, QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QToolButton, QVBoxLayout, QWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.features.inspect.fields import NOUNS
from frlp_desktop.ui.features.inspect.tables.add_dialog import AddDialog
from frlp_desktop.ui.features.inspect.tables.model import RowsModel
from frlp_desktop.ui.features.inspect.tables.plan_columns import served_rows
from frlp_desktop.ui.features.inspect.tables.view import RowsView
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.toolkit.menus import context_menu
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import MainWindow

_EXAMPLES = {"nodes": "weight > 100", "roads": "length > 100", "demands": "length > 300"}
_BY_SERVICE: dict[str, Callable[[bool, bool], bool]] = {
    "Served": lambda served, anyway: served,
    "Not served": lambda served, anyway: not served,
    "Won by the plan": lambda served, anyway: served and not anyway,
    "Need no new station": lambda served, anyway: served and anyway,
}


class TablePanel(QWidget):
    def __init__(self, window: MainWindow, table: Table) -> None:
        super().__init__()
        self._window, self._session, self._table = window, window.session, table
        session, name = window.session, f"{NOUNS[table]}s"
        self._subset: list[int] = []
        self._stale = True
        self.model = RowsModel(self, session, table)
        self.view = named(RowsView(window, self.model), f"{name}_table", f"Table of {name}")
        self.filter = named(QLineEdit(clearButtonEnabled=True), f"{name}_filter", f"Filter the {name}")
        self.filter.setPlaceholderText(f"Filter: a name, or {_EXAMPLES[table]}")
        self.scope = named(QComboBox(minimumContentsLength=15), f"{name}_scope", f"Which {name} to list")
        self.scope.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.count = plain_label(role="muted")
        self._scopes = self._offered_scopes(name)
        self.scope.addItems(list(self._scopes))
        self._bar = QHBoxLayout()
        self._bar.setContentsMargins(4, 3, 4, 3)
        self._bar.setSpacing(5)
        for widget, stretch in ((self.filter, 1), (self.scope, 0), (self.count, 0)):
            self._bar.addWidget(widget, stretch)
        self._button("Add…", f"{name}_add", lambda: AddDialog(window, table).open())
        self._delete = self._button("Delete", f"{name}_delete", self.view.delete_rows)
        if table == "demands":
            self._button("Generate…", "trips_generate", window.action("gravity").trigger)
        self._button("Copy All", f"{name}_copy", partial(self.view.copy, headed=True))
        layout = QVBoxLayout(self)
        layout.setSpacing(0)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(self._bar)
        layout.addWidget(self.view)
        self.setFocusProxy(self.view)
        self._typing = QTimer(self, singleShot=True, interval=150)
        self._typing.timeout.connect(self._apply_filter)
        self.filter.textChanged.connect(lambda _: self._typing.start())
        self.scope.currentIndexChanged.connect(self._relist)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(self._show_menu)
        session.document_replaced.connect(self._start_over)
        session.edited.connect(self._follow_edit)
        session.selection_changed.connect(self._follow_selection)
        session.plan_changed.connect(self._drop_subset)
        (session.traffic_changed if table == "roads" else session.evaluation_changed).connect(
            self._follow_plan
        )
        self._settling = QTimer(self, singleShot=True, interval=400)
        self._settling.timeout.connect(self.model.find_lengths)
        if table == "demands":
            self.model.lengths.found.connect(self._show_lengths)
            for signal in (session.edited, session.kernels.loaded):
                signal.connect(self._find_lengths_soon)

    def _offered_scopes(self, name: str) -> dict[str, Callable[[], list[int]] | None]:
        session, table = self._session, self._table
        scopes: dict[str, Callable[[], list[int]] | None] = {f"All {name}": None}
        scopes["Selected"] = lambda: sorted(getattr(session.selection, table))
        if table != "nodes":
            scopes["At selected nodes"] = self._at_selected_nodes
        if table == "demands":
            scopes |= {words: partial(self._served, words) for words in _BY_SERVICE}
        return scopes

    def _at_selected_nodes(self) -> list[int]:
        document = self._session.document
        keys_at = getattr(document, f"{self._table}_at")
        return sorted(
            set().union(*(keys_at[document.nodes[key].id] for key in self._session.selection.nodes))
        )

    def _served(self, scope: str) -> list[int]:
        evaluation = self._session.evaluation
        if evaluation is None:
            return []
        served = served_rows(evaluation, wholly=scope == "Not served")
        flags = map(_BY_SERVICE[scope], served, evaluation.served_anyway)
        return list(compress(self._session.keys("demands"), flags))

    def _button(self, text: str, name: str, slot: Callable[[], object]) -> QToolButton:
        button = named(QToolButton(), name, text)
        button.setText(text)
        button.clicked.connect(lambda: slot())
        self._bar.addWidget(button)
        return button

    def show_subset(self, title: str, keys: list[int]) -> None:
        """List only these rows, for as long as the network and the plan stay as they are."""
        self._drop_subset()
        self._subset = keys
        self.filter.clear()
        self.scope.addItem(title)
        self.scope.setCurrentIndex(len(self._scopes))

    def _drop_subset(self) -> None:
        if self.scope.count() > len(self._scopes):
            if self.scope.currentIndex() == len(self._scopes):
                self.scope.setCurrentIndex(0)
            self.scope.removeItem(len(self._scopes))

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._relist()
            self.view.show_selection(scroll=True)

    def hideEvent(self, event: QHideEvent) -> None:
        self._typing.stop()
        self._settling.stop()
        self._stale = True

    def _relist(self) -> None:
        self._stale = not self.isVisible()
        if self._stale:
            return
        in_subset = self.scope.currentIndex() == len(self._scopes)
        scope = self._subset.copy if in_subset else self._scopes[self.scope.currentText()]
        self.model.scope = None if scope is None else scope()
        self._apply_filter()

    def _apply_filter(self) -> None:
        self._typing.stop()
        if self._stale:
            return
        self.model.filter_text = self.filter.text()
        self.model.relist()
        self._show_count()

    def _start_over(self) -> None:
        self.model.clear()
        with QSignalBlocker(self.scope):
            self._drop_subset()
            self.scope.setCurrentIndex(0)
        self.filter.clear()
        self._relist()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        if not self._stale:
            self.model.follow(edit, inverse)
            self._show_count()
        if edit.nodes or edit.roads or edit.demands:
            self._drop_subset()

    def _follow_selection(self) -> None:
        if self._stale:
            return
        if not self.view.selecting:
            if self.scope.currentText() in ("Selected", "At selected nodes"):
                self._relist()
            self.view.show_selection(scroll=True)
        self._show_count()

    def _follow_plan(self) -> None:
        by_service = self.scope.currentText() in _BY_SERVICE
        if by_service and self._session.plan is None:
            self.scope.setCurrentIndex(0)
        elif self._stale:
            return
        elif self._session.evaluation is not None and (by_service or self.model.listed_by):
            self._relist()
        else:
            self.model.repaint()

    def _find_lengths_soon(self, *_: object) -> None:
        if not self._stale:
            self._settling.start()

    def _show_lengths(self) -> None:
        if "length" in self.model.listed_by:
            self._relist()
        elif not self._stale:
            self.model.repaint()

    def _show_count(self) -> None:
        shown, total = len(self.model.keys), len(getattr(self._session.document, self._table))
        text = counted(total, NOUNS[self._table]) if shown == total else f"{shown:,} of {total:,}"
        if self.scope.currentText() in _BY_SERVICE and self._session.plan is None:
            text = "No plan yet"
        self.count.setText(text)
        self._delete.setEnabled(bool(getattr(self._session.selection, self._table)))

    def _show_menu(self, position: QPoint) -> None:
        view, selected = self.view, self._delete.isEnabled()
        menu = context_menu(view)
        for text, slot, possible in (
            ("&Copy\tCtrl+C", view.copy, selected),
            ("Copy &All, with Titles", partial(view.copy, headed=True), True),
            ("&Paste\tCtrl+V", view.paste, True),
            ("Paste as &New Rows", partial(view.paste, only_add=True), True),
            ("&Select All\tCtrl+A", view.selectAll, True),
            ("&Delete Rows", view.delete_rows, selected),
        ):
            action = menu.addAction(text)
            action.triggered.connect(lambda _=False, slot=slot: slot())
            action.setEnabled(possible)
        menu.popup(view.viewport().mapToGlobal(position))

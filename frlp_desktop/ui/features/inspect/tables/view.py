"""A grid of cells that is typed in, copied and pasted like a spreadsheet, and selects on the map."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QFrame, QStyledItemDelegate, QTableView, QWidget

from frlp_desktop.editing import fragments
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.changes import typed
from frlp_desktop.ui.features.inspect.editors import ChoiceEditor, editor_for
from frlp_desktop.ui.features.inspect.fields import IDENTITY, Kind
from frlp_desktop.ui.features.inspect.tables.exchange import Exchange
from frlp_desktop.ui.features.inspect.tables.model import RowsModel
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.tables import LEFT, Index
from frlp_desktop.ui.toolkit.widgets import digits_wide
from frlp_desktop.ui.window import MainWindow

# Qt compares selected ranges pairwise. Past this many, the rows are only tinted.
_MOST_RANGES = 300
_Flag = QItemSelectionModel.SelectionFlag


@contextmanager
def _waiting() -> Iterator[None]:
    """Whole tables take a moment."""
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


class RowsView(QTableView):
    def __init__(self, window: MainWindow, rows: RowsModel) -> None:
        super().__init__(wordWrap=False)
        self._window, self._session, self.rows = window, window.session, rows
        self.selecting = False  # the session's selection is being set from here
        self._following = False
        self.exchange = Exchange(window, rows)
        self.setModel(rows)
        self.setItemDelegate(_Delegate(self))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        header, side = self.horizontalHeader(), self.verticalHeader()
        side.hide()
        side.setMinimumSectionSize(1)
        side.setDefaultSectionSize(self.fontMetrics().height() + 6)
        # To paint itself, a header would ask of every row whether it is selected.
        header.setSelectionModel(QItemSelectionModel(rows, self))
        header.setDefaultAlignment(LEFT)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        header.setStretchLastSection(rows.fields[-1].kind is not Kind.NUMBER)
        self.setSortingEnabled(True)
        for column, field in enumerate(rows.fields):
            self.setColumnWidth(column, digits_wide(self, field.width) + 12)
        rows.headerDataChanged.connect(lambda *_: self.viewport().update())
        rows.modelReset.connect(self.show_selection)
        self.selectionModel().selectionChanged.connect(self._select_on_map)

    def chosen(self) -> tuple[list[int], list[int]]:
        """The keys and the columns of the selected cells, in the table's order."""
        keys, selection = self.rows.keys, self.selectionModel().selection()
        ranges = [selection.at(each) for each in range(selection.count())]
        if not ranges:
            return keys[self.rows.selected_rows()].tolist(), list(range(len(self.rows.fields)))
        chosen = np.zeros(len(keys), bool)
        for each in ranges:
            chosen[each.top() : each.bottom() + 1] = True
        columns = {column for each in ranges for column in range(each.left(), each.right() + 1)}
        return keys[chosen].tolist(), sorted(columns)

    def _select_on_map(self) -> None:
        if self._following:
            return
        session, table = self._session, self.rows.table
        keys = self.chosen()[0] if self.selectionModel().hasSelection() else []
        self.selecting = True
        session.set_selection(Selection(**{table: frozenset(keys)}))
        self.selecting = False
        self.viewport().update()
        if len(keys) == 1:
            row = getattr(session.document, table)[keys[0]]
            self._window.map.reveal(getattr(row, name) for name in IDENTITY[table])

    def show_selection(self, scroll: bool = False) -> None:
        model, cells = self.rows, QItemSelection()
        rows = model.selected_rows()
        breaks = np.flatnonzero(np.diff(rows) > 1) + 1
        if len(rows) and len(breaks) < _MOST_RANGES:
            for run in np.split(rows, breaks):
                cells.select(model.index(int(run[0]), 0), model.index(int(run[-1]), len(model.fields) - 1))
        self._following = True
        self.selectionModel().select(cells, _Flag.ClearAndSelect)
        if len(rows):
            first = model.index(int(rows[0]), 0)
            self.setAutoScroll(scroll)
            self.selectionModel().setCurrentIndex(first, _Flag.NoUpdate)
            self.setAutoScroll(True)
            if scroll:
                self.scrollTo(first)
        self._following = False
        self.viewport().update()

    def copy(self, headed: bool = False) -> None:
        """With `headed`, all that the table shows, under its titles."""
        model = self.rows
        keys, columns = (model.keys.tolist(), list(range(len(model.fields)))) if headed else self.chosen()
        if keys or headed:
            self.exchange.copy(keys, columns, headed)

    def paste(self, only_add: bool = False) -> None:
        text = QApplication.clipboard().text()
        keys, columns = ([], [0]) if only_add else self.chosen()
        if not text and not self.exchange.busy:
            self._window.show_message("There is no text to paste.")
        elif columns[-1] - columns[0] >= len(columns):
            self._window.show_error("Nothing was pasted: select columns that lie side by side.")
        else:
            self.exchange.paste(text, keys, columns, only_add)

    @_waiting()
    def delete_rows(self) -> None:
        edit = fragments.delete(self._session.document, **{self.rows.table: self.chosen()[0]})
        if self._session.do(edit):
            self._window.show_message(f"{edit.label}: done. Undo brings it back.")

    @_waiting()
    def erase(self) -> None:
        """Deletes rows whose id or ends are selected, and otherwise empties the cells."""
        session, table, (keys, columns) = self._session, self.rows.table, self.chosen()
        fields = [self.rows.fields[column] for column in columns]
        if any(field.name in IDENTITY[table] for field in fields):
            self.delete_rows()
        elif all(field.blank or field.name == "name" for field in fields):
            session.do(*(partial(typed, session.document, table, keys, field, "") for field in fields))
        else:
            self._window.show_message("These cells need a value. The Delete button removes whole rows.")

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint is QStyledItemDelegate.EndEditHint.SubmitModelCache:  # Enter goes on to the next row
            self.setCurrentIndex(
                self.moveCursor(QTableView.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier)
            )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() is QTableView.State.EditingState
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() == Qt.Key.Key_Delete and not editing:
            self.erase()
        elif event.key() == Qt.Key.Key_Escape and not editing:
            if not self.exchange.cancel():
                self._session.select()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not editing:
            self.edit(self.currentIndex(), QTableView.EditTrigger.EditKeyPressed, event)
        else:
            super().keyPressEvent(event)


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: RowsView) -> None:
        super().__init__(view)
        self._rows = view.rows

    def createEditor(self, parent: QWidget, option: Any, index: Index) -> QWidget:
        editor = editor_for(self._rows.fields[index.column()], self._rows.session, parent)
        editor.setProperty("key", self._rows.key(index.row()))
        if isinstance(editor, ChoiceEditor):
            editor.activated.connect(self._choose)
            QTimer.singleShot(0, editor, editor.showPopup)
        else:
            editor.completed.connect(self._choose)
        return editor

    def _choose(self) -> None:
        editor = self.sender()
        self.commitData.emit(editor)
        self.closeEditor.emit(editor)

    def setEditorData(self, editor: Any, index: Index) -> None:
        value = self._rows.column(index.column(), [editor.property("key")])[0]
        editor.give(Cells(self._rows.session.document).text(self._rows.fields[index.column()], value))

    def setModelData(self, editor: Any, model: Any, index: Index) -> None:
        session, table, key = self._rows.session, self._rows.table, editor.property("key")
        if editor.changed and key in getattr(session.document, table):
            field, text = self._rows.fields[index.column()], editor.text()
            editor.give(text)
            session.do(lambda: typed(session.document, table, [key], field, text))

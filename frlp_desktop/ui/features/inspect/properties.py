"""The fields of the selected nodes, roads or trips, for one or many at once."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.changes import typed
from frlp_desktop.ui.features.inspect.editors import ChoiceEditor, Editor, editor_for
from frlp_desktop.ui.features.inspect.fields import NOUNS, Kind, fields_of, stand_in_name
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.widgets import digits_wide, named, plain_label

_LINES: dict[Table, list[tuple[str, ...]]] = {
    "nodes": [("name",), ("site",), ("weight", "cost"), ("x", "y"), ("id", "region"), ("capacity",)],
    "roads": [
        ("start",),
        ("end",),
        ("length", "time"),
        ("oneway", "auto_length"),
        ("number", "name"),
        ("corridor",),
    ],
    "demands": [("origin", "destination"), ("volume", "range")],
}
_SHORT_TITLES = {"Longitude": "Lon.", "Latitude": "Lat.", "Range": "Range"}


class PropertyForm(QWidget):
    def __init__(self, session: Session, table: Table) -> None:
        super().__init__()
        self._session, self._table = session, table
        self._keys: frozenset[int] = frozenset()
        self._document = session.document
        self._fields = {field.name: field for field in fields_of(table, session.document)}
        self._alike: dict[str, bool] = {}  # by field: whether the selected rows agree
        self._labels: dict[str, QLabel] = {}
        self.editors: dict[str, Editor] = {}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(1, 1)
        grid.setColumnStretch(3, 1)
        for row, names in enumerate(_LINES[table]):
            for place, name in enumerate(names):
                self._labels[name], self.editors[name] = plain_label(), self._editor(name)
                grid.addWidget(self._labels[name], row, 2 * place)
                grid.addWidget(self.editors[name], row, 2 * place + 1, 1, 1 if len(names) > 1 else 3)
        session.edited.connect(self._forget)

    def _forget(self, edit: Edit) -> None:
        if getattr(edit, self._table):
            self._alike = {}

    def _editor(self, name: str) -> Editor:
        field = self._fields[name]
        editor = editor_for(field, self._session)
        named(editor, f"{NOUNS[self._table]}_{name}", field.title, field.tip)
        editor.setMinimumWidth(digits_wide(self, 5))
        done = editor.activated if isinstance(editor, ChoiceEditor) else editor.editingFinished
        done.connect(partial(self._commit, name))
        return editor

    def _commit(self, name: str, *_: object) -> None:
        editor, document = self.editors[name], self._session.document
        if not editor.changed:
            return
        text = editor.text()
        editor.give(editor.given)
        if document is self._document:
            keys = sorted(self._keys & getattr(document, self._table).keys())
            self._session.do(lambda: typed(document, self._table, keys, self._fields[name], text))
        self.follow()

    def follow(self) -> None:
        document, keys = self._session.document, getattr(self._session.selection, self._table)
        if document is not self._document or keys is not self._keys:
            for name in self.editors:
                self._commit(name)  # to the rows that it was typed for
            self._alike = {}
        self._document, self._keys = document, keys
        self._fields = {field.name: field for field in fields_of(self._table, document)}
        self.setVisible(bool(keys))
        if not keys:
            return
        rows, cells = getattr(document, self._table), Cells(document)
        first = rows[next(iter(keys))]
        for name, field in self._fields.items():
            editor, value = self.editors[name], getattr(first, name)
            self._labels[name].setText(_SHORT_TITLES.get(field.title, field.heading(document)))
            editor.setEnabled(len(keys) == 1 or name != "id")
            if editor.changed:
                continue
            if name not in self._alike:
                self._alike[name] = all(getattr(rows[key], name) == value for key in keys)
            alike = self._alike[name]
            editor.setPlaceholderText(field.blank if alike else "various")
            if (self._table, name, len(keys)) == ("nodes", "name", 1):
                editor.setPlaceholderText(stand_in_name(document, next(iter(keys))))
            if field.kind is Kind.NODE:  # finding out whether a name is unique takes too long for a click
                editor.give(field.shown(value, document) if alike else "")
            else:
                digits = 6 if name == "length" and first.auto_length else 10
                editor.give(cells.text(field, _tidy(value, digits)) if alike else "")


def _tidy(value: object, digits: int) -> object:
    return float(f"{value:.{digits}g}") if isinstance(value, float) else value

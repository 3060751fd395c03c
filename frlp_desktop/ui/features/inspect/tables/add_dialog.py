"""Adds one node, road or trip from typed values."""

from typing import Any

from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import fresh_ids
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Site
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.changes import new_row
from frlp_desktop.ui.features.inspect.editors import editor_for
from frlp_desktop.ui.features.inspect.fields import IDENTITY, NOUNS, fields_of
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import MainWindow

_DEFAULTS = {"weight": 0.0, "cost": 1.0, "site": Site.CANDIDATE, "oneway": False, "volume": 1.0}


class AddDialog(FormDialog):
    def __init__(self, window: MainWindow, table: Table) -> None:
        super().__init__(window, "add_dialog", f"Add a {NOUNS[table].title()}", "Add")
        self._table, document = table, window.session.document
        selected = [document.nodes[key].id for key in sorted(window.session.selection.nodes)]
        ends = [next(fresh_ids(document))] if table == "nodes" else selected if len(selected) < 3 else []
        values = _DEFAULTS | dict(zip(IDENTITY[table], ends, strict=False))
        fields = [field for field in fields_of(table, document) if field.name != "auto_length"]
        self._editors = {field: editor_for(field, window.session) for field in fields}
        cells = Cells(document)
        for field, editor in self._editors.items():
            named(editor, f"add_{field.name}", field.title, field.tip)
            editor.give(cells.text(field, values.get(field.name)))
            self.form.addRow(plain_label(field.heading(document)), editor)
        self.end_form("To add many, paste rows from a spreadsheet into the table.")

    def submit(self) -> None:
        document, table = self._session.document, self._table
        cells = Cells(document)
        try:
            values = {field.name: cells.read(field, each.text()) for field, each in self._editors.items()}
            if values.get("id") in document.node_key:
                raise InputError(f"the id {values['id']!r} is already in use")
            row = new_row(document, table, values)
        except InputError as error:
            self.say(error_message(error), "warning")
            return
        rows: dict[str, Any] = {table: {document.new_key(): row}}
        if self._session.do(Edit(f"Add {NOUNS[table]}", **rows)):
            self._session.set_selection(Selection(**{table: frozenset(rows[table])}))
        self.accept()

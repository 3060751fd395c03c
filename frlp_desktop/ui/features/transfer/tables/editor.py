"""The tables that an import found, and the controls that correct them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.formats.importing.checks import guessed_fields
from frlp_desktop.formats.importing.choosing import table_as, with_column
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.guessing import with_role
from frlp_desktop.formats.tables.sheet import Sheet, Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.features.transfer.tables.preview import Preview
from frlp_desktop.ui.features.transfer.tables.values_panel import ValuesPanel
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import digits_wide, named, plain_label, plain_tip


class TablesEditor(QWidget):
    """Shows the current table. `list` is for the dialog to place."""

    changed = Signal()
    refused = Signal(str)

    def __init__(self, recognise: Callable[[Sequence[Table]], list[Table]]) -> None:
        super().__init__()
        self._recognise = recognise
        self.tables: list[Table] = []
        self._sheets: list[Sheet] = []
        self._roles: list[Role | None] = []
        self.list = named(QListWidget(), "import_tables", "Tables found")
        self.list.setSpacing(2)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.role = named(QComboBox(), "import_role", "Use as", "What this table holds.")
        self.role.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.sheet = named(QComboBox(minimumContentsLength=8), "import_sheet", "Sheet")
        self.sheet.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.cells = named(QLineEdit(), "import_cells", "Cells", "Where the table is, like C2:E90 or C:E.")
        self.cells.setFixedWidth(digits_wide(self, 13))
        self.headed = named(
            QCheckBox("&Header"), "import_headed", "Header", "The first row names the columns."
        )
        self.filtering = named(
            QPushButton("Fi&lter", autoDefault=False),
            "import_filter",
            "Filter",
            "Choose rows by a column's values, or say what those mean.",
        )
        self.filtering.setCheckable(True)
        self.preview, self.panel = Preview(), ValuesPanel()
        self.panel.setFixedWidth(digits_wide(self, 38))
        self.panel.hide()
        self._filters = named(plain_label(wrap=True), "import_filters", "Filters")
        row = QHBoxLayout()
        for title, control in (("&Use as", self.role), ("&Sheet", self.sheet), ("C&ells", self.cells)):
            label = QLabel(title)
            label.setBuddy(control)
            row.addWidget(label)
            row.addWidget(control, int(control is self.sheet))
            row.addSpacing(6)
        row.addWidget(self.headed)
        row.addWidget(self.filtering)
        below = QHBoxLayout()
        below.addWidget(self.preview, 1)
        below.addWidget(self.panel)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 0, 0)
        layout.addLayout(row)
        layout.addLayout(below, 1)
        layout.addWidget(self._filters)
        self.filtering.toggled.connect(self._show_current)
        self.panel.edited.connect(self._put)
        self.panel.column_shown.connect(self.preview.show_column)
        self.list.currentRowChanged.connect(self._show_current)
        self.role.activated.connect(lambda at: self._put(table_as(self._current, self._roles[at])))
        self.sheet.activated.connect(self._choose_sheet)
        self.cells.editingFinished.connect(self._choose_cells)
        self.headed.clicked.connect(self._choose_header)
        self.preview.column_chosen.connect(self._choose_column)
        self.setEnabled(False)

    @property
    def _current(self) -> Table:
        return self.tables[self.list.currentRow()]

    def show_tables(self, tables: Sequence[Table], sheets: Sequence[Sheet], roles: Sequence[Role]) -> None:
        self.tables, self._roles = self._recognise(tables), [*roles, None]
        self._sheets = list(
            dict.fromkeys([*(table.sheet for table in tables), *(s for s in sheets if s.rows)])
        )
        self.role.clear()
        self.role.addItems([(role or "not used").capitalize() for role in self._roles])
        self.sheet.clear()
        self.sheet.addItems(
            [sheet.name if sheet.name and not sheet.role else sheet.label for sheet in self._sheets]
        )
        ranks = [
            (not guessed_fields(t), not t.filters, t.role is not Role.ROADS, t.role is None)
            for t in self.tables
        ]
        self._fill_list(ranks.index(min(ranks)) if ranks else 0)
        if any(table.filters for table in self.tables):
            self.filtering.setChecked(True)

    def confirm_guesses(self) -> None:
        self._settle(
            lambda t: (
                replace(t, guessed=frozenset(), settled=t.settled.union(t.columns))
                if guessed_fields(t)
                else t
            )
        )

    def count_trips_once(self) -> None:
        self._settle(lambda table: with_column(table, "volume", None) if "volume" in table.doubts else table)

    def use_only(self, used: Sequence[Table], rivals: Sequence[Table]) -> None:
        chosen = [
            replace(t, role=t.role if t in used else None, chosen=True) if t in rivals else t
            for t in self.tables
        ]
        self.tables = self._recognise(chosen)
        self._fill_list(self.list.currentRow())
        self.changed.emit()

    def _settle(self, change: Callable[[Table], Table]) -> None:
        changed = zip(self.tables, map(change, self.tables), strict=True)
        self.tables = [old if new is old else replace(new, chosen=True) for old, new in changed]
        self._fill_list(self.list.currentRow())
        self.changed.emit()

    def add_table(self) -> None:
        """Another on the current sheet, for the user to place."""
        sheet = self._current.sheet
        self.tables.append(Table(sheet, sheet.whole, None, headed=True, chosen=True))
        self._fill_list(len(self.tables) - 1)
        self.cells.setFocus()
        self.cells.selectAll()

    def point_at(self, message: str) -> None:
        """Shows the table, and the row, that an error starts by naming."""
        for at, table in enumerate(self.tables):
            sheet = table.sheet
            found = re.match(rf"{re.escape(sheet.label)}, {sheet.row_word} (\d+)", message)
            numbers = sheet.row_numbers or range(1, len(sheet.rows) + 1)
            row = numbers.index(int(found[1])) if found and int(found[1]) in numbers else -1
            if table.role and (
                table.area.top <= row < table.area.bottom or message.startswith(f"{table.label}:")
            ):
                self.list.setCurrentRow(at)
                if row >= 0:
                    self.preview.show_row(row)
                return

    def _fill_list(self, current: int) -> None:
        self.list.blockSignals(True)
        self.list.clear()
        for table in self.tables:
            blank = sum(not any(table.sheet.texts(row, table.area)) for row in table.data_rows[:500])
            what = (
                f"{(table.role or 'not used').capitalize()}: {counted(len(table.data_rows) - blank, 'row')}"
            )
            self.list.addItem(f"{what}\n{' '.join(table.label.split())}")
            self.list.item(self.list.count() - 1).setToolTip(plain_tip(table.label))
        self.list.setCurrentRow(current)
        self.list.blockSignals(False)
        self._show_current()

    def _show_current(self) -> None:
        self.setEnabled(bool(self.tables))
        self.preview.show_table(self._current if self.tables else None)
        self.panel.setVisible(bool(self.tables) and self.filtering.isChecked())
        self._filters.setVisible(bool(self.tables and self._current.filters))
        if self.tables:
            table = self._current
            if self.filtering.isChecked():
                self.panel.show_table(table)
            rules = "; ".join(
                f"{table.column_name(column)} {rule.sentence(table.sample(column))}"
                for column, rule in table.filters.items()
            )
            self._filters.setText(f"Rows are used where {rules}.")
            self.role.setCurrentIndex(self._roles.index(table.role))
            self.sheet.setCurrentIndex(self._sheets.index(table.sheet))
            self.cells.setText(str(table.area))
            self.headed.setChecked(table.headed)
            self.cells.setEnabled(table.sheet.role is None)
            self.headed.setEnabled(table.sheet.role is None and table.role is not Role.MATRIX)

    def _put(self, table: Table) -> None:
        self.tables[self.list.currentRow()] = replace(table, chosen=True)
        self.tables = self._recognise(self.tables)
        self._fill_list(self.list.currentRow())
        self.changed.emit()

    def _choose_sheet(self, at: int) -> None:
        sheet = self._sheets[at]
        if sheet is not self._current.sheet:
            self._put(table_as(Table(sheet, sheet.whole, None, headed=True), self._current.role))

    def _choose_cells(self) -> None:
        if not self.tables or not self.cells.isModified():
            return
        self.cells.setModified(False)
        try:
            area = self._current.sheet.area(self.cells.text())
        except InputError as error:
            self.refused.emit(error_message(error))
        else:
            self._put(table_as(replace(self._current, area=area), self._current.role, area))

    def _choose_header(self, headed: bool) -> None:
        table = self._current
        guessed = with_role(replace(table, headed=headed), table.role)
        self._put(replace(guessed, columns=table.columns or guessed.columns))

    def _choose_column(self, column: int, field: str) -> None:
        table = self._current
        before = next((name for name, at in table.columns.items() if at == column), "")
        if field or before:
            self._put(with_column(table, field or before, column if field else None))

"""The tables that an import found, and the controls that correct them."""

import re
from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QListWidget,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.formats.importing.choosing import table_as, with_column
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.guessing import with_role
from frlp_desktop.formats.tables.sheet import Sheet, Table
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import digits_wide, named, plain_tip
from frlp_desktop.ui.transfer.preview import Preview


class TablesEditor(QWidget):
    """Shows the current table. `list` is for the dialog to place."""

    changed = Signal()
    refused = Signal(str)

    def __init__(self) -> None:
        super().__init__()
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
        self.preview = Preview()
        row = QHBoxLayout()
        for title, control in (("&Use as", self.role), ("&Sheet", self.sheet), ("C&ells", self.cells)):
            label = QLabel(title)
            label.setBuddy(control)
            row.addWidget(label)
            row.addWidget(control, int(control is self.sheet))
            row.addSpacing(6)
        row.addWidget(self.headed)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(row)
        layout.addWidget(self.preview, 1)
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
        self.tables, self._roles = list(tables), [*roles, None]
        self._sheets = list(
            dict.fromkeys([*(table.sheet for table in tables), *(s for s in sheets if s.rows)])
        )
        self.role.clear()
        self.role.addItems([(role or "not used").capitalize() for role in self._roles])
        self.sheet.clear()
        self.sheet.addItems(
            [sheet.name if sheet.name and not sheet.role else sheet.label for sheet in self._sheets]
        )
        first = min(
            tables, key=lambda table: (table.role is not Role.ROADS, table.role is None), default=None
        )
        self._fill_list(self.tables.index(first) if first else 0)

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
        if self.tables:
            table = self._current
            self.role.setCurrentIndex(self._roles.index(table.role))
            self.sheet.setCurrentIndex(self._sheets.index(table.sheet))
            self.cells.setText(str(table.area))
            self.headed.setChecked(table.headed)
            self.cells.setEnabled(table.sheet.role is None)
            self.headed.setEnabled(table.sheet.role is None and table.role is not Role.MATRIX)

    def _put(self, table: Table) -> None:
        self.tables[self.list.currentRow()] = replace(table, chosen=True)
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
        others = {name: at for name, at in table.columns.items() if at != column}
        doubts = {name: why for name, why in table.doubts.items() if name != field}
        self._put(
            replace(table, columns=with_column(others, field, column) if field else others, doubts=doubts)
        )

"""One table of findings, for a view."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt

from frlp_desktop.studies.findings import Choice, Table
from frlp_desktop.ui.toolkit.tables import RIGHT, TOP, Index, ItemRole
from frlp_desktop.ui.toolkit.widgets import plain_tip


class TableModel(QAbstractTableModel):
    table = Table("", "", [])

    def show_table(self, table: Table) -> None:
        """While its shape stays, so do the selection and the scrolling."""
        before = self.table
        if (table.name, len(table.rows), len(table.shown)) == (
            before.name,
            len(before.rows),
            len(before.shown),
        ):
            self.table = table
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))
        else:
            self.beginResetModel()
            self.table = table
            self.endResetModel()

    @property
    def long_column(self) -> int | None:
        """The one that lists names."""
        return next((at for at, (_, column) in enumerate(self.table.shown) if column.key == "builds"), None)

    def choice_at(self, index: Index) -> Choice | None:
        choices = self.table.choices[index.row()]
        return choices.get(self.table.shown[index.column()][1].key, choices[""])

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.table.rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self.table.shown)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = ItemRole.DisplayRole) -> Any:
        is_title = orientation is Qt.Orientation.Horizontal and role == ItemRole.DisplayRole
        return self.table.shown[section][1].title if is_title else None

    def data(self, index: Index, role: int = ItemRole.DisplayRole) -> Any:
        at, column = self.table.shown[index.column()]
        value = self.table.rows[index.row()][at]
        if role == ItemRole.TextAlignmentRole and not isinstance(value, str):
            return RIGHT
        if (
            role in (ItemRole.ToolTipRole, ItemRole.AccessibleDescriptionRole)
            and self.long_column is not None
        ):
            names = self.index(index.row(), self.long_column).data()
            return plain_tip(names) if names and role == ItemRole.ToolTipRole else names
        if role == ItemRole.ToolTipRole and isinstance(value, str) and len(value) > 15:
            return plain_tip(value)
        return column.text(value) if role == ItemRole.DisplayRole else None

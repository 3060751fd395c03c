"""A table as the file has it, with a menu over each column that says what it means."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QComboBox, QHeaderView, QTableView

from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.headers import FIELDS
from frlp_desktop.formats.tables.rows import sieve
from frlp_desktop.formats.tables.sheet import Table, letters, text_of
from frlp_desktop.formats.tables.vocabulary import SECOND_PARTS
from frlp_desktop.ui.toolkit.tables import TOP, Index, ItemRole
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import digits_wide, named

FIELD_TITLES = {
    "id": "Node id",
    "x": "X",
    "y": "Y",
    "lon": "Longitude",
    "lat": "Latitude",
    "site": "Site rule",
    "existing": "Has a station",
    "candidate": "May have a station",
    "oneway": "One-way",
    "twoway": "Two-way",
    "auto_length": "Length follows ends",
    "number": "Road number",
    "kind": "Road class",
    "lonlat": "Longitude, latitude",
    "latlon": "Latitude, longitude",
    "range": "Own range",
    "origin_x": "Origin's longitude or x",
    "origin_y": "Origin's latitude or y",
    "destination_x": "Destination's longitude or x",
    "destination_y": "Destination's latitude or y",
} | {second: f"{first.capitalize()}, second part" for first, second in SECOND_PARTS.items()}
_MOST_COLUMNS = 200


class _Cells(QAbstractTableModel):
    table: Table | None = None

    def take(self, table: Table | None) -> None:
        self.table = table
        if table:
            self._failing = sieve(table)

    def rowCount(self, parent: Index = TOP) -> int:
        return self.table.area.bottom - self.table.area.top if self.table else 0

    def columnCount(self, parent: Index = TOP) -> int:
        return min(self.table.area.right - self.table.area.left, _MOST_COLUMNS) if self.table else 0

    def data(self, index: Index, role: int = ItemRole.DisplayRole) -> Any:
        if (table := self.table) is None:
            return None
        column, matrix = table.area.left + index.column(), table.role is Role.MATRIX
        if role == ItemRole.DisplayRole:
            return " ".join(text_of(table.sheet.cell(table.area.top + index.row(), column))[:200].split())
        row = table.area.top + index.row()
        if (
            role in (ItemRole.FontRole, ItemRole.ForegroundRole)
            and row in table.data_rows
            and self._failing(row) is not None
        ):
            struck = QFont()
            struck.setStrikeOut(True)
            return struck if role == ItemRole.FontRole else QColor(appearance().colors.muted)
        if role == ItemRole.FontRole and (
            (table.headed and not index.row()) or (matrix and not index.column())
        ):
            font = QFont()
            font.setBold(True)
            return font
        if role == ItemRole.ForegroundRole and not matrix and column not in table.columns.values():
            return QColor(appearance().colors.muted)
        if role == ItemRole.BackgroundRole and column not in table.columns.values() and not matrix:
            return QColor(appearance().colors.window)
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = ItemRole.DisplayRole) -> Any:
        if (table := self.table) is None:
            return None
        if role == ItemRole.TextAlignmentRole and orientation == Qt.Orientation.Horizontal:
            return Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop
        if role != ItemRole.DisplayRole:
            return None
        if orientation == Qt.Orientation.Horizontal:
            return letters(table.area.left + section)
        row = table.area.top + section
        return str((table.sheet.row_numbers[row] or "") if table.sheet.row_numbers else row + 1)


class _MenuHeader(QHeaderView):
    def __init__(self) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self.menus: list[QComboBox] = []
        self.sectionResized.connect(self.place_menus)

    def sizeHint(self) -> QSize:
        return super().sizeHint() + QSize(0, self.menus[0].sizeHint().height() if self.menus else 0)

    def place_menus(self) -> None:
        for section, menu in enumerate(self.menus):
            height, left = menu.sizeHint().height(), self.sectionViewportPosition(section)
            menu.setGeometry(left + 2, self.height() - height - 3, self.sectionSize(section) - 5, height)


class Preview(QTableView):
    column_chosen = Signal(int, str)  # the column in the sheet, and its field or a blank

    def __init__(self) -> None:
        super().__init__(wordWrap=False)
        named(self, "import_preview", "The table as the file has it")
        self._cells, self.header = _Cells(self), _MenuHeader()
        self.setHorizontalHeader(self.header)
        self.setModel(self._cells)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)

    def show_table(self, table: Table | None) -> None:
        before = self._cells.table
        if (
            table
            and before
            and (before.sheet, before.area, before.role) == (table.sheet, table.area, table.role)
        ):
            self._cells.take(table)
            self.viewport().update()
        else:
            self._cells.beginResetModel()
            self._cells.take(table)
            self._cells.endResetModel()
            self._make_menus(table)
        fields = {column: field for field, column in table.columns.items()} if table else {}
        for column, menu in enumerate(self.header.menus, table.area.left if table else 0):
            menu.setCurrentIndex(menu.findData(fields.get(column, "")))

    def show_column(self, column: int) -> None:
        if self._cells.table:
            self.scrollTo(self._cells.index(max(0, self.rowAt(0)), column - self._cells.table.area.left))

    def show_row(self, row: int) -> None:
        if self._cells.table:
            index = self._cells.index(row - self._cells.table.area.top, 0)
            self.setCurrentIndex(index)
            self.scrollTo(index, QTableView.ScrollHint.PositionAtCenter)

    def _make_menus(self, table: Table | None) -> None:
        for menu in self.header.menus:
            menu.hide()
            menu.deleteLater()
        self.header.menus = []
        fields = FIELDS[table.role] if table and table.role else ()
        for section in range(self._cells.columnCount()):
            assert table is not None
            self.setColumnWidth(section, digits_wide(self, 15 if fields else 11))
            if fields:
                column = table.area.left + section
                menu = named(
                    QComboBox(self.header.viewport()),
                    f"import_column_{letters(column)}",
                    f"Meaning of {table.column_name(column)}",
                )
                menu.addItem("Not used", "")
                for field in fields:
                    title = (
                        "Zone id" if (table.role, field) == (Role.ZONES, "id") else FIELD_TITLES.get(field)
                    )
                    menu.addItem(title or field.capitalize(), field)
                menu.view().setMinimumWidth(menu.view().sizeHintForColumn(0) + 24)
                menu.activated.connect(
                    lambda _, menu=menu, column=column: self.column_chosen.emit(column, menu.currentData())
                )
                menu.show()
                self.setTabOrder(self.header.menus[-1] if self.header.menus else self, menu)
                self.header.menus.append(menu)
        self.updateGeometries()

    def updateGeometries(self) -> None:
        super().updateGeometries()
        if isinstance(header := self.horizontalHeader(), _MenuHeader):
            header.place_menus()

    def scrollContentsBy(self, across: int, down: int) -> None:
        super().scrollContentsBy(across, down)
        self.header.place_menus()

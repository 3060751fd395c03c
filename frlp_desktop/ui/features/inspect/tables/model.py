"""One of the document's tables, for Qt. It holds only keys, and reads a cell when that is shown."""

from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QObject, Qt

from frlp_desktop.editing.document import Edit
from frlp_desktop.ui.features.inspect.fields import Field, Kind, fields_of, stand_in_name
from frlp_desktop.ui.features.inspect.tables.listing import Listing, values_of
from frlp_desktop.ui.features.inspect.tables.plan_columns import plan_columns
from frlp_desktop.ui.features.inspect.tables.trip_lengths import TripLengths
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.tables import LEFT, RIGHT, TOP, Index, ItemRole
from frlp_desktop.ui.toolkit.theme import appearance, faded
from frlp_desktop.ui.toolkit.widgets import plain_tip

_READABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READABLE | Qt.ItemFlag.ItemIsEditable
_FOREGROUND = int(ItemRole.ForegroundRole)
_DISPLAY, _ALIGNMENT, _BACKGROUND, _TIP = map(
    int, (ItemRole.DisplayRole, ItemRole.TextAlignmentRole, ItemRole.BackgroundRole, ItemRole.ToolTipRole)
)


class RowsModel(QAbstractTableModel):
    """As in a spreadsheet, an edited row stays in its place until the next sort or filter."""

    def __init__(self, parent: QObject, session: Session, table: Table) -> None:
        super().__init__(parent)
        self.session, self.table = session, table
        self.lengths = TripLengths(self, session)
        self.fields = self._fields()
        self.keys = np.empty(0, int)
        self._listing: Listing | None = None
        self.filter_text = ""
        self.scope: list[int] | None = None  # the keys to choose from, if not all
        self._sorted_by, self._descending = -1, False

    def _fields(self) -> list[Field]:
        return fields_of(self.table, self.session.document) + plan_columns(
            self.session, self.table, self.lengths
        )

    @property
    def listed_by(self) -> set[str]:
        """The worked-out columns that the order or the filter depends on."""
        return {
            field.name
            for column, field in enumerate(self.fields)
            if field.computed and (column == self._sorted_by or field.name in self.filter_text.lower())
        }

    def find_lengths(self) -> None:
        if self.table == "demands":
            self.lengths.work_out(is_needed="length" in self.listed_by)

    def relist(self) -> None:
        if self._listing is None or self._listing.revision is not self.session.revision:
            self._listing = Listing(self.session, self.table)
        self.find_lengths()
        listing, fields = self._listing, self._fields()
        rows = np.arange(len(listing.keys))
        if self.scope is not None:
            rows = rows[np.isin(listing.keys, self.scope)]
        rows = listing.matching(rows, fields, self.filter_text)
        if self._sorted_by >= 0:
            rows = listing.in_order(rows, fields[self._sorted_by], self._descending)
        self._show(listing.keys[rows])

    def clear(self) -> None:
        self._listing = None
        self._show(np.empty(0, int))

    def _show(self, keys: np.ndarray) -> None:
        if np.array_equal(keys, self.keys):
            self.repaint()
            return
        self.beginResetModel()
        self.keys, self.fields = keys, self._fields()
        self.endResetModel()

    def key(self, row: int) -> int:
        return int(self.keys[row])

    def selected_rows(self) -> np.ndarray:
        selected = getattr(self.session.selection, self.table)
        return np.flatnonzero(np.isin(self.keys, np.fromiter(selected, int, len(selected))))

    def follow(self, edit: Edit, inverse: Edit) -> None:
        """New rows show whatever the filter, so that they can be filled in."""
        rows, before = getattr(edit, self.table), getattr(inverse, self.table)
        gone = [key for key, row in rows.items() if row is None]
        new = sorted(key for key, row in before.items() if row is None and rows[key] is not None)
        if gone or new:
            keys = np.concatenate([self.keys[~np.isin(self.keys, gone)], np.array(new, int)])
            self._show(np.sort(keys, kind="stable") if self._sorted_by < 0 else keys)
        else:
            self.repaint()

    def repaint(self) -> None:
        """The view is told through the header: `dataChanged` would have it walk every row."""
        self.fields = self._fields()
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(self.fields) - 1)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorted_by, self._descending = column, order is Qt.SortOrder.DescendingOrder
        self.relist()

    def column(self, column: int, keys: list[int]) -> list[Any]:
        return values_of(self.session.document, self.table, self.fields[column], keys)

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.keys)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self.fields)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _READABLE if self.fields[index.column()].computed else _EDITABLE

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> Any:
        if orientation is Qt.Orientation.Vertical:
            return None
        field = self.fields[section]
        if role == _DISPLAY:
            return field.heading(self.session.document)
        return plain_tip(field.tip) if role == _TIP and field.tip else None

    def data(self, index: Index, role: int = _DISPLAY) -> Any:
        if role not in (_DISPLAY, _ALIGNMENT, _BACKGROUND, _FOREGROUND, _TIP):
            return None
        document, field, key = self.session.document, self.fields[index.column()], self.key(index.row())
        if role == _ALIGNMENT:
            return RIGHT if field.kind is Kind.NUMBER else LEFT
        if role == _BACKGROUND:
            selected = key in getattr(self.session.selection, self.table)
            return faded(appearance().colors.accent, 0.16) if selected else None
        if key not in getattr(document, self.table):  # asked before this model has heard of the edit
            return None
        value = self.column(index.column(), [key])[0]
        stand_in = stand_in_name(document, key) if (self.table, field.name) == ("nodes", "name") else ""
        if role == _FOREGROUND:
            return faded(appearance().colors.muted, 1) if stand_in else None
        text = stand_in or field.shown(value, document)
        if role == _DISPLAY:
            return text
        if field.kind is Kind.NODE:
            return plain_tip(text if text == value else f"{text} (id {value})")
        return plain_tip(text) if len(text) > field.width else None

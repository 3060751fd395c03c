"""What the tables and their models share."""

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QFrame, QTableView

from frlp_desktop.ui.toolkit.widgets import digits_wide, named

Index = QModelIndex | QPersistentModelIndex
TOP = QModelIndex()  # the parent of every row
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
ItemRole = Qt.ItemDataRole


def row_table(name: str, title: str, model: QAbstractItemModel, widths: tuple[int, ...]) -> QTableView:
    """A read-only list with columns, their widths given in characters. The last takes the rest."""
    table = named(QTableView(showGrid=False, wordWrap=False), name, title)
    table.setTabKeyNavigation(False)
    table.setModel(model)
    table.setFrameShape(QFrame.Shape.NoFrame)
    table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
    table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
    table.setEditTriggers(QTableView.EditTrigger.NoEditTriggers)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 7)
    header = table.horizontalHeader()
    header.setStretchLastSection(True)
    header.setHighlightSections(False)
    header.setDefaultAlignment(LEFT)
    for column, width in enumerate(widths):
        table.setColumnWidth(column, digits_wide(table, width) + 12)
    return table


def fit_columns(table: QTableView) -> None:
    """As wide as their figures, so that many fit on a small screen."""
    header = table.horizontalHeader()
    header.setStretchLastSection(False)
    header.setResizeContentsPrecision(30)
    header.setMaximumSectionSize(digits_wide(table, 40))
    for signal in (table.model().modelReset, table.model().dataChanged):
        signal.connect(table.resizeColumnsToContents)

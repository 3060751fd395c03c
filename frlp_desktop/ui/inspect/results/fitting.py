"""Columns that are as wide as their figures, so that many fit on a small screen."""

from PySide6.QtWidgets import QTableView


def fit_columns(table: QTableView) -> None:
    header = table.horizontalHeader()
    header.setStretchLastSection(False)
    header.setResizeContentsPrecision(30)
    header.setMaximumSectionSize(table.fontMetrics().horizontalAdvance("0") * 40)
    for signal in (table.model().modelReset, table.model().dataChanged):
        signal.connect(table.resizeColumnsToContents)

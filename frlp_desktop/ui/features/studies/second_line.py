"""Writes a column of long text under the rest of each row, so that the table need not scroll sideways."""

from typing import Any

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QTableView

from frlp_desktop.ui.toolkit.tables import Index
from frlp_desktop.ui.toolkit.theme import appearance

_INSET = 6


class SecondLine(QStyledItemDelegate):
    def __init__(self, view: QTableView) -> None:
        super().__init__(view)
        self._view = view
        self._column: int | None = None
        view.setItemDelegate(self)

    def take(self, column: int | None) -> None:
        view, self._column = self._view, column
        for each in range(view.model().columnCount()):
            view.setColumnHidden(each, each == column)
        lines = 1 if column is None else 2
        view.verticalHeader().setDefaultSectionSize(lines * view.fontMetrics().height() + 7)

    def initStyleOption(self, option: Any, index: Index) -> None:
        super().initStyleOption(option, index)
        if self._column is not None:
            option.text += "\N{LINE SEPARATOR} "

    def sizeHint(self, option: Any, index: Index) -> QSize:
        return super().sizeHint(option, index) + QSize(2 * _INSET, 0)  # or neighbouring figures would touch

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        super().paint(painter, option, index)
        if self._column is None or not (text := index.sibling(index.row(), self._column).data()):
            return
        title = index.model().headerData(self._column, Qt.Orientation.Horizontal)
        header, cell, colors = self._view.horizontalHeader(), option.rect, appearance().colors
        line = QRect(_INSET - header.offset(), cell.center().y(), header.length() - 2 * _INSET, cell.height())
        text = option.fontMetrics.elidedText(f"{title} {text}", Qt.TextElideMode.ElideRight, line.width())
        painter.save()
        painter.setClipRect(cell)  # each cell paints its part
        selected = option.state & QStyle.StateFlag.State_Selected
        painter.setPen(QColor(colors.on_accent if selected else colors.muted))
        painter.drawText(line, Qt.TextFlag.TextSingleLine, text)
        painter.restore()

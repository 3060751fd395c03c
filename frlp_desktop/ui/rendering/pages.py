"""Text, tables and figures flowing down the pages of a PDF. Nothing is read as markup."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPdfWriter, QPen

from frlp_desktop.ui.toolkit.theme import LIGHT

_MARGIN = 64  # all lengths are in pixels of 1/96 inch
_PADDING = 4
_FEWEST_ROWS = 4  # of a table, on either side of a page break
_ABOVE_HEADING, _BELOW_TABLE = 14, 8
_CELL, _SMALL = 11, 9  # sizes of type
_MANY_COLUMNS = 7  # from here on, titles take two lines
_WRAP = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


@dataclass(frozen=True)
class Column:
    title: str
    share: float = 0.0  # of the page's width; by default what its numbers need, or for text all that is left
    numeric: bool = False


class _Text(NamedTuple):
    text: str
    size: int
    bold: bool
    color: str
    after: float = 6


def _heading(text: str) -> _Text:
    return _Text(text, 16, True, LIGHT.accent)


def _small_print(text: str) -> _Text:
    return _Text(text, 12, False, LIGHT.muted)


def _font(size: int, bold: bool) -> QFont:
    font = QFont()
    font.setPixelSize(size)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(
        QFont.StyleStrategy.PreferNoShaping
    )  # a ligature would hide "traffic" from a search
    return font


class Pages:
    def __init__(self, writer: QPdfWriter, painter: QPainter, footer: str) -> None:
        self._writer, self.painter, self._footer = writer, painter, footer
        paper = writer.pageLayout().fullRectPixels(96)
        self.width = paper.width() - 2 * _MARGIN
        self._bottom = paper.height() - 2 * _MARGIN
        self._number, self._y = 0, 0.0
        self._leading: list[_Text] = []  # waits for what it introduces, to be on the same page
        self._start_page()

    @property
    def room(self) -> float:
        return self._bottom - self._y

    def _start_page(self) -> None:
        if self._number:
            self._writer.newPage()
        self._number, self._y = self._number + 1, 0.0
        self.painter.resetTransform()
        self.painter.scale(self._writer.resolution() / 96, self._writer.resolution() / 96)
        self.painter.translate(_MARGIN, _MARGIN)
        line = QRectF(0, self._bottom + 20, self.width, 16)
        footer = QFontMetricsF(_font(10, False)).elidedText(
            self._footer, Qt.TextElideMode.ElideMiddle, self.width - 90
        )
        self._draw(line, footer, 10, color=LIGHT.muted)
        self._draw(line, f"Page {self._number}", 10, color=LIGHT.muted, right=True)

    def end_page(self) -> None:
        """Whatever follows starts another."""
        self._y = self._bottom

    def _reserve(self, height: float) -> bool:
        """Makes room, below any heading that waits. Says whether that took a new page."""
        leading, self._leading = self._leading, []
        if turns := height + sum(map(self._space_for, leading)) > self.room and self._y > 0:
            self._start_page()
        for each in leading:
            self._put(each)
        return turns

    def _space_for(self, text: _Text) -> float:
        return self._height(text.text, self.width, text.size, text.bold) + text.after

    def _put(self, text: _Text) -> None:
        height = self._space_for(text)
        self._draw(QRectF(0, self._y, self.width, min(height, self.room)), *text[:4])
        self._y += height

    def _height(self, text: str, width: float, size: int, bold: bool = False) -> float:
        self.painter.setFont(_font(size, bold))
        return self.painter.boundingRect(QRectF(0, 0, width, 1e6), _WRAP, text or " ").height()

    def _draw(
        self,
        box: QRectF,
        text: str,
        size: int,
        bold: bool = False,
        color: str = LIGHT.text,
        right: bool = False,
    ) -> None:
        self.painter.setFont(_font(size, bold))
        self.painter.setPen(QColor(color))
        self.painter.drawText(box, _WRAP | (Qt.AlignmentFlag.AlignRight if right else 0), text)

    def text(
        self, text: str, size: int = 13, bold: bool = False, color: str = LIGHT.text, after: float = 6
    ) -> None:
        piece = _Text(text, size, bold, color, after)
        self._reserve(self._space_for(piece) - after)
        self._put(piece)

    def heading(self, text: str) -> None:
        """It stays with what follows, and is left out if nothing does."""
        self._y += _ABOVE_HEADING * (self._y > 0)
        self._leading = [_heading(text)]

    def lead(self, text: str) -> None:
        """Small print that explains the next table or figure, and stays with it."""
        self._leading.append(_Text(text, 11, False, LIGHT.muted))

    def point(self, title: str, text: str, color: str = LIGHT.text) -> None:
        """A paragraph with its title in the margin."""
        indent = 0.19 * self.width
        height = self._height(text, self.width - indent, 12)
        self._reserve(height)
        self._draw(QRectF(0, self._y, indent, height + 20), title, 12, True, color)
        self._draw(QRectF(indent, self._y, self.width - indent, height), text, 12, color=color)
        self._y += height + 6

    def space_for_closing(self, texts: Sequence[str]) -> float:
        """What a heading and these `paragraphs` ask for."""
        return _ABOVE_HEADING + self._space_for(_heading("")) + self._space_kept(texts)

    def _space_kept(self, texts: Sequence[str]) -> float:
        return min(sum(self._space_for(_small_print(text)) for text in texts), self._bottom / 2)

    def paragraphs(self, texts: Sequence[str]) -> None:
        """Small print, on one page unless it is long."""
        self._reserve(self._space_kept(texts))
        for text in texts:
            self.text(*_small_print(text))

    def figure(
        self, height: float, paint: Callable[[QPainter, float, float], None], after: float = 8
    ) -> None:
        self._reserve(height)
        self.painter.save()
        self.painter.translate(0, self._y)
        paint(self.painter, self.width, height)
        self.painter.restore()
        self._y += height + after

    def table(self, columns: Sequence[Column], rows: Sequence[Sequence[str]], followed_by: float = 0) -> None:
        """Titles, if there are any, are repeated on each page. No page gets only a row or two.

        What follows a tab in a row's first cell is small print below the row. With `followed_by`, the table
        stays on one page with that much of what comes next, or at least its last rows do.
        """
        columns = self._fitted(columns, rows)
        titles = [column.title for column in columns]
        above = self._row_height(columns, titles, bold=True) if any(titles) else 0.0
        groups, after = _unbroken(rows), followed_by + _BELOW_TABLE if followed_by else 0
        if after and sum(self._row_height(columns, row) for row in rows) + after < 0.9 * self._bottom:
            groups = [rows]
        for index, group in enumerate(groups):
            height = sum(self._row_height(columns, row) for row in group) + after * (group is groups[-1])
            if (self._reserve(height + (0 if index else above)) or not index) and above:
                self._row(columns, titles, bold=True)
            for row in group:
                self._row(columns, row)
        self._y += _BELOW_TABLE

    def _fitted(self, columns: Sequence[Column], rows: Sequence[Sequence[str]]) -> list[Column]:
        plain, bold = (QFontMetricsF(_font(_CELL, each)).horizontalAdvance for each in (False, True))
        shares = [column.share for column in columns]
        for at, column in enumerate(columns):
            if column.numeric and not column.share:
                words = [column.title] if len(columns) < _MANY_COLUMNS else column.title.split()
                widest = max([*map(bold, words), *(plain(row[at]) for row in rows)])
                shares[at] = min((widest + 3 * _PADDING + 2) / self.width, 0.9 / len(columns) + 0.04)
        rest = max(0.2, (1 - sum(shares)) / max(1, shares.count(0)))
        shares = [share or rest for share in shares]
        whole = sum(shares)
        return [replace(column, share=share / whole) for column, share in zip(columns, shares, strict=True)]

    def _row_height(self, columns: Sequence[Column], row: Sequence[str], bold: bool = False) -> float:
        first, _, small = row[0].partition("\t")
        widths = (column.share * self.width - 3 * _PADDING for column in columns)
        cells = zip((first, *row[1:]), widths, strict=True)
        below = self._height(small, self.width, _SMALL) if small else 0
        return 2 * _PADDING + max(self._height(text, width, _CELL, bold) for text, width in cells) + below

    def _row(self, columns: Sequence[Column], row: Sequence[str], bold: bool = False) -> None:
        height, left = self._row_height(columns, row, bold), 0.0
        first, _, small = row[0].partition("\t")
        for column, text in zip(columns, (first, *row[1:]), strict=True):
            box = QRectF(left, self._y + _PADDING, column.share * self.width - 3 * _PADDING, height)
            self._draw(box, text, _CELL, bold, right=column.numeric)
            left += column.share * self.width
        top = self._y + height - _PADDING - self._height(small, self.width, _SMALL)
        self._draw(QRectF(0, top, self.width, height), small, _SMALL, color=LIGHT.muted)
        self._y += height
        self.painter.setPen(QPen(QColor(LIGHT.muted if bold else LIGHT.border), 0.6))
        self.painter.drawLine(QPointF(0, self._y), QPointF(self.width, self._y))


def _unbroken(rows: Sequence[Sequence[str]]) -> list[Sequence[Sequence[str]]]:
    """The groups of rows that a page break may come between."""
    if len(rows) < 2 * _FEWEST_ROWS:
        return [rows] if rows else []
    return [rows[:_FEWEST_ROWS], *([row] for row in rows[_FEWEST_ROWS:-_FEWEST_ROWS]), rows[-_FEWEST_ROWS:]]

"""How a card looks, and where its name is typed."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter
from PySide6.QtWidgets import QLineEdit, QStyle, QStyledItemDelegate, QWidget

from frlp_desktop.ui.features.library.cards.card import Card
from frlp_desktop.ui.features.library.cards.picture import thumbnail_picture
from frlp_desktop.ui.toolkit.tables import Index
from frlp_desktop.ui.toolkit.theme import appearance


def _where_to_shorten(text: str) -> Qt.TextElideMode:
    """Copies differ only in their endings."""
    is_copy = text.endswith((")", " copy")) or text[-1:].isdigit()
    return Qt.TextElideMode.ElideMiddle if is_copy else Qt.TextElideMode.ElideRight


def _text_height(option: Any, card: Card) -> int:
    return (2 + card.detail.count("\n")) * option.fontMetrics.height()


class CardPainter(QStyledItemDelegate):
    def __init__(
        self, view: QWidget, card_at: Callable[[Index], Card], rename: Callable[[Card, str], object]
    ) -> None:
        super().__init__(view)
        self._view, self._card_at, self._rename = view, card_at, rename

    def sizeHint(self, option: Any, index: Index) -> QSize:
        card = self._card_at(index)
        return QSize(100, _text_height(option, card) + (10 if card.thumbnail is None else 20))

    def paint(self, painter: QPainter, option: Any, index: Index) -> None:
        card, colors = self._card_at(index), appearance().colors
        box = option.rect.adjusted(3, 1, -3, -1)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        selected = option.state & QStyle.StateFlag.State_Selected and self._view.hasFocus()
        hovered = option.state & QStyle.StateFlag.State_MouseOver
        painter.setPen(QColor(colors.accent) if selected else Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colors.tint if card.is_shown else colors.window if hovered else colors.base))
        painter.drawRoundedRect(box.toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 5, 5)
        if card.thumbnail is not None:
            picture = thumbnail_picture(
                card.thumbnail, box.height() - 6, self._view.devicePixelRatio(), colors
            )
            painter.drawPixmap(box.left() + 3, box.top() + 3, picture)
        line, font = self._title_box(option, card), QFont(option.font)
        for text, color, bold in (
            (card.title, colors.text, card.is_shown),
            *((detail, colors.muted, False) for detail in card.detail.split("\n")),
        ):
            font.setBold(bold)
            painter.setFont(font)
            painter.setPen(QColor(color))
            shortened = painter.fontMetrics().elidedText(text, _where_to_shorten(text), line.width())
            painter.drawText(line, Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, shortened)
            line.translate(0, line.height())
            font.setPointSizeF(option.font.pointSizeF() * 0.92)
        painter.restore()

    def _title_box(self, option: Any, card: Card) -> QRect:
        box, height = option.rect, option.fontMetrics.height()
        left = 10 if card.thumbnail is None else box.height() + 5
        top = box.center().y() - _text_height(option, card) // 2 + 1
        return QRect(box.left() + left, top, box.width() - left - 7, height)

    def updateEditorGeometry(self, editor: QWidget, option: Any, index: Index) -> None:
        editor.setGeometry(self._title_box(option, self._card_at(index)).adjusted(-3, -3, 2, 3))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QLineEdit)
        self._rename(self._card_at(index), editor.text())

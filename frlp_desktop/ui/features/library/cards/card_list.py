"""A list of cards, with or without thumbnails."""

from typing import Any

from PySide6.QtCore import (
    QAbstractListModel,
    QEvent,
    QModelIndex,
    QPoint,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QListView, QStyledItemDelegate, QWidget

from frlp_desktop.ui.features.library.cards.card import Card
from frlp_desktop.ui.features.library.cards.painter import CardPainter
from frlp_desktop.ui.toolkit.tables import TOP, Index, ItemRole
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named, plain_tip

NARROW_TABS = "QTabBar::tab { padding: 5px 4px; }"  # for three tabs above a list
_OPEN_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_OWN_KEYS = (*_OPEN_KEYS, Qt.Key.Key_Delete, Qt.Key.Key_Backspace, Qt.Key.Key_F2)


class CardList(QListView):
    chosen = Signal(object)  # a Card, by Enter, and by a click or else a double click
    removal_asked = Signal(object)
    rename_asked = Signal(object)
    renamed = Signal(object, str)
    menu_asked = Signal(object, QPoint)

    def __init__(self, name: str, title: str, chosen_by_click: bool = True) -> None:
        super().__init__(uniformItemSizes=True)
        self.setMouseTracking(True)
        named(self, name, title)
        self._model = _Model(self)
        self._chosen_by_click = chosen_by_click
        self._when_empty = ""
        self._held_back: list[Card] | None = None
        self.setModel(self._model)
        self.setItemDelegate(CardPainter(self, lambda index: self.cards[index.row()], self.renamed.emit))
        self.setFrameShape(self.Shape.NoFrame)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(50)

    @property
    def cards(self) -> list[Card]:
        return self._model.cards

    @property
    def current(self) -> Card | None:
        return self.cards[self.currentIndex().row()] if self.currentIndex().isValid() else None

    def show_cards(self, cards: list[Card], when_empty: str) -> None:
        self._when_empty = when_empty
        self.viewport().update()
        if self.state() == self.State.EditingState:  # a refresh must not take away what is being typed
            self._held_back = cards
            return
        if cards == self.cards:
            return
        current, scrolled = self.current, self.verticalScrollBar().value()
        was_shown = [card.key for card in self.cards if card.is_shown]
        self._model.replace(cards)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)
        newly_shown = next((card for card in cards if card.is_shown and card.key not in was_shown), None)
        if newly_shown:
            self.setCurrentIndex(self._index_of(newly_shown.key))
        elif current:
            self.setCurrentIndex(self._index_of(current.key))
            self.verticalScrollBar().setValue(scrolled)

    def start_renaming(self, key: tuple[str, Any]) -> None:
        index = self._index_of(key)
        if index.isValid():
            self.setCurrentIndex(index)
            self.edit(index)

    def _index_of(self, key: tuple[str, Any]) -> QModelIndex:
        return self._model.index(next((row for row, card in enumerate(self.cards) if card.key == key), -1))

    def closeEditor(self, editor: QWidget, hint: QStyledItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, QStyledItemDelegate.EndEditHint.NoHint)
        cards, self._held_back = self._held_back, None
        if cards is not None:
            self.show_cards(cards, self._when_empty)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        card = self.cards[index.row()] if index.isValid() else None
        super().mousePressEvent(event)
        if card and self._chosen_by_click and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(card)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        on_card = self.indexAt(event.position().toPoint()).isValid()
        if on_card and not self._chosen_by_click and event.button() == Qt.MouseButton.LeftButton:
            self.chosen.emit(self.current)

    def event(self, event: QEvent) -> bool:
        # Delete, pressed here, is about the card and not about the selection on the map.
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and self._is_own(event)
        ):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self._is_own(event) or self.current is None or self.state() == self.State.EditingState:
            super().keyPressEvent(event)
        elif event.key() in _OPEN_KEYS:
            self.chosen.emit(self.current)
        elif event.key() == Qt.Key.Key_F2:
            self.rename_asked.emit(self.current)
        else:
            self.removal_asked.emit(self.current)

    def _is_own(self, event: QKeyEvent) -> bool:
        return event.key() in _OWN_KEYS and not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        by_mouse = event.reason() == event.Reason.Mouse
        if self.current is not None and (not by_mouse or self.indexAt(event.pos()).isValid()):
            self.menu_asked.emit(self.current, event.globalPos())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.cards:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(appearance().colors.muted))
                flags = Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(14, 18, -14, 0), flags, self._when_empty)


class _Model(QAbstractListModel):
    def __init__(self, parent: CardList) -> None:
        super().__init__(parent)
        self.cards: list[Card] = []

    def replace(self, cards: list[Card]) -> None:
        self.beginResetModel()
        self.cards = cards
        self.endResetModel()

    def rowCount(self, parent: Index = TOP) -> int:
        return 0 if parent.isValid() else len(self.cards)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = ItemRole.DisplayRole) -> str | None:
        if not index.isValid():
            return None
        card = self.cards[index.row()]
        if role in (ItemRole.DisplayRole, ItemRole.EditRole):
            return card.title
        if role == ItemRole.AccessibleDescriptionRole:
            return card.detail
        return plain_tip(card.tip) if role == ItemRole.ToolTipRole else None

"""Keeps the window and its dialogs within the screen: what does not fit is scrolled."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QMargins, QObject, QRect, QSize, Qt, QTimer
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QDialog, QFrame, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from frlp_desktop.ui.toolkit.widgets import scrolling

SMALLEST_SCREEN = QSize(960, 540)  # 1920x1080 at 200 %
_BAR_ROOM = 20
_FRAME = QMargins(3, 30, 3, 0)


def room_on_screen(widget: QWidget) -> QRect:
    return widget.screen().availableGeometry() - _FRAME


class LazyPanel(QScrollArea):
    """Builds its content when first shown.

    Panels lie at most three in a row, and share a column with the bars and a lesson's card. So none may
    insist on more than a third of the screen's width, or a quarter of its height.
    """

    def __init__(self, name: str, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self._build = build

    def content(self) -> QWidget:
        if (content := self.widget()) is None:
            content = self._build()
            self.setWidget(content)
            content.setAutoFillBackground(False)
            self._lay_out()
        return content

    def sizeHint(self) -> QSize:
        return QSize(0, 0) if (content := self.widget()) is None else content.sizeHint()

    def minimumSizeHint(self) -> QSize:
        screen = room_on_screen(self).size().expandedTo(SMALLEST_SCREEN)
        return self._needed().boundedTo(QSize(round(screen.width() * 0.32), screen.height() // 4))

    def _needed(self) -> QSize:
        if (content := self.widget()) is None:
            return QSize(0, 0)
        return content.minimumSizeHint().expandedTo(content.minimumSize())

    def _lay_out(self) -> None:
        """Qt's own way would scroll as soon as wrapped text lacks the height that it likes best."""
        if (content := self.widget()) is None:
            return
        needed, whole, bar = self._needed(), self.size(), self.verticalScrollBar().sizeHint().width()
        room = whole
        for _ in range(2):  # one scroll bar may call for the other
            room = whole - QSize(needed.height() > room.height(), needed.width() > room.width()) * bar
        content.resize(room.expandedTo(needed))
        self.updateGeometry()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._lay_out()
        return super().event(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()
        super().resizeEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self.content()
        self._lay_out()


class OnScreen(QObject):
    """Watches a dialog, whose last row is taken to be its buttons: those stay in sight."""

    def __init__(self, dialog: QDialog) -> None:
        super().__init__(dialog)
        self._scrolls = False
        dialog.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Show:
            self._fit()
        elif event.type() == QEvent.Type.Resize:  # its layout may be at work
            QTimer.singleShot(0, self, self._fit)
        return False

    def _fit(self) -> None:
        dialog = self.parent()
        assert isinstance(dialog, QDialog)
        room = room_on_screen(dialog)
        size = dialog.size().boundedTo(room.size())
        if size == dialog.size() or dialog.isMaximized() or dialog.isFullScreen():
            return
        needed = dialog.minimumSizeHint().expandedTo(QSize(0, dialog.heightForWidth(size.width())))
        if not self._scrolls and needed.boundedTo(size) != needed:
            self._scrolls = True
            _let_scroll(dialog)
            size = (size + QSize(_BAR_ROOM, 0)).boundedTo(room.size())
        place = QRect(room.topLeft(), size)
        place.moveCenter(room.center())
        dialog.setGeometry(place)


def _let_scroll(dialog: QDialog) -> None:
    layout, focus, body = dialog.layout(), dialog.focusWidget(), QWidget()
    assert layout is not None
    buttons, area = layout.takeAt(layout.count() - 1), scrolling(body)
    assert buttons is not None
    area.setParent(dialog)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    body.setLayout(layout)
    column, below = QVBoxLayout(dialog), QVBoxLayout()
    column.setContentsMargins(0, 0, 0, 0)
    column.setSpacing(0)
    column.addWidget(area, 1)
    column.addLayout(below)
    below.setContentsMargins(10, 6, 10, 8)
    if (row := buttons.layout()) is not None:
        below.addLayout(row)
    elif (box := buttons.widget()) is not None:
        below.addWidget(box)
    area.show()
    dialog.setMinimumSize(0, 0)
    column.activate()
    if focus is not None:
        focus.setFocus()

"""Small widgets and helpers that every panel uses."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QShowEvent, QWheelEvent
from PySide6.QtWidgets import (
    QDoubleSpinBox,
    QFrame,
    QLabel,
    QScrollArea,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.model.errors import LARGEST_NUMBER

Widget = TypeVar("Widget", bound=QWidget)


def named(widget: Widget, name: str, accessible_name: str, tip: str = "") -> Widget:
    """Lessons and tests find a control by `name`; screen readers say `accessible_name`."""
    widget.setObjectName(name)
    if isinstance(widget, QLabel):  # a name would be said in place of its text
        widget.setAccessibleDescription(f"{accessible_name}. {tip}".strip())
    else:
        widget.setAccessibleName(accessible_name)
        widget.setAccessibleDescription(tip)
    if tip:
        widget.setToolTip(plain_tip(tip))
    return widget


def plain_label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """Never read as markup. Roles: muted, heading, headline, good, warning."""
    label = QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=wrap)
    label.setProperty("role", role)
    return label


def plain_tip(text: str) -> str:
    """Tooltips have no plain-text setting, so the text is escaped."""
    return "<qt>" + html.escape(text).replace("\n", "<br>") + "</qt>"


def set_role(widget: QWidget, role: str) -> None:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def digits_wide(widget: QWidget, digits: int) -> int:
    """A width that grows with the type."""
    return widget.fontMetrics().horizontalAdvance("0") * digits


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setFrameShape(QFrame.Shape.NoFrame)
    area.setWidget(content)
    return area


class Throttle(QTimer):
    """However often `request` is called, `action` runs once, at most `milliseconds` later."""

    def __init__(self, parent: QObject, milliseconds: int, action: Callable[[], None]) -> None:
        super().__init__(parent, singleShot=True, interval=milliseconds)
        self.timeout.connect(action)

    def request(self, *_: object) -> None:
        if not self.isActive():
            self.start()


class NumberBox(QDoubleSpinBox):
    """Shows only the decimals that its number has."""

    def __init__(self, least: float = 0, most: float = LARGEST_NUMBER, decimals: int = 6) -> None:
        super().__init__(decimals=decimals, minimum=least, maximum=most)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def textFromValue(self, value: float) -> str:
        text = f"{value:.{self.decimals()}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
        return text.replace(".", self.locale().decimalPoint())

    def minimumSizeHint(self) -> QSize:
        return QSize(self.fontMetrics().averageCharWidth() * 12, super().minimumSizeHint().height())

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.text() == self.specialValueText() and event.text().isdecimal():
            self.lineEdit().selectAll()  # a digit among the words would be refused
        super().keyPressEvent(event)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()  # scrolling a form must not change it


class LazyPanel(QWidget):
    """Builds its content when first shown."""

    def __init__(self, name: str, build: Callable[[], QWidget]) -> None:
        super().__init__()
        self.setObjectName(name)
        self._build = build
        self._content: QWidget | None = None
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)

    def content(self) -> QWidget:
        if self._content is None:
            self._content = self._build()
            self._layout.addWidget(self._content)
            self._content.show()
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content()

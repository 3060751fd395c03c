"""Small widgets and helpers that every panel uses."""

import html
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QMetaMethod, QObject, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QValidator, QWheelEvent
from PySide6.QtWidgets import (
    QDoubleSpinBox,
    QFrame,
    QLabel,
    QScrollArea,
    QToolTip,
    QWidget,
)

from frlp_desktop.formats.tables.typed import typed_number
from frlp_desktop.model.errors import LARGEST_NUMBER, InputError, checked_number
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.numbers import decimal_mark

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
    """Shows only the decimals that its number has.

    It takes every key: Qt would drop those that do not fit, and so make 25 of 2,5. What cannot be read
    stays in the box, marked, and `refused` says why. The value is then still the old one.
    """

    refused = Signal(str)

    def __init__(self, least: float = 0, most: float = LARGEST_NUMBER, decimals: int = 6) -> None:
        super().__init__(decimals=decimals, minimum=least, maximum=most)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.lineEdit().textChanged.connect(self._unmark)

    def textFromValue(self, value: float) -> str:
        text = f"{value:.{self.decimals()}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
        return text.replace(".", decimal_mark(self.locale()))

    def valueFromText(self, text: str) -> float:
        try:
            return self._read(text)
        except InputError:
            return self.value()

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        state = QValidator.State.Intermediate if self._fault(text) else QValidator.State.Acceptable
        return state, text, position

    def fixup(self, text: str) -> str:
        return text  # Qt's own would take out the thousands separators

    def _read(self, text: str) -> float:
        if text and text == self.specialValueText():
            return self.minimum()
        unit, title = self.suffix().strip(), self.accessibleName() or "The value"
        text = text.removesuffix(self.suffix()).strip().removesuffix(unit).strip()
        if not text:
            return self.value()
        # Nobody writes 1.000 for one station.
        number = typed_number(text, title, decimal_mark(self.locale()) if self.decimals() else "")
        if number > self.maximum():
            raise InputError(f"{title} must be at most {self.textFromValue(self.maximum())}, not {text}")
        if number < self.minimum():
            raise InputError(f"{title} must be at least {self.textFromValue(self.minimum())}, not {text}")
        if not self.decimals() and not number.is_integer():
            raise InputError(f"{title} must be a whole number, not {text}")
        if number and not round(number, self.decimals()):
            raise InputError(f"{title} has at most {self.decimals()} decimals, so {text} would become 0")
        return checked_number(title, number)

    def _fault(self, text: str) -> str:
        try:
            self._read(text)
        except InputError as error:
            return error_message(error)
        return ""

    def commit(self) -> bool:
        """Take what has been typed, or say why not."""
        fault = self._fault(self.text())
        if not fault:
            if self.text() != self.textFromValue(self.value()) + self.suffix():
                self.interpretText()
            return True
        set_role(self, "refused")
        if self.isSignalConnected(QMetaMethod.fromSignal(self.refused)):
            self.refused.emit(fault)
        else:
            QToolTip.showText(self.mapToGlobal(self.rect().center()), plain_tip(fault), self)
        return False

    def _unmark(self) -> None:
        if self.property("role"):
            set_role(self, "")

    def setValue(self, value: float) -> None:
        super().setValue(value)
        self._unmark()  # Qt changes the text without a signal

    def stepBy(self, steps: int) -> None:
        super().stepBy(steps)
        self._unmark()

    def focusOutEvent(self, event: QFocusEvent) -> None:
        typed, is_refused = self.text(), bool(self._fault(self.text()))
        super().focusOutEvent(event)
        if is_refused:
            self.lineEdit().setText(typed)  # Qt has put the old number back
            self.commit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.commit():
            self.selectAll()
        elif event.key() == Qt.Key.Key_Escape and self._fault(self.text()):
            self.setValue(self.value())
        else:
            if self.text() == self.specialValueText() and event.text().isprintable() and event.text():
                self.lineEdit().selectAll()  # the number replaces the words
            super().keyPressEvent(event)

    def minimumSizeHint(self) -> QSize:
        return QSize(self.fontMetrics().averageCharWidth() * 12, super().minimumSizeHint().height())

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()  # scrolling a form must not change it


def commit_numbers(form: QWidget) -> bool:
    """Take what is typed in every box that is in use. The first to refuse gets the focus."""
    for box in form.findChildren(NumberBox):
        if box.isVisibleTo(form) and box.isEnabled() and not box.commit():
            box.setFocus()
            box.selectAll()
            return False
    return True

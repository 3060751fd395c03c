"""A few words over a widget, for a moment. They move nothing, and take no clicks."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QHBoxLayout, QWidget

from frlp_desktop.ui.toolkit.widgets import named, plain_label

_MILLISECONDS = 4000
_MARGIN = 10


class Toast(QFrame):
    def __init__(self, over: QWidget) -> None:
        super().__init__(over)
        named(self, "toast", "What just happened").setProperty("role", "card")
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.label = plain_label(role="heading")
        self._over = over
        layout = QHBoxLayout(self)
        layout.setContentsMargins(14, 7, 14, 7)
        layout.addWidget(self.label)
        self._timer = QTimer(self, singleShot=True, interval=_MILLISECONDS)
        self._timer.timeout.connect(self.hide)
        self.hide()

    def say(self, text: str, below: int = 0) -> None:
        self.label.ensurePolished()
        room = self._over.width() - 6 * _MARGIN
        self.label.setText(self.label.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, room))
        self.setAccessibleDescription(text)
        self.adjustSize()
        self.move((self._over.width() - self.width()) // 2, below + _MARGIN)
        self.show()
        self.raise_()
        self._timer.start()

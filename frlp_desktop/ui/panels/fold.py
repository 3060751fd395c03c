"""A line that sums up some rows of a form, and shows them when clicked."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QToolButton

from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, plain_tip


class Fold(QToolButton):
    def __init__(self, name: str, title: str) -> None:
        super().__init__(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        named(self, name, title).setProperty("role", "link")
        self.setCheckable(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self._summary = ""
        self.toggled.connect(self._point)
        self._point(False)

    def say(self, summary: str) -> None:
        self._summary = summary
        self.setAccessibleDescription(summary)
        self.setToolTip(plain_tip(summary))
        self._fit()

    def _point(self, is_open: bool) -> None:
        set_icon(self, "chevron-down" if is_open else "chevron-right", "accent")

    def _fit(self) -> None:
        room = self.width() - self.iconSize().width() - 10
        self.setText(self.fontMetrics().elidedText(self._summary, Qt.TextElideMode.ElideRight, room))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def sizeHint(self) -> QSize:
        """A long summary must not widen the dock."""
        return QSize(80, self.fontMetrics().height() + 6)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

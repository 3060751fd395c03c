"""Tabs that fold away to their titles."""

from PySide6.QtCore import QSize, Signal
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QToolButton

from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, set_role

_ANY_HEIGHT = 16_777_215  # Qt's own limit


class Drawer(QTabWidget):
    """A click on a title opens it, and one on the open title folds it."""

    opened = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.is_open = True
        self.open_height = 0  # as it was when last folded
        self._button = named(QToolButton(autoRaise=True), "tabs_fold", "Fold or open the tabs")
        self._button.clicked.connect(self.toggle)
        self.setCornerWidget(self._button)
        self.tabBarClicked.connect(self._follow_click)
        self._show()

    def toggle(self) -> None:
        self.set_open(not self.is_open)

    def set_open(self, is_open: bool) -> None:
        if is_open != self.is_open:
            if not is_open and self.isVisible():
                self.open_height = self.height()
            self.is_open = is_open
            self._show()
            if is_open:
                self.opened.emit()

    def minimumSizeHint(self) -> QSize:
        size = super().minimumSizeHint()
        return size if self.is_open else QSize(self.tabBar().minimumSizeHint().width(), self._titles_height())

    def _titles_height(self) -> int:
        return self.tabBar().sizeHint().height() + 1

    def _follow_click(self, index: int) -> None:
        if index >= 0 and (not self.is_open or index == self.currentIndex()):
            self.setCurrentIndex(index)
            self.toggle()

    def _show(self) -> None:
        pages = self.findChild(QStackedWidget)
        assert pages is not None
        pages.setVisible(self.is_open)
        self.setMaximumHeight(_ANY_HEIGHT if self.is_open else self._titles_height())
        set_role(self.tabBar(), "" if self.is_open else "folded")
        set_icon(self._button, "chevron-down" if self.is_open else "chevron-up")
        self._button.setToolTip("Give the map this room (F8)" if self.is_open else "Open the tabs (F8)")
        self.updateGeometry()

"""Messages along the top of the map, which neither interrupt the work nor move the map."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from frlp_desktop.model.wording import shortened
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, plain_label

_MARGIN = 6
_PADDING = 12  # above and below a banner's text together


class Banners(QWidget):
    """Lies over its sibling `over`, as tall as the banners that show."""

    def __init__(self, over: QWidget) -> None:
        super().__init__(over.parentWidget())
        self._over = over
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(4)
        over.installEventFilter(self)

    def add(self, banner: QWidget) -> None:
        self._column.insertWidget(0, banner)
        banner.installEventFilter(self)

    def headroom(self) -> int:
        """What they cover, and at least what one of two lines would: the map must not move when it comes."""
        usual = 2 * self.fontMetrics().lineSpacing() + _PADDING
        return _MARGIN + max(usual, self._column.heightForWidth(self._over.width() - 2 * _MARGIN))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self._place()
        return super().event(event)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        moved = watched is self._over and event.type() in (QEvent.Type.Resize, QEvent.Type.Move)
        if moved or event.type() == QEvent.Type.ShowToParent:
            self._place()
        return False

    def _place(self) -> None:
        room = self._over.geometry().adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)
        room.setHeight(min(max(self._column.heightForWidth(room.width()), 0), room.height()))
        self.setGeometry(room)


class Notice(QFrame):
    def __init__(self) -> None:
        super().__init__()
        named(self, "notice", "Message").setProperty("role", "notice")
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.button = QPushButton()
        self._action: Callable[[], object] | None = None
        self._until_edit = False
        dismiss = named(QToolButton(autoRaise=True), "notice_dismiss", "Dismiss")
        dismiss.setToolTip("Dismiss")
        set_icon(dismiss, "close")
        layout = QHBoxLayout(self)
        layout.setContentsMargins(10, 4, 4, 4)
        layout.addWidget(self.label, 1)
        layout.addWidget(self.button)
        layout.addWidget(dismiss)
        dismiss.clicked.connect(self.hide)
        self.button.clicked.connect(self._act)
        self.hide()

    def say(self, text: str, button: str = "", action: Callable[[], object] | None = None) -> None:
        self.label.setText(shortened(text, 700))
        self.setAccessibleDescription(text)
        self.button.setText(button)
        self.button.setVisible(action is not None)
        self._action, self._until_edit = action, False
        self.show()

    def say_until_edit(self, text: str) -> None:
        """For a complaint that the user answers by changing something."""
        self.say(text)
        self._until_edit = True

    def follow_edit(self) -> None:
        if self._until_edit:
            self.hide()

    def _act(self) -> None:
        self.hide()
        if self._action is not None:
            self._action()

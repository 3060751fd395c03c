"""A message above the map that does not interrupt the work."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QToolButton

from frlp_desktop.model.wording import shortened
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, plain_label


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

"""A small form that stays open, and says why, until what it holds can be used."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractSpinBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit

from frlp_desktop.ui.toolkit.widgets import (
    NumberBox,
    commit_numbers,
    digits_wide,
    named,
    plain_label,
    set_role,
)
from frlp_desktop.ui.window import MainWindow


class FormDialog(QDialog):
    def __init__(self, window: MainWindow, name: str, title: str, verb: str) -> None:
        super().__init__(window)
        named(self, name, title).setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._window, self._session = window, window.session
        self.form = QFormLayout(self)
        self.form.setContentsMargins(16, 16, 16, 14)
        self.form.setHorizontalSpacing(12)
        self.form.setVerticalSpacing(8)
        self._said = "", "muted"
        self.note = plain_label(role="muted", wrap=True)
        self.note.setContentsMargins(0, 4, 0, 6)
        self._buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.button = self._buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self._buttons.accepted.connect(self._submit_if_readable)
        self._buttons.rejected.connect(self.reject)
        window.session.document_replaced.connect(self.reject)

    def end_form(self, note: str = "") -> None:
        self.form.addRow(self.note)
        self.form.addRow(self._buttons)
        self.button.setDefault(True)
        self.say(note)
        for box in self.findChildren(NumberBox):
            box.refused.connect(self._refuse)
            box.lineEdit().textEdited.connect(self._take_back_refusal)

    def say(self, text: str, role: str = "muted") -> None:
        self._said = text, role
        self._show_note(text, role)

    def _refuse(self, fault: str) -> None:
        self._show_note(fault, "warning")

    def _take_back_refusal(self) -> None:
        if self.note.text() != self._said[0]:
            self._show_note(*self._said)

    def _show_note(self, text: str, role: str) -> None:
        self.note.setText(text)
        set_role(self.note, role)
        width = max(digits_wide(self, 54), self.form.minimumSize().width())
        self.resize(width, self.form.totalHeightForWidth(width))

    def open(self) -> None:
        super().open()
        if self.focusWidget() is None:
            self.focusNextChild()
        if isinstance(first := self.focusWidget(), QAbstractSpinBox | QLineEdit):
            first.selectAll()  # so that typing replaces the suggestion

    def _submit_if_readable(self) -> None:
        if commit_numbers(self):
            self.submit()

    def submit(self) -> None:
        self.accept()

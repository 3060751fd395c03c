"""Message boxes. Their text is never read as markup."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from frlp_desktop.ui.window import APP_NAME


def _box(parent: QWidget, text: str) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.Warning, APP_NAME, text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def warn(parent: QWidget, text: str) -> QMessageBox:
    """Does not wait for an answer, so solving and saving go on."""
    box = _box(parent, text)
    box.setDefaultButton(box.addButton(QMessageBox.StandardButton.Close))  # not the one for details
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()
    return box


def ask(parent: QWidget, text: str, accept: str = "", destroy: str = "") -> QMessageBox.ButtonRole:
    """`accept` and `destroy` are the words on the buttons of those roles. Enter never destroys."""
    box = _box(parent, text)
    default = box.addButton(box.StandardButton.Cancel if destroy else box.StandardButton.Close)
    if accept:
        default = box.addButton(accept, box.ButtonRole.AcceptRole)
    if destroy:
        box.addButton(destroy, box.ButtonRole.DestructiveRole)
    box.setDefaultButton(default)
    box.exec()
    box.deleteLater()
    return box.buttonRole(box.clickedButton())


def confirm(parent: QWidget, question: str, verb: str) -> bool:
    return ask(parent, question, destroy=verb) == QMessageBox.ButtonRole.DestructiveRole

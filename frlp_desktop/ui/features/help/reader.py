"""A dialog that only has something to read."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QFontDatabase
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from frlp_desktop.ui.toolkit.widgets import named
from frlp_desktop.ui.window import MainWindow


def file_view(file: Path, title: str) -> QPlainTextEdit:
    text = file.read_text("utf-8", errors="replace") if file.is_file() else ""
    view = named(QPlainTextEdit(text, readOnly=True, tabChangesFocus=True), f"{title.lower()}_text", title)
    view.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
    return view


def show_reader(window: MainWindow, name: str, title: str, *parts: QWidget) -> QDialogButtonBox:
    dialog, buttons = QDialog(window), QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    named(dialog, f"{name}_dialog", title).setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    layout = QVBoxLayout(dialog)
    for part in (*parts, buttons):
        layout.addWidget(part)
    buttons.rejected.connect(dialog.reject)
    dialog.resize(760, 560)
    dialog.open()
    return buttons

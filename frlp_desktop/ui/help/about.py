"""The version, the credits and licences, and the log file."""

import platform
from pathlib import Path

from PySide6.QtCore import Qt, QUrl, qVersion
from PySide6.QtGui import QFontDatabase, QTextCursor
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QTabWidget, QVBoxLayout, QWidget

from frlp_desktop import __version__
from frlp_desktop.logs import log_file
from frlp_desktop.places import manual_folder, resource
from frlp_desktop.ui.help.outside import open_outside
from frlp_desktop.ui.help.page import PageView
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import APP_NAME, MainWindow


def show_about(window: MainWindow) -> None:
    tabs, credits = named(QTabWidget(), "about_tabs", "Credits and licences"), PageView()
    credits.setSource(QUrl.fromLocalFile(resource("credits.md")))
    tabs.addTab(credits, "Credits")
    notices = manual_folder() / "NOTICES.txt"  # of a frozen build; pip installs each package with its own
    if notices.exists():
        tabs.addTab(_text_of(notices, "Licences"), "Licences")
    system = f"Python {platform.python_version()}, Qt {qVersion()}, {platform.system()} {platform.machine()}"
    heading = plain_label(f"{APP_NAME} {__version__}", "headline")
    _show(window, "about", f"About {APP_NAME}", heading, plain_label(system, "muted"), tabs)


def show_log(window: MainWindow) -> None:
    file = log_file()
    place = plain_label(str(file), wrap=True)
    place.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    text = _text_of(file, "Log")
    text.setPlaceholderText("No error has been logged.")
    text.moveCursor(QTextCursor.MoveOperation.End)
    buttons = _show(window, "log", "Log File", place, text)
    folder = buttons.addButton("Open Its &Folder", QDialogButtonBox.ButtonRole.ActionRole)
    folder.setEnabled(file.parent.is_dir())
    folder.clicked.connect(lambda: open_outside(QUrl.fromLocalFile(file.parent)))


def _text_of(file: Path, title: str) -> QPlainTextEdit:
    text = file.read_text("utf-8", errors="replace") if file.is_file() else ""
    view = named(QPlainTextEdit(text, readOnly=True, tabChangesFocus=True), f"{title.lower()}_text", title)
    view.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
    return view


def _show(window: MainWindow, name: str, title: str, *parts: QWidget) -> QDialogButtonBox:
    dialog, buttons = QDialog(window), QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    named(dialog, f"{name}_dialog", title).setWindowTitle(title)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    layout = QVBoxLayout(dialog)
    for part in (*parts, buttons):
        layout.addWidget(part)
    buttons.rejected.connect(dialog.reject)
    dialog.resize(720, 520)
    dialog.open()
    return buttons

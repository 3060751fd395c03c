"""The log file, for reading and passing on."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QDialogButtonBox

from frlp_desktop.logs import log_file
from frlp_desktop.ui.features.help.outside import open_outside
from frlp_desktop.ui.features.help.reader import file_view, show_reader
from frlp_desktop.ui.toolkit.widgets import plain_label
from frlp_desktop.ui.window import MainWindow


def show_log(window: MainWindow) -> None:
    file = log_file()
    place = plain_label(str(file), wrap=True)
    place.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    text = file_view(file, "Log")
    text.setPlaceholderText("No error has been logged.")
    text.moveCursor(QTextCursor.MoveOperation.End)
    buttons = show_reader(window, "log", "Log File", place, text)
    folder = buttons.addButton("Open Its &Folder", QDialogButtonBox.ButtonRole.ActionRole)
    folder.setEnabled(file.parent.is_dir())
    folder.clicked.connect(lambda: open_outside(QUrl.fromLocalFile(file.parent)))

"""Hands links and files to the desktop's own programs."""

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices

from frlp_desktop.ui.system.programs import system_environment


def open_outside(url: QUrl) -> bool:
    with system_environment():
        return QDesktopServices.openUrl(url)

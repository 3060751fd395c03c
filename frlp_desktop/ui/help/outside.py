"""Hands links and files to the desktop's own programs."""

import os
import sys

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices


def open_outside(url: QUrl) -> bool:
    if not getattr(sys, "frozen", False):
        return QDesktopServices.openUrl(url)
    # PyInstaller points these at its own libraries, with which other programs may not start.
    ours = {
        name: os.environ.pop(name) for name in ("LD_LIBRARY_PATH", "QT_PLUGIN_PATH") if name in os.environ
    }
    try:
        return QDesktopServices.openUrl(url)
    finally:
        os.environ.update(ours)

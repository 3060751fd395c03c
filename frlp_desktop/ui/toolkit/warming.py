"""Loads pyqtgraph once the window is up, in pieces too short to notice.

Most of its import goes on having PySide build every one of Qt's classes, which is safe only on this thread.
"""

import time
from collections.abc import Callable
from importlib import import_module

from PySide6 import QtCore, QtGui, QtWidgets
from PySide6.QtCore import QObject, QTimer

_PIECE_SECONDS = 0.012


class PlotWarmer(QTimer):
    def __init__(self, parent: QObject, then: Callable[[], object]) -> None:
        super().__init__(parent, interval=5)
        self._then = then
        self._left = [(module, name) for module in (QtWidgets, QtGui, QtCore) for name in dir(module)]
        self.timeout.connect(self._load_a_piece)
        self.start()

    def _load_a_piece(self) -> None:
        if not self._left:
            self.stop()
            import_module("pyqtgraph")
            QTimer.singleShot(20, self, self._then)
        until = time.perf_counter() + _PIECE_SECONDS
        while self._left and time.perf_counter() < until:
            getattr(*self._left.pop())

"""An error that nothing caught: one dialog, the log file, and the work goes on."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QMessageBox, QTextEdit

from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.dialogs.messages import warn
from frlp_desktop.ui.toolkit.errors import defect_listeners, error_message
from frlp_desktop.ui.window import APP_NAME, MainWindow


class _Reporter(QObject):
    # Queued, since an error may come from another thread or from the middle of a paint.
    defect = Signal(str, object)
    uncaught = Signal(str, bool)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._box: QMessageBox | None = None
        self.defect.connect(self._show_dialog, Qt.ConnectionType.QueuedConnection)
        self.uncaught.connect(self._mention, Qt.ConnectionType.QueuedConnection)

    def catch(self, error: BaseException | None) -> None:
        if error is not None and not isinstance(error, SystemExit):
            self.uncaught.emit(error_message(error), isinstance(error, InputError | MemoryError))

    def _mention(self, message: str, needs_notice: bool) -> None:
        # A notice resizes the map, so one for a failing paint could never be dismissed.
        (self._window.show_error if needs_notice else self._window.show_message)(message)

    def _show_dialog(self, trace: str, log: Path | None) -> None:
        if not self._window.isVisible():
            return
        if self._box is None:
            where = f"The details are in {log}." if log else "The log file could not be written."
            self._box = warn(
                self._window,
                f"Something went wrong inside {APP_NAME}, and the last step may not have finished. "
                f"Your work is still here, and you can carry on.\n\n{where}",
            )
            self._box.setObjectName("error_dialog")
            self._box.finished.connect(self._forget)
        self._box.setDetailedText(f"{self._box.detailedText()}\n{trace}".strip())
        for details in self._box.findChildren(QTextEdit):
            details.setAccessibleName("Details")

    def _forget(self) -> None:
        self._box = None


@contextmanager
def reporting_errors(window: MainWindow) -> Iterator[None]:
    reporter, usual = _Reporter(window), (sys.excepthook, threading.excepthook)
    listener = reporter.defect.emit
    sys.excepthook = lambda _kind, error, _trace: reporter.catch(error)
    threading.excepthook = lambda failure: reporter.catch(failure.exc_value)
    defect_listeners.append(listener)
    try:
        yield
    finally:
        defect_listeners.remove(listener)
        sys.excepthook, threading.excepthook = usual

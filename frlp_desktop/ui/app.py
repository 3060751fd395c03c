"""Starts the application."""

import gc
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import cast

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication

from frlp_desktop import __version__, sources
from frlp_desktop.logs import logging_crashes
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui import basics
from frlp_desktop.ui.dialogs.defects import reporting_errors
from frlp_desktop.ui.dialogs.messages import warn
from frlp_desktop.ui.features import FEATURES, install_features
from frlp_desktop.ui.panels.progress import ProgressPanel
from frlp_desktop.ui.toolkit.heap import GarbageCollector, HeapTrimmer
from frlp_desktop.ui.toolkit.task import join_tasks
from frlp_desktop.ui.toolkit.warming import PlotWarmer
from frlp_desktop.ui.window import APP_NAME, MainWindow


def create_window(features: tuple[str, ...] = FEATURES) -> MainWindow:
    """A window with an empty document, not yet shown."""
    window = MainWindow()
    basics.install(window)
    install_features(window, features)
    window.restore_layout()
    return window


@contextmanager
def running_window(features: tuple[str, ...] = FEATURES) -> Iterator[MainWindow]:
    """A window in an application that is set up for solving on threads, and taken down in order."""
    app = QApplication.instance() or QApplication(sys.argv[:1])
    app.setApplicationName(APP_NAME)
    app.setApplicationVersion(__version__)
    QApplication.setDesktopFileName("frlp-desktop")
    was_collecting = gc.isenabled()
    # Painting gives up the GIL often, and by default waits 5 ms each time to get it back from a solve.
    sys.setswitchinterval(0.0005)
    gc.freeze()  # modules stay for good, and going through them would make each full collection a stutter
    collector = GarbageCollector()
    window = create_window(features)
    window.session.kernels.loaded.connect(gc.freeze)
    HeapTrimmer(window)

    usual_handler = signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, window.close))
    try:
        with logging_crashes(), reporting_errors(window):
            try:
                yield window
            finally:
                window.close()
    finally:
        join_tasks()
        signal.signal(signal.SIGINT, usual_handler)
        window.deleteLater()
        app.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        collector.stop()
        if was_collecting:
            gc.enable()


class _OpenedFiles(QObject):
    """macOS hands over a file as an event, not as an argument."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent) and event.file() not in sys.argv:
            self._window.open_source(event.file())
            return True
        return False


def _build_plots(window: MainWindow) -> None:
    """So that the first solve need not wait for them."""
    cast(ProgressPanel, window.panel("progress").content()).build_plots()


def run(source: str | None) -> int:
    """Open the window. A bad source raises InputError before there is one, if there is a terminal to tell."""
    imported, problem = None, ""
    try:
        imported = None if source is None else sources.read_unless_ambiguous(source)
    except InputError as error:
        if Path(sys.argv[0]).stem != "frlp-desktop":  # the name that menus and file managers use
            raise
        source, problem = None, str(error)
    with running_window() as window:
        window.open_source(source, None if imported is None else imported.instance)
        if imported is not None:
            window.features["transfer"].show_doubts(imported.report)
        if sys.platform == "darwin" and (app := QApplication.instance()):
            app.installEventFilter(_OpenedFiles(window))
        window.show()
        window.map.setFocus()
        if problem:
            warn(window, problem)
        QTimer.singleShot(100, window, window.session.kernels.prepare)
        QTimer.singleShot(100, window, lambda: PlotWarmer(window, lambda: _build_plots(window)))
        return QApplication.exec()

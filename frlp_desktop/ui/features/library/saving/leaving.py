"""Nothing is lost when the document is replaced or the window closes."""

from functools import partial

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QMessageBox

from frlp_desktop import sources
from frlp_desktop.library.names import tidy
from frlp_desktop.ui.dialogs.messages import ask
from frlp_desktop.ui.dialogs.saving import NATIVE, export
from frlp_desktop.ui.features.library.saving.autosave import Autosave, Keeping
from frlp_desktop.ui.window import MainWindow

_STOP_MILLISECONDS = 3000


def may_leave(window: MainWindow, autosave: Autosave) -> bool:
    if autosave.keeping is not Keeping.NEVER:
        _finish_solve(window)
    autosave.flush()
    while autosave.has_unsaved_work and not autosave.exported:
        name = tidy(window.session.document.details["name"])
        text = f"The latest work on “{name}” is not saved.\n\n{autosave.problem}"
        text += "\n\nA file keeps the network and its scenario, but no runs."
        choice = ask(window, text, accept="Export to a File…", destroy="Discard the Work")
        if choice != QMessageBox.ButtonRole.AcceptRole:
            autosave.flush()  # a retry may have begun meanwhile
            return choice == QMessageBox.ButtonRole.DestructiveRole
        export_work(window, autosave)
        autosave.flush()
    return True


def export_work(window: MainWindow, autosave: Autosave) -> None:
    """Straight from memory, without the library."""
    if export(window, "Export the Network", "", NATIVE, partial(sources.save, window.session.instance())):
        autosave.exported = True


def _finish_solve(window: MainWindow) -> None:
    """A search that has found a plan is stopped, so that it is kept as a run."""
    solver, log = window.solver, window.session.log
    if not solver.running or log is None or not log.plans:
        return
    loop, patience = QEventLoop(), QTimer(singleShot=True)
    patience.timeout.connect(loop.quit)
    solver.running_changed.connect(loop.quit)
    solver.stop()
    patience.start(_STOP_MILLISECONDS)
    loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    patience.stop()
    solver.running_changed.disconnect(loop.quit)

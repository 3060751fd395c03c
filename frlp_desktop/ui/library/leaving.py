"""Nothing is lost when the document is replaced or the window closes."""

from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QMessageBox

from frlp_desktop import sources
from frlp_desktop.formats.native import SUFFIX
from frlp_desktop.library.names import tidy
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.library.autosave import Autosave, Keeping
from frlp_desktop.ui.task import error_message
from frlp_desktop.ui.window import APP_NAME, MainWindow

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
    instance = window.session.instance()
    stem = "".join(letter if letter.isalnum() or letter in " -_" else "_" for letter in tidy(instance.name))
    suggestion = str(Path.home() / f"{stem[:80]}{SUFFIX}")
    chosen, _ = QFileDialog.getSaveFileName(window, "Export the Network", suggestion, f"Network (*{SUFFIX})")
    if not chosen:
        return
    try:
        sources.save(instance, with_suffix(chosen, SUFFIX))
    except InputError as error:
        ask(window, error_message(error))
    else:
        autosave.exported = True
        window.show_message(f"Exported to {with_suffix(chosen, SUFFIX)}")


def with_suffix(chosen: str, suffix: str) -> Path:
    """The file dialog has asked about overwriting the chosen name only, so no other file is replaced."""
    if chosen.endswith(suffix):
        return Path(chosen)
    path, number = Path(chosen + suffix), 1
    while path.exists():
        number += 1
        path = Path(f"{chosen} ({number}){suffix}")
    return path


def ask(window: MainWindow, text: str, accept: str = "", destroy: str = "") -> QMessageBox.ButtonRole:
    box = QMessageBox(QMessageBox.Icon.Warning, APP_NAME, text, parent=window)
    box.setTextFormat(Qt.TextFormat.PlainText)
    default = box.addButton(box.StandardButton.Cancel if destroy else box.StandardButton.Close)
    if accept:
        default = box.addButton(accept, box.ButtonRole.AcceptRole)
    if destroy:
        box.addButton(destroy, box.ButtonRole.DestructiveRole)
    box.setDefaultButton(default)
    box.exec()
    box.deleteLater()
    return box.buttonRole(box.clickedButton())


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

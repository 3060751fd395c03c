"""The parts of the library feature, wired to one window. It is `window.features["library"]`."""

from functools import partial

from PySide6.QtCore import QObject, Signal

from frlp_desktop.ui.features.library.catalogue import Catalogue
from frlp_desktop.ui.features.library.commands import Commands
from frlp_desktop.ui.features.library.navigation import Navigation
from frlp_desktop.ui.features.library.saving.autosave import Autosave
from frlp_desktop.ui.features.library.saving.leaving import may_leave
from frlp_desktop.ui.features.library.saving.set_aside import SetAside
from frlp_desktop.ui.features.library.saving.thumbnails import Thumbnails
from frlp_desktop.ui.features.library.saving.versions import Versions
from frlp_desktop.ui.features.library.worker import Worker
from frlp_desktop.ui.window import MainWindow

_ACCEPTED_RISK = "library/accepted_risk"


class Shelf(QObject):
    changed = Signal()  # anything that the panel or the banner shows
    study_opened = Signal(int, object)  # its id and the Study, once its network is the open one
    study_deleted = Signal(int)

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.window = window
        self.worker = Worker(self)
        self.autosave = Autosave(window.session, self.worker)
        self.catalogue = Catalogue(self.worker)
        self.navigation = Navigation(window, self.worker, self.autosave, self.catalogue)
        self.set_aside = SetAside(window, self.autosave, self.catalogue)
        self.commands = Commands(
            window, self.worker, self.autosave, self.catalogue, self.navigation, self.set_aside
        )
        self.versions = Versions(window, self.worker, self.autosave)
        self.folder_warning = ""
        self._thumbnails = Thumbnails(window.map, self.worker, self.autosave)
        for part in (self.autosave, self.catalogue, self.navigation, self.set_aside):
            part.changed.connect(self.changed)
        self.worker.failed.connect(window.show_error)
        self.worker.migrated.connect(self._report_migration)
        self.worker.at_risk.connect(self._warn_of_folder)
        self.autosave.stored.connect(self.catalogue.refresh)
        self.autosave.forked.connect(self._report_fork)
        window.solver.finished.connect(self.autosave.store_run)
        window.session.replace_hooks.append(self._may_leave)
        window.close_hooks.append(self._may_close)
        window.closing.connect(self._close)

    def accept_folder(self) -> None:
        self.window.settings.setValue(_ACCEPTED_RISK, str(self.worker.path))
        self._warn_of_folder("")

    def _warn_of_folder(self, warning: str) -> None:
        accepted = self.window.settings.value(_ACCEPTED_RISK) == str(self.worker.path)
        self.folder_warning = "" if accepted else warning
        self.changed.emit()

    def _may_close(self) -> bool:
        if typing_in := self.window.focusWidget():
            typing_in.clearFocus()  # which commits a half-typed value
        return self._may_leave()

    def _may_leave(self) -> bool:
        self.navigation.cancel_opening()
        self.set_aside.keep()
        allowed = may_leave(self.window, self.autosave)
        self._thumbnails.update()
        return allowed

    def _close(self) -> None:
        self.navigation.remember_place(with_view=True)
        self.autosave.changed.disconnect()
        self.worker.close()

    def _report_migration(self, backup: str) -> None:
        self.window.show_message(f"The library was brought up to date. Its earlier form is in {backup}")

    def _report_fork(self, reason: str, other_id: int) -> None:
        name = self.window.session.document.details["name"]
        text = f"{reason} So that nothing is overwritten, your version is saved as “{name}”."
        other = self.catalogue.entry(other_id)
        if other is None or other.trashed:
            self.window.show_error(text)
        else:
            self.window.show_error(text, "Open the Other", partial(self.navigation.open_entry, other_id))

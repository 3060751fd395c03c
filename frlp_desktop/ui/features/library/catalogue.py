"""What the library holds, kept current also when another window or a command changes it."""

from contextlib import suppress
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from frlp_desktop.library.records import Entry, KeptWhatIf, RunSummary, StudySummary, Version
from frlp_desktop.ui.features.library.worker import Worker
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import Throttle

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library

_WATCH_MILLISECONDS = 1500
_Listing = tuple[list[Entry], list[RunSummary], list[StudySummary], list[KeptWhatIf], list[Version]]


class Catalogue(QObject):
    changed = Signal()

    def __init__(self, worker: Worker) -> None:
        super().__init__(worker)
        self.entries: list[Entry] = []
        self.runs: list[RunSummary] = []
        self.studies: list[StudySummary] = []
        self.what_ifs: list[KeptWhatIf] = []
        self.versions: list[Version] = []
        self.history_of: int | None = None  # the entry that those four lists belong to
        self.is_read = False
        self.is_current = False  # read after this window's last change
        self.problem = ""
        self._worker = worker
        self._reading = False
        self._stamp: object = None
        self._soon = Throttle(self, 150, self._read)
        watch = QTimer(self, interval=_WATCH_MILLISECONDS)
        watch.timeout.connect(self._read)
        watch.start()
        self.refresh()

    @property
    def current(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.trashed is None]

    @property
    def trashed(self) -> list[Entry]:
        return [entry for entry in self.entries if entry.trashed is not None]

    def entry(self, entry_id: int | None) -> Entry | None:
        return next((entry for entry in self.entries if entry.id == entry_id), None)

    def refresh(self, *_: object) -> None:
        self._stamp, self.is_current = object(), False
        self._soon.request()

    def read_now(self) -> None:
        self._worker.wait()
        self._read()
        self._worker.wait()

    def show_history_of(self, entry_id: int | None) -> None:
        if entry_id != self.history_of:
            self.history_of, self.runs, self.studies = entry_id, [], []
            self.what_ifs, self.versions = [], []
            self.refresh()
            self.changed.emit()

    def forget(self) -> None:
        """After a change of library."""
        self.entries, self.is_read, self.problem = [], False, ""
        self.refresh()
        self.show_history_of(None)

    def _read(self) -> None:
        if self._reading:
            return
        entry_id, known = self.history_of, self._stamp

        def read(library: "Library") -> tuple[object, _Listing | None]:
            stamp = None
            with suppress(OSError):  # the listing will explain
                status = library.path.stat()
                stamp = status.st_mtime_ns, status.st_size
                if stamp == known:
                    return stamp, None
            if entry_id is None:
                return stamp, (library.entries(), [], [], [], [])
            runs, studies = library.runs.of(entry_id), library.studies.of(entry_id)
            what_ifs, versions = library.what_ifs.of(entry_id), library.versions.of(entry_id)
            return stamp, (library.entries(), runs, studies, what_ifs, versions)

        def done(found: tuple[object, _Listing | None]) -> None:
            self._reading = False
            if self._stamp is not known:  # overtaken by a change
                self._soon.request()
                return
            self._stamp, listing = found
            if listing is not None:
                self.entries, self.runs, self.studies, self.what_ifs, self.versions = listing
                self.is_read, self.is_current, self.problem = True, True, ""
                self.changed.emit()

        self._reading = True
        self._worker.submit(read, done, self._fail)

    def _fail(self, error: BaseException) -> None:
        self._reading, self._stamp = False, object()
        self.problem = error_message(error)
        self.changed.emit()

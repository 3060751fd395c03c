"""The library is used on one thread, in the order asked, so a slow disk does not block the window."""

import time
from collections import deque
from collections.abc import Callable
from concurrent import futures
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Qt, Signal

from frlp_desktop.library.location import current_path
from frlp_desktop.ui.toolkit.errors import error_message

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library

Job = Callable[["Library"], Any]
Done = Callable[[Any], object]
Failed = Callable[[BaseException], object]


def ignore(_: object) -> None:
    pass


class Worker(QObject):
    failed = Signal(str)  # for jobs without a handler of their own
    migrated = Signal(str)  # with the path of the backup
    at_risk = Signal(str)  # why the library's folder is a bad place for it; blank if it is not
    _job_ended = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.path = current_path()
        self._library: Library | None = None
        self._executor = futures.ThreadPoolExecutor(1, "frlp-library")
        self._pending: deque[tuple[futures.Future, Done, Failed | None]] = deque()
        self._closed = False
        self._job_ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def submit(self, job: Job, done: Done = ignore, failed: Failed | None = None) -> None:
        """`job(library)` runs on the thread; `done(result)` or `failed(error)` follows on the UI thread."""
        self._start(lambda: job(self._opened()), done, failed)

    def switch(self, path: Path, create: bool, done: Callable[[], object]) -> None:
        """Use another library from now on, if it can be opened. Blocks, so that no job goes astray."""

        def open_other() -> "Library":
            from frlp_desktop.library.repository import Library

            library = Library(path, create)
            library.entries()
            return library

        def take(library: "Library") -> None:
            self.path = library.path
            self._use(library)
            done()

        self.wait()
        self._start(open_other, take, None)
        self.wait()

    def wait(self, seconds: float | None = None) -> None:
        """Finish all jobs and their callbacks now, with the jobs that those submit."""
        deadline = None if seconds is None else time.monotonic() + seconds
        while self._pending:
            left = None if deadline is None else max(0, deadline - time.monotonic())
            if not futures.wait([self._pending[0][0]], left).done:
                return
            self._deliver()

    def close(self) -> None:
        self._closed = True
        self._pending.clear()
        self._executor.shutdown()

    def _start(self, work: Callable[[], Any], done: Done, failed: Failed | None) -> None:
        if not self._closed:
            future = self._executor.submit(work)
            self._pending.append((future, done, failed))
            future.add_done_callback(lambda _: self._job_ended.emit())

    def _opened(self) -> "Library":
        """Tried again by each job, so a library that was locked or unplugged comes back by itself."""
        from frlp_desktop.library.access import open_library

        return self._library or self._use(open_library(self.path))

    def _use(self, library: "Library") -> "Library":
        self._library = library
        if library.migration_backup:
            self.migrated.emit(str(library.migration_backup))
        self.at_risk.emit(library.warning)
        return library

    def _deliver(self) -> None:
        while self._pending and self._pending[0][0].done():
            future, done, failed = self._pending.popleft()
            error = future.exception()
            if error is None:
                done(future.result())
            elif failed is None:
                self.failed.emit(error_message(error))
            else:
                failed(error)

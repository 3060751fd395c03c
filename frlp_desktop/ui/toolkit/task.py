"""Work that runs off the UI thread."""

import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from weakref import WeakSet

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from shiboken6 import isValid

from frlp_desktop.model.stopping import Cancelled, check
from frlp_desktop.ui.toolkit.errors import error_message

_running: set["Task"] = set()
_closed: WeakSet[QObject] = WeakSet()  # owners that have joined their tasks; their timers may still fire


class Task(QObject):
    """Runs `work(task)` once, on a thread. Every signal arrives on the UI thread.

    It ends with one of `succeeded`, `failed` and `cancelled`, and then `finished`. Work that returns
    after `cancel` has succeeded: a stopped solve still has a plan to show.
    """

    progressed = Signal(object)
    partial = Signal(object)
    succeeded = Signal(object)
    failed = Signal(str)
    cancelled = Signal()
    finished = Signal()
    _posted = Signal(object)

    def __init__(self, parent: QObject, work: Callable[["Task"], Any]) -> None:
        super().__init__(parent)
        self.stop = threading.Event()
        self.error: Exception | None = None
        self._work = work  # kept here, so that the Qt objects it holds are not freed by its thread
        self._thread = threading.Thread(target=self._run, name="frlp-task")
        self._silent = False
        self._posted.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def running(self) -> bool:
        return self in _running

    def start(self) -> "Task":
        if not any(isValid(owner) and self in owner.findChildren(Task) for owner in _closed):
            _running.add(self)
            self._thread.start()
        return self

    def cancel(self) -> None:
        self.stop.set()

    def abandon(self) -> None:
        """Cancel, and emit nothing more."""
        self._silent = True
        self.stop.set()

    def join(self) -> None:
        """Abandon, and wait for the thread."""
        self.abandon()
        if self._thread.is_alive():
            self._thread.join()
        _running.discard(self)

    def report(self, progress: Any) -> None:
        """For `work` to call: emits `progressed`."""
        self._post("progressed", progress)

    def publish(self, value: Any) -> None:
        """For `work` to call: emits `partial`."""
        self._post("partial", value)

    def check(self) -> None:
        """For `work` to call: raises Cancelled once asked to stop."""
        check(self.stop)

    def _run(self) -> None:
        try:
            self._post("succeeded", self._work(self))
        except Cancelled:
            self._post("cancelled")
        except Exception as error:
            self.error = error
            self._post("failed", error_message(error))

    def _post(self, signal: str, *values: Any) -> None:
        with suppress(RuntimeError):  # the parent is gone, and nobody listens
            self._posted.emit((signal, values))

    def _deliver(self, message: tuple[str, tuple[Any, ...]]) -> None:
        signal, values = message
        last = signal not in ("progressed", "partial")
        if last:
            self._thread.join()
            _running.discard(self)
        if not self._silent:
            getattr(self, signal).emit(*values)
        if last:
            with suppress(RuntimeError):  # a listener may have deleted the parent
                if not self._silent:
                    self.finished.emit()
                self.deleteLater()


def join_tasks(owner: QObject | None = None) -> None:
    """End the tasks whose parent lies under `owner`, and let no more start there; or end all tasks."""
    if owner is not None:
        _closed.add(owner)
    tasks = list(_running) if owner is None else owner.findChildren(Task)
    for task in tasks:
        task.abandon()
    for task in tasks:
        task.join()


def head_start() -> Callable[[], object]:
    """A wait for background work, until the window has had a turn to repaint.

    Painting gives up the GIL so often that it takes several times as long beside a busy thread.
    """
    repainted = threading.Event()
    # Not the bound method: PySide would watch the event, and crash if a worker thread let go of it last.
    QTimer.singleShot(0, lambda: QTimer.singleShot(20, lambda: repainted.set()))
    return lambda: repainted.wait(0.2)

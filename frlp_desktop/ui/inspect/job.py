"""Background work of which only the latest matters."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from frlp_desktop.ui.task import Task


class Job(QObject):
    def __init__(self, parent: QObject, failed: Callable[[str], object]) -> None:
        super().__init__(parent)
        self._failed = failed
        self._task: Task | None = None

    @property
    def running(self) -> bool:
        return self._task is not None

    def start(self, work: Callable[[Task], Any], take: Callable[[Any], object]) -> None:
        """`take` gets what the work publishes and what it returns, unless it is cancelled first."""
        self.cancel()
        self._task = task = Task(self, work)
        for ending in (task.succeeded, task.failed, task.cancelled):
            ending.connect(self._end)
        task.partial.connect(take)
        task.succeeded.connect(take)
        task.failed.connect(self._failed)
        task.start()

    def cancel(self) -> None:
        if self._task is not None:
            self._task.abandon()
        self._end()

    def _end(self) -> None:
        self._task = None

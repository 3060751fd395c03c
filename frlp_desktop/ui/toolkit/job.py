"""Background work of which only the latest matters."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject

from frlp_desktop.ui.toolkit.task import Task


class Job:
    """Its tasks belong to `owner`, which must outlive a cancelled one."""

    def __init__(self, owner: QObject, failed: Callable[[str], object]) -> None:
        self._owner, self._failed = owner, failed
        self._task: Task | None = None

    @property
    def running(self) -> bool:
        return self._task is not None

    def start(self, work: Callable[[Task], Any], take: Callable[[Any], object]) -> Task:
        """`take` gets what the work publishes and what it returns, unless it is cancelled first."""
        self.cancel()
        self._task = task = Task(self._owner, work)
        for ending in (task.succeeded, task.failed, task.cancelled):
            ending.connect(self._end)
        task.partial.connect(take)
        task.succeeded.connect(take)
        task.failed.connect(self._failed)
        return task.start()

    def cancel(self) -> None:
        if self._task is not None:
            self._task.abandon()
        self._end()

    def _end(self) -> None:
        self._task = None

"""Lets reading and writing report to a task, and be stopped by it."""

import time

from frlp_desktop.formats.watch import Watch
from frlp_desktop.ui.toolkit.task import Task

_SECONDS_BETWEEN_REPORTS = 0.1


def watch_of(task: Task) -> Watch:
    """The task's `progressed` gets a text, and a fraction or None."""
    last = ("", 0.0)

    def report(text: str, fraction: float | None) -> None:
        nonlocal last
        if text != last[0] or time.monotonic() - last[1] > _SECONDS_BETWEEN_REPORTS:
            last = text, time.monotonic()
            task.report((text, fraction))

    return Watch(report, task.stop)

"""Collects garbage where that is safe, and hands freed memory back to the system."""

import ctypes
import gc
import sys
import time

from PySide6.QtCore import QObject, QTimer

_TICK_MILLISECONDS = 400
# Of processor time: less than the first in a tick is a rest, and more than the second is work to clear up.
_RESTING_SECONDS, _WORKED_SECONDS = 0.04, 0.3


class GarbageCollector(QTimer):
    """Left to itself, Python may free Qt objects on a worker thread, which crashes."""

    def __init__(self) -> None:
        super().__init__(interval=_TICK_MILLISECONDS)
        gc.disable()
        self.timeout.connect(self._collect)
        self.start()

    def _collect(self) -> None:
        for generation, limit in enumerate(gc.get_threshold()):
            if gc.get_count()[generation] <= (limit or 10):
                break
            gc.collect(generation)


class HeapTrimmer(QTimer):
    """Trims once the program rests after some work. With any other C library it does nothing.

    The GNU one keeps what each thread has freed, so a window would hold on to the peak of every solve.
    """

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent, interval=_TICK_MILLISECONDS)
        self._trim = getattr(ctypes.CDLL(None), "malloc_trim", None) if sys.platform == "linux" else None
        self._at_tick = self._at_trim = time.process_time()
        if self._trim is not None:
            self.timeout.connect(self._tick)
            self.start()

    def _tick(self) -> None:
        now = time.process_time()
        is_resting, self._at_tick = now - self._at_tick < _RESTING_SECONDS, now
        if self._trim is not None and is_resting and now - self._at_trim > _WORKED_SECONDS:
            self._trim(0)
            self._at_trim = now

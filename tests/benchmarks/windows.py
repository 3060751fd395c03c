"""What the window's benchmarks share."""

import time
from contextlib import contextmanager
from itertools import pairwise

from PySide6.QtCore import QEventLoop, Qt, QTimer

from frlp_desktop.ui.app import running_window
from tests.benchmarks.measuring import scratch_home


@contextmanager
def scratch_window():
    """A shown window with every feature, an empty library of its own, and the engine loaded."""
    with scratch_home(), running_window() as window:
        window.resize(1366, 768)
        window.show()
        window.session.kernels.prepare()
        wait_until(lambda: window.session.kernels.ready)
        rest(0.3)
        yield window


def wait_until(condition):
    """Runs the event loop. Returns the seconds taken, and the longest that the loop was held up."""
    loop, timer, ticks = QEventLoop(), QTimer(interval=5), [time.perf_counter()]

    def tick():
        ticks.append(time.perf_counter())
        if condition():
            timer.stop()
            loop.quit()

    timer.setTimerType(Qt.TimerType.PreciseTimer)
    timer.timeout.connect(tick)
    timer.start()
    loop.exec()
    timer.timeout.disconnect()  # Qt would keep `tick` alive, and with it the timer
    return ticks[-1] - ticks[0], max(later - earlier for earlier, later in pairwise(ticks))


def settle():
    """Until saving and checking a newly opened network have ended."""
    busy = True
    while busy:
        before = time.process_time()
        rest(1)
        busy = time.process_time() - before > 0.12


def rest(seconds):
    end = time.perf_counter() + seconds
    wait_until(lambda: time.perf_counter() > end)

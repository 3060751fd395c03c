"""Running a kernel on every core, with a way to stop it."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np

from frlp_desktop.model.stopping import POLL_SECONDS, Stop, check, tell

MOST_THREADS = 8
# Less work than this, in inner-loop steps, is over before threads would have started.
SMALL_WORK = 300_000
LONG_WORK = 100_000_000
MOST_SHARES = 48  # of long work, so that there is progress to tell


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def share_out(
    task: Callable[[np.ndarray, np.ndarray], None], count: int, work: float, stop: Stop, doing: str = ""
) -> None:
    """Call `task(items, halt)` on shares of range(count); it returns early once `halt[0]` is set.

    Each item writes its own outputs, so results do not depend on the number of threads.
    """
    check(stop)
    halt = np.zeros(1, np.bool_)
    if work < SMALL_WORK or count == 0:
        task(np.arange(count), halt)
        return
    threads = min(usable_cores(), MOST_THREADS, count)
    shares = min(count, max(threads, MOST_SHARES if work > LONG_WORK else 0))
    with ThreadPoolExecutor(threads, "frlp-kernel") as pool:
        try:
            futures = [pool.submit(task, np.arange(first, count, shares), halt) for first in range(shares)]
            while waiting := wait(futures, POLL_SECONDS).not_done:
                check(stop)
                tell(stop, doing, 1 - len(waiting) / shares)
        finally:
            halt[0] = True
    for future in futures:
        future.result()


def run_alone(task: Callable[[np.ndarray], None], work: float, stop: Stop) -> None:
    """`share_out` for work that cannot be divided."""
    share_out(lambda _items, halt: task(halt), 1, work, stop)

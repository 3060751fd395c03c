"""What the benchmarks share, without Qt."""

import multiprocessing
import os
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

from frlp_desktop.places import cache_folder


def timed(action, *arguments):
    """What the action returns, and its seconds."""
    started = time.perf_counter()
    return action(*arguments), time.perf_counter() - started


def alone(action, *arguments):
    """In a new process, whose peak memory is its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(action, *arguments).result()


def peak_megabytes():
    """Of this process, so far."""
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset / 2**20
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


@contextmanager
def scratch_home():
    """An empty library and settings, with the usual compiled kernels, and the display if there is one."""
    os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_folder() / "kernels"))
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as os.environ["FRLP_HOME"]:
        yield

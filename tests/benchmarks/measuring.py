"""What the benchmarks share, without Qt."""

import os
import sys
import tempfile
import time
from contextlib import contextmanager

from frlp_desktop.places import cache_folder


def timed(action, *arguments):
    """What the action returns, and its seconds."""
    started = time.perf_counter()
    return action(*arguments), time.perf_counter() - started


@contextmanager
def scratch_home():
    """An empty library and settings, with the usual compiled kernels, and the display if there is one."""
    os.environ.setdefault("NUMBA_CACHE_DIR", str(cache_folder() / "kernels"))
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as os.environ["FRLP_HOME"]:
        yield

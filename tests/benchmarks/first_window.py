"""From the start of a new process until its window has painted the example."""

import subprocess
import sys
import time
from statistics import median

from tests.benchmarks.measuring import scratch_home

ROUNDS = 11
LAUNCH = """
import os, time
from frlp_desktop.ui.app import running_window
with running_window() as window:
    window.open_source(None)
    window.show()
    window.grab()
    print(time.process_time(), flush=True)
    os._exit(0)
"""


def launch():
    started = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", LAUNCH], stdout=subprocess.PIPE) as process:
        working = float(process.stdout.readline())
        return time.perf_counter() - started, working


def main():
    launch()  # writes Python's bytecode, as installing does
    print(f"{'':42}{'median':>8}{'worst':>8}")
    titles = ("the first window, s (target 1.5)", "its processor time, s")
    for title, values in zip(titles, zip(*(launch() for _ in range(ROUNDS)), strict=True), strict=True):
        print(f"{title:42}{median(values):8.3f}{max(values):8.3f}")


if __name__ == "__main__":
    with scratch_home():
        main()

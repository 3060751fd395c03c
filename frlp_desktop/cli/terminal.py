"""Progress on stderr, and Ctrl+C as a request to stop."""

import shutil
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from frlp_desktop.model.events import Event, Phase, Progress
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.routing.compiling.kernel_cache import kernels_are_cached
from frlp_desktop.solver.warm_up import compile_unless_cached


def note(text: str) -> None:
    print(text, file=sys.stderr)


def compile_on_first_use() -> None:
    if not kernels_are_cached():
        note("Compiling the solver for this computer. This happens once, and takes under a minute.")
        compile_unless_cached()


@contextmanager
def stop_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl+C sets the event, so that the best plan is kept; the second ends the program."""
    stop = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield stop
        return

    def interrupted(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, usual)

    usual = signal.signal(signal.SIGINT, interrupted)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)


@contextmanager
def status_line() -> Iterator["StatusLine"]:
    line = StatusLine()
    try:
        yield line
    finally:
        line.show("")


class StatusLine:
    """One line that rewrites itself. Silent unless stderr is a terminal."""

    def __init__(self) -> None:
        self._shown = 0

    def show(self, text: str) -> None:
        if sys.stderr.isatty():
            text = text[: shutil.get_terminal_size().columns - 1]
            print(f"\r{' ' * self._shown}\r{text}", end="", file=sys.stderr, flush=True)
            self._shown = len(text)

    def follow(self, event: Event, scenario: Scenario) -> None:
        if isinstance(event, Phase):
            self.show(f"{event.seconds:5.1f} s  {event.text}")
        elif isinstance(event, Progress):
            amount = "{:,.6g}".format if scenario.minimises_cost else "{:.2f} %".format
            best = "none" if event.best is None else amount(event.best)
            gap = "" if event.gap is None else f"  gap {100 * event.gap:.2f} %"
            counts = f"cuts {event.cuts:,}  nodes {event.search_nodes:,}"
            self.show(f"{event.seconds:5.1f} s  best {best}  bound {amount(event.bound)}{gap}  {counts}")

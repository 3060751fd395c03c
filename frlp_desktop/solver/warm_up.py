"""Compiling the kernels ahead of their first use. Cheap to import."""

import multiprocessing
from functools import cache
from multiprocessing.process import BaseProcess

from frlp_desktop.model.stopping import POLL_SECONDS, Stop, is_stopped
from frlp_desktop.routing.compiling.kernel_cache import kernels_are_cached, mark_as_compiled


@cache
def compile_unless_cached() -> None:
    """In this process, and once at most, even if the cache cannot be written."""
    if not kernels_are_cached():
        compile_kernels()


def compile_kernels() -> None:
    from frlp_desktop.solver.exercise import use_every_kernel

    use_every_kernel()
    mark_as_compiled()


class KernelCompiler:
    """Compiles in a child process: in a thread it would hold the GIL, and could not be stopped."""

    def __init__(self) -> None:
        self._process: BaseProcess | None = None

    def start(self) -> None:
        if not self.is_running() and not kernels_are_cached():
            self._process = multiprocessing.get_context("spawn").Process(target=compile_kernels, daemon=True)
            self._process.start()

    def is_running(self) -> bool:
        return self._process is not None and self._process.is_alive()

    def wait(self, stop: Stop = None) -> None:
        """Returns early if stopped."""
        while self._process is not None and self._process.is_alive() and not is_stopped(stop):
            self._process.join(POLL_SECONDS)

    def cancel(self) -> None:
        if self._process is not None:
            self._process.terminate()
            self._process.join()

"""Ending a search from inside a callback, or from beside a long linear program."""

import ctypes
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import pyscipopt

from frlp_desktop.model.stopping import Cancelled, Stop, is_stopped

WATCH_SECONDS = 0.15


class Guard:
    """SCIP turns an exception in a callback into "unspecified error", so keep it for later and interrupt.

    From then on nothing is reported: the answers given to wind SCIP down would spoil its bound.
    """

    def __init__(self, model: pyscipopt.Model) -> None:
        self._model, self._in_callback, self._calls = model, threading.RLock(), 0
        self.failure: BaseException | None = None

    def __call__(self, work: Callable[[], Any], otherwise: Any) -> Any:
        with self._in_callback:
            self._calls += 1
            if self.failure is None:
                try:
                    return work()
                except BaseException as error:
                    self.failure = Cancelled() if isinstance(error, Cancelled) else error
        self._model.interruptSolve()
        return otherwise

    @contextmanager
    def watching(self, stop: Stop) -> Iterator[None]:
        """Callbacks look at `stop` themselves. A thread does so while SCIP goes long without one."""
        is_over = threading.Event()

        def watch() -> None:
            calls = 0
            while not is_over.wait(WATCH_SECONDS):
                with self._in_callback:
                    if self._calls == calls > 0 and self.failure is None and is_stopped(stop):
                        self.failure = Cancelled()
                        _interrupt_simplex(self._model)
                    calls = self._calls

        watcher = threading.Thread(target=watch, name="frlp-scip-watch")
        watcher.start()
        try:
            yield
        finally:
            is_over.set()
            watcher.join()


def _interrupt_simplex(model: pyscipopt.Model) -> None:
    """PySCIPOpt lacks this call. Where its library does not lead to SCIP's, the stop has to wait."""
    with suppress(OSError, AttributeError):
        pointer_in = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)(
            ("PyCapsule_GetPointer", ctypes.pythonapi)
        )
        scip = ctypes.c_void_p(pointer_in(model.to_ptr(give_ownership=False), b"scip"))
        library = ctypes.CDLL(pyscipopt.scip.__file__)
        library.SCIPinterruptSolve(scip)
        library.SCIPinterruptLP(scip, 1)

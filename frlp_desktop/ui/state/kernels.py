"""Gets the engine ready while the user is still looking at the map."""

import threading
from functools import cache

from PySide6.QtCore import QObject, Signal

from frlp_desktop.model.stopping import POLL_SECONDS, Stop, check
from frlp_desktop.routing.compiling.kernel_cache import kernels_are_cached
from frlp_desktop.solver.warm_up import KernelCompiler, compile_kernels
from frlp_desktop.ui.toolkit.task import Task

# With the kernels cached this only reads them in, which the first solve would otherwise wait for.
_load_kernels = cache(compile_kernels)


class Kernels(QObject):
    compiling_changed = Signal(bool)
    loaded = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.compiling = False
        self._started = False
        self._ready = threading.Event()

    @property
    def ready(self) -> bool:
        return self._ready.is_set()

    def prepare(self) -> None:
        if self._started:
            return
        self._started = True
        task = Task(self, self._load)
        task.progressed.connect(self._set_compiling)
        task.finished.connect(lambda: self._set_compiling(False))
        task.finished.connect(self.loaded)
        task.start()

    def wait(self, stop: Stop) -> None:
        """For a task to call before it uses the engine, so that nothing is compiled twice."""
        while self._started and not self._ready.wait(POLL_SECONDS):
            check(stop)

    def _load(self, task: Task) -> None:
        try:
            if not kernels_are_cached():
                task.report(True)
                compiler = KernelCompiler()
                compiler.start()
                try:
                    compiler.wait(task.stop)
                finally:
                    if compiler.is_running():
                        compiler.cancel()
            task.check()
            if kernels_are_cached():
                _load_kernels()
        finally:
            self._ready.set()

    def _set_compiling(self, compiling: bool) -> None:
        if compiling != self.compiling:
            self.compiling = compiling
            self.compiling_changed.emit(compiling)

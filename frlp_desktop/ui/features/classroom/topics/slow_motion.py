"""Holds a running solve at chosen kinds of event."""

import threading

from PySide6.QtCore import QObject, Qt, Signal

from frlp_desktop.model.events import Event
from frlp_desktop.model.stopping import POLL_SECONDS
from frlp_desktop.ui.state.solving import SolveController


class SlowMotion(QObject):
    changed = Signal()  # `paused`
    _caught = Signal()

    def __init__(self, parent: QObject, solver: SolveController) -> None:
        super().__init__(parent)
        self._solver = solver
        self._until: tuple[type, ...] = ()
        self._hold: threading.Event | None = None
        self._caught.connect(self.changed, Qt.ConnectionType.QueuedConnection)
        self.changed.connect(lambda: setattr(solver, "paused", self.paused))
        solver.gates.append(self._gate)
        solver.running_changed.connect(self._follow_solver)

    @property
    def paused(self) -> bool:
        return self._hold is not None

    def run_until(self, *kinds: type) -> None:
        """Start or go on, and pause at the next event of one of these kinds."""
        self._release(kinds)
        self._solver.start()

    def resume(self) -> None:
        self._release(())

    def _release(self, until: tuple[type, ...]) -> None:
        self._until, hold, self._hold = until, self._hold, None
        if hold:
            hold.set()
        self.changed.emit()

    def _follow_solver(self, running: bool) -> None:
        if not running:
            self.resume()

    def _gate(self, event: Event, stop: threading.Event) -> None:
        if isinstance(event, self._until) and not stop.is_set():
            hold = self._hold = threading.Event()
            self._caught.emit()
            while not (hold.wait(POLL_SECONDS) or stop.is_set()):
                pass

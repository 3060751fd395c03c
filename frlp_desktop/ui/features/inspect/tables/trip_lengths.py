"""The length of each trip, for the Trips table, whether or not there is a plan."""

from collections.abc import Sequence

from PySide6.QtCore import QObject, Signal

from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.features.inspect.problems.checker import is_routed_unasked
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task


class TripLengths(QObject):
    found = Signal()

    def __init__(self, parent: QObject, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self._job = Job(self, session.failed.emit)
        self._asked: object = None
        self._lengths: Sequence[float] | None = None

    def _state(self) -> object:
        scenario = self._session.scenario
        return self._session.revision, scenario.journey, scenario.detour_by, scenario.speed

    def by_row(self) -> Sequence[float] | None:
        if self._session.evaluation is not None:
            return self._session.evaluation.lengths
        return self._lengths if self._asked == self._state() else None

    def work_out(self, is_needed: bool) -> None:
        """Unless it is needed, only where it costs nothing to speak of."""
        session, document = self._session, self._session.document
        is_cheap = is_routed_unasked(document) and session.kernels.ready
        if (
            session.plan
            or self._asked == self._state()
            or not document.demands
            or not (is_needed or is_cheap)
        ):
            return
        self._asked, self._lengths = self._state(), None
        instance, scenario, memory = session.instance(), session.scenario, session.memory

        def work(task: Task) -> Sequence[float] | None:
            session.kernels.wait(task.stop)
            try:
                return memory.evaluator(instance, scenario, task.stop).evaluate((), task.stop).lengths
            except InputError:
                return None  # Problems says why

        session.kernels.prepare()
        self._job.start(work, self._take)

    def _take(self, lengths: Sequence[float] | None) -> None:
        self._lengths = lengths
        self.found.emit()

"""Runs one solve at a time on a thread, and shows its course in the session."""

import threading
from collections import deque
from collections.abc import Callable

from PySide6.QtCore import QObject, QTimer, Signal

from frlp_desktop.model.events import Event, PlanFound
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.task import Task, head_start

Gate = Callable[[Event, threading.Event], None]
_DELIVERY_MILLISECONDS = 50
_PLAN_MILLISECONDS = 500  # each stays on the map this long: plans can come faster than anyone can look


class SolveController(QObject):
    about_to_start = Signal()
    started = Signal()
    reported = Signal(object)  # each event, in order
    finished = Signal(object, object)  # Result, and the Instance it is for
    running_changed = Signal(bool)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        # Each is called on the solver's thread with the event and the stop flag. Blocking pauses the
        # solve, and the event is still delivered meanwhile. A gate must return once stop is set.
        self.gates: list[Gate] = []
        self.start_hooks: list[Callable[[], bool]] = []  # each may refuse a solve by returning False
        self.paused = False  # set by whoever holds a gate shut, so that the clock on screen waits too
        self._session = session
        self._task: Task | None = None
        self._log: RunLog | None = None
        self._events: deque[Event] = deque()
        self._timer = QTimer(self, interval=_DELIVERY_MILLISECONDS)
        self._timer.timeout.connect(self._deliver)
        self._plan_waits = False
        self._plan_rest = QTimer(self, singleShot=True, interval=_PLAN_MILLISECONDS)
        self._plan_rest.timeout.connect(self._show_plan)
        session.document_replaced.connect(self.abandon)

    @property
    def running(self) -> bool:
        return self._task is not None

    def start(self, scenario: Scenario | None = None) -> None:
        if self.running or not all(hook() for hook in self.start_hooks):
            return
        self.about_to_start.emit()
        session = self._session
        session.keep_scenario()
        log = self._log = RunLog(session.instance(), scenario or session.scenario)
        events = self._events = deque()
        memory = session.memory
        session.kernels.prepare()
        wait_for_repaint = head_start()

        def work(task: Task) -> Result:
            def pass_on(event: Event) -> None:
                events.append(event)
                for gate in tuple(self.gates):
                    gate(event, task.stop)

            wait_for_repaint()
            session.kernels.wait(task.stop)
            from frlp_desktop.solver.solve import solve

            return solve(log.instance, log.scenario, on_event=pass_on, stop=task.stop, memory=memory)

        self._task = task = Task(self, work)
        task.succeeded.connect(lambda result: self._succeed(result, log))
        task.failed.connect(self._fail)
        task.cancelled.connect(self._end_without_result)
        session.show_log(log)
        self.running_changed.emit(True)
        self.started.emit()
        self._timer.start()
        task.start()

    def stop(self) -> None:
        """End the search and keep its best plan."""
        if self._task is not None:
            self._task.cancel()

    def toggle(self) -> None:
        if self.running:
            self.stop()
        else:
            self.start()

    def abandon(self) -> None:
        """End the search and drop what it finds."""
        if self._task is not None:
            self._task.abandon()
            self._end_without_result()

    def _deliver(self) -> None:
        log, events = self._log, self._events
        batch = [events.popleft() for _ in range(len(events))]
        if log is None or not batch:
            return
        if self.gates:  # a solve that is being stepped through must show each plan at once
            self._plan_rest.stop()
        for event in batch:
            log.add(event)
        if self._session.log is log:
            if any(isinstance(event, PlanFound) for event in batch):
                self._plan_waits = True
                if not self._plan_rest.isActive():
                    self._show_plan()
            self._session.log_changed.emit()
        for event in batch:
            self.reported.emit(event)

    def _show_plan(self) -> None:
        if self._plan_waits and self._session.log is self._log:
            self._session.show_latest_plan()
            self._plan_rest.start()
        self._plan_waits = False

    def _succeed(self, result: Result, log: RunLog) -> None:
        self._plan_rest.start()  # the result's own plan comes next
        self._deliver()
        self._end()
        self._session.show_result(result, log.instance)
        self.running_changed.emit(False)
        self.finished.emit(result, log.instance)

    def _fail(self, message: str) -> None:
        self._end_without_result()
        self._session.failed.emit(message)

    def _end_without_result(self) -> None:
        log = self._log
        self._end()
        if self._session.log is log:
            self._session.show_log(None)
        self.running_changed.emit(False)

    def _end(self) -> None:
        self._task = self._log = None
        self._timer.stop()
        self._plan_rest.stop()

"""Looks for problems in the background, whenever nothing more urgent is going on."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QEvent, QObject, QTimer, Signal
from PySide6.QtGui import QMouseEvent

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.model.errors import InputError, TooLargeError
from frlp_desktop.model.instance import Instance
from frlp_desktop.routing.explaining.problems import Problem, network_problems, unservable_trips
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.window import MainWindow

_DELAY_WATCHED, _DELAY_UNWATCHED = 250, 1000  # milliseconds after the last change
# Past this many nodes times trips and nodes, routes take real time and memory, so they wait to be asked for.
_ROUTED_UNASKED = 20_000_000
_GESTURE_SECONDS = 0.25
_GESTURES = (QEvent.Type.Wheel, QEvent.Type.KeyPress)
_UNCHECKED = "Not checked: whether each trip can be served with every site open."


@dataclass(frozen=True)
class Findings:
    problems: list[Problem] = field(default_factory=list)
    note: str = ""  # what was not checked, and why
    final: bool = True  # False while there is more to come
    under_way: bool = False  # and that is being worked out now

    @property
    def count(self) -> int:
        return sum(not problem.is_harmless for problem in self.problems)


class Checker(QObject):
    """`findings` are for the network and scenario as they are now, or else None."""

    changed = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._session, self._solver = window.session, window.solver
        self.findings: Findings | None = None
        self._watched = False
        self._checked: object = None
        self._last_gesture = 0.0
        self._job = Job(self, lambda message: self._take(Findings(note=f"The check failed. {message}")))
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._start)
        session = self._session
        session.edited.connect(self._follow_edit)
        session.scenario_changed.connect(self._follow)
        session.kernels.loaded.connect(self._schedule)
        self._solver.running_changed.connect(self._reschedule)
        window.closing.connect(self._timer.stop)
        window.map.installEventFilter(self)
        window.map.viewport().installEventFilter(self)

    def watch(self, watched: bool) -> None:
        """Whether the list is on screen."""
        self._watched = watched
        if watched:
            self._schedule()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in _GESTURES or (isinstance(event, QMouseEvent) and event.buttons()):
            self._last_gesture = time.monotonic()
        return False

    def _map_in_use(self) -> bool:
        return time.monotonic() - self._last_gesture < _GESTURE_SECONDS

    def _follow_edit(self, edit: Edit) -> None:
        if "scenario" not in edit.details:  # which has a signal of its own
            self._follow()

    def _follow(self) -> None:
        session, scenario = self._session, self._session.scenario
        rules = scenario.driving_rules, scenario.objective, scenario.pattern_trips
        state = session.revision, _details(session.document), rules
        if state != self._checked:
            self._checked, self.findings = state, None
            self._reschedule()
            self.changed.emit()

    def _reschedule(self) -> None:
        self._job.cancel()
        self._schedule()

    def _schedule(self) -> None:
        if self.findings is None or not self.findings.final:
            self._timer.start(_DELAY_WATCHED if self._watched else _DELAY_UNWATCHED)

    def _start(self) -> None:
        session, solving = self._session, self._solver.running
        if self._job.running or self._map_in_use():
            self._schedule()
            return
        if solving and not self._watched:
            return
        document, scenario = session.document, session.scenario
        kernels, memory = session.kernels, session.memory
        if self._watched:
            kernels.prepare()
        obstacle = self._obstacle(document)
        earlier = None if self.findings is None else self.findings.problems
        if obstacle and earlier is not None:
            self._take(Findings(earlier, obstacle, final=False))
            return
        snapshot, compiling = _snapshot(document), kernels.compiling

        def work(task: Task) -> Findings:
            def stop() -> bool:
                # Python runs one thread at a time, so stand back while the map is in use.
                while self._map_in_use() and not task.stop.wait(0.03):
                    pass
                return task.stop.is_set()

            if not compiling:
                kernels.wait(task.stop)
            instance = snapshot()
            problems = network_problems(instance, scenario, stop) if earlier is None else earlier
            if not (instance.demands and instance.roads):
                return Findings(problems)
            if obstacle:
                return Findings(problems, obstacle, final=False)
            from frlp_desktop.routing.explaining.problems.plainly_served import are_plainly_served

            if are_plainly_served(instance, scenario, problems, stop):
                return Findings(problems)
            task.publish(
                Findings(problems, "Checking whether each trip can be served…", final=False, under_way=True)
            )
            try:
                evaluator = memory.evaluator(instance, scenario, stop)
            except TooLargeError as error:
                return Findings(problems, f"{_UNCHECKED} {error}")
            except InputError:
                needed = (
                    "a time for each road" if scenario.is_timed else "routing that suits the one-way roads"
                )
                return Findings(problems, f"{_UNCHECKED} That needs {needed}.")
            return Findings(problems + unservable_trips(evaluator, problems, stop))

        self._job.start(work, self._take)

    def _obstacle(self, document: Document) -> str:
        """Why routes are not worked out just now."""
        if self._solver.running:
            return f"{_UNCHECKED} That waits for the solve to end."
        if not self._session.kernels.ready:
            return f"{_UNCHECKED} That waits for the solver to be ready."
        return "" if self._watched or is_routed_unasked(document) else _UNCHECKED

    def _take(self, findings: Findings) -> None:
        self.findings = findings
        self.changed.emit()


def is_routed_unasked(document: Document) -> bool:
    return len(document.nodes) * (len(document.nodes) + len(document.demands)) <= _ROUTED_UNASKED


def _details(document: Document) -> dict[str, Any]:
    return {name: document.details[name] for name in ("unit", "geographic", "doubts")}


def _snapshot(document: Document) -> Callable[[], Instance]:
    """Copying is quick. Sorting and checking are left for the thread that calls what is returned."""
    tables: list[Any] = [dict(rows) for rows in (document.nodes, document.roads, document.demands)]
    details = _details(document)
    return lambda: Instance(*(tuple(map(rows.__getitem__, sorted(rows))) for rows in tables), **details)

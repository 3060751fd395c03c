"""A set of stations to show, and the background work that finds what it serves."""

import time
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.sizing.fullness import full_stations
from frlp_desktop.ui.state.kernels import Kernels
from frlp_desktop.ui.toolkit.task import Task, head_start

if TYPE_CHECKING:
    from frlp_desktop.solver.memory import SolverMemory

# Plans of a running solve are evaluated for about a twentieth of the time, so as not to slow it.
_REST_FACTOR = 20
_LEAST_REST = 0.3
BY_HAND = "What if: stations chosen by hand"  # the label of a plan that the user is putting together


@dataclass(frozen=True, eq=False)
class Plan:
    instance: Instance
    scenario: Scenario
    stations: tuple[str, ...]  # the new ones
    label: str = ""  # blank for the solver's own plan
    live: bool = False  # a solve is still improving it

    def drives_as(self, other: "Plan | None") -> bool:
        """Whether the traffic of one is that of the other."""
        return (
            other is not None
            and other.instance is self.instance
            and (other.scenario, set(other.stations)) == (self.scenario, set(self.stations))
        )


class Traffic(NamedTuple):
    served: np.ndarray  # on each road
    unserved: np.ndarray
    full: tuple[str, ...]  # the stations that can take no more of it


class PlanEvaluator(QObject):
    """Evaluates the latest plan asked for, one at a time."""

    evaluated = Signal(object, object)  # Plan, Evaluation
    traffic_found = Signal(object, object)  # Plan, Traffic
    failed = Signal(str)

    def __init__(self, parent: QObject, kernels: Kernels) -> None:
        super().__init__(parent)
        self._kernels = kernels
        self._waiting: tuple[Plan, SolverMemory] | None = None
        self._task: Task | None = None
        self._rest = QTimer(self, singleShot=True)
        self._rest.timeout.connect(self._next)
        self._work_seconds = 0.0

    def request(self, plan: Plan, memory: "SolverMemory") -> None:
        self._waiting = plan, memory
        if not plan.live:
            self._rest.stop()
        if not self._rest.isActive():
            self._next()

    def cancel(self) -> None:
        self._waiting = None
        self._rest.stop()
        if self._task is not None:
            self._task.abandon()
            self._task = None

    def _next(self) -> None:
        if self._task is not None or self._waiting is None:
            return
        (plan, memory), self._waiting = self._waiting, None

        wait_for_repaint = head_start()

        def work(task: Task) -> Traffic:
            self._kernels.wait(task.stop)
            evaluator = memory.evaluator(plan.instance, plan.scenario, task.stop)
            start = time.thread_time()
            evaluation = evaluator.evaluate(plan.stations, task.stop)
            task.publish(evaluation)
            wait_for_repaint()

            def stop() -> bool:
                return task.stop.is_set() or self._is_overtaken()

            traffic = Traffic(
                evaluation.road_traffic(stop), evaluation.unserved_traffic(stop), full_stations(evaluation)
            )
            self._work_seconds = time.thread_time() - start
            return traffic

        self._kernels.prepare()
        self._task = task = Task(self, work)
        task.partial.connect(lambda evaluation: self.evaluated.emit(plan, evaluation))
        task.succeeded.connect(lambda traffic: self.traffic_found.emit(plan, traffic))
        task.failed.connect(self.failed)
        task.finished.connect(lambda: self._finish(plan))
        task.start()

    def _is_overtaken(self) -> bool:
        waiting = self._waiting
        return waiting is not None and not waiting[0].live

    def _finish(self, plan: Plan) -> None:
        self._task = None
        if plan.live and not self._is_overtaken():
            self._rest.start(round(1000 * max(_LEAST_REST, _REST_FACTOR * self._work_seconds)))
        else:
            self._next()

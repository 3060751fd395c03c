"""A session's result and the plan on its map, kept in step with the document."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject, Signal

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import History, Trial
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import same_rows
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.editing_session import EditingSession
from frlp_desktop.ui.state.kernels import Kernels
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.state.shown_plan import Plan, PlanEvaluator, Traffic
from frlp_desktop.ui.state.trials import plan_of

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.solver.memory import SolverMemory


class PlanSession(EditingSession):
    result_changed = Signal()  # `result` or `out_of_date`
    log_changed = Signal()
    plan_changed = Signal()
    evaluation_changed = Signal()
    traffic_changed = Signal()
    what_if_set_aside = Signal(object)  # its Plan, just before another takes its place

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.kernels = Kernels(self)
        self._evaluator = PlanEvaluator(self, self.kernels)
        self._evaluator.evaluated.connect(self._take_evaluation)
        self._evaluator.traffic_found.connect(self._take_traffic)
        self._evaluator.failed.connect(self.failed)
        self.document_replaced.connect(self._evaluator.cancel)  # before any other listener

    def _start_with(self, document: Document, source: str | None, history: History | None) -> None:
        super()._start_with(document, source, history)
        self.result: Result | None = None
        self.log: RunLog | None = None
        self.plan: Plan | None = None
        self.evaluation: Evaluation | None = None
        self.traffic: np.ndarray | None = None  # on each of `plan.instance.roads`
        self.unserved_traffic: np.ndarray | None = None
        self.full: tuple[str, ...] = ()
        self.drawn: Plan | None = None  # whose traffic that is; during a solve it may lag behind `plan`
        self._drawn_log: RunLog | None = None
        self._log_revision: object | None = None
        self._kept_plan: tuple[object | None, Plan | None] = (None, None)
        self._shown_for: tuple[object, Trial | None] = (None, None)  # the revision and what-if of `plan`
        self._memory: SolverMemory | None = None

    def _announce_document(self) -> None:
        for name in ("log", "result", "plan", "evaluation", "traffic"):
            getattr(self, f"{name}_changed").emit()
        self._update_plan()

    def _announce_edit(self, edit: Edit, inverse: Edit) -> None:
        if self._shown_for[0] is not self.revision:
            self._show_plan(None)
        self.edited.emit(edit, inverse)
        self._update_plan()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        was_out_of_date = self.out_of_date
        super()._follow_edit(edit, inverse)
        if self.out_of_date != was_out_of_date:
            self.result_changed.emit()

    def close(self) -> None:
        self._evaluator.cancel()

    @property
    def memory(self) -> "SolverMemory":
        if self._memory is None:
            from frlp_desktop.solver.memory import SolverMemory

            self._memory = SolverMemory()
        return self._memory

    def _report_what_if(self) -> None:
        if self.what_if is not None and self.plan is not None:
            self.what_if_set_aside.emit(self.plan)

    def set_what_if_aside(self) -> None:
        """Before another plan is shown."""
        if self.what_if is not None:
            self._report_what_if()
            self._kept_plan = (None, None)
            self.set_what_if(None, "Set the what-if aside")

    @property
    def result_instance(self) -> Instance | None:
        """The network that the shown result or running solve is for."""
        return None if self.log is None else self.log.instance

    @property
    def out_of_date(self) -> bool:
        return self.log is not None and self._log_revision is not self.revision

    def show_result(self, result: Result, instance: Instance, under_what_if: bool = False) -> None:
        """Show a run, and its plan too if `instance` is the network now open."""
        if not under_what_if:
            self.set_what_if_aside()
        self._take_log(RunLog.of(result, instance), result)
        self._keep_plan(Plan(instance, result.scenario, result.stations) if result.has_plan else None)

    def show_log(self, log: RunLog | None, result: Result | None = None) -> None:
        """Show a run that is under way or being replayed, with its latest plan."""
        self.set_what_if_aside()
        self._take_log(log, result)

    def _take_log(self, log: RunLog | None, result: Result | None) -> None:
        self._log_revision = None if log is None else self._revision_of(log.instance)
        self.log, self.result = log, result
        self.log_changed.emit()
        self.result_changed.emit()
        if result is None:
            self.show_latest_plan()

    def show_latest_plan(self) -> None:
        log = self.log
        if log is None or not log.plans:
            self._keep_plan(None)
        else:
            self._keep_plan(Plan(log.instance, log.scenario, log.plans[-1].stations, live=True))

    def show_stations(
        self, stations: Iterable[str], scenario: Scenario | None = None, label: str = "What if"
    ) -> None:
        """Show any stations on the current network, in place of the result's."""
        self.set_what_if_aside()
        self._keep_plan(Plan(self.instance(), scenario or self.scenario, tuple(stations), label))

    def show_result_plan(self) -> None:
        """Go back from `show_stations` or a what-if."""
        self.set_what_if_aside()
        if self.result is not None and self.log is not None:
            self.show_result(self.result, self.log.instance)
        else:
            self.show_latest_plan()

    def _revision_of(self, instance: Instance) -> object | None:
        if self.log is not None and instance is self.log.instance:
            return self._log_revision
        return self.revision if same_rows(instance, self.instance()) else None

    def _keep_plan(self, plan: Plan | None) -> None:
        self._kept_plan = (None if plan is None else self._revision_of(plan.instance), plan)
        self._update_plan()

    def _update_plan(self) -> None:
        revision, plan = self._kept_plan
        shown, self._shown_for = self._shown_for, (self.revision, self.what_if)
        if self.what_if is None:
            self._show_plan(plan if revision is self.revision else None)
        elif self.plan is None or shown != self._shown_for:
            self._show_plan(plan_of(self.what_if, self.document))

    def _show_plan(self, plan: Plan | None) -> None:
        if plan is self.plan:
            return
        self.plan, self.evaluation = plan, None
        if plan is None or not (plan.drives_as(self.drawn) or self._improves_on_drawn(plan)):
            self._draw(plan, None)
        if plan is None:
            self._evaluator.cancel()
        else:
            self._evaluator.request(plan, self.memory)
        self.plan_changed.emit()
        self.evaluation_changed.emit()

    def _take_evaluation(self, plan: Plan, evaluation: "Evaluation") -> None:
        if plan is self.plan:
            self.evaluation = evaluation
            self.evaluation_changed.emit()

    def _take_traffic(self, plan: Plan, traffic: Traffic) -> None:
        if plan.drives_as(self.plan) or (self.plan and self.plan.live and self._improves_on_drawn(plan)):
            self._draw(plan, traffic)

    def _improves_on_drawn(self, plan: Plan) -> bool:
        """Plans of one solve are drawn only together with their traffic, which would otherwise blink."""
        drawn, log = self.drawn, self.log
        is_same_run = log is not None and log is self._drawn_log and plan.scenario is log.scenario
        return (
            is_same_run and plan.live and drawn is not None and drawn.live and drawn.instance is plan.instance
        )

    def _draw(self, plan: Plan | None, traffic: Traffic | None) -> None:
        self.drawn, self._drawn_log = plan, self.log
        self.traffic, self.unserved_traffic, self.full = traffic or (None, None, ())
        self.traffic_changed.emit()

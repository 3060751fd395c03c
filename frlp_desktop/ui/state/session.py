"""The state of one window. Widgets read it, change it through its methods, and follow its signals."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoStack

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.suggest import starting_scenario
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.queries import same_rows
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.kernels import Kernels
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.state.shown_plan import Plan, PlanEvaluator
from frlp_desktop.ui.state.undo import UndoStep, WaysBack
from frlp_desktop.ui.toolkit.errors import error_message

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.solver.memory import SolverMemory

Table = Literal["nodes", "roads", "demands"]

NEVER_KEPT = "lesson:"  # a document opened with a source that starts so never enters the library


class Session(QObject):
    document_replaced = Signal()
    edited = Signal(object, object)  # Edit and its inverse; also for undo, redo and the scenario
    selection_changed = Signal()
    scenario_changed = Signal()
    result_changed = Signal()  # `result` or `out_of_date`
    log_changed = Signal()
    plan_changed = Signal()
    evaluation_changed = Signal()
    traffic_changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.kernels = Kernels(self)
        # Each is asked before the document is replaced, and may save it, or refuse by returning False.
        self.replace_hooks: list[Callable[[], bool]] = []
        self._evaluator = PlanEvaluator(self, self.kernels)
        self._evaluator.evaluated.connect(self._take_evaluation)
        self._evaluator.traffic_found.connect(self._take_traffic)
        self._evaluator.failed.connect(self.failed)
        self._start_with(Document.of(Instance()), None)

    def _start_with(self, document: Document, source: str | None) -> None:
        self.document, self.source = document, source
        self.selection = Selection()
        self.scenario = starting_scenario(document)
        self.result: Result | None = None
        self.log: RunLog | None = None
        self.plan: Plan | None = None
        self.evaluation: Evaluation | None = None
        self.traffic: np.ndarray | None = None  # on each of `plan.instance.roads`; lags behind a new plan
        self.revision = object()  # the same for as long as the network is, and again after undo
        self._coming_revision: object | None = None
        self._log_revision: object | None = None
        self._kept_plan: tuple[object | None, Plan | None] = (None, None)
        self._memory: SolverMemory | None = None
        self._keys: dict[Table, list[int]] = {}
        document.subscribe(self._follow_edit)

    def open(self, document: Document, source: str | None = None) -> bool:
        """Replace the document, unless a hook refuses."""
        if not all(hook() for hook in tuple(self.replace_hooks)):
            return False
        self._evaluator.cancel()
        self.document.unsubscribe(self._follow_edit)
        self.undo_stack.clear()
        self._start_with(document, source)
        self.document_replaced.emit()
        for name in ("selection", "scenario", "log", "result", "plan", "evaluation", "traffic"):
            getattr(self, f"{name}_changed").emit()
        return True

    def close(self) -> None:
        self._evaluator.cancel()

    def instance(self) -> Instance:
        return self.document.instance()

    @property
    def memory(self) -> "SolverMemory":
        if self._memory is None:
            from frlp_desktop.solver.memory import SolverMemory

            self._memory = SolverMemory()
        return self._memory

    def keys(self, table: Table) -> list[int]:
        """The document key of each row of the current instance."""
        if table not in self._keys:
            self._keys[table] = sorted(getattr(self.document, table))
        return self._keys[table]

    def index_of(self, table: Table, key: int) -> int:
        return bisect_left(self.keys(table), key)

    def do(self, *edits: Edit | Callable[[], Edit]) -> bool:
        """Apply edits in turn, building those given as functions, as one undo step named after the last.

        An InputError goes to `failed`, and leaves the document as it was.
        """
        ways_back: WaysBack = []
        try:
            for each in edits:
                if edit := each() if callable(each) else each:
                    revision = self.revision
                    ways_back.append((self.document.apply(edit), revision))
        except InputError as error:
            self._go_back(ways_back)
            self.failed.emit(error_message(error))
            return False
        if ways_back:
            self.undo_stack.push(UndoStep(ways_back, self._go_back))
        return bool(ways_back)

    def _go_back(self, ways: WaysBack) -> WaysBack:
        """Apply inverses, last first, each leading to an earlier revision. Returns the way forward."""
        forward = []
        for edit, earlier in reversed(ways):
            revision, self._coming_revision = self.revision, earlier
            forward.append((self.document.apply(edit), revision))
        return forward

    def select(
        self, nodes: Iterable[int] = (), roads: Iterable[int] = (), demands: Iterable[int] = ()
    ) -> None:
        self.set_selection(Selection.of(nodes, roads, demands))

    def set_selection(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def set_scenario(self, scenario: Scenario) -> None:
        """Stored in the document, but not an undo step."""
        if scenario != self.document.details["scenario"]:
            self.document.apply(Edit("Change scenario", details={"scenario": scenario}))

    def keep_scenario(self) -> None:
        """One that was only suggested becomes the document's own, since it is about to be used."""
        self.set_scenario(self.scenario)

    @property
    def result_instance(self) -> Instance | None:
        """The network that the shown result or running solve is for."""
        return None if self.log is None else self.log.instance

    @property
    def out_of_date(self) -> bool:
        return self.log is not None and self._log_revision is not self.revision

    def show_result(self, result: Result, instance: Instance) -> None:
        """Show a run, and its plan too if `instance` is the network now open."""
        self.show_log(RunLog.of(result, instance), result)
        self._keep_plan(Plan(instance, result.scenario, result.stations) if result.has_plan else None)

    def show_log(self, log: RunLog | None, result: Result | None = None) -> None:
        """Show a run that is under way or being replayed, with its latest plan."""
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
        self._keep_plan(Plan(self.instance(), scenario or self.scenario, tuple(stations), label))

    def show_result_plan(self) -> None:
        """Go back from `show_stations`."""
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
        if revision is not self.revision:
            plan = None
        if plan is self.plan:
            return
        self.plan, self.evaluation = plan, None
        if plan is None:
            self.traffic = None
            self._evaluator.cancel()
            self.traffic_changed.emit()
        else:
            self._evaluator.request(plan, self.memory)
        self.plan_changed.emit()
        self.evaluation_changed.emit()

    def _take_evaluation(self, plan: Plan, evaluation: "Evaluation") -> None:
        if plan is self.plan:
            self.evaluation = evaluation
            self.evaluation_changed.emit()

    def _take_traffic(self, plan: Plan, traffic: np.ndarray) -> None:
        if self.plan is not None and (plan is self.plan or self.plan.live):
            self.traffic = traffic
            self.traffic_changed.emit()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        was_out_of_date = self.out_of_date
        revision, self._coming_revision = self._coming_revision, None
        if edit.nodes or edit.roads or edit.demands:
            self.revision = revision or object()
        removes = False
        for table in ("nodes", "roads", "demands"):
            gone = any(row is None for row in getattr(edit, table).values())
            removes |= gone
            if gone or any(row is None for row in getattr(inverse, table).values()):
                self._keys.pop(table, None)
        # Listeners must find the selection and the plan in step with the document.
        selection = self.selection
        if removes:
            self.selection = selection.still_in(self.document)
        if self._kept_plan[0] is not self.revision:
            self._update_plan()
        self.edited.emit(edit, inverse)
        self._update_plan()
        if removes and self.selection != selection:
            self.selection_changed.emit()
        if "scenario" in edit.details:
            self.scenario = starting_scenario(self.document)
            self.scenario_changed.emit()
        if self.out_of_date != was_out_of_date:
            self.result_changed.emit()

"""The state of one window. Widgets read it, change it through its methods, and follow its signals."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal

import numpy as np
from PySide6.QtCore import QObject, Signal

from frlp_desktop.editing.changes import Change, merged
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import History, Step, Trial
from frlp_desktop.editing.suggest import starting_scenario
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.queries import same_rows
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.kernels import Kernels
from frlp_desktop.ui.state.rule_watch import RuleWatch
from frlp_desktop.ui.state.run_log import RunLog
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.state.shown_plan import Plan, PlanEvaluator, Traffic
from frlp_desktop.ui.state.trials import carried_over, plan_of
from frlp_desktop.ui.state.undo import UndoStack, scenario_label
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
    what_if_set_aside = Signal(object)  # its Plan, just before another takes its place
    failed = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = UndoStack(self, self._go_to)
        self.undo_stack.failed.connect(self.failed)
        self.kernels = Kernels(self)
        # Each is asked before the document is replaced, and may save it, or refuse by returning False.
        self.replace_hooks: list[Callable[[], bool]] = []
        self._evaluator = PlanEvaluator(self, self.kernels)
        self._evaluator.evaluated.connect(self._take_evaluation)
        self._evaluator.traffic_found.connect(self._take_traffic)
        self._evaluator.failed.connect(self.failed)
        self._start_with(Document.of(Instance()), None, None)
        self.rules = RuleWatch(self)

    def _start_with(self, document: Document, source: str | None, history: History | None) -> None:
        self.document, self.source = document, source
        self.undo_stack.history = history or History.begun()
        self.what_if = self.undo_stack.history.present.what_if
        self.selection = Selection()
        self.scenario = starting_scenario(document)
        self.result: Result | None = None
        self.log: RunLog | None = None
        self.plan: Plan | None = None
        self.evaluation: Evaluation | None = None
        self.traffic: np.ndarray | None = None  # on each of `plan.instance.roads`
        self.unserved_traffic: np.ndarray | None = None
        self.full: tuple[str, ...] = ()
        self.drawn: Plan | None = None  # whose traffic that is; during a solve it may lag behind `plan`
        self._drawn_log: RunLog | None = None
        self.revision = object()  # the same for as long as the network is, and again after undo
        self._coming_revision: object | None = None
        self._revisions: dict[int, object] = {}  # by step, of the states that have been left
        self._log_revision: object | None = None
        self._kept_plan: tuple[object | None, Plan | None] = (None, None)
        self._shown_for: tuple[object, Trial | None] = (None, None)  # the revision and what-if of `plan`
        self._memory: SolverMemory | None = None
        self._keys: dict[Table, list[int]] = {}
        document.subscribe(self._follow_edit)

    def open(self, document: Document, source: str | None = None, history: History | None = None) -> bool:
        """Replace the document, unless a hook refuses."""
        if not all(hook() for hook in tuple(self.replace_hooks)):
            return False
        self._evaluator.cancel()
        self.document.unsubscribe(self._follow_edit)
        self._start_with(document, source, history)
        self.document_replaced.emit()
        self.undo_stack.take(self.undo_stack.history)
        for name in ("selection", "scenario", "log", "result", "plan", "evaluation", "traffic"):
            getattr(self, f"{name}_changed").emit()
        self._update_plan()
        return True

    def close(self) -> None:
        self.rules.cancel()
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

    def do(self, *edits: Edit | Callable[[], Edit], burst: str = "") -> bool:
        """Apply edits in turn, building those given as functions, as one undo step named after the last.

        An InputError goes to `failed`, and leaves the document as it was. For `burst` see `UndoStack.push`.
        """
        self._leave_state()
        done: list[Edit] = []
        inverses: list[Edit] = []
        try:
            for each in edits:
                if edit := each() if callable(each) else each:
                    inverses.insert(0, self.document.apply(edit))
                    done.append(edit)
        except InputError as error:
            if done:
                self._go_to(self.undo_stack.history.present, merged(inverses))
            self.failed.emit(error_message(error))
            return False
        if done:
            change = Change(merged(done), merged(inverses))
            self.what_if = self.what_if and carried_over(
                self.what_if, self.document, change.forward, self.scenario
            )
            self._update_plan()
            self.undo_stack.push(done[-1].label, change, self.what_if, burst)
        return bool(done)

    def restore(self, edit: Edit, step: Step | None = None) -> bool:
        """Return to an earlier state as a new step, by an edit from `restoring`. False if none is needed."""
        what_if = step.what_if if step else None
        if not edit and what_if == self.what_if:
            return False
        if what_if != self.what_if:
            self._report_what_if()
        inverse = self._go_to(step, edit)
        if inverse is not None:
            self.undo_stack.push(edit.label, Change(edit, inverse), what_if)
        return inverse is not None

    def _leave_state(self) -> None:
        history = self.undo_stack.history
        self._revisions = {key: each for key, each in self._revisions.items() if key in history.steps}
        self._revisions[history.head] = self.revision

    def _go_to(self, step: Step | None, edit: Edit) -> Edit | None:
        """Applies the edit that leads to a step's state. Returns its inverse, or None if it does not fit."""
        if step is not self.undo_stack.history.present:
            self._leave_state()
        left, self.what_if = self.what_if, step.what_if if step else None
        self._coming_revision = step and self._revisions.get(step.number)
        try:
            return self.document.apply(edit) if edit else edit
        except InputError as error:
            self.what_if = left
            self.failed.emit(error_message(error))
            return None
        finally:
            self._coming_revision = None
            self._update_plan()

    def select(
        self, nodes: Iterable[int] = (), roads: Iterable[int] = (), demands: Iterable[int] = ()
    ) -> None:
        self.set_selection(Selection.of(nodes, roads, demands))

    def set_selection(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def set_scenario(self, scenario: Scenario, label: str = "") -> None:
        """An undo step. Without a label, quick changes of one setting are one step."""
        self._own_scenario()  # so that Undo returns to what was shown
        if scenario != self.scenario:
            setting, words = scenario_label(self.scenario, scenario)
            self.do(Edit(label or words, details={"scenario": scenario}), burst="" if label else setting)

    def keep_scenario(self) -> None:
        """One that was only suggested becomes the document's own, since it is about to be used."""
        self.undo_stack.end_burst()
        self._own_scenario()

    def _own_scenario(self) -> None:
        if self.scenario != self.document.details["scenario"]:
            self.document.apply(Edit("Change scenario", details={"scenario": self.scenario}))

    def set_what_if(self, what_if: Trial | None, label: str) -> None:
        """An undo step. A what-if covers any other plan, and follows edits and the scenario."""
        self._leave_state()
        self.what_if = what_if
        self._update_plan()
        self.undo_stack.push(label, Change(Edit(""), Edit("")), what_if)

    def take_history(self, history: History) -> None:
        """A longer one for the same document."""
        self.what_if = history.present.what_if
        self.undo_stack.take(history)
        self._update_plan()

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
        if self._shown_for[0] is not self.revision:
            self._show_plan(None)
        self.edited.emit(edit, inverse)
        self._update_plan()
        if removes and self.selection != selection:
            self.selection_changed.emit()
        if "scenario" in edit.details:
            self.scenario = starting_scenario(self.document)
            self.scenario_changed.emit()
        if self.out_of_date != was_out_of_date:
            self.result_changed.emit()

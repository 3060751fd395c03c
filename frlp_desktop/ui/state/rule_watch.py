"""How the stations on show meet the rules, and what they do for each region."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from frlp_desktop.model.network.rules import check_rules
from frlp_desktop.model.scenario import RULES, Scenario
from frlp_desktop.routing.rules.verdict import Verdict, with_advice
from frlp_desktop.ui.state.plan_session import PlanSession
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import Throttle

if TYPE_CHECKING:
    from frlp_desktop.routing.rules.corridors import Corridors


def _rules_of(scenario: Scenario) -> dict[str, object]:
    return {name: getattr(scenario, name) for name in RULES}


class RuleWatch(QObject):
    """Without a plan it checks the existing stations. A plan is held to its own rules until the form's
    change, so that any plan can be tried against any rule."""

    changed = Signal()

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.verdict: Verdict | None = None  # its rows are the current instance's
        self.fault = ""  # why there is none
        self.is_checking = False
        self._session, self._wants_regions = session, False
        self._in_form = self._rules = _rules_of(session.scenario)
        self._revision = session.revision
        self._prepared: tuple[object, Corridors] | None = None
        self._job, self._soon = Job(self, self._fail), Throttle(self, 30, self._check)
        session.plan_changed.connect(self._follow_plan)
        session.scenario_changed.connect(self._follow_scenario)
        session.edited.connect(self._follow_edit)

    def want_regions(self, wanted: bool) -> None:
        """Without a floor, they are worked out only while someone looks."""
        if wanted != self._wants_regions:
            self._wants_regions = wanted
            if wanted and not (self.verdict and self.verdict.regions):
                self._start()

    def cancel(self) -> None:
        self._soon.stop()
        self._job.cancel()

    def _follow_plan(self) -> None:
        plan = self._session.plan
        self._rules = _rules_of(plan.scenario if plan and plan.scenario.has_rules else self._session.scenario)
        self._start()

    def _follow_scenario(self) -> None:
        rules = _rules_of(self._session.scenario)
        if rules != self._in_form or self._session.plan is None:
            self._in_form = self._rules = rules
            self._start()

    def _follow_edit(self) -> None:
        if self._revision is not self._session.revision:
            self._start()

    @property
    def _scenario(self) -> Scenario:
        plan = self._session.plan
        return (plan.scenario if plan else self._session.scenario).changed(**self._rules)

    def _start(self) -> None:
        self.cancel()
        plan, self._revision = self._session.plan, self._session.revision
        before = self.verdict, self.fault, self.is_checking
        self.is_checking = (self._scenario.has_rules or self._wants_regions) and not (plan and plan.live)
        self.verdict, self.fault = None, ""
        if self.is_checking:
            self._soon.request()
        if before != (None, "", self.is_checking):
            self.changed.emit()

    def _check(self) -> None:
        session, scenario = self._session, self._scenario
        instance, stations = session.instance(), session.plan.stations if session.plan else ()
        kernels, memory, prepared = session.kernels, session.memory, self._prepared
        key = session.revision, scenario.max_gap, scenario.off_corridor
        wants_regions = self._wants_regions or scenario.region_floor is not None

        def work(task: Task) -> tuple[Verdict, "tuple[object, Corridors] | None"]:
            check_rules(instance, scenario)
            has_regions = wants_regions and any(node.region for node in instance.nodes)
            if scenario.max_gap is None and not has_regions:
                return Verdict(instance, scenario, None, []), None
            kernels.wait(task.stop)
            task.check()
            from frlp_desktop.routing.rules.compliance import compliance
            from frlp_desktop.routing.rules.corridors import Corridors
            from frlp_desktop.routing.rules.regions import results_by_region

            kept, spacing = None, None
            if scenario.max_gap is not None:
                kept = (
                    prepared
                    if prepared and prepared[0] == key
                    else (key, Corridors(instance, scenario, task.stop))
                )
                spacing = compliance(kept[1], stations, task.stop)
            if has_regions:
                evaluation = memory.evaluator(instance, scenario, task.stop).evaluate(stations, task.stop)
                regions = results_by_region(evaluation, scenario.region_floor, task.stop)
                verdict = Verdict(instance, scenario, spacing, regions)
                if stations and verdict.below_floor and evaluation.assignment:
                    task.publish((verdict, kept))  # the advice can take seconds
                    verdict = with_advice(verdict, evaluation, task.stop)
                return verdict, kept
            return Verdict(instance, scenario, spacing, []), kept

        kernels.prepare()
        self._job.start(work, self._take)

    def _take(self, found: tuple[Verdict, "tuple[object, Corridors] | None"]) -> None:
        (self.verdict, self._prepared), self.is_checking = found, False
        self.changed.emit()

    def _fail(self, message: str) -> None:
        self.fault, self.is_checking = message, False
        self.changed.emit()

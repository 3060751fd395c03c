"""The answer at a glance: how much is served, by how many stations, and how sure that is."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QVBoxLayout

from frlp_desktop.model.network.doubts import ESTIMATE
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import capitalised, counted, gain_text, percent_text, served_by_text
from frlp_desktop.model.wording.rules import stations_text
from frlp_desktop.sizing.fullness import capacity_text, full_text
from frlp_desktop.ui.panels.caveats import Caveats
from frlp_desktop.ui.state.present import with_present_sizing
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.state.solving import SolveController
from frlp_desktop.ui.toolkit.gain_bar import GainBar
from frlp_desktop.ui.toolkit.widgets import named, plain_label, plain_tip, set_role

_ENDINGS = {Status.TIME_LIMIT: "Time is up", Status.GAP_LIMIT: "Close enough", Status.STOPPED: "Stopped"}
Lines = tuple[str, str, str, str]  # headline, detail, verdict, and the verdict's role


class OutcomeCard(QFrame):
    def __init__(self, session: Session, solver: SolveController) -> None:
        super().__init__()
        named(self, "outcome", "Outcome").setProperty("role", "card")
        self._session, self._solver = session, solver
        self._caveats = Caveats(session)
        self.headline = plain_label(role="headline")
        self.detail = plain_label(wrap=True)
        self.bar = GainBar()
        self.gain = named(plain_label(wrap=True), "outcome_gain", "What the plan wins")
        self._anyway: tuple[object, float] = None, 0.0
        self.verdict = plain_label(wrap=True)
        self.rules = named(plain_label(wrap=True), "outcome_rules", "Whether the rules are met")
        self.full = named(plain_label(wrap=True), "outcome_full", "Full stations")
        self.doubts = named(plain_label(role="warning", wrap=True), "outcome_doubts", "Doubts about the data")
        self.estimate = named(
            plain_label(role="warning", wrap=True), "outcome_estimate", "Estimate", ESTIMATE
        )
        self.estimate.setText("The trips are an estimate")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(12, 7, 12, 9)
        layout.setSpacing(2)
        for label in (
            self.headline,
            self.detail,
            self.bar,
            self.gain,
            self.verdict,
            self.full,
            self.rules,
            self.estimate,
            self.doubts,
        ):
            layout.addWidget(label)
        for signal in (
            session.result_changed,
            session.log_changed,
            session.plan_changed,
            session.evaluation_changed,
            session.scenario_changed,
            session.edited,
            session.rules.changed,
            session.kernels.compiling_changed,
            solver.running_changed,
        ):
            signal.connect(self._show)
        self._show()

    def _show(self) -> None:
        *texts, role = self._lines()
        for label, text in zip((self.headline, self.detail, self.verdict), texts, strict=True):
            label.setText(text)
            label.setVisible(bool(text))
        set_role(self.verdict, role)
        anyway, served = self._shares()
        self.bar.show_shares(anyway, served)
        self.gain.setText(gain_text(anyway, served))
        for widget in (self.bar, self.gain):
            widget.setVisible(anyway > 0)
        self._show_rules()
        self._show_full()
        doubts = self._caveats.doubts()
        self.doubts.setText(f"{counted(len(doubts), 'doubt')} about the data: see Problems" if doubts else "")
        self.doubts.setToolTip(plain_tip("\n".join(doubts)))
        self.doubts.setVisible(bool(doubts))
        self.estimate.setVisible(self._session.document.details["trips_estimated"])
        self._fit()

    def _show_full(self) -> None:
        plan, evaluation = self._session.plan, self._session.evaluation
        is_limited = plan is not None and not plan.live and plan.scenario.capacity is not None
        self.full.setVisible(is_limited)
        self.full.setText(full_text(evaluation) if evaluation else "…" * is_limited)
        self.full.setToolTip(plain_tip(capacity_text(evaluation)) if evaluation else "")

    def _show_rules(self) -> None:
        watch = self._session.rules
        if watch.is_checking and self.rules.text():
            set_role(self.rules, "muted")
            return
        verdict = watch.verdict if self._session.plan else None
        headline = verdict.headline() if verdict else ""
        self.rules.setText(f"✓ {headline}" if headline and verdict and verdict.is_met else headline)
        self.rules.setToolTip(plain_tip("\n".join(verdict.sentences())) if verdict else "")
        set_role(self.rules, "good" if verdict and verdict.is_met else "warning")
        self.rules.setVisible(bool(headline))

    def _plan_lines(
        self, scenario: Scenario, percent: float | None, stations: int, cost: float
    ) -> tuple[str, str]:
        """The headline and its detail. Without trips there is no share to tell."""
        if not self._session.document.demands:
            return f"{stations:,}", stations_text(stations, cost).partition(" ")[2]
        return "…" if percent is None else percent_text(percent), served_by_text(scenario, stations, cost)

    def _shares(self) -> tuple[float, float]:
        """What is served with no new station, and with the plan. The first outlasts a solve's early plans."""
        session = self._session
        plan, log, result, evaluation = session.plan, session.log, session.result, session.evaluation
        if plan is None:
            return 0.0, 0.0
        question = session.revision, plan.scenario
        if evaluation is not None:
            self._anyway = question, evaluation.served_anyway_percent
        anyway = self._anyway[1] if self._anyway[0] == question else 0.0
        if plan.label:
            return (anyway, evaluation.served_percent) if evaluation else (0.0, 0.0)
        if result is not None:
            return result.served_anyway_percent or anyway, result.served_percent or 0.0
        return (anyway, log.plans[-1].served_percent) if log and log.plans else (0.0, 0.0)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        """A dock ignores how tall wrapped text is, and would take the room from the form above."""
        if self.isVisible():
            self.setMinimumHeight(max(0, self.heightForWidth(self.width())))

    def _lines(self) -> Lines:
        session = self._session
        plan, log, result = session.plan, session.log, session.result
        if plan is not None and plan.label:
            served = session.evaluation.served_percent if session.evaluation else None
            cost = sum(plan.instance.node_by_id[each].cost for each in plan.stations)
            return *self._plan_lines(plan.scenario, served, len(plan.stations), cost), plan.label, "heading"
        if log is None:
            return "", "", self._next_step(), "muted"
        if session.out_of_date:
            detail = "The network has changed, so the plan is hidden. Solve again, or undo."
            return "", detail, "Out of date", "warning"
        if result is not None:
            return self._result_lines(result)
        doing = "Paused" if self._solver.paused else log.phase or "Starting"
        if session.kernels.compiling:
            doing = "Preparing the solver for this computer. This happens only once."
        if not log.plans:
            return "…", "Looking for a first plan", doing, "muted"
        best = log.plans[-1]
        lines = self._plan_lines(log.scenario, best.served_percent, len(best.stations), best.cost)
        limit = _limit_text(log.scenario, log.bound)
        return *lines, f"Best so far{f'; {limit}' * bool(limit)}. {doing}", "muted"

    def _result_lines(self, result: Result) -> Lines:
        if result.served_percent is None:
            return "No plan", result.summary(), "", "muted"
        headline, detail = self._plan_lines(
            result.scenario, result.served_percent, result.station_count, result.cost or 0
        )
        if reason := self._caveats.nothing_served():
            verdict, _, detail = reason.partition(": ")
            detail, role = capitalised(detail), "warning"
        elif result.status is Status.OPTIMAL and self._caveats.doubts():
            verdict, role = "Proven best, if the data is right", "heading"
        elif result.status is Status.OPTIMAL:
            verdict, role = "✓ Proven best", "good"
        else:
            limit = _limit_text(result.scenario, result.bound) or "there may be better plans"
            verdict, role = f"{_ENDINGS[result.status]}: {limit}", "warning"
        if with_present_sizing(result.scenario, self._session) != self._session.scenario:
            verdict, role = f"{verdict}, for other settings than those above", "muted"
        return headline, detail, verdict, role

    def _next_step(self) -> str:
        document = self._session.document
        if not document.roads:
            return "Draw or import some roads to begin."
        if not document.demands and self._session.scenario.needs_trips:
            return "Add trips next: with the Trip tool, or Network > Generate Trips from Weights."
        return "Press Solve to find the best places for stations."


def _limit_text(scenario: Scenario, bound: float | None) -> str:
    """Blank while the bound says nothing."""
    if bound is None or bound == (0 if scenario.minimises_cost else 100):
        return ""
    if scenario.minimises_cost:
        return f"none costs under {bound:,.6g}"
    return f"no plan serves over {percent_text(bound)}"

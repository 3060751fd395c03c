"""Stations switched on and off by hand, and how they compare with the solved plan."""

from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QObject, Qt, Signal

from frlp_desktop.editing.history import Trial
from frlp_desktop.model.instance import Site
from frlp_desktop.model.result import Result
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.canvas.tools import Pointer, Tool
from frlp_desktop.ui.state.shown_plan import BY_HAND
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.window import MainWindow


@dataclass(frozen=True)
class Comparison:
    """With the solved plan's stations under the what-if's settings. Trips are row indices."""

    solved_percent: float
    gained: list[int]
    lost: list[int]


class WhatIf(QObject):
    changed = Signal()  # `comparison`

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self.comparison: Comparison | None = None
        self._job = Job(self, window.show_error)
        self._session.evaluation_changed.connect(self._compare)
        self._session.scenario_changed.connect(self._follow_scenario)

    @property
    def active(self) -> bool:
        return self._session.plan is not None and self._session.plan.label == BY_HAND

    @property
    def solved(self) -> Result | None:
        """The result to compare with, if it is for this network."""
        result = self._session.result
        return result if result is not None and result.has_plan and not self._session.out_of_date else None

    def toggle(self, node_keys: Iterable[int]) -> None:
        session, say = self._session, self._window.show_message
        nodes = [session.document.nodes[key] for key in sorted(node_keys)]
        sites = {node.id for node in nodes if node.site is Site.CANDIDATE}
        if self._window.solver.running:
            say("Stop the solve, or let it end, before trying stations by hand.")
        elif sites:
            self._switch(sites)
        elif nodes:
            why = "is an existing station" if nodes[0].site is Site.EXISTING else "may not have a station"
            say(f"{session.document.label_of(nodes[0].id)} {why}. Change its site rule to try otherwise.")

    def _switch(self, sites: set[str]) -> None:
        session, plan, solved = self._session, self._session.plan, self.solved
        stations = sites.symmetric_difference(plan.stations if plan else ())
        scenario = plan.scenario if plan else session.scenario
        verb = "open" if sites <= stations else "close" if sites.isdisjoint(stations) else "switch"
        what = session.document.label_of(min(sites)) if len(sites) == 1 else counted(len(sites), "station")
        label = f"What-if: {verb} {what}"
        if session.what_if and solved and (stations, scenario) == (set(solved.stations), solved.scenario):
            session.set_what_if(None, label)
            session.show_result_plan()
        else:
            keys = sorted(map(session.document.node_key.__getitem__, stations))
            session.set_what_if(Trial(tuple(keys), scenario), label)

    def _follow_scenario(self) -> None:
        """For the stations that a lesson has put. The user's own follow it in the session."""
        session, plan = self._session, self._session.plan
        if self.active and not session.what_if and plan is not None and plan.scenario != session.scenario:
            session.show_stations(plan.stations, session.scenario, BY_HAND)

    def _compare(self) -> None:
        session, solved = self._session, self.solved
        evaluation, plan = session.evaluation, session.plan
        self._job.cancel()
        self._take(None)
        if evaluation is None or solved is None or plan is None or not plan.label:
            return
        memory = session.memory

        def work(task: Task) -> Comparison:
            from frlp_desktop.routing.explaining.flows import changed_rows, served_shares

            evaluator = memory.evaluator(plan.instance, plan.scenario, task.stop)
            before = evaluator.evaluate(solved.stations, task.stop)
            return Comparison(
                before.served_percent, *changed_rows(served_shares(before), served_shares(evaluation))
            )

        self._job.start(work, self._take)

    def _take(self, comparison: Comparison | None) -> None:
        self.comparison = comparison
        self.changed.emit()


class WhatIfTool(Tool):
    hint = "Click a site to open a station there, or a station to close it. The network does not change."
    cursor = Qt.CursorShape.PointingHandCursor
    draws = True

    def __init__(self, what_if: WhatIf) -> None:
        self._what_if = what_if

    def click(self, pointer: Pointer) -> None:
        self._what_if.toggle(pointer.target.nodes)

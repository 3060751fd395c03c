"""Says once for each network that much of its traffic would need no station if it charged at home."""

from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QObject

from frlp_desktop.model.scenario import SLACK, Journey
from frlp_desktop.model.wording import measure_text
from frlp_desktop.ui.state.session import NEVER_KEPT
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_MUCH = 30  # percent
_LEAST_TRIPS = 20  # with fewer it is an exercise, and no planner's network
_SAID_FOR = "home_charging_offered"
_MOST_REMEMBERED = 200


def percent_within_range(evaluation: "Evaluation") -> float:
    usual = evaluation.scenario.range
    reach = np.array([trip.range or usual for trip in evaluation.instance.demands])
    return float(np.asarray(evaluation.shares)[np.asarray(evaluation.lengths) <= reach * SLACK].sum())


class HomeOffer(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._job, self._is_due = Job(self, window.show_error), False
        self._said, self._last_name = "", self._name()
        window.session.document_replaced.connect(self._take_name)
        window.session.renamed.connect(self._follow_renaming)
        window.session.scenario_changed.connect(self._withdraw)
        window.solver.finished.connect(self._after_solve)
        window.session.evaluation_changed.connect(self._look)

    def _said_for(self) -> list[str]:
        return str(self._window.settings.value(_SAID_FOR, "")).split("\n")

    def _name(self) -> str:
        return repr(self._session.document.details["name"])

    def _remember(self, names: list[str]) -> None:
        self._window.settings.setValue(_SAID_FOR, "\n".join(names[-_MOST_REMEMBERED:]))

    def _take_name(self) -> None:
        self._last_name = self._name()

    def _follow_renaming(self) -> None:
        """The library too renames a network, when it first saves one whose name is taken."""
        before = self._last_name
        self._take_name()
        if before != self._last_name and before in self._said_for():
            self._remember([*self._said_for(), self._last_name])

    def _after_solve(self) -> None:
        session, scenario = self._session, self._session.scenario
        has_chosen = scenario.journey is not Journey.REPEATED or scenario.vehicle is not None
        is_teaching = self._window.isFullScreen() or (session.source or "").startswith(NEVER_KEPT)
        is_real = len(session.document.demands) >= _LEAST_TRIPS
        self._is_due = is_real and not (has_chosen or is_teaching or self._name() in self._said_for())
        self._look()

    def _look(self) -> None:
        evaluation = self._session.evaluation
        self._job.cancel()
        if self._is_due and evaluation is not None and self._session.result is not None:
            self._is_due = False
            if evaluation.scenario.journey is Journey.REPEATED:
                self._job.start(lambda _: percent_within_range(evaluation), self._offer)

    def _offer(self, percent: float) -> None:
        window = self._window
        if percent < _MUCH or window.notice.isVisible():
            return
        self._remember([*self._said_for(), self._name()])
        window.notice.say(
            f"{percent:.0f} % of {measure_text(self._session.scenario)} could get there and back on one "
            "charge, but this plan assumes that nobody charges at home or a depot.",
            "Solve with Home Charging",
            self._accept,
        )
        self._said = window.notice.label.text()

    def _withdraw(self) -> None:
        """Its figure was for the scenario as it was."""
        if self._said and self._window.notice.label.text() == self._said:
            self._window.notice.hide()

    def _accept(self) -> None:
        self._session.set_scenario(
            self._session.scenario.changed(journey=Journey.ROUND_TRIP), "Charge at home"
        )
        self._window.solver.start()

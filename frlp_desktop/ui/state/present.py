"""The plan on the map, under the settings that may have changed since without changing the plan."""

from copy import copy
from dataclasses import replace
from typing import TYPE_CHECKING

from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.session import Session

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation


def with_present_sizing(scenario: Scenario, session: Session) -> Scenario:
    """A vehicle that drives differently is not the one that the plan is for."""
    now = session.scenario
    fits = now.driving_rules == scenario.driving_rules or scenario.vehicle is None
    return replace(scenario, sizing=now.sizing, vehicle=now.vehicle if fits else scenario.vehicle)


def present_evaluation(session: Session) -> "Evaluation":
    """The rows are the same, but a doubt may have closed, or the volumes have been given a period."""
    assert session.evaluation is not None
    evaluation = copy(session.evaluation)
    evaluation.instance = session.instance()
    evaluation.scenario = with_present_sizing(evaluation.scenario, session)
    return evaluation

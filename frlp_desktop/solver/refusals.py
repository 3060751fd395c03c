"""Questions that no solve can answer."""

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import check_has_trips
from frlp_desktop.model.network.rules import check_rules
from frlp_desktop.model.scenario import Scenario

NO_DISTANCE = "no trip has a journey of any length, so there is no vehicle distance to serve"


def check_solvable(instance: Instance, scenario: Scenario) -> None:
    if scenario.goal is None:
        raise InputError("choose a goal: a number of stations, a budget, or a percentage to cover")
    check_rules(instance, scenario)
    if scenario.needs_trips:
        check_has_trips(instance)

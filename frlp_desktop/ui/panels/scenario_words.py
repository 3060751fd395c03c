"""A scenario in the words of its form, for where the form is not in sight."""

from frlp_desktop.model.scenario import GOALS, Journey, Objective, Scenario
from frlp_desktop.model.wording import capitalised, counted, length_text
from frlp_desktop.studies.wording import in_use, settings_text
from frlp_desktop.ui.panels.scenario_fields import FIELDS, ONE_WAY_ROUTINGS, ROUTINGS, Choice

_SAID = (*GOALS, "objective", "range", "deviation", "detour_by", "allowance", "journey", "routing")


def _chosen(field: str, value: object) -> str:
    choice = FIELDS[field]
    assert isinstance(choice, Choice)
    return choice.texts[value]


def goal_words(scenario: Scenario) -> str:
    if scenario.stations is not None:
        goal = f"Best use of {counted(scenario.stations, 'station')}"
    elif scenario.budget is not None:
        goal = f"Best use of a budget of {scenario.budget:,.10g}"
    elif scenario.cover == "max":
        goal = "Serve all possible trips"
    else:
        goal = f"Serve {scenario.cover:.6g} %" if scenario.cover else "Just meet the rules"
    return goal + (", by distance" if scenario.objective is Objective.DISTANCE else "")


def range_words(scenario: Scenario, unit: str) -> str:
    return f"Range {length_text(scenario.range, unit, 6)}"


def detour_words(scenario: Scenario, unit: str) -> str:
    words = f"Detour {(scenario.deviation - 1) * 100:.6g} %" + (" in time" if scenario.is_timed else "")
    fixed = length_text(scenario.allowance, "min" if scenario.is_timed else unit, 6)
    return f"{words} or {fixed}" if scenario.allowance else words


def driving_words(scenario: Scenario) -> list[str]:
    """Where the vehicle charges, if not only at stations, and which roads it takes."""
    one_way = ONE_WAY_ROUTINGS if scenario.journey is Journey.ONE_WAY else {}
    charging = [] if scenario.journey is Journey.REPEATED else [_chosen("journey", scenario.journey)]
    return [*charging, (ROUTINGS | one_way)[scenario.routing]]


def scenario_words(scenario: Scenario, unit: str) -> list[str]:
    """The range, the detour, and then the way of driving."""
    return [range_words(scenario, unit), detour_words(scenario, unit), *driving_words(scenario)]


def all_words(scenario: Scenario, unit: str) -> str:
    """All that is in use but the goal, as sentences without the last stop."""
    name = scenario.vehicle.name if scenario.vehicle else ""
    rest = settings_text(scenario, [each for each in in_use(scenario) if each not in _SAID], unit)
    return ". ".join(filter(None, [name, *scenario_words(scenario, unit), capitalised(rest)]))

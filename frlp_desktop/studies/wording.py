"""The settings that a study may vary, in a planner's words."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from frlp_desktop.model.scenario import GOALS, Scenario
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import counted
from frlp_desktop.model.wording.scenario import JOURNEYS, speed_unit

TITLES = {
    "stations": "New stations",
    "budget": "Budget",
    "cover": "Share to serve",
    "range": "Range",
    "deviation": "Detour",
    "allowance": "Extra detour",
    "routing": "Routing",
    "objective": "Measure",
    "start_charge": "Start charge",
    "end_charge": "End charge",
    "stop_time": "Stop time",
    "charge_time": "Charge time",
    "speed": "Speed",
    "breaks": "Breaks",
    "destination_charge": "Destination charge",
    "journey": "Journey",
    "detour_by": "Detour by",
    "capacity": "Capacity",
    "max_gap": "Greatest gap",
    "off_corridor": "Off the corridor",
    "region_floor": "Regional floor",
}
_ALWAYS_SAID = (*GOALS, "range", "deviation", "routing")
_DEFAULTS = {each.name: each.default for each in fields(Scenario)}
_SUFFIXES = dict.fromkeys(("cover", "start_charge", "end_charge", "region_floor"), " %") | {
    "stop_time": " min"
}


def setting(scenario: Scenario, field: str) -> Any:
    """None where the scenario has no use for it."""
    return getattr(scenario, field) if scenario.applies(field) else None


def unit_of(field: str, scenario: Scenario, unit: str) -> str:
    """Of the settings whose values are worded without one."""
    units = {"range": unit, "allowance": "min" if scenario.is_timed else unit, "speed": speed_unit(unit)}
    units |= {"max_gap": unit, "off_corridor": unit}
    return (units | {"charge_time": f"min/{unit or 'length'}"}).get(field, "")


def value_text(field: str, value: Any) -> str:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if field == "deviation":
        return f"{(value - 1) * 100:.6g} %"
    return f"{value:,.{4 if field == 'charge_time' else 10}g}{_SUFFIXES.get(field, '')}"


def setting_text(field: str, value: Any) -> str:
    if field == "stations":
        return counted(round(value), "station")
    if field == "journey":
        return JOURNEYS[value]
    if field == "destination_charge":
        return f"{'with' if value else 'no'} destination charge"
    text = value_text(field, value)
    return {"routing": text, "objective": f"by {text}", "cover": f"serve {text}"}.get(
        field, f"{TITLES[field].lower()} {text}"
    )


def settings_text(scenario: Scenario, names: Sequence[str], unit: str = "") -> str:
    def with_unit(name: str, text: str) -> str:
        is_known = unit or (name == "allowance" and scenario.is_timed)
        return f"{text} {unit_of(name, scenario, unit)}".rstrip() if is_known else text

    return ", ".join(
        with_unit(name, setting_text(name, value))
        for name in names
        if (value := setting(scenario, name)) is not None
    )


def in_use(scenario: Scenario) -> list[str]:
    """The settings worth saying: the main ones, and those that are not at their default."""
    return [name for name in TITLES if name in _ALWAYS_SAID or getattr(scenario, name) != _DEFAULTS[name]]


def differing(scenarios: Sequence[Scenario]) -> list[str]:
    return [name for name in TITLES if len({getattr(scenario, name) for scenario in scenarios}) > 1]


def shared_text(study: Study, varied: Sequence[str] | None = None) -> str:
    """What is not varied, said once: also what only some of them have a use for."""
    scenarios, unit = [point.scenario for point in study.points], study.instance.unit
    varied = differing(scenarios) if varied is None else varied
    users = {name: scenario for scenario in scenarios for name in in_use(scenario) if name not in varied}
    texts = (settings_text(users[name], [name], unit) for name in TITLES if name in users)
    return ", ".join(filter(None, texts))

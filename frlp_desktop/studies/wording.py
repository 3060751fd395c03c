"""The settings that a study may vary, in a planner's words."""

from collections.abc import Sequence
from dataclasses import fields
from typing import Any

from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import counted

TITLES = {
    "stations": "New stations",
    "budget": "Budget",
    "cover": "Share to serve",
    "range": "Range",
    "deviation": "Detour",
    "allowance": "Detour length",
    "routing": "Routing",
    "objective": "Measure",
}


def value_text(field: str, value: Any) -> str:
    if isinstance(value, str):
        return str(value)
    if field == "deviation":
        return f"{(value - 1) * 100:.6g} %"
    return f"{value:,.10g}{' %' if field == 'cover' else ''}"


def setting_text(field: str, value: Any) -> str:
    if field == "stations":
        return counted(round(value), "station")
    text = value_text(field, value)
    return {"routing": text, "objective": f"by {text}", "cover": f"serve {text}"}.get(
        field, f"{TITLES[field].lower()} {text}"
    )


def settings_text(scenario: Scenario, names: Sequence[str]) -> str:
    values = ((name, getattr(scenario, name)) for name in names)
    return ", ".join(setting_text(name, value) for name, value in values if value is not None)


def differing(scenarios: Sequence[Scenario]) -> list[str]:
    return [name for name in TITLES if len({getattr(scenario, name) for scenario in scenarios}) > 1]


def shared_text(scenarios: Sequence[Scenario]) -> str:
    """What all of them have in common, without the further options that are not in use."""
    unused = {each.name: each.default for each in fields(Scenario) if each.name in ("allowance", "objective")}
    first, varied = scenarios[0], differing(scenarios)
    names = [name for name in TITLES if name not in varied and getattr(first, name) != unused.get(name)]
    return settings_text(first, names)

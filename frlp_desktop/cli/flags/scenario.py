"""The flags that describe a scenario."""

from argparse import BooleanOptionalAction, Namespace
from collections.abc import Callable, Collection
from dataclasses import fields
from typing import Any

from frlp_desktop.cli.flags.values import list_of, number, percent, yes_or_no
from frlp_desktop.cli.parser import IN_UNIT, Parser
from frlp_desktop.cli.terminal import note
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.rules import corridor_names
from frlp_desktop.model.scenario import GOALS, DetourBy, Journey, Objective, Routing, Scenario
from frlp_desktop.model.settings.spacing_presets import SPACING_PRESETS
from frlp_desktop.studies.wording import TITLES

_LIKELY_A_PERCENTAGE = 5
_NONE = "none"  # lifts a saved rule; None is a flag that was not given


def _percentage(text: str) -> float | str:
    return "max" if text.strip().lower() == "max" else percent(text)


def _capacity(text: str) -> float | str:
    return "nodes" if text.strip().lower() == "nodes" else number(text)


def _gap(text: str) -> float | str:
    if text.lower() in SPACING_PRESETS:
        return text.lower()
    return text if "=" in text else number(text)


def _or_none(read: Callable[[str], Any]) -> Callable[[str], Any]:
    return lambda text: _NONE if text.strip().lower() == _NONE else read(text)


_Flag = tuple[str, Callable[[str], Any], str]  # metavar, reader, help

_DRIVING: dict[str, _Flag] = {
    "range": ("R", number, f"how far a vehicle drives between two fills, {IN_UNIT}"),
    "deviation": ("F", number, "the detour allowed, as a factor: 1.2 is 20 %% (default 1: none)"),
    "allowance": (
        "L",
        number,
        f"a detour that is always allowed, {IN_UNIT}; minutes with --detour-by time",
    ),
    "routing": ("|".join(Routing), str.lower, "how drivers return (default cyclic: by any road)"),
    "objective": ("|".join(Objective), str.lower, "count traffic (trips, the default) or vehicle distance"),
    "pattern_trips": ("N", number, "drivers repeat a pattern of up to N round trips (default 1)"),
}
_JOURNEY: dict[str, _Flag] = {
    "journey": ("|".join(Journey), str.lower, "default repeated: for ever, charging only at stations"),
    "start_charge": ("PCT", percent, "percent of charge on leaving home (default 100)"),
    "end_charge": ("PCT", percent, "least percent of charge at the end (default 0)"),
}
_TIME: dict[str, _Flag] = {
    "detour_by": ("|".join(DetourBy), str.lower, "what the detour limit measures (default distance)"),
    "speed": ("V", number, f"on roads that have no time: length an hour, {IN_UNIT}"),
    "stop_time": ("MIN", number, "minutes that each stop takes"),
    "charge_time": ("MIN", number, f"minutes to recharge a length of 1, {IN_UNIT}"),
    "breaks": ("REST/DRIVING", str, "rest taken anyway: 45/270 is 45 minutes for each 270 of driving"),
}
_RULES: dict[str, _Flag] = {
    "capacity": (
        "N|nodes",
        _or_none(_capacity),
        "the most stops at a station whose node has no capacity; nodes leaves those unlimited",
    ),
    "max_gap": (
        "L|NAME=L|PRESET",
        _or_none(_gap),
        f"greatest gap between stations along corridors, {IN_UNIT}: 60, or core=60,comprehensive=100, "
        f"or the numbers of a published rule: {', '.join(SPACING_PRESETS)}",
    ),
    "off_corridor": (
        "L",
        number,
        f"how far by road a station may lie from a corridor, {IN_UNIT} (default 0)",
    ),
    "region_floor": (
        "PCT",
        _or_none(percent),
        "each region gets PCT percent of what all sites could serve there",
    ),
}
_GOALS: dict[str, _Flag] = {
    "stations": ("P", number, "serve the most with at most P new stations"),
    "budget": ("B", number, "serve the most with new stations costing at most B"),
    "cover": ("PCT|max", _percentage, "least cost that serves PCT percent, or all that can be served"),
}
_LIMITS: dict[str, _Flag] = {
    "time_limit": ("S", number, "stop after S seconds with the best plan so far"),
    "gap": ("G", number, "stop once the plan is within this fraction of the bound (0.01 is 1 %%)"),
}


def add_driving_arguments(parser: Parser, lists: Collection[str] = ()) -> None:
    """The fields named in `lists` take several values, separated by commas."""
    _add(parser.group("vehicles and drivers (these override a saved scenario)"), _DRIVING, lists)
    add = parser.group("vehicles that charge at home")
    _add(add, _JOURNEY, lists)
    taking: dict[str, Any] = {"action": BooleanOptionalAction}
    if "destination_charge" in lists:
        taking = {"nargs": "?", "const": [True], "type": list_of(yes_or_no), "metavar": "no,yes"}
    add("--destination-charge", help="a round trip also fills up where it turns", **taking)
    _add(parser.group("time"), _TIME, lists)


def add_rule_arguments(parser: Parser, lists: Collection[str] = ()) -> None:
    _add(parser.group("capacity and rules (none lifts a saved one)"), _RULES, lists)


def add_scenario_arguments(parser: Parser, lists: Collection[str] = (), rules: bool = True) -> None:
    _add(parser.group("goal (one of)", one_of=True), _GOALS, lists)
    add_driving_arguments(parser, lists)
    if rules:
        add_rule_arguments(parser, lists)
    add = parser.group("search")
    _add(add, _LIMITS, lists)
    add("--textbook", action="store_true", default=None, help="the paper's algorithm alone")


def _add(add: Callable[..., object], flags: dict[str, _Flag], lists: Collection[str]) -> None:
    for name, (metavar, read, purpose) in flags.items():
        if name in lists:
            metavar, read = f"{metavar},..", list_of(read)
        add(f"--{name.replace('_', '-')}", metavar=metavar, type=read, help=purpose)


def given_settings(arguments: Namespace) -> dict[str, Any]:
    values = {field.name: getattr(arguments, field.name, None) for field in fields(Scenario)}
    return {
        name: _lifted(value) if name in _RULES else value
        for name, value in values.items()
        if value is not None
    }


def _lifted(value: Any) -> Any:
    return list(map(_lifted, value)) if isinstance(value, list) else None if value == _NONE else value


def given_lists(settings: dict[str, Any], instance: Instance) -> tuple[dict[str, Any], dict[str, list[Any]]]:
    """For a study: the settings of a scenario to vary, and each as a list, in the order of a sweep's axes."""
    gaps = settings.get("max_gap", ())
    if not SPACING_PRESETS.keys().isdisjoint(gaps):
        if len(gaps) > 1:
            raise InputError(
                "a preset sets two numbers, so it cannot be one of a list of gaps. Give numbers."
            )
        preset = {name: [value] for name, value in _preset(gaps[0], instance).items()}
        settings = preset | settings | {"max_gap": preset["max_gap"]}
    lists = {name: settings[name] for name in TITLES if name in settings}
    common = {name: lists[name][0] for name in ("range", "deviation", *GOALS) if name in lists}
    lists |= {name: [value] for name, value in settings.items() if name not in lists}
    return common, lists


def _preset(name: str, instance: Instance) -> dict[str, Any]:
    preset, corridors = SPACING_PRESETS[name], corridor_names(instance)
    note(f"{preset.title}. {preset.caution(instance.unit, corridors)}")
    return preset.settings(instance.unit, corridors)


def scenario_from(settings: dict[str, Any], instance: Instance, *, needs_goal: bool = True) -> Scenario:
    """The instance's saved scenario, overridden by these settings."""
    if instance.scenario is None and "range" not in settings:
        raise InputError("--range is needed, since the source has no saved scenario")
    if settings.get("max_gap") in SPACING_PRESETS:
        preset = _preset(settings["max_gap"], instance)
        settings = preset | settings | {"max_gap": preset["max_gap"]}
    scenario = instance.scenario.changed(**settings) if instance.scenario else Scenario(**settings)
    scenario.refuse_unused(name for name in settings if name != "pattern_trips")  # 1 is no pattern
    if settings.get("off_corridor") and scenario.max_gap is None:
        raise InputError("--off-corridor applies only to a spacing rule: give --max-gap too")
    if needs_goal and scenario.goal is None:
        raise InputError(f"choose a goal: {', '.join(f'--{goal}' for goal in GOALS)}")
    if settings.get("deviation", 1) >= _LIKELY_A_PERCENTAGE:
        factor = scenario.deviation
        note(f"--deviation {factor:g} is a factor. For {factor:g} %, give {1 + factor / 100:g}.")
    return scenario

"""The flags that size stations."""

import re
from argparse import ArgumentTypeError, Namespace
from collections.abc import Callable, Collection
from dataclasses import fields, replace
from typing import Any

from frlp_desktop.cli.flags.scenario import given_settings, scenario_from
from frlp_desktop.cli.flags.values import number
from frlp_desktop.cli.parser import Parser
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.sizing import Sizing
from frlp_desktop.model.settings.vehicle import Fuel, Vehicle, consumption_basis
from frlp_desktop.model.settings.vehicle_presets import PRESETS, with_preset
from frlp_desktop.sizing.sizes import Unknown, sizing_of

_PRESETS = {"-".join(re.findall(r"\w+", name.lower())): name for name in PRESETS}
FLAGS_FOR = {
    Unknown.SCALE: "--gravity-total and --volumes-per",
    Unknown.PERIOD: "--volumes-per",
    Unknown.SHARE: "--sizing share=PCT",
    Unknown.CONSUMPTION: "--vehicle",
    Unknown.STAY: "--vehicle power=KW, or --sizing stay=MIN",
    Unknown.POWER: "--vehicle power=KW",
}


def add_sizing_arguments(parser: Parser) -> Callable[..., object]:
    """Gives the function that adds a further flag to their group."""
    add = parser.group("sizing the stations (with --volumes-per)")
    add(
        "--vehicle",
        dest="given_vehicle",
        type=_vehicle_values,
        metavar="NAME,KEY=VALUE,..",
        help=f"an illustration that fills in the driving flags ({', '.join(_PRESETS)}), or your own: "
        "consumption= kWh or kg for 100 km or mi, power= kW or kg/min, fuel=hydrogen",
    )
    add(
        "--sizing",
        dest="given_sizing",
        type=lambda text: _values(_parts(text), [each.name for each in fields(Sizing)]),
        metavar="KEY=VALUE,..",
        help="share= percent of vehicles that are electric or hydrogen; and optionally wait=5 minutes, "
        "peak=6 percent of a day in one hour, stay= minutes, variation=0.167, charger-cost=, currency=",
    )
    return add


def _parts(text: str) -> list[str]:
    """A comma before a digit is a decimal mark."""
    return [part.strip() for part in re.split(r",(?!\d)", text)]


def _values(parts: list[str], keys: Collection[str]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for part in parts:
        key, _, value = (each.strip() for each in part.partition("="))
        key = key.lower().replace("-", "_")
        if key not in keys or not value:
            offered = ", ".join(f"{each.replace('_', '-')}=" for each in keys)
            raise ArgumentTypeError(f"{part!r} is not one of {offered} with a value")
        values[key] = value if key in ("fuel", "currency") else number(value.removesuffix("%"))
    return values


def _vehicle_values(text: str) -> dict[str, Any]:
    parts, preset = _parts(text), {}
    if "=" not in parts[0]:
        if parts[0].lower() not in _PRESETS:
            raise ArgumentTypeError(f"there is no vehicle {parts[0]!r}; there are {', '.join(_PRESETS)}")
        preset["name"] = _PRESETS[parts.pop(0).lower()]
    return preset | _values(parts, ("consumption", "power", "fuel"))


def sized_scenario(
    arguments: Namespace,
    instance: Instance,
    settings: dict[str, Any] | None = None,
    *,
    needs_goal: bool = True,
) -> Scenario:
    """The saved scenario, then the named vehicle's figures, then `settings` or else every other flag."""
    own, given = dict(arguments.given_vehicle or {}), given_settings(arguments)
    settings = dict(given if settings is None else settings)
    if name := own.pop("name", ""):
        instance = replace(
            instance, scenario=with_preset(instance.scenario or Scenario(range=1), name, instance.unit)
        )
    saved = instance.scenario or Scenario(range=1)
    if arguments.given_sizing:
        settings["sizing"] = replace(sizing_of(saved), **arguments.given_sizing)
    scenario = scenario_from(settings, instance, needs_goal=needs_goal)
    if not own:
        return scenario
    vehicle = _changed_vehicle(scenario.vehicle, own, instance.unit)
    if scenario.is_timed and not vehicle.power:  # the charge time then gives the power
        return scenario.changed(vehicle=vehicle, charge_time=scenario.charge_time)
    if "power" in own and "charge_time" in given:
        raise InputError("give the vehicle's power or --charge-time, not both")
    return scenario.changed(vehicle=vehicle)


def _changed_vehicle(vehicle: Vehicle | None, own: dict[str, Any], unit: str) -> Vehicle:
    if vehicle is None and "consumption" not in own:
        raise InputError("--vehicle needs consumption=, or the name of a vehicle to start from")
    vehicle = replace(vehicle or Vehicle(consumption=1), **own)
    factors = {
        "consumption": 1 / consumption_basis(unit)[0],
        "power": 60 if vehicle.fuel is Fuel.HYDROGEN else 1,
    }
    return replace(vehicle, **{key: own[key] * factors[key] for key in own.keys() & factors})

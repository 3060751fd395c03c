"""Vehicles to start from. Their figures are round illustrations, and describe no real model."""

from dataclasses import dataclass, field
from typing import Any

from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.vehicle import Fuel, Vehicle

USUAL_SPEED = 80  # km/h
_OF_THE_VEHICLE = (
    *("vehicle", "range", "journey", "start_charge", "end_charge", "destination_charge"),
    *("detour_by", "deviation", "allowance", "speed", "stop_time", "breaks"),
)


def tidy(number: float) -> float:
    """A worked-out figure, as short as it can be without showing in the ones that it came from."""
    return float(f"{number:.5g}")


@dataclass(frozen=True)
class Preset:
    battery: float  # kWh or kg
    consumption: float  # for 100 km
    power: float  # kWh or kg an hour
    habits: dict[str, Any] = field(default_factory=dict)  # of its drivers, in km
    fuel: Fuel = Fuel.ELECTRICITY


_FROM_HOME = {"journey": "round-trip", "end_charge": 10}
_HAULING = {"journey": "one-way", "start_charge": 80, "end_charge": 20, "deviation": 1.05}
_HAULING |= {"detour_by": "time", "allowance": 30, "speed": USUAL_SPEED, "stop_time": 5, "breaks": "45/270"}
PRESETS = {
    "Car, charges at home": Preset(60, 20, 100, _FROM_HOME | {"deviation": 1.2}),
    "Car, no home charging": Preset(60, 20, 100, {"deviation": 1.2}),
    "Regional depot truck": Preset(330, 110, 350, _FROM_HOME | {"deviation": 1.1}),
    "Long-haul truck": Preset(600, 120, 720, _HAULING),
    "Hydrogen truck": Preset(32, 8, 120, {"deviation": 1.1}, Fuel.HYDROGEN),
}


def with_preset(scenario: Scenario, name: str, unit: str) -> Scenario:
    """The goal and the search stay as they are. Lengths without a unit are taken as km."""
    preset = PRESETS[name]
    vehicle = Vehicle(name=name, fuel=preset.fuel, consumption=preset.consumption / 100, power=preset.power)
    in_km = Scenario(range=100 * preset.battery / preset.consumption, vehicle=vehicle, **preset.habits)
    model = in_km.scaled(unit_factor("km", unit))
    values = {each: getattr(model, each) for each in _OF_THE_VEHICLE}
    return scenario.changed(
        **values | {"range": tidy(model.range), "speed": model.speed and tidy(model.speed)}
    )


def is_edited(scenario: Scenario, unit: str) -> bool:
    """Whether its vehicle is no longer a preset as it comes. Converting the unit is no edit."""
    if scenario.vehicle is None or scenario.vehicle.name not in PRESETS:
        return False
    now, then = (
        [each.vehicle.consumption, each.vehicle.power, *(getattr(each, name) for name in _OF_THE_VEHICLE[1:])]
        for each in (scenario, with_preset(scenario, scenario.vehicle.name, unit))
        if each.vehicle
    )
    return not all(a == b or _are_close(a, b) for a, b in zip(now, then, strict=True))


def _are_close(a: Any, b: Any) -> bool:
    return isinstance(a, float) and isinstance(b, float) and abs(a - b) <= 1e-4 * abs(b)

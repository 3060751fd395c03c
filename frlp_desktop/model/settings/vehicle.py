"""What a planner knows of a vehicle. The solver needs only the range and charging time that follow."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from enum import StrEnum
from typing import Any

from frlp_desktop.model.errors import InputError, checked_choice, checked_number, checked_positive


class Fuel(StrEnum):
    ELECTRICITY = "electricity"  # in kWh
    HYDROGEN = "hydrogen"  # in kg


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """Its battery or tank is the scenario's range times `consumption`, so the two cannot disagree."""

    name: str = ""
    fuel: Fuel = Fuel.ELECTRICITY
    consumption: float  # kWh or kg for each unit of the network's length
    power: float = 0.0  # kWh or kg an hour at a station; 0 if filling takes no time

    def __post_init__(self) -> None:
        if not isinstance(self.name, str):
            raise InputError(f"the vehicle's name must be text, not {self.name!r}")
        object.__setattr__(self, "fuel", checked_choice("fuel", self.fuel, Fuel))
        object.__setattr__(self, "consumption", checked_positive("consumption", self.consumption))
        object.__setattr__(self, "power", checked_number("charger power", self.power, 0))

    @classmethod
    def of(cls, values: Any) -> "Vehicle":
        """Takes back what `to_dict` gives."""
        if isinstance(values, cls):
            return values
        names = [field.name for field in fields(cls)]
        if not isinstance(values, Mapping) or not {"consumption"} <= set(values) <= set(names):
            raise InputError(f"a vehicle needs a consumption, and its only fields are {', '.join(names)}")
        return cls(**values)

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"fuel": self.fuel.value}

    @property
    def energy_unit(self) -> str:
        return "kg" if self.fuel is Fuel.HYDROGEN else "kWh"

    @property
    def charge_time(self) -> float:
        """Minutes for each unit of length recharged."""
        return 60 * self.consumption / self.power if self.power else 0.0


def consumption_basis(unit: str) -> tuple[float, str]:
    """The length that people give a consumption for, in this unit and in words."""
    in_small_units = {"m": (1e5, "100 km"), "ft": (528_000.0, "100 mi")}
    return in_small_units.get(unit, (100.0, f"100 {unit or 'km'}"))

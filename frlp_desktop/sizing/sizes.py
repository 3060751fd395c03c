"""From a station's stops to its chargers and power, and back from chargers to the stops that they take."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import TYPE_CHECKING

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.sizing import DAYS_IN, Need, Sizing
from frlp_desktop.model.stopping import Stop
from frlp_desktop.sizing.queueing import arrivals_for, chargers_for, mean_wait

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_MINUTES_A_DAY = 24 * 60


class Unknown(Enum):
    SCALE = auto()  # of estimated trips, and so their period too
    PERIOD = auto()
    SHARE = auto()
    CONSUMPTION = auto()
    STAY = auto()  # neither given, nor following from a charger's power
    POWER = auto()  # of a charger, which only a grid limit needs


@dataclass(frozen=True)
class Size:
    """What cannot be told is None. Energy is in kWh or kg, and power is that an hour."""

    stops: float  # a day
    energy: float | None = None  # a day
    chargers: int | None = None
    power: float | None = None  # with all chargers in use
    utilisation: float | None = None  # percent of the day that a charger is in use
    cost: float | None = None  # of the chargers
    stay: float | None = None  # mean minutes at a charger
    wait: float | None = None  # mean minutes, in the design hour


def sizing_of(scenario: Scenario) -> Sizing:
    return scenario.sizing or Sizing()


def unknowns(instance: Instance, scenario: Scenario) -> list[Unknown]:
    sizing = sizing_of(scenario)
    lacks = {
        Unknown.SCALE if instance.trips_estimated else Unknown.PERIOD: not instance.period,
        Unknown.SHARE: sizing.share is None,
        Unknown.CONSUMPTION: scenario.vehicle is None,
        Unknown.STAY: sizing.stay is None and not charge_time(scenario),
    }
    return [what for what, is_lacking in lacks.items() if is_lacking]


def can_size(instance: Instance, scenario: Scenario) -> bool:
    return bool(instance.period) and sizing_of(scenario).share is not None


def charge_time(scenario: Scenario) -> float:
    """Minutes for each unit of length, also where time is no part of the detour."""
    return scenario.charge_time or (scenario.vehicle.charge_time if scenario.vehicle else 0.0)


def station_sizes(evaluation: "Evaluation", stop: Stop = None) -> dict[str, Size]:
    """Of every open station. Empty while the period or the share is unknown."""
    instance, scenario = evaluation.instance, evaluation.scenario
    if not can_size(instance, scenario):
        return {}
    from frlp_desktop.sizing.stops import station_needs

    needs = station_needs(evaluation, stop)
    return {station: size_for(need, instance.period, scenario) for station, need in needs.items()}


def size_for(need: Need, period: str, scenario: Scenario) -> Size:
    sizing, vehicle = sizing_of(scenario), scenario.vehicle
    stops, fill = need.stops * _daily(period, sizing), need.recharged / need.stops if need.stops else 0.0
    energy = stops * fill * vehicle.consumption if vehicle else None
    if sizing.stay is None and not charge_time(scenario):
        return Size(stops, energy)
    stay = sizing.stay or scenario.stop_time + fill * charge_time(scenario)
    arrivals = stops * sizing.peak / 100
    chargers = chargers_for(arrivals, stay, sizing.variation, sizing.wait)
    built = max(chargers, int(scenario.max_gap is not None))  # an empty site would keep no spacing
    cost = None if sizing.charger_cost is None else built * sizing.charger_cost
    if not chargers:
        power = built * vehicle.power if vehicle else None
        return Size(stops, energy, built, power, 0.0 if built else None, cost)
    # A stay that is given may be too short for the vehicle's charger to deliver the fill.
    power = chargers * max(vehicle.power, 60 * fill * vehicle.consumption / stay) if vehicle else None
    utilisation = 100 * stops * stay / (chargers * _MINUTES_A_DAY)
    wait = mean_wait(arrivals, chargers, stay, sizing.variation)
    return Size(stops, energy, chargers, power, utilisation, cost, stay, wait)


def capacity_of(chargers: int, period: str, sizing: Sizing) -> float:
    """The stops, counted as the volumes are, that so many chargers take within the target wait."""
    assert sizing.stay is not None
    arrivals = arrivals_for(chargers, sizing.stay, sizing.variation, sizing.wait)
    return arrivals * 100 / sizing.peak / _daily(period, sizing)


def _daily(period: str, sizing: Sizing) -> float:
    """Electric or hydrogen vehicles a day, for each unit of volume."""
    assert sizing.share is not None
    return sizing.share / 100 / DAYS_IN[period]

"""A scenario's vehicle, journey and delay in a planner's words."""

from frlp_desktop.model.scenario import Journey, Scenario, rest_and_driving
from frlp_desktop.model.settings.vehicle import Fuel, consumption_basis
from frlp_desktop.model.wording import length_text, minutes_text

JOURNEYS = {
    Journey.REPEATED: "only at stations",
    Journey.ROUND_TRIP: "round trip from home",
    Journey.ONE_WAY: "one way",
}


def journey_noun(scenario: Scenario) -> str:
    return "way" if scenario.journey is Journey.ONE_WAY else "round trip"


def no_road_text(scenario: Scenario) -> str:
    return "no road there" if scenario.journey is Journey.ONE_WAY else "no road there and back"


def energy_text(scenario: Scenario, unit: str) -> str:
    """Battery and consumption. Blank without a vehicle."""
    if (vehicle := scenario.vehicle) is None:
        return ""
    basis, per = consumption_basis(unit)
    store, use = (
        length_text(length * vehicle.consumption, vehicle.energy_unit) for length in (scenario.range, basis)
    )
    return f"{store}, uses {use}/{per}"


def charging_text(scenario: Scenario, unit: str) -> str:
    """How fast a station fills a vehicle. Blank if that takes no time."""
    vehicle = scenario.vehicle
    if not scenario.charge_time:
        return ""
    if vehicle is None:
        basis, per = consumption_basis(unit)
        return f"{basis * scenario.charge_time:.4g} min for {per if unit else 100}"
    if vehicle.fuel is Fuel.HYDROGEN:
        return length_text(vehicle.power / 60, "kg/min")
    return length_text(vehicle.power, "kW")


def charges_text(scenario: Scenario) -> str:
    """Of a vehicle that starts from home."""
    ends = "arrives" if scenario.journey is Journey.ONE_WAY else "returns"
    turning = ", fills up at the destination" if scenario.destination_charge else ""
    return f"leaves with {scenario.start_charge:g} %{turning}, {ends} with at least {scenario.end_charge:g} %"


def allowance_text(scenario: Scenario, unit: str) -> str:
    return (
        minutes_text(scenario.allowance) if scenario.is_timed else length_text(scenario.allowance, unit, 10)
    )


def breaks_text(breaks: str) -> str:
    rest, driving = rest_and_driving(breaks)
    return f"{minutes_text(rest)} for each full {minutes_text(driving)} of driving"


def speed_unit(unit: str) -> str:
    return {"": "an hour", "mi": "mph"}.get(unit, f"{unit}/h")

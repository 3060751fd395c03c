"""The scenario form's fields: their words, what each shows, and what a change of each means."""

from dataclasses import dataclass, field, replace
from typing import Any

from frlp_desktop.model.errors import LARGEST_NUMBER
from frlp_desktop.model.scenario import (
    RULES,
    DetourBy,
    Journey,
    Objective,
    Routing,
    Scenario,
    rest_and_driving,
)
from frlp_desktop.model.settings.spacing_presets import CERTIFIES_NOTHING, SPACING_PRESETS
from frlp_desktop.model.settings.vehicle import Fuel, Vehicle, consumption_basis
from frlp_desktop.model.settings.vehicle_presets import PRESETS, tidy
from frlp_desktop.model.wording.scenario import speed_unit

ROUTINGS = {
    Routing.CYCLIC: "Return by another road",
    Routing.SYMMETRIC: "Same road out and back",
    Routing.FIXED: "Shortest road only",
}
ONE_WAY_ROUTINGS = {Routing.CYCLIC: "Take any road", Routing.FIXED: ROUTINGS[Routing.FIXED]}
VEHICLES = {"": "Any, by its range"} | {name: name for name in PRESETS}
_GOALS = {
    "stations": "Best use of N stations",
    "budget": "Best use of a budget",
    "cover": "Serve a share of traffic",
    "max": "Serve all possible trips",
    "rules": "Just meet the rules",
}
_USUAL_BREAKS = (0.0, 270.0)


@dataclass(frozen=True)
class Number:
    label: str
    tip: str
    least: float = 0
    most: float = LARGEST_NUMBER
    decimals: int = 6
    step: float = 1  # 0 suits it to the size of the number
    none: str = ""  # what the least value means


@dataclass(frozen=True)
class Choice:
    label: str
    tip: str
    texts: dict[Any, str] = field(default_factory=dict)  # without any, it is a check box


FIELDS: dict[str, Number | Choice] = {
    "vehicle": Choice(
        "Vehicle",
        "Which vehicle do you plan for? Each choice fills in the figures below. They are illustrations: "
        "put in your own.",
        VEHICLES,
    ),
    "range": Number("Range", "How far a vehicle drives between two fills.", 1e-6, step=0),
    "battery": Number("Battery", "What a full vehicle can use. It gives the range.", 1e-6, step=0),
    "consumption": Number("Consumption", "With the battery or tank, it gives the range.", 1e-6, step=0),
    "journey": Choice(
        "Charges",
        "Where does it charge? Only at stations: it drives each round trip again and again, as in the paper. "
        "At home or a depot: it sets out charged, and needs stations only for what that does not cover.",
        {
            Journey.REPEATED: "Only at stations",
            Journey.ROUND_TRIP: "At home: round trip",
            Journey.ONE_WAY: "At home: one way",
        },
    ),
    "start_charge": Number("Leaves with", "The share of its range that it sets out with.", most=100, step=5),
    "end_charge": Number("Ends with", "The least share of its range left at the end.", most=100, step=5),
    "destination_charge": Choice(
        "Also fills up at the destination", "A private fill: it takes no time, and is no station's load."
    ),
    "deviation": Number(
        "Detour allowed", "How much delay will drivers take, beyond the shortest or quickest journey?", step=5
    ),
    "detour_by": Choice(
        "Detour measured",
        "In time, stopping and charging count as delay too.",
        {DetourBy.DISTANCE: "in length", DetourBy.TIME: "in time"},
    ),
    "minutes": Number(
        "Or a delay of", "Minutes that drivers accept even where that is more.", step=5, none="No fixed time"
    ),
    "stop_time": Number("Each stop", "Leaving the road, plugging in and paying, without the charging."),
    "power": Number(
        "Charger",
        "Its mean over a stop. With the consumption, it gives the time.",
        step=0,
        none="Takes no time",
    ),
    "charge_time": Number("Charging", "For the length that is recharged.", step=5, none="No time"),
    "rest": Number("Breaks", "Drivers rest anyway, so this much stopping is no delay.", step=5, none="None"),
    "rest_after": Number(
        "Driving between breaks", "There is one break for each full so many minutes.", 1, step=30
    ),
    "speed": Number("Speed", "On the roads that have no time of their own.", step=0, none="Not given"),
    "routing": Choice(
        "Drivers",
        "Whether drivers may come home by another road (cyclic routing), use one route both ways "
        "(symmetric), or never leave the shortest path (fixed).",
        ROUTINGS,
    ),
    "goal": Choice(
        "Goal",
        "Serve the most with given means, or reach a share of the traffic at the least cost.",
        _GOALS,
    ),
    "spacing": Choice(
        "Spacing",
        f"A greatest gap between stations along the corridors, or along all roads if there is no corridor. "
        f"{CERTIFIES_NOTHING}",
        {"": "No rule", "own": "Your own gap"} | {name: each.title for name, each in SPACING_PRESETS.items()},
    ),
    "corridor": Choice("On", "Choose a corridor to give it a gap of its own.", {"": "Every corridor"}),
    "max_gap": Number("Greatest gap", "The longest stretch without a station.", step=0, none="No rule"),
    "off_corridor": Number(
        "From the exit",
        "A station counts for a corridor if it is at most this far from it by road.",
        none="On the road",
    ),
    "region_floor": Number(
        "Each region",
        "The least that each region gets of what all sites could serve of the traffic that starts there.",
        most=100,
        step=5,
        none="No floor",
    ),
    "stations": Number(
        "New stations", "The most new stations to build. Existing ones do not count.", 0, 1e6, 0
    ),
    "budget": Number("Budget", "The most that the new stations may cost together."),
    "cover": Number(
        "Share to serve", "The share of all traffic that must be served, with or without a station.", most=100
    ),
    "objective": Choice(
        "Measure",
        "Count every vehicle alike, or weigh each by the length of its shortest journey.",
        {Objective.TRIPS: "Traffic served", Objective.DISTANCE: "Distance served"},
    ),
    "allowance": Number(
        "Or a detour of",
        "An extra distance that drivers accept even where it is more than the detour allowed.",
        none="No fixed length",
    ),
    "pattern_trips": Number(
        "Repeat a pattern of",
        "Drivers repeat a pattern of up to this many round trips, and need not fill up on each. This changes "
        "routes, detours and station load, but never the share served: every pattern holds one round trip "
        "that can be repeated alone.",
        *(1, 20, 0),
        none="1 round trip",
    ),
    "time_limit": Number(
        "Time limit", "Stop after this long, with the best plan so far.", 0, 1e7, 3, none="None"
    ),
    "gap": Number(
        "Accept a gap of",
        "Stop once no plan can be more than this much better.",
        most=100,
        step=0.5,
        none="None: prove the best",
    ),
    "textbook": Choice(
        "Textbook algorithm only",
        "Use the published algorithm alone, without first guesses or extra cuts. Slower.",
    ),
}


def is_hydrogen(scenario: Scenario) -> bool:
    return scenario.vehicle is not None and scenario.vehicle.fuel is Fuel.HYDROGEN


def labels(scenario: Scenario) -> dict[str, str]:
    own = {"battery": "Tank", "journey": "Refuels", "power": "Dispenser"} if is_hydrogen(scenario) else {}
    own |= {"deviation": "Delay allowed"} if scenario.is_timed else {}
    return {name: each.label for name, each in FIELDS.items()} | own


def goal_choices(scenario: Scenario) -> dict[str, str]:
    return {goal: text for goal, text in _GOALS.items() if goal != "rules" or scenario.has_rules}


def suffixes(scenario: Scenario, unit: str) -> dict[str, str]:
    energy, per = "kg" if is_hydrogen(scenario) else "kWh", consumption_basis(unit)[1]
    return (
        dict.fromkeys(("deviation", "cover", "gap", "start_charge", "end_charge", "region_floor"), "%")
        | dict.fromkeys(("minutes", "stop_time", "rest", "rest_after"), "min")
        | dict.fromkeys(("range", "allowance", "max_gap", "off_corridor"), unit)
        | {"speed": speed_unit(unit)}
        | {"battery": energy, "consumption": f"{energy}/{per}", "charge_time": f"min/{per if unit else 100}"}
        | {"power": "kg/min" if is_hydrogen(scenario) else "kW"}
        | {"time_limit": "s", "pattern_trips": "round trips"}
    )


def shown_values(scenario: Scenario, unit: str) -> dict[str, Any]:
    """Of the fields that apply, and no others."""
    basis, vehicle = consumption_basis(unit)[0], scenario.vehicle
    values = {name: value for name, value in scenario.to_dict().items() if scenario.applies(name)}
    values["vehicle"] = vehicle.name if vehicle else ""
    values |= {"deviation": (scenario.deviation - 1) * 100, "gap": scenario.gap * 100}
    values |= {"time_limit": scenario.time_limit or 0, "goal": scenario.goal}
    if scenario.cover == "max":
        values |= {"goal": "max", "cover": None}
    elif scenario.cover == 0 and scenario.has_rules:
        values |= {"goal": "rules", "cover": None}
    values |= dict.fromkeys(RULES)  # see `RuleFields`
    if scenario.journey is Journey.ONE_WAY and scenario.routing is Routing.SYMMETRIC:
        values["routing"] = Routing.CYCLIC.value
    if vehicle:
        values["battery"] = float(f"{scenario.range * vehicle.consumption:.4g}")
        values["consumption"] = tidy(basis * vehicle.consumption)
    if scenario.is_timed:
        rest, rest_after = rest_and_driving(scenario.breaks or _USUAL_BREAKS)
        values |= {"minutes": scenario.allowance, "allowance": None, "routing": None}
        values |= {"rest": rest, "rest_after": rest_after, "speed": scenario.speed or 0}
        values["charge_time"] = None if vehicle else basis * scenario.charge_time
        values["power"] = vehicle and tidy(vehicle.power / (60 if is_hydrogen(scenario) else 1))
    return {name: values[name] for name in FIELDS if values.get(name) is not None}


def changes_for(name: str, value: Any, scenario: Scenario, unit: str) -> dict[str, Any]:
    """Only what follows from this field, so that no other is rounded by being shown."""
    basis = consumption_basis(unit)[0]
    rest, rest_after = rest_and_driving(scenario.breaks or _USUAL_BREAKS)
    vehicle = scenario.vehicle or Vehicle(consumption=1)
    match name:
        case "deviation":
            return {name: (100 + value) / 100}
        case "gap":
            return {name: value / 100}
        case "time_limit" | "speed":
            return {name: value or None}
        case "minutes":
            return {"allowance": value}
        case "charge_time":
            return {name: value / basis}
        case "rest":
            return {"breaks": (value, rest_after) if value else None}
        case "rest_after":
            return {"breaks": (rest, value)}
        case "battery":
            return {"range": tidy(value / vehicle.consumption)}
        case "consumption":
            reach = tidy(shown_values(scenario, unit)["battery"] * basis / value)
            return {"range": reach, "vehicle": replace(vehicle, consumption=value / basis)}
        case "power":
            return {"vehicle": replace(vehicle, power=value * (60 if is_hydrogen(scenario) else 1))}
    return {name: value}

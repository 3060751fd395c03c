"""Sizes with their units, alike in the window, the commands, the files and the report."""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.vehicle import Fuel
from frlp_desktop.model.wording import counted, listed, minutes_text, short_number
from frlp_desktop.sizing.sizes import Size, Unknown, can_size, sizing_of, unknowns

_FOR_TRUCKS = 300  # kW: from here on, people are shown megawatts. Files always have kW.


class Figure(NamedTuple):
    field: str  # of `Size`
    key: str  # in files and JSON
    title: str
    tip: str
    shown: Callable[[Any], str] = short_number

    def of(self, size: Size) -> Any:
        return getattr(size, self.field)

    def text(self, size: Size) -> str:
        return "–" if self.of(size) is None else self.shown(self.of(size))


def is_hydrogen(scenario: Scenario) -> bool:
    return scenario.vehicle is not None and scenario.vehicle.fuel is Fuel.HYDROGEN


def charger_noun(scenario: Scenario) -> str:
    return "dispenser" if is_hydrogen(scenario) else "charger"


def fleet_word(scenario: Scenario) -> str:
    return "hydrogen" if is_hydrogen(scenario) else "electric"


def figures(instance: Instance, scenario: Scenario) -> list[Figure]:
    """Those that can be told."""
    if not can_size(instance, scenario):
        return []
    sizing, lacking, noun = sizing_of(scenario), unknowns(instance, scenario), charger_noun(scenario)
    energy, power, shown = "kWh", "kW", short_number
    keys = ("kg_a_day", "peak_kg_an_hour") if is_hydrogen(scenario) else ("kwh_a_day", "peak_kw")
    if is_hydrogen(scenario):
        energy, power = "kg", "kg/h"
    elif scenario.vehicle and scenario.vehicle.power >= _FOR_TRUCKS:
        energy, power, shown = "MWh", "MW", _in_thousands
    has_energy, has_stay = Unknown.CONSUMPTION not in lacking, Unknown.STAY not in lacking
    enough = f"The fewest that keep the mean wait in the peak hour within {minutes_text(sizing.wait)}."
    money = f"{noun.capitalize()}s' cost" + (f", {sizing.currency}" if sizing.currency else "")
    in_use = f"The share of the day that a {noun} is in use."
    offered = [
        Figure("stops", "stops_a_day", "Stops a day", "Only those that vehicles need.", _stops_text),
        has_energy and Figure("energy", keys[0], f"{energy} a day", "What they take.", shown),
        has_stay and Figure("chargers", "chargers", f"{noun.capitalize()}s", enough, "{:,}".format),
        has_stay
        and has_energy
        and Figure("power", keys[1], f"Peak {power}", "With all in use at once.", shown),
        has_stay and Figure("utilisation", "utilisation_percent", "Utilisation", in_use, _whole_percent),
        has_stay
        and sizing.charger_cost is not None
        and Figure("cost", "charger_cost", money, "Without the site's own cost.", money_text),
    ]
    return [figure for figure in offered if isinstance(figure, Figure)]


def _stops_text(stops: float) -> str:
    return short_number(stops) if stops >= 1 else f"{stops:.1g}" if stops >= 0.1 or not stops else "< 0.1"


def _in_thousands(value: float) -> str:
    return f"{value / 1000:,.2f}" if value >= 5 or not value else "< 0.01"


def _whole_percent(percent: float) -> str:
    return f"{percent:.0f} %" if percent >= 0.5 or not percent else "< 1 %"


def money_text(amount: float) -> str:
    return f"{amount:,.0f}" if amount >= 1000 else f"{amount:.6g}"


def power_text(power: float, scenario: Scenario) -> str:
    return _with_unit(power, ("kg/h", "t/h") if is_hydrogen(scenario) else ("kW", "MW", "GW"))


def energy_text(energy: float, scenario: Scenario) -> str:
    return _with_unit(energy, ("kg", "t") if is_hydrogen(scenario) else ("kWh", "MWh", "GWh"))


def _with_unit(value: float, units: tuple[str, ...]) -> str:
    step = sum(value >= 1000**power for power in range(1, len(units)))
    return f"{short_number(value / 1000**step)} {units[step]}"


def total(sizes: Iterable[Size]) -> Size:
    """Of the figures that add up."""
    sizes = list(sizes)

    def added(field: str) -> Any:
        values = [getattr(size, field) for size in sizes]
        return None if None in values else sum(values)

    stops = math.fsum(size.stops for size in sizes)
    return Size(stops, added("energy"), added("chargers"), added("power"), cost=added("cost"))


def size_text(size: Size, scenario: Scenario) -> str:
    text = f"{short_number(size.stops)} stop{'s' * (size.stops != 1)}"
    text += " a day" if size.energy is None else f" and {energy_text(size.energy, scenario)} a day"
    if size.chargers is None:
        return text
    chargers = counted(size.chargers, charger_noun(scenario))
    if size.power is not None:
        chargers += f" with a peak of {power_text(size.power, scenario)}"
    if size.cost is not None:
        chargers += f", costing {money_text(size.cost)} {sizing_of(scenario).currency}".rstrip()
    return f"{chargers}, for {text}"


def total_texts(instance: Instance, scenario: Scenario, sizes: Mapping[str, Size]) -> list[str]:
    """A sentence for the new stations, and one for the existing."""
    sentences = []
    for kind, is_existing in (("New", False), ("Existing", True)):
        chosen = [
            size
            for station, size in sizes.items()
            if (instance.node_by_id[station].site is Site.EXISTING) == is_existing
        ]
        if chosen:
            estimate = ", as an estimate" * instance.trips_estimated
            sentences.append(f"{kind} stations{estimate}: {size_text(total(chosen), scenario)}.")
    return sentences


def question(instance: Instance, scenario: Scenario, hints: Mapping[Unknown, str] | None = None) -> str:
    """Asks for what is unknown. Blank if nothing is."""
    asked = unknown_text(unknowns(instance, scenario), scenario, hints)
    aim = "For the rest of the sizes" if can_size(instance, scenario) else "To size the stations"
    return f"{aim}, say {asked}." if asked else ""


def unknown_text(
    lacking: list[Unknown], scenario: Scenario, hints: Mapping[Unknown, str] | None = None
) -> str:
    words = {
        Unknown.SCALE: "how many vehicles the estimated trips stand for",
        Unknown.PERIOD: "what period the volumes are for",
        Unknown.SHARE: f"what share of vehicles is {fleet_word(scenario)}",
        Unknown.CONSUMPTION: "what a vehicle consumes",
        Unknown.STAY: "how fast it fills up",
        Unknown.POWER: "the power of a charger",
    }
    asked = [words[each] + (f" ({hints[each]})" if hints else "") for each in lacking]
    return listed(asked) if asked else ""


def assumed(instance: Instance, scenario: Scenario) -> dict[str, str]:
    """What the sizes rest on."""
    if not can_size(instance, scenario):
        return {}
    sizing, noun, vehicle = sizing_of(scenario), charger_noun(scenario), scenario.vehicle
    rows = {"Fleet": f"{sizing.share:g} % of vehicles are {fleet_word(scenario)}"}
    if Unknown.STAY in unknowns(instance, scenario):
        return rows
    stay = "as long as the station's mean fill takes"
    if sizing.stay:
        stay = minutes_text(sizing.stay)
    elif scenario.stop_time:
        stay += f", plus {minutes_text(scenario.stop_time)}"
    rate = f"{power_text(vehicle.power, scenario)} each. " if vehicle and vehicle.power else ""
    rows[f"{noun.capitalize()}s"] = (
        f"{rate}A vehicle stays {stay}, give or take {100 * sizing.variation:.0f} %"
    )
    rows["Waiting"] = (
        f"At most {minutes_text(sizing.wait)} on average, in an hour with {sizing.peak:g} % of a day's stops"
    )
    if sizing.charger_cost is not None:
        rows[f"A {noun} costs"] = f"{money_text(sizing.charger_cost)} {sizing.currency}".rstrip()
    return rows

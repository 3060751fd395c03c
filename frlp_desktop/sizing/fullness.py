"""How full a plan's stations are, and what that loses, alike wherever it is said."""

import math
from typing import TYPE_CHECKING, NamedTuple

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import capitalised, counted, measure_text, share_text, short_number

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

STEERED = "This supposes that drivers are steered to stations that are free."


class Fullness(NamedTuple):
    stops: float  # counted as the volumes are
    capacity: float | None
    is_full: bool

    @property
    def percent(self) -> float | None:
        if self.capacity is None:
            return None
        return 100.0 if self.is_full else min(100 * self.stops / self.capacity, math.nextafter(100, 0))


def fullness_text(percent: float | None) -> str:
    return "–" if percent is None else "Full" if percent == 100 else f"{math.floor(percent)} %"


def full_stations(evaluation: "Evaluation") -> tuple[str, ...]:
    return evaluation.assignment.full if evaluation.assignment else ()


def fullness_of(evaluation: "Evaluation") -> dict[str, Fullness]:
    """Of every open station. Empty without capacities."""
    assignment, evaluator = evaluation.assignment, evaluation.evaluator
    if assignment is None or evaluator.capacities is None:
        return {}
    found, full = {}, set(assignment.full)
    for station, stops in assignment.stops.items():
        capacity = float(evaluator.capacities.of_site[evaluator.sites.index[station]])
        stops = capacity if station in full else round(stops, 9)
        found[station] = Fullness(stops, capacity if math.isfinite(capacity) else None, station in full)
    return found


def losses(evaluation: "Evaluation") -> tuple[float, float]:
    """The percentages that are lost to capacity, and that these stations leave out of range."""
    to_capacity = evaluation.assignment.lost_to_capacity_percent if evaluation.assignment else 0.0
    to_range = 100 - evaluation.evaluator.percent(evaluation.trip_is_served)
    return round(max(0.0, to_capacity), 9), round(to_range, 9)


def full_text(evaluation: "Evaluation") -> str:
    """Blank without capacities."""
    if evaluation.assignment is None:
        return ""
    full, stations = len(evaluation.assignment.full), len(evaluation.assignment.stops)
    if not full:
        return "No station is full"
    return f"{full:,} of {counted(stations, 'station')} {'is' if full == 1 else 'are'} full"


def capacity_text(evaluation: "Evaluation") -> str:
    """Blank without capacities."""
    if evaluation.assignment is None or not evaluation.instance.demands:
        return ""
    to_capacity, to_range = (share_text(each) if each else "" for each in losses(evaluation))
    lost = f"{to_capacity} of {measure_text(evaluation.scenario)}" if to_capacity else "Nothing"
    lost = f"{capitalised(lost)} is lost to capacity, and {to_range or 'nothing'} to range."
    return f"{full_text(evaluation)}. {lost}" + f" {STEERED}" * bool(evaluation.assignment.full)


def limit_text(instance: Instance, scenario: Scenario) -> str:
    """The capacities that the scenario assumes. Blank if none."""
    if scenario.capacity is None:
        return ""
    own = sum(node.capacity is not None for node in instance.nodes)
    if isinstance(scenario.capacity, str):
        return f"{counted(own, 'site')} with a capacity of their own; the others have no limit"
    period = f"a {instance.period}" if instance.period else "in the period of the volumes"
    text = f"{short_number(scenario.capacity)} stops {period} at a station, counted for all vehicles"
    return text + (f", except at {counted(own, 'site')} with their own" if own else "")

"""A plan in a planner's words, for the files and the report that are handed on."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import TYPE_CHECKING

from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.network.doubts import ESTIMATE, doubt_texts
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Journey, Objective, Routing, Scenario
from frlp_desktop.model.settings.vehicle_presets import PRESETS, is_edited
from frlp_desktop.model.wording import (
    counted,
    length_text,
    measure_text,
    minutes_text,
    percent_text,
    plan_text,
    short_number,
    sizes,
)
from frlp_desktop.model.wording.nothing_served import why_nothing_served
from frlp_desktop.model.wording.rules import floor_text, spacing_text, stations_text
from frlp_desktop.model.wording.scenario import (
    allowance_text,
    breaks_text,
    charges_text,
    charging_text,
    energy_text,
    journey_noun,
    speed_unit,
)
from frlp_desktop.routing.rules.verdict import verdict_on
from frlp_desktop.sizing.fullness import limit_text
from frlp_desktop.sizing.sizes import Size
from frlp_desktop.sizing.wording import assumed, question, total_texts

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_ROUTING = {
    Routing.CYCLIC: "Drivers may return by another road (cyclic routing)",
    Routing.SYMMETRIC: "Drivers return the same way (symmetric routing)",
    Routing.FIXED: "Drivers keep to one shortest path (fixed routing)",
}
_JOURNEYS = {
    Journey.REPEATED: "A round trip, again and again, filling up only at stations",
    Journey.ROUND_TRIP: "A round trip from home: {}",
    Journey.ONE_WAY: "One way: {}",
}
_ENDINGS = {Status.TIME_LIMIT: "reached its time limit", Status.GAP_LIMIT: "came within the gap allowed"}


def headline_text(evaluation: "Evaluation") -> str:
    count, cost = len(evaluation.stations), evaluation.cost
    if not evaluation.instance.demands:
        return stations_text(count, cost)
    return plan_text(evaluation.scenario, evaluation.served_percent, count, cost)


def rules_text(evaluation: "Evaluation") -> str:
    """Blank without rules."""
    return verdict_on(evaluation).text() if evaluation.scenario.has_rules else ""


def goal_text(scenario: Scenario) -> str:
    if not scenario.has_rules:
        return _aim_text(scenario)
    return (
        "Meet the rules at the least cost"
        if scenario.cover == 0
        else f"{_aim_text(scenario)}, within the rules"
    )


def _aim_text(scenario: Scenario) -> str:
    measure = measure_text(scenario)
    if scenario.stations is not None:
        return f"Serve the most {measure} with at most {counted(scenario.stations, 'new station')}"
    if scenario.budget is not None:
        return f"Serve the most {measure} with new stations costing at most {scenario.budget:,.10g}"
    if scenario.cover == "max":
        return "Serve every trip that can be served, at the least cost"
    return f"Serve at least {scenario.cover:g} % of {measure}, at the least cost"


def assumptions(evaluation: "Evaluation", result: Result | None) -> list[tuple[str, str]]:
    instance, scenario = evaluation.instance, evaluation.scenario
    sites = Counter(node.site for node in instance.nodes)
    own_ranges = sum(trip.range is not None for trip in instance.demands)
    exceptions = f", except for {counted(own_ranges, 'trip')} with a range of their own" if own_ranges else ""
    existing = counted(sites[Site.EXISTING], "existing station")
    by_distance = scenario.objective is Objective.DISTANCE
    rows = {
        "Goal": goal_text(result.scenario) if result else "",
        "Spacing rule": spacing_text(scenario, instance.unit),
        "Regional floor": floor_text(scenario),
        "Capacity": limit_text(instance, scenario),
        "Vehicle": _vehicle_text(scenario, instance.unit),
        "Vehicle range": length_text(scenario.range, instance.unit, 10) + exceptions,
        "Journey": _JOURNEYS[scenario.journey].format(charges_text(scenario)),
        "Detour allowed": _detour_text(scenario, instance.unit),
        "Way back": "" if scenario.journey is Journey.ONE_WAY else _ROUTING[scenario.routing],
        **(_time_rows(instance, scenario) if scenario.is_timed else {}),
        "Charging": f"Drivers repeat a pattern of up to {scenario.pattern_trips} round trips"
        if scenario.pattern_trips > 1
        else "",
        "A trip counts by": f"Its volume times its {_best_journey(scenario)}"
        if by_distance
        else "Its volume",
        "Network": sizes(instance),
        "Traffic": _traffic_text(instance),
        "Sites": f"{counted(sites[Site.CANDIDATE], 'possible site')}, {existing}",
        **assumed(instance, scenario),
    }
    return [(name, text) for name, text in rows.items() if text]


def _traffic_text(instance: Instance) -> str:
    volume = short_number(math.fsum(trip.volume for trip in instance.demands))
    if not instance.period:
        return f"The trips' volumes add up to {volume}, for a period that is not known"
    return (
        f"{volume} vehicles a {instance.period} on all trips together"
        + ", estimated" * instance.trips_estimated
    )


def size_texts(evaluation: "Evaluation", sizes: Mapping[str, Size]) -> list[str]:
    """The totals, and what is still unknown."""
    instance, scenario = evaluation.instance, evaluation.scenario
    return [*total_texts(instance, scenario, sizes), *filter(None, [question(instance, scenario)])]


def _vehicle_text(scenario: Scenario, unit: str) -> str:
    name = scenario.vehicle.name if scenario.vehicle else ""
    if name in PRESETS and not is_edited(scenario, unit):
        name += " (an illustration)"
    return ": ".join(filter(None, [name, energy_text(scenario, unit)]))


def _best_journey(scenario: Scenario) -> str:
    return f"{'quickest' if scenario.is_timed else 'shortest'} {journey_noun(scenario)}"


def _detour_text(scenario: Scenario, unit: str) -> str:
    if scenario.routing is Routing.FIXED or (scenario.deviation == 1 and not scenario.allowance):
        return "None"
    more = f", or {allowance_text(scenario, unit)} if that is more" if scenario.allowance else ""
    measure = "the time of " if scenario.is_timed else ""
    return f"Up to {100 * (scenario.deviation - 1):.6g} % of {measure}the {_best_journey(scenario)}{more}"


def _time_rows(instance: Instance, scenario: Scenario) -> dict[str, str]:
    untimed = sum(road.time is None for road in instance.roads)
    speed = f"{scenario.speed or 0:,.6g} {speed_unit(instance.unit)}"
    where = "all roads" if untimed == len(instance.roads) else f"{counted(untimed, 'road')} without a time"
    rate = charging_text(scenario, instance.unit)
    filling = f"and filling up at {rate}" if rate else "and no time for filling up"
    return {
        "Driving time": f"{speed} on {where}" if untimed else "Each road's own",
        "A stop takes": f"{minutes_text(scenario.stop_time)}, {filling}",
        "Breaks taken anyway": breaks_text(scenario.breaks) if scenario.breaks else "None",
    }


def caveats(evaluation: "Evaluation", result: Result | None) -> list[str]:
    """What a reader must know before trusting the headline."""
    instance = evaluation.instance
    reason = [] if evaluation.served_percent else [why_nothing_served(instance, evaluation.scenario, result)]
    estimate = [ESTIMATE] * instance.trips_estimated
    return [*filter(None, reason), *estimate, *(f"In doubt: {text}" for text in doubt_texts(instance))]


def proof_text(result: Result | None) -> str:
    """How close to the best possible the plan is known to be."""
    if result is None or result.bound is None or result.status is Status.INFEASIBLE:
        return "These stations were evaluated as given. They are not claimed to be the best."
    measure = measure_text(result.scenario)
    if result.status is Status.OPTIMAL:
        rival = (
            "reaches the goal at a lower cost" if result.scenario.minimises_cost else f"serves more {measure}"
        )
        return f"Proven best: under the same goal and assumptions, no other plan {rival}."
    if result.scenario.minimises_cost:
        limit = (
            f"No plan can cost less than {result.bound:,.6g}, against {result.cost or 0:,.6g} for this one"
        )
    else:
        points = result.bound - (result.served_percent or 0)
        most = percent_text(result.bound)
        limit = f"No plan can serve more than {most}, {points:.2f} points above this one"
    return f"Not proven best: the search {_ENDINGS.get(result.status, 'was stopped')}. {limit}."

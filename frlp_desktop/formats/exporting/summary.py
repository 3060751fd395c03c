"""A plan in a planner's words, for the files and the report that are handed on."""

from collections import Counter
from typing import TYPE_CHECKING

from frlp_desktop.model.doubts import doubt_texts
from frlp_desktop.model.instance import Site
from frlp_desktop.model.nothing_served import why_nothing_served
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Objective, Routing, Scenario
from frlp_desktop.model.wording import counted, length_text, measure_text, percent_text, sizes

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_ROUTING = {
    Routing.CYCLIC: "Drivers may return by another road (cyclic routing)",
    Routing.SYMMETRIC: "Drivers return the same way (symmetric routing)",
    Routing.FIXED: "Drivers keep to one shortest path (fixed routing)",
}
_ENDINGS = {Status.TIME_LIMIT: "reached its time limit", Status.GAP_LIMIT: "came within the gap allowed"}


def goal_text(scenario: Scenario) -> str:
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
    detour = f"Up to {100 * (scenario.deviation - 1):.6g} % of the shortest round trip"
    if scenario.allowance:
        detour += f", or {length_text(scenario.allowance, instance.unit, 10)} if that is more"
    if scenario.routing is Routing.FIXED or (scenario.deviation == 1 and not scenario.allowance):
        detour = "None"
    own_ranges = sum(trip.range is not None for trip in instance.demands)
    exceptions = f", except for {counted(own_ranges, 'trip')} with a range of their own" if own_ranges else ""
    existing = counted(sites[Site.EXISTING], "existing station")
    by_distance = scenario.objective is Objective.DISTANCE
    rows = {
        "Goal": goal_text(result.scenario) if result else "",
        "Vehicle range": length_text(scenario.range, instance.unit, 10) + exceptions,
        "Detour allowed": detour,
        "Way back": _ROUTING[scenario.routing],
        "Charging": f"Drivers repeat a pattern of up to {scenario.pattern_trips} round trips"
        if scenario.pattern_trips > 1
        else "",
        "Trips count by": "Volume times the shortest round trip" if by_distance else "Volume",
        "Network": sizes(instance),
        "Sites": f"{counted(sites[Site.CANDIDATE], 'possible site')}, {existing}",
    }
    return [(name, text) for name, text in rows.items() if text]


def caveats(evaluation: "Evaluation", result: Result | None) -> list[str]:
    """What a reader must know before trusting the headline."""
    instance = evaluation.instance
    reason = [] if evaluation.served_percent else [why_nothing_served(instance, evaluation.scenario, result)]
    return [*reason, *(f"In doubt: {text}" for text in doubt_texts(instance))]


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

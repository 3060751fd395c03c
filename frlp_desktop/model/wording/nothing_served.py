"""Why a plan serves no trip at all. It needs no routes, so a stored run can be explained too."""

from frlp_desktop.model.instance import Instance, Node, Site
from frlp_desktop.model.network.queries import counts, parts_of
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import SLACK, Journey, Scenario
from frlp_desktop.model.wording import counted, length_text


def why_nothing_served(instance: Instance, scenario: Scenario, result: Result | None = None) -> str:
    """For a plan of 0 %. Without a `result`, its stations were given and not found.

    Blank where only a spacing rule is asked about.
    """
    if scenario.max_gap is not None and not (instance.demands and (result is None or scenario.needs_trips)):
        return ""
    if scenario.capacity is not None and not any(_can_take_a_stop(node, scenario) for node in instance.nodes):
        return "Nothing is served: every site has a capacity of 0. Raise it, or plan without capacity."
    if result is not None and result.reachable_percent:
        return f"Nothing is served: {_in_the_goal(instance, result)}"
    reason = _in_the_network(instance, scenario)
    if not reason and result is None:
        reason = "no trip has stations on its way that lie within range of each other."
    elif not reason:
        reason = (
            f"even with every site open, the range of {length_text(scenario.range, instance.unit)} carries "
            f"no trip {_how_far(scenario)}. Try a longer range or detour, or add sites."
        )
    return f"Nothing is served: {reason}"


def _can_take_a_stop(node: Node, scenario: Scenario) -> bool:
    capacity = scenario.capacity if node.capacity is None else node.capacity
    return node.site in (Site.CANDIDATE, Site.EXISTING) and capacity != 0


def _how_far(scenario: Scenario) -> str:
    way = "to its destination" if scenario.journey is Journey.ONE_WAY else "there and back"
    charges = "" if scenario.journey is Journey.REPEATED else " with these start and end charges"
    return way + charges + (" in the time allowed" if scenario.is_timed else "")


def _in_the_goal(instance: Instance, result: Result) -> str:
    scenario = result.scenario
    if scenario.minimises_cost:
        return "the goal asks for a share of 0 %."
    if scenario.stations == 0:
        return "the goal allows no new station."
    cheapest = min((node.cost for node in instance.nodes if node.site is Site.CANDIDATE), default=0)
    if scenario.budget is not None and cheapest > scenario.budget * SLACK:
        return f"the budget of {scenario.budget:,.10g} buys no station. The cheapest costs {cheapest:,.10g}."
    if result.status is not Status.OPTIMAL:
        return "the search ended before it found a plan that serves a trip."
    reach = f"with a range of {length_text(scenario.range, instance.unit)}, every trip needs"
    if scenario.stations is None:
        return f"{reach} more stations than the budget buys. Try a larger budget or a longer range."
    return f"{reach} more than {counted(scenario.stations, 'new station')}. Try more, or a longer range."


def _in_the_network(instance: Instance, scenario: Scenario) -> str:
    if all(node.site in (Site.FORBIDDEN, Site.ZONE) for node in instance.nodes):
        return "no node may have a station."
    trips = list(filter(counts, instance.demands))
    reach = max((trip.range or scenario.range for trip in trips), default=scenario.range)

    def joins_a_trip(longest: float) -> bool:
        part = {node: at for at, nodes in enumerate(parts_of(instance, longest)) for node in nodes}
        return any(part[trip.origin] == part[trip.destination] for trip in trips)

    if joins_a_trip(reach * SLACK):
        return ""
    if not joins_a_trip(float("inf")):
        return "no road joins the two ends of any trip."
    shortest = min(road.length for road in instance.roads if road.length > reach * SLACK)
    return (
        f"every trip needs a road of {length_text(shortest, instance.unit, 7)} or more, and the range is "
        f"{length_text(reach, instance.unit, 7)}. Check the range, and the unit of the lengths."
    )

"""The paper's Algorithm 1 for one trip, written to be read: from all closed sites to a minimal cut."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import filterfalse

from frlp_desktop.model.instance import Demand
from frlp_desktop.model.scenario import SLACK, Routing, Scenario
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph


@dataclass(frozen=True)
class Trial:
    """Sites are opened on trial. They leave the set unless that serves the trip."""

    opened: tuple[str, ...]
    route: tuple[str, ...] | None
    remaining: tuple[str, ...]  # the set afterwards


def shrink(
    graph: RoadGraph,
    scenario: Scenario,
    trip: Demand,
    sites: Sequence[str],
    stations: Collection[str],
    stop: Stop = None,
) -> list[Trial]:
    """The first trial opens nothing, and is the only one if the plan serves the trip.

    Sites that no acceptable route passes are tried together.
    """

    def route_without(closed: Collection[str]) -> tuple[str, ...] | None:
        for step in Labeling(graph, scenario, trip, set(sites).difference(closed)).steps():
            check(stop)
            if step.route:
                return step.route
        return None

    remaining = tuple(site for site in sites if site not in stations)
    trials = [Trial((), route_without(remaining), remaining)]
    if trials[0].route:
        return trials
    near = _near_sites(graph, scenario, trip, remaining)
    far = tuple(filterfalse(set(near).__contains__, remaining))
    for opened in ([far] if far else []) + [(site,) for site in near]:
        smaller = tuple(filterfalse(set(opened).__contains__, remaining))
        route = route_without(smaller)
        remaining = remaining if route else smaller
        trials.append(Trial(opened, route, remaining))
    return trials


def _near_sites(graph: RoadGraph, scenario: Scenario, trip: Demand, sites: Sequence[str]) -> list[str]:
    """Those that a round trip within the limit can pass."""
    ends = trip.origin, trip.destination
    out, back = graph.distance(*ends), graph.distance(*ends[::-1])
    spare = scenario.length_limit(out + back) * SLACK - out - back
    if scenario.routing is not Routing.CYCLIC:
        spare /= 2  # a detour is driven twice
    near = set()
    for start, end in (ends, ends[::-1]):
        longest = graph.distance(start, end) + spare
        reached = graph.dijkstra(start, graph.out)[0]
        near |= {node for node, length in reached.items() if length + graph.distance(node, end) <= longest}
    return [site for site in sites if site in near]

"""The last look at a plan before it is called final."""

from collections.abc import Callable, Collection

from frlp_desktop.model.instance import Demand, Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.routing.labeling.plain import Labeling, RoadGraph
from frlp_desktop.routing.labeling.plain_timed import TimedGraph, is_served_in_time
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.aims.quotas import LP_NOISE
from frlp_desktop.solver.problem import Problem

# Roads times trips up to which the plain labeling takes a fraction of a second.
PLAIN_CHECK_SIZE = 15_000


def recheck(problem: Problem, plan: Plan) -> None:
    """Label every trip afresh, using no cut; on small instances with the plain labeling too."""
    trips, instance = problem.trips, problem.evaluator.instance
    served = trips.served(plan.is_open)
    assignment = problem.evaluator.assign(plan.is_open, served, None)
    percent = assignment.served_percent if assignment else problem.evaluator.percent(served)
    fresh = Plan(plan.is_open, served, percent, plan.cost, assignment)
    if not problem.meets_rules(fresh) or abs(percent - plan.percent) > LP_NOISE * problem.has_capacities:
        raise RuntimeError("the final check does not confirm the solver's plan")
    if len(instance.roads) * trips.count > PLAIN_CHECK_SIZE:
        return
    stations, scenario = problem.evaluator.new_stations(plan.is_open), problem.scenario
    is_served = plain_labeling(instance, scenario, stations)
    for row, claimed in zip(trips.first_row.tolist(), served.tolist(), strict=True):
        demand = instance.demands[row]
        if is_served(demand) != claimed:
            raise RuntimeError(
                f"the two labelings disagree on the trip from {demand.origin} to {demand.destination}"
            )


def plain_labeling(
    instance: Instance, scenario: Scenario, stations: Collection[str]
) -> Callable[[Demand], bool]:
    if scenario.is_timed:
        timed = TimedGraph(instance, scenario)
        return lambda demand: is_served_in_time(timed, scenario, demand, stations)
    graph = RoadGraph(instance)
    return lambda demand: Labeling(graph, scenario, demand, stations).route() is not None

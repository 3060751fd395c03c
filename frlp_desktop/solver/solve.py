"""Instance and scenario in, events along the way, result out."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.events import Event
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Objective, Scenario
from frlp_desktop.model.stopping import Cancelled, Stop
from frlp_desktop.model.wording.rules import FLOORS_OUT_OF_REACH
from frlp_desktop.solver.aims.goals import LeastCost
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.recheck import recheck
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.refusals import NO_DISTANCE, check_solvable
from frlp_desktop.solver.stages import optimise
from frlp_desktop.solver.warm_up import compile_unless_cached


def solve(
    instance: Instance,
    scenario: Scenario,
    on_event: Callable[[Event], object] | None = None,
    stop: Stop = None,
    memory: SolverMemory | None = None,
) -> Result:
    """Find the best stations for the scenario's goal.

    `on_event` is called on this thread. `stop` is a `threading.Event` or a function that returns
    True to end the search. Pass the same `memory` again to reuse what earlier solves found.
    """
    check_solvable(instance, scenario)
    compile_unless_cached()  # before the clock starts
    monitor, memory = Monitor(scenario, on_event, stop), memory or SolverMemory()
    monitor.phase("Measuring distances")
    try:
        problem = Problem(memory.evaluator(instance, scenario, monitor), monitor)
    except Cancelled:
        return _result(scenario, monitor, status=monitor.ending, bound=monitor.bound)
    if scenario.needs_trips and not problem.weight.any():
        raise InputError(NO_DISTANCE)
    if not problem.can_meet_floors:
        monitor.notes.append(FLOORS_OUT_OF_REACH)
    if problem.is_out_of_reach or not problem.can_meet_floors:
        return _result(scenario, monitor, status=Status.INFEASIBLE, **_about_trips(problem, monitor))

    plan, separation_seconds = optimise(problem, monitor, memory)
    findings = {"separation_seconds": separation_seconds, **_about_trips(problem, monitor)}
    if plan is None and monitor.ending is None:
        least = _least_needed(problem, monitor, memory)
        return _result(scenario, monitor, status=Status.INFEASIBLE, least_needed=least, **findings)
    if plan is not None:
        monitor.phase("Checking the plan")
        recheck(problem, plan)
        findings |= {
            "stations": monitor.plans[-1].stations,
            "served_percent": plan.percent,
            "cost": plan.cost,
        }
    monitor.report(now=True)
    status = Status.OPTIMAL if monitor.best == monitor.bound else monitor.ending
    return _result(scenario, monitor, status=status, bound=monitor.bound, **findings)


def _least_needed(problem: Problem, monitor: Monitor, memory: SolverMemory) -> float | None:
    """The stations or the budget that the rules ask for; a bound on them, if a limit comes first."""
    monitor.phase("Finding out what the rules need")
    scenario = replace(problem.scenario.changed(cover=0), time_limit=None, gap=0.0)
    inner = Monitor(scenario, None, monitor)
    try:
        evaluator = memory.evaluator(problem.evaluator.instance, scenario, inner)
        optimise(Problem(evaluator, inner, LeastCost(problem.goal.price)), inner, memory)
    except Cancelled:
        return None
    return inner.bound if inner.bound > problem.goal.budget else None


def _about_trips(problem: Problem, monitor: Monitor) -> dict[str, Any]:
    trips, notes = problem.trips, list(monitor.notes)
    unservable = np.flatnonzero(problem.evaluator.by_row(~problem.servable) & (trips.row_volume > 0))
    if same_place := np.count_nonzero(trips.trip_of_row < 0):
        notes.append(
            f"Trips that start and end at the same place are left out of every total: {same_place:,}."
        )
    if len(unservable):
        notes.append(f"Trips that cannot be served even with every site open: {len(unservable):,}.")
    if problem.scenario.objective is Objective.DISTANCE and np.isinf(trips.shortest).any():
        notes.append("Trips with no road between their ends have no distance, and count for nothing.")
    return {
        "reachable_percent": problem.reachable_percent,
        "served_anyway_percent": problem.empty_plan.percent,
        "unservable": tuple(unservable.tolist()),
        "notes": tuple(notes),
    }


def _result(scenario: Scenario, monitor: Monitor, **findings: Any) -> Result:
    return Result(
        scenario=scenario,
        cuts=monitor.cuts,
        search_nodes=monitor.search_nodes,
        seconds=monitor.seconds,
        history=tuple(monitor.history),
        plans=tuple(monitor.plans),
        cut_log=tuple(monitor.cut_log),
        tree=tuple(monitor.tree),
        **findings,
    )

"""Instance and scenario in, events along the way, result out."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.events import Event
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result, Status
from frlp_desktop.model.scenario import Objective, Scenario
from frlp_desktop.model.stopping import Cancelled, Stop, check
from frlp_desktop.solver.branching.plugins import run_in_scip
from frlp_desktop.solver.branching.search import Search
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.learned import Learned
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.plans.recheck import recheck
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.refusals import NO_DISTANCE, check_solvable
from frlp_desktop.solver.root.root import Root, is_worth_stepping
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
    return solve_monitored(instance, Monitor(scenario, on_event, stop), memory or SolverMemory())


def solve_monitored(instance: Instance, monitor: Monitor, memory: SolverMemory) -> Result:
    scenario = monitor.scenario
    monitor.phase("Measuring distances")
    try:
        problem = Problem(memory.evaluator(instance, scenario, monitor), monitor)
    except Cancelled:
        return _result(monitor, status=monitor.ending, bound=monitor.bound)
    if not problem.weight.any():
        raise InputError(NO_DISTANCE)
    if problem.is_out_of_reach:
        return _result(monitor, status=Status.INFEASIBLE, **_about_trips(problem, monitor))

    separator, incumbent = _optimise(problem, monitor, memory)
    plan, about_plan = incumbent.plan, dict[str, Any]()
    if plan is not None:
        monitor.phase("Checking the plan")
        recheck(problem, plan)
        about_plan = {
            "stations": monitor.plans[-1].stations,
            "served_percent": plan.percent,
            "cost": plan.cost,
        }
    monitor.report(now=True)
    return _result(
        monitor,
        status=Status.OPTIMAL if monitor.best == monitor.bound else monitor.ending,
        bound=monitor.bound,
        separation_seconds=separator.seconds,
        **about_plan,
        **_about_trips(problem, monitor),
    )


def _optimise(problem: Problem, monitor: Monitor, memory: SolverMemory) -> tuple[Separator, Incumbent]:
    is_textbook = problem.scenario.textbook
    learned = Learned(problem, None if is_textbook else memory.take_learned())
    separator = Separator(problem, learned.pool, monitor)
    incumbent = Incumbent(problem, learned.pool, monitor)
    heuristics = None if is_textbook else Heuristics(separator, incumbent, monitor)
    if not problem.minimises_cost:
        monitor.tighten(problem.reachable_percent)
    with suppress(Cancelled):
        if len(problem.at_stake) and not (problem.minimises_cost and incumbent.plan):
            if heuristics:
                monitor.phase("Looking for a first plan")
                heuristics.first_plans(learned.is_open)
            check(monitor)
            monitor.phase("Searching for the best plan")
            shares = None
            if heuristics and is_worth_stepping(problem):
                shares = Root(separator, incumbent, heuristics, monitor).solve().shares
            rows = learned.rows(problem)
            run_in_scip(
                Search(
                    rows,
                    [] if shares is None else rows.mixed(shares),
                    separator,
                    incumbent,
                    heuristics,
                    monitor,
                )
            )
        if incumbent.plan is None:
            raise RuntimeError("the search ended without a plan")
        monitor.tighten(problem.value(incumbent.plan))
    if monitor.ending and not (incumbent.has_tried or is_textbook):
        incumbent.plan = None
    if not monitor.plans:
        incumbent.announce()  # nothing beat building nothing
    if not is_textbook:
        learned.is_open = incumbent.plan.is_open if incumbent.plan else learned.is_open
        memory.keep(learned)
    return separator, incumbent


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


def _result(monitor: Monitor, **findings: Any) -> Result:
    return Result(
        scenario=monitor.scenario,
        cuts=monitor.cuts,
        search_nodes=monitor.search_nodes,
        seconds=monitor.seconds,
        history=tuple(monitor.history),
        plans=tuple(monitor.plans),
        cut_log=tuple(monitor.cut_log),
        tree=tuple(monitor.tree),
        **findings,
    )

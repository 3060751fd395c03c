"""Closing the stations that a plan does as well without."""

from collections.abc import Callable

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.aims.quotas import LP_NOISE
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.plans.building_kernels import loses_a_trip
from frlp_desktop.solver.problem import Problem


def surely_needed(problem: Problem, pool: CutPool, plan: Plan) -> np.ndarray:
    """Stations that are alone in a set of the spacing, or in a cut of a trip that counts; or have a price."""
    needed, x = np.zeros(len(plan.is_open), np.bool_), plan.is_open.astype(np.float64)
    counts = _trips_that_count(problem, plan)
    for each, sets in (
        (pool, pool.cut_set[counts[pool.cut_trip]]),
        (problem.spacing.pool, problem.spacing.pool.cut_set),
    ):
        sets = sets[each.set_sums(x)[sets] == 1]
        needed[each.set_sums(x * np.arange(len(x)))[sets].astype(np.int64)] = True
    if plan.assignment:
        needed |= plan.assignment.prices.of_site * plan.assignment.load > LP_NOISE
    return needed


def _trips_that_count(problem: Problem, plan: Plan) -> np.ndarray:
    """Those that no others could make up for."""
    if plan.assignment is None:
        return plan.served & (problem.weight > 0)
    prices, parts = plan.assignment.prices, problem.parts
    return plan.served & (
        np.bincount(parts.trip, (prices.worth - prices.paid) * parts.volume, len(plan.served)) > LP_NOISE
    )


def without_idle_stations(
    problem: Problem, pool: CutPool, plan: Plan, judge: Callable[[np.ndarray], Plan], stop: Stop
) -> Plan:
    trips, is_open = problem.trips, plan.is_open.copy()
    counted = problem.at_stake[_trips_that_count(problem, plan)[problem.at_stake]]
    counted = counted[np.argsort(problem.corridor_size[counted], kind="stable")]  # quick ones first
    doubtful = np.flatnonzero(is_open & problem.sites.is_candidate & ~surely_needed(problem, pool, plan))
    stations = np.flatnonzero(is_open)

    def task(halt: np.ndarray) -> None:
        is_open[site] = loses_a_trip(
            halt, trips.tables, trips.search(), problem.known_stops, counted, is_open, stations, site
        )

    for site in doubtful[np.lexsort((problem.appeal[doubtful], -problem.sites.cost[doubtful]))].tolist():
        is_open[site] = False
        if problem.spacing.is_kept_by(is_open):
            run_alone(task, float(len(counted) * len(stations)), stop)
        else:
            is_open[site] = True
        if plan.assignment and not is_open[site]:
            smaller = judge(is_open)
            is_open[site] = smaller.percent < plan.percent - LP_NOISE or not problem.meets_rules(smaller)
            plan = plan if is_open[site] else smaller
    return plan._replace(is_open=is_open, cost=problem.cost(is_open))

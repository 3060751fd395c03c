"""Closing the stations that a plan does as well without."""

from collections.abc import Callable

import numpy as np

from frlp_desktop.model.stopping import Stop, tell
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.aims.quotas import LP_NOISE
from frlp_desktop.solver.cuts.lists import grouped
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.pool_kernels import Lists
from frlp_desktop.solver.plans.building_kernels import loses_a_trip
from frlp_desktop.solver.problem import Problem

WORTH_NARROWING = 500_000  # doubtful stations times trips
MOST_SAMPLED = 100_000
WITNESSES = 100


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


def _stopping_at(problem: Problem, trips: np.ndarray) -> Lists:
    """By site: some of these trips whose last route stops there."""
    trips = trips[:: 1 + len(trips) // MOST_SAMPLED]
    rows, places = np.nonzero((stops := problem.known_stops[trips]) >= 0)
    return grouped(stops[rows, places], trips[rows], problem.sites.count)


def _is_needed(problem: Problem, is_open: np.ndarray, site: int, trips: np.ndarray, stop: Stop) -> bool:
    """By the spacing, or by one of these trips."""
    prepared, others, is_lost = problem.trips, is_open.copy(), np.zeros(1, np.bool_)
    others[site] = False
    given = problem.known_stops, trips, others, np.flatnonzero(others), site

    def task(halt: np.ndarray) -> None:
        is_lost[0] = loses_a_trip(halt, prepared.tables, prepared.search(), *given)

    if not problem.spacing.is_kept_by(others):
        return True
    run_alone(task, float(len(trips) * len(given[3])), stop)
    return bool(is_lost[0])


def _narrowed(
    problem: Problem, is_open: np.ndarray, doubtful: list[int], trips: np.ndarray, stop: Stop
) -> tuple[list[int], np.ndarray]:
    """The stations that none of a few of their trips needs, and the trips lost without all of those."""
    stopping, others = _stopping_at(problem, trips), is_open.copy()
    doubtful = [
        site
        for site in doubtful
        if not _is_needed(
            problem, is_open, site, stopping.items[slice(*stopping.start[site : site + 2])][:WITNESSES], stop
        )
    ]
    if len(doubtful) < 2:
        return doubtful, trips
    others[doubtful] = False
    return doubtful, trips[~problem.trips.served(others, trips, stop, problem.known_stops)]


def without_idle_stations(
    problem: Problem, pool: CutPool, plan: Plan, judge: Callable[[np.ndarray], Plan], stop: Stop
) -> Plan:
    is_open = plan.is_open.copy()
    counted = problem.at_stake[_trips_that_count(problem, plan)[problem.at_stake]]
    counted = counted[np.argsort(problem.corridor_size[counted], kind="stable")]  # quick ones first
    sites = np.flatnonzero(is_open & problem.sites.is_candidate & ~surely_needed(problem, pool, plan))
    doubtful = sites[np.lexsort((problem.appeal[sites], -problem.sites.cost[sites]))].tolist()
    if len(doubtful) * len(counted) > WORTH_NARROWING:
        doubtful, counted = _narrowed(problem, is_open, doubtful, counted, stop)
    for done, site in enumerate(doubtful):
        tell(stop, "Closing idle stations", done / len(doubtful))
        is_open[site] = _is_needed(problem, is_open, site, counted, stop)
        if plan.assignment and not is_open[site]:
            smaller = judge(is_open)
            is_open[site] = smaller.percent < plan.percent - LP_NOISE or not problem.meets_rules(smaller)
            plan = plan if is_open[site] else smaller
    return plan._replace(is_open=is_open, cost=problem.cost(is_open))

"""Adding stations to a plan by labeling: whole chains for heavy trips, or single ones."""

from collections.abc import Iterator

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.plans.building_kernels import add_passing_volume, add_single_gains, complete_plan
from frlp_desktop.solver.problem import Problem

TRIPS_AT_ONCE = 300


def with_chains(
    problem: Problem, plan: Plan, trips: np.ndarray, favour: np.ndarray, stop: Stop
) -> np.ndarray:
    """Serve these trips in turn, within the budget: from their best paths, unless that adds nothing."""
    prepared, is_open, on_paths = problem.trips, plan.is_open.copy(), np.zeros(len(favour))
    add_passing_volume(prepared.tables, trips, problem.weight, on_paths)
    order, spare = np.argsort(-favour, kind="stable"), problem.spare(is_open)

    def build(among: np.ndarray, allowed: np.ndarray) -> None:
        sites = order[(is_open | (problem.is_usable & among))[order]]
        prepared.hops.measure(sites, stop)
        given = trips, sites, problem.price, spare, is_open, allowed, np.empty(len(order), np.int64)

        def task(halt: np.ndarray) -> None:
            complete_plan(halt, prepared.tables, prepared.search(), *given)

        run_alone(task, 30.0 * problem.corridor_size[trips].sum(), stop)

    build(on_paths > 0, np.zeros(len(order)))
    if np.array_equal(is_open, plan.is_open):
        build(problem.is_usable, np.ones(len(order)))
    return is_open


def sites_that_add(problem: Problem, plan: Plan, stop: Stop) -> Iterator[int]:
    """Those that the budget still allows and that bring more within range; for heavy trips first."""
    prepared, unserved, fits = problem.trips, problem.unserved(plan), problem.affordable(plan.is_open)
    sites, gain = prepared.ready(fits | plan.is_open, stop), np.zeros(len(fits))

    def task(halt: np.ndarray) -> None:
        add_single_gains(
            halt, prepared.tables, prepared.search(), some, problem.weight, sites, plan.is_open, gain
        )

    for first in range(0, len(unserved), TRIPS_AT_ONCE):
        some = unserved[first : first + TRIPS_AT_ONCE]
        run_alone(task, 30.0 * problem.corridor_size[some].sum(), stop)
        found = np.flatnonzero(fits & (gain > 0))
        fits[found] = False
        yield from found[np.argsort(-problem.per_price(gain)[found], kind="stable")].tolist()

"""Proposals where all that counts is to meet sets of sites cheaply."""

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.cuts.lists import grouped, joined, owners
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.plans.cover_kernels import Cover, cheapen_cover
from frlp_desktop.solver.problem import Problem

MOST_STEPS = 20_000


def cheap_cover(problem: Problem, pool: CutPool | None, is_open: np.ndarray, stop: Stop) -> np.ndarray:
    """Of the spacing, and with a pool of the required trips too. It starts from these stations, and
    returns them if it finds no cover."""
    sites = np.flatnonzero(problem.is_usable)
    sets = problem.spacing.pool.restricted(np.arange(problem.spacing.pool.set_count), sites, len(is_open))
    if pool is not None:
        chosen = np.unique(pool.cut_set[np.isin(pool.cut_trip, problem.required, kind="table")])
        sets = joined(sets, pool.restricted(chosen, sites, len(is_open)))
    sizes = np.diff(sets.start)
    if not (len(sizes) and sizes.all()):
        return is_open
    sets_at = grouped(sets.items, owners(sets), len(sites))
    first, best = np.flatnonzero(is_open[sites]), is_open[sites]
    by_set = np.ones_like(sizes), np.zeros_like(sizes), np.zeros_like(sizes), np.arange(len(sizes))
    by_site = np.zeros(len(sites), np.bool_), np.zeros_like(sites), np.full(len(sites), -9)
    cover = Cover(*by_site, *by_set, np.arange(len(sizes) + 1))
    chances = np.random.default_rng(len(sets.items)).random(
        min(MOST_STEPS, len(first) ** 2 // 4 + len(sites))
    )

    def task(halt: np.ndarray) -> None:
        cheapen_cover(halt, sets, sets_at, problem.price[sites], first, chances, cover, best)

    run_alone(task, len(chances) * len(sites), stop)
    proposal = problem.sites.is_existing.copy()
    proposal[sites] = best
    return proposal

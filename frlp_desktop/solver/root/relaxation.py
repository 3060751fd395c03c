"""The linear program of the known cuts, solved approximately. Its bounds are valid however far it has got."""

from copy import copy

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.pool_kernels import Lists
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root.knapsack import Ceiling
from frlp_desktop.solver.root.pacing import schedule, site_steps
from frlp_desktop.solver.root.step_kernels import (
    Point,
    Program,
    Room,
    spread_over_sites,
    take_steps,
)

NEARLY_TIGHT = 0.3  # cuts with more slack than this, and no share, sit out a run of steps


class Relaxation:
    def __init__(self, problem: Problem, pool: CutPool, x: np.ndarray, stop: Stop) -> None:
        self._problem, self._pool, self._stop = problem, pool, stop
        self.x = x.astype(np.float64)
        self.least = problem.sites.is_existing.astype(np.float64)
        self._price = problem.price
        self._weight = np.zeros(len(problem.weight))
        self._weight[problem.at_stake] = problem.weight[problem.at_stake]
        self.shares = np.zeros(0)  # by cut: what proves the last ceiling

    def with_stations(self, is_open: np.ndarray) -> "Relaxation":
        """A copy in which these are built for certain."""
        other = copy(self)
        other.least = np.maximum(self.least, is_open)
        other.x = np.maximum(self.x, is_open)
        return other

    def advance(self, budget: float, steps: int) -> Ceiling:
        pool, sites = self._pool, np.flatnonzero(self._problem.is_usable | (self.least > 0))
        shares = np.r_[self.shares, np.zeros(len(pool) - len(self.shares))]
        cuts = self._cuts_in_play(shares)
        program = self._program(sites, cuts, budget)
        point, mean = Point(self.x[sites], shares[cuts]), Point(np.zeros(len(sites)), np.zeros(len(cuts)))
        room = Room(*np.zeros((2, len(sites))), *np.zeros((2, len(program.sets.start) - 1)))

        def task(halt: np.ndarray) -> None:
            take_steps(halt, program, point, mean, schedule(steps), room)

        run_alone(task, steps * (len(program.sets.items) + 10 * len(cuts)), self._stop)
        self.x, self.shares = np.zeros(len(self.x)), np.zeros(len(pool))
        self.x[sites], self.shares[cuts] = np.minimum(mean.x, 1.0), mean.shares
        return self._ceiling(self.shares)

    def _cuts_in_play(self, shares: np.ndarray) -> np.ndarray:
        """By trip."""
        pool, cuts = self._pool, self._pool.cuts_by_trip()
        slack = pool.set_sums(self.x)[pool.cut_set] - pool.tightest(self.x)[0][pool.cut_trip]
        return cuts[(((slack < NEARLY_TIGHT) | (shares > 0)) & (self._weight[pool.cut_trip] > 0))[cuts]]

    def _program(self, sites: np.ndarray, cuts: np.ndarray, budget: float) -> Program:
        pool = self._pool
        is_used = np.zeros(pool.set_count, np.bool_)
        is_used[pool.cut_set[cuts]] = True
        chosen, set_of = np.flatnonzero(is_used), (np.cumsum(is_used) - 1)[pool.cut_set[cuts]]
        sets = pool.restricted(chosen, sites, len(self.x))
        trip_of = pool.cut_trip[cuts]
        start = np.r_[np.flatnonzero(np.diff(trip_of, prepend=-1)), len(cuts)]
        size = np.add.reduceat(np.r_[np.diff(sets.start)[set_of], 0], start)[:-1] / np.diff(start)
        touched = np.empty(len(sites))
        by_set = np.bincount(set_of, self._weight[trip_of], len(chosen)).astype(np.float64)
        spread_over_sites(sets, by_set, touched)
        steps = 1 / np.maximum(size, 1), site_steps(touched)
        weight, price = self._weight[trip_of[start[:-1]]], self._price[sites]
        return Program(sets, Lists(start, set_of), weight, *steps, price, self.least[sites], float(budget))

    def _ceiling(self, shares: np.ndarray) -> Ceiling:
        pool, problem = self._pool, self._problem
        by_trip = np.bincount(pool.cut_trip, shares, len(self._weight))
        shares = shares / np.maximum(by_trip, 1.0)[pool.cut_trip]  # rounding aside, they sum to 1 at most
        by_cut, load = shares * self._weight[pool.cut_trip], np.empty(len(self.x))
        by_set = np.bincount(pool.cut_set, by_cut, pool.set_count).astype(np.float64)
        spread_over_sites(pool.sets, by_set, load)
        free = problem.evaluator.percent(problem.empty_plan.served) + self._weight.sum() - by_cut.sum()
        return Ceiling(float(free), load)

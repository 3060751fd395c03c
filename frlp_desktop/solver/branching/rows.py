"""Turning the pool's cuts into rows of the linear program."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.pool_kernels import add_up_group
from frlp_desktop.solver.problem import Problem

COVER_ROWS_PER_ROUND = 500


class Row(NamedTuple):
    """coefficients . x[sites] - y[group] >= least, without the y where `group` is None."""

    sites: np.ndarray
    coefficients: np.ndarray
    least: float
    group: int | None = None


def one_of(sites: np.ndarray) -> Row:
    return Row(sites, np.ones(len(sites)), 1.0)


class GroupRows:
    """y[g] is the served share of group g's weight; its row is the weighted sum of one cut for each trip."""

    def __init__(self, problem: Problem, pool: CutPool, groups: list[np.ndarray]) -> None:
        self._pool, self._size, self._is_textbook = pool, problem.sites.count, problem.scenario.textbook
        self.groups = groups
        self.weights = np.array([problem.weight[trips].sum() for trips in self.groups])
        self._trips = np.concatenate(self.groups)
        sizes = np.array([len(trips) for trips in self.groups])
        self._starts = np.cumsum(sizes) - sizes
        self._share = np.zeros(len(problem.weight))
        self._share[self._trips] = problem.weight[self._trips] / np.repeat(self.weights, sizes)

    def shares(self, by_trip: np.ndarray) -> np.ndarray:
        return np.add.reduceat((self._share * by_trip)[self._trips], self._starts)

    def claimed_trips(self, y: np.ndarray, tolerance: float) -> np.ndarray:
        return self._trips[np.repeat(y > tolerance, np.diff(self._starts, append=len(self._trips)))]

    def violated(
        self, x: np.ndarray, y: np.ndarray, favour: np.ndarray, tolerance: float
    ) -> tuple[list[Row], float]:
        """The rows, and the percentage by which y overstates what is served."""
        # Of equally tight cuts, the one least likely to be met by the next solution is best.
        value, tightest = self._pool.tightest(x + 1e-9 * favour)
        excess = y - self.shares(value)
        groups = np.flatnonzero(excess > tolerance)
        groups = groups[np.argsort(-(excess * self.weights)[groups], kind="stable")]
        cut_off = np.cumsum((excess * self.weights)[groups])
        if not len(groups):
            return [], 0.0
        if not self._is_textbook:  # the many rows that cut off next to nothing can wait
            groups = groups[: np.searchsorted(cut_off, 0.9 * cut_off[-1]) + 1]
        return [self._row(group, tightest) for group in groups.tolist()], float(cut_off[-1])

    def _row(self, group: int, tightest: np.ndarray) -> Row:
        dense = np.zeros(self._size)
        constant = add_up_group(self._pool.sets, self.groups[group], self._share, tightest, dense)
        sites = np.flatnonzero(dense)
        return Row(sites, dense[sites], -constant, group)


class CoverRows:
    """Where every trip must be served there is no y: each set needs a station, whatever its trip."""

    weights = np.zeros(0)

    def __init__(self, problem: Problem, pool: CutPool) -> None:
        self._problem, self._pool = problem, pool

    def shares(self, by_trip: np.ndarray) -> np.ndarray:
        return self.weights

    def claimed_trips(self, y: np.ndarray, tolerance: float) -> np.ndarray:
        return self._problem.at_stake

    def violated(
        self, x: np.ndarray, y: np.ndarray, favour: np.ndarray, tolerance: float
    ) -> tuple[list[Row], float]:
        pool = self._pool
        value, tightest = pool.tightest(x + 1e-9 * favour)
        trips = self._problem.at_stake[value[self._problem.at_stake] < 1 - tolerance]
        sets, first = np.unique(tightest[trips], return_index=True)
        shortfall = 1 - value[trips[first]]
        sizes = np.diff(pool.sets.start)[sets]
        sets = sets[np.argsort(-shortfall / np.sqrt(sizes), kind="stable")[:COVER_ROWS_PER_ROUND]]
        return [one_of(pool.members(index)) for index in sets.tolist()], float(shortfall.sum())

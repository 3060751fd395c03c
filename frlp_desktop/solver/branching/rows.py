"""Turning the pool's cuts into rows of the linear program."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np

from frlp_desktop.solver.cuts.lists import spans
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.pool_kernels import add_up_sets
from frlp_desktop.solver.problem import Problem

COVER_ROWS_PER_ROUND = 500


class Row(NamedTuple):
    """coefficients . x[sites] - y[group] >= least, without the y where `group` is None."""

    sites: np.ndarray
    coefficients: np.ndarray
    least: float
    group: int | None = None
    others: Sequence[tuple[Any, float]] = ()  # further variables on the left, with their coefficients


def one_of(sites: np.ndarray) -> Row:
    return Row(sites, np.ones(len(sites)), 1.0)


class Rows:
    """y[g] is the served share of group g's weight; its row is the weighted sum of one cut for each trip.

    Trips that must be served have no y: each of their sets needs a station, whatever its trip.
    """

    def __init__(self, problem: Problem, pool: CutPool, groups: list[np.ndarray]) -> None:
        self._problem, self._pool, self.groups = problem, pool, groups
        self.parts = np.concatenate([problem.at_stake[:0], *groups])
        sizes, weight = [len(parts) for parts in groups], problem.parts.weight[self.parts]
        self.group_of, self._start = np.repeat(np.arange(len(groups)), sizes), np.cumsum([0, *sizes])
        self.weights = np.bincount(self.group_of, weight, len(groups)).astype(np.float64)
        self._trips, self._share = problem.parts.trip[self.parts], weight / self.weights[self.group_of]

    def shares(self, by_trip: np.ndarray) -> np.ndarray:
        return np.bincount(self.group_of, self._share * by_trip[self._trips], len(self.groups))

    def claimed_trips(self, y: np.ndarray, tolerance: float) -> np.ndarray:
        return np.union1d(self._problem.required, self._trips[y[self.group_of] > tolerance])

    def violated(
        self, x: np.ndarray, y: np.ndarray, favour: np.ndarray, tolerance: float
    ) -> tuple[Iterable[Row], float]:
        """The rows, made as they are asked for, and the percent or sets by which x and y overstate."""
        # Of equally tight cuts, the one least likely to be met by the next solution is best.
        value, tightest = self._pool.tightest(x + 1e-9 * favour)
        covering, shortfall = self._covering(value, tightest, tolerance)
        excess = y - self.shares(value)
        groups = np.flatnonzero(excess > tolerance)
        if not len(groups):
            return covering, shortfall
        groups = groups[np.argsort(-(excess * self.weights)[groups], kind="stable")]
        cut_off = np.cumsum((excess * self.weights)[groups])
        if not self._problem.scenario.textbook:  # the many rows that cut off next to nothing can wait
            groups = groups[: np.searchsorted(cut_off, 0.9 * cut_off[-1]) + 1]
        owned = ((group, slice(*self._start[group : group + 2])) for group in groups.tolist())
        rows = (self._row(group, tightest[self._trips[own]], self._share[own]) for group, own in owned)
        return chain(covering, rows), shortfall + float(cut_off[-1])

    def mixed(self, share_of_cut: np.ndarray) -> list[Row]:
        """A row for each group, in which every trip counts with a mixture of its cuts."""
        pool, cuts = self._pool, self._pool.cuts_by_trip()
        cuts = cuts[cuts < len(share_of_cut)]
        cuts = cuts[share_of_cut[cuts] > 1e-3]
        first, end = (np.searchsorted(pool.cut_trip[cuts], self._trips, side) for side in ("left", "right"))
        start, places = spans(first, end)
        cuts = cuts[places]
        shares = share_of_cut[cuts] * np.repeat(self._share, end - first)
        owned = (slice(*span) for span in pairwise(start[self._start].tolist()))
        return [self._row(group, pool.cut_set[cuts[own]], shares[own]) for group, own in enumerate(owned)]

    def _row(self, group: int, sets: np.ndarray, shares: np.ndarray) -> Row:
        """The share of the group that has no set here counts as served."""
        dense = np.zeros(self._problem.sites.count)
        add_up_sets(self._pool.sets, sets, shares, dense)
        sites = np.flatnonzero(dense)
        return Row(sites, dense[sites], min(0.0, shares[sets >= 0].sum() - 1), group)

    def _covering(self, value: np.ndarray, tightest: np.ndarray, tolerance: float) -> tuple[list[Row], float]:
        pool, required = self._pool, self._problem.required
        trips = required[value[required] < 1 - tolerance]
        sets, first = np.unique(tightest[trips], return_index=True)
        shortfall = 1 - value[trips[first]]
        sizes = pool.sets.start[sets + 1] - pool.sets.start[sets]
        sets = sets[
            np.argsort(-shortfall / np.sqrt(np.maximum(sizes, 1)), kind="stable")[:COVER_ROWS_PER_ROUND]
        ]
        return [one_of(pool.members(index)) for index in sets.tolist()], float(shortfall.sum())

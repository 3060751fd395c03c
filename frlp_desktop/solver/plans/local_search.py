"""Adding, dropping and swapping stations, judged by the known cuts alone.

That is thousands of times cheaper than labeling but too hopeful, so its plans are only proposals.
"""

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.plans.move_kernels import Moves, assess_moves
from frlp_desktop.solver.problem import Problem

MOST_SWAPS = 30
NOTHING = 1e-9


class LocalSearch:
    def __init__(self, problem: Problem, pool: CutPool, is_open: np.ndarray, stop: Stop) -> None:
        self._problem, self._pool, self._stop = problem, pool, stop
        self._price = problem.price + 1e-9 * (problem.price.max(initial=0.0) or 1.0)
        self._trips = np.sort(problem.at_stake)
        self._weight = np.ones(len(problem.weight)) if problem.serves_all else problem.weight
        needed = problem.target / SLACK - problem.empty_plan.percent
        self._needed = len(self._trips) if problem.serves_all else needed
        self._move_to(is_open.copy())

    def improved(self) -> np.ndarray:
        if self._problem.minimises_cost:
            return self._cheapened()
        self._fill()
        self._swap(self._problem.budget, np.inf)
        self._fill()
        return self._is_open

    def _cheapened(self) -> np.ndarray:
        while self._served < self._needed and self._add(np.inf):
            pass
        best = self._is_open
        while self._served >= self._needed:
            best = self._is_open
            paid = np.flatnonzero(self._problem.price[self._stations] > 0)
            if not len(paid):
                break
            loss = self._moves.loss[paid] / self._price[self._stations[paid]]
            self._toggle(self._stations[paid[loss.argmin()]])
            self._swap(self._problem.spent(best) / SLACK, self._needed)
        return best

    def _fill(self) -> None:
        while self._add(self._problem.budget):
            pass

    def _add(self, budget: float) -> bool:
        fits = self._problem.price <= budget - self._problem.spent(self._is_open)
        worth = np.where(fits & (self._moves.gain > NOTHING), self._moves.gain / self._price, 0.0)
        if worth.any():
            self._toggle(int(worth.argmax()))
        return bool(worth.any())

    def _swap(self, budget: float, enough: float) -> None:
        price = self._problem.price
        for _ in range(MOST_SWAPS):
            if self._served >= enough or not len(self._stations):
                return
            change = self._moves.overlap + self._moves.gain - self._moves.loss[:, None]
            spare = budget - self._problem.spent(self._is_open)
            change[(price - price[self._stations, None] > spare) | self._is_open] = 0.0
            station, site = np.unravel_index(change.argmax(), change.shape)
            if change[station, site] <= NOTHING:
                return
            self._toggle(int(self._stations[station]), int(site))

    def _toggle(self, *sites: int) -> None:
        is_open = self._is_open.copy()
        is_open[list(sites)] ^= True
        self._move_to(is_open)

    def _move_to(self, is_open: np.ndarray) -> None:
        check(self._stop)
        size, pool = len(is_open), self._pool
        self._is_open = is_open
        self._stations = np.flatnonzero(is_open & self._problem.sites.is_candidate)
        count = len(self._stations)
        station_at = np.full(size, -1)
        station_at[self._stations] = np.arange(count)
        self._moves = Moves(np.zeros(size), np.zeros(count), np.zeros((count, size)))
        room = np.empty(pool.set_count, np.int64), np.full((3, size), -1)
        self._served = assess_moves(
            pool.sets, pool.sets_of_trips(), self._trips, self._weight, station_at, *room, self._moves
        )

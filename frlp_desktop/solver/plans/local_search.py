"""Adding, dropping and swapping stations, judged by the known cuts alone.

That is thousands of times cheaper than labeling but too hopeful, so its plans are only proposals.
"""

import math

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.solver.cuts.lists import joined
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.pool_kernels import Lists
from frlp_desktop.solver.plans.move_kernels import Moves, assess_moves
from frlp_desktop.solver.problem import Problem

MOST_SWAPS = 30
OTHER_SITES = 800
SPACING_WEIGHT = 1e3  # each set of the spacing counts as a trip that outweighs all real ones
NOTHING = 1e-8


class LocalSearch:
    """It works on the stations and the most favoured of the other sites, numbered apart."""

    def __init__(
        self,
        problem: Problem,
        pool: CutPool,
        is_open: np.ndarray,
        favour: np.ndarray,
        weight: np.ndarray,
        stop: Stop,
    ) -> None:
        self._problem, self._stop = problem, stop
        is_in_play, others = (
            is_open & problem.sites.is_candidate,
            np.flatnonzero(problem.is_usable & ~is_open),
        )
        is_in_play[others[np.argsort(-favour[others], kind="stable")[: OTHER_SITES + is_in_play.sum()]]] = (
            True
        )
        self._sites = np.flatnonzero(is_in_play)
        spacing, spaced = problem.spacing.pool, np.arange(problem.spacing.pool.set_count)
        self._sets = joined(
            *(
                each.restricted(np.arange(each.set_count), self._sites, len(is_open))
                for each in (pool, spacing)
            )
        )
        self._sets_of = joined(
            pool.sets_of_trips(), Lists(np.arange(len(spaced) + 1), pool.set_count + spaced)
        )
        self._price = problem.price[self._sites]
        self._divisor = self._price + 1e-9 * (self._price.max(initial=0.0) or 1.0)
        self._trips = np.r_[np.sort(problem.at_stake), len(weight) + spaced]
        self._weight = np.r_[weight, np.full(len(spaced), SPACING_WEIGHT)]
        self._needed = (
            problem.target / SLACK
            - problem.evaluator.percent(problem.empty_plan.served)
            + SPACING_WEIGHT * len(spaced)
        )
        self._move_to(is_open[self._sites])

    def improved(self) -> np.ndarray:
        is_open = self._problem.sites.is_existing.copy()
        is_open[self._sites] = self._cheapened() if self._problem.goal.minimises_cost else self._enriched()
        return is_open

    def _enriched(self) -> np.ndarray:
        self._fill()
        self._swap(self._problem.goal.budget, np.inf)
        self._fill()
        return self._is_open

    def _spent(self, is_open: np.ndarray) -> float:
        return math.fsum(self._price[is_open])

    def _cheapened(self) -> np.ndarray:
        while self._served < self._needed and self._add(np.inf):
            pass
        best = self._is_open
        while self._served >= self._needed:
            best = self._is_open
            paid = np.flatnonzero(self._price[self._stations] > 0)
            if not len(paid):
                break
            loss = self._moves.loss[paid] / self._divisor[self._stations[paid]]
            self._toggle(self._stations[paid[loss.argmin()]])
            self._swap(self._spent(best) / SLACK, self._needed)
        return best

    def _fill(self) -> None:
        while self._add(self._problem.goal.budget):
            pass

    def _add(self, budget: float) -> bool:
        fits = self._price <= budget - self._spent(self._is_open)
        worth = np.where(fits & (self._moves.gain > NOTHING), self._moves.gain / self._divisor, 0.0)
        if worth.any():
            self._toggle(int(worth.argmax()))
        return bool(worth.any())

    def _swap(self, budget: float, enough: float) -> None:
        price = self._price
        for _ in range(MOST_SWAPS):
            if self._served >= enough or not len(self._stations):
                return
            change = self._moves.overlap + self._moves.gain - self._moves.loss[:, None]
            spare = budget - self._spent(self._is_open)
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
        size = len(is_open)
        self._is_open = is_open
        self._stations = np.flatnonzero(is_open)
        count = len(self._stations)
        station_at = np.full(size, -1)
        station_at[self._stations] = np.arange(count)
        self._moves = Moves(np.zeros(size), np.zeros(count), np.zeros((count, size)))
        room = np.empty(len(self._sets.start) - 1, np.int64), np.full((3, size), -1)
        self._served = assess_moves(
            self._sets, self._sets_of, self._trips, self._weight, station_at, *room, self._moves
        )

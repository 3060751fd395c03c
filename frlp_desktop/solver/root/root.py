"""Before the simplex method: cuts, plans and a bound from the approximate relaxation.

Its solutions move in small steps, where the simplex method's leap from corner to corner. So the cuts found
on the way are the ones that matter in the end.
"""

from random import Random
from typing import NamedTuple

import numpy as np

from frlp_desktop.model.stopping import check
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root.knapsack import Knapsack
from frlp_desktop.solver.root.relaxation import Relaxation

LEAST_SIZE = 1_000_000  # trips times sites: below this the simplex method is quick from the start
STEPS = 80  # between two rounds of cuts
LEAST_GAIN = 0.01
CUTS_PER_EFFORT, MOST_EFFORT = (
    150_000,
    3.0,
)
PATIENCE = 3  # rounds, over which the bound must close
LEAST_PROGRESS = 0.06  # of the gap
DIVE_EVERY = 3
DIVE_DEPTH = 6
DIVE_STEPS = 30
MARGIN = 1e-6  # by which a site must be worse than the best plan to be ruled out


class RootSolution(NamedTuple):
    x: np.ndarray
    shares: np.ndarray  # by cut
    bound: float


def is_worth_stepping(problem: Problem) -> bool:
    """It knows neither spacing nor floors, and so is of little use where they decide the plan."""
    is_large = len(problem.at_stake) * problem.sites.count >= LEAST_SIZE
    has_money = problem.goal.budget > 0 and bool(problem.price[problem.is_usable].any())
    is_decided = (
        problem.is_set_cover or len(problem.spacing.pool) or (problem.goal.minimises_cost and problem.floors)
    )
    return is_large and has_money and not is_decided


def fitting_effort(cuts: int) -> float:
    """The more the steps cost, the more labeling is worth doing between them."""
    return min(cuts / CUTS_PER_EFFORT, MOST_EFFORT)


class Root:
    def __init__(
        self, separator: Separator, incumbent: Incumbent, heuristics: Heuristics, monitor: Monitor
    ) -> None:
        self._problem, self._separator, self._monitor = separator.problem, separator, monitor
        self._incumbent, self._heuristics = incumbent, heuristics
        self._relaxation = Relaxation(self._problem, separator.pool, self._best().astype(np.float64), monitor)
        self._random = Random(0)

    def solve(self) -> RootSolution:
        """Until it no longer pays. Returns the solution with the best bound."""
        problem, separator = self._problem, self._separator
        gaps: list[float] = []
        best: RootSolution | None = None
        while True:
            ceiling = self._relaxation.advance(self._budget(), STEPS)
            bound = self._use(Knapsack(problem, ceiling, problem.sites.is_existing, problem.is_usable))
            if best is None or problem.goal.is_better(best.bound, bound):
                best = RootSolution(self._relaxation.x, self._relaxation.shares, bound)
            separator.remember(self._relaxation.x)
            effort = max(fitting_effort(len(separator.pool)), 1.0)
            separator.separate(self._relaxation.x, problem.at_stake, LEAST_GAIN, effort)
            if len(gaps) % DIVE_EVERY == DIVE_EVERY - 1:
                self._dive(problem.sites.is_existing)
                self.replan_a_region()
            gaps.append(abs(best.bound - (self._best_value() or 0.0)))
            if len(gaps) > PATIENCE and gaps[-1] >= (1 - LEAST_PROGRESS) * gaps[-1 - PATIENCE]:
                return best

    def _best(self) -> np.ndarray:
        plan = self._incumbent.plan
        return self._problem.sites.is_existing if plan is None else plan.is_open

    def _best_value(self) -> float | None:
        return None if (plan := self._incumbent.plan) is None else self._problem.goal.value(plan)

    def _budget(self) -> float:
        """For a target, the least that it is known to cost: the program then says how much more it takes."""
        if not self._problem.goal.minimises_cost:
            return self._problem.goal.budget
        return max(self._monitor.bound, 0.5 * self._problem.spent(self._best()))

    def _use(self, knapsack: Knapsack) -> float:
        problem, monitor = self._problem, self._monitor
        monitor.tighten(problem.rounded_bound(knapsack.bound()))
        monitor.report()
        check(monitor)
        if (best := self._best_value()) is not None:
            bounds, margin = knapsack.bounds_with_each_site(), MARGIN * max(best, 1.0)
            problem.rule_out(
                bounds > best + margin if problem.goal.minimises_cost else bounds < best - margin,
                self._best(),
            )
        return knapsack.bound()

    def replan_a_region(self) -> None:
        """With the best plan kept outside it."""
        self._dive(self._outside_a_region())

    def _outside_a_region(self) -> np.ndarray:
        problem, kept = self._problem, self._best().copy()
        stations = np.flatnonzero(kept & problem.sites.is_candidate)
        end = problem.trips.tables.trips["origin"][
            problem.at_stake[int(len(problem.at_stake) ** self._random.random()) - 1]
        ]
        nearest_first = stations[np.argsort(problem.trips.tables.ends[0, end, stations], kind="stable")]
        kept[nearest_first[: round(len(stations) * self._random.uniform(0.3, 0.7))]] = False
        return kept

    def _dive(self, is_open: np.ndarray) -> None:
        """Build the sites with most x, a few at a time, and let the others settle around them.

        Unlike a swap, this sees what a chain of stations is worth.
        """
        problem, relaxation, is_open = self._problem, self._relaxation, is_open.copy()
        budget = self._budget()
        for left in range(DIVE_DEPTH, 0, -1):
            if left < DIVE_DEPTH or (is_open & problem.sites.is_candidate).any():
                relaxation = relaxation.with_stations(is_open)
                relaxation.advance(budget, DIVE_STEPS)
            sites = np.flatnonzero((relaxation.x > 0) & ~is_open)
            sites = sites[np.argsort(-relaxation.x[sites], kind="stable")]
            spent, spare = np.cumsum(problem.price[sites]), budget - problem.spent(is_open)
            is_open[sites[(spent <= spare) & (spent - problem.price[sites] < spare / left)]] = True
        self._heuristics.follow(is_open.astype(np.float64))

"""What a ceiling proves: a bound for the goal, and the sites that a better plan must use or cannot."""

from typing import Any, NamedTuple

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.solver.problem import Problem

_ROUNDING = 1e-7  # percent, in sums over a million trips


class Ceiling(NamedTuple):
    """No plan serves more than `free` percent plus the `load` of its stations."""

    free: float
    load: np.ndarray


class Knapsack:
    """Beside the open sites, undecided ones are bought in parts, the best value first."""

    def __init__(
        self, problem: Problem, ceiling: Ceiling, is_open: np.ndarray, is_undecided: np.ndarray
    ) -> None:
        self._problem, self._load, price = problem, ceiling.load, problem.price
        paid = np.flatnonzero(is_undecided & (ceiling.load > 0) & (price > 0))
        paid = paid[np.argsort(-ceiling.load[paid] / price[paid], kind="stable")]
        anyway = ceiling.free + ceiling.load[is_open | (is_undecided & (price == 0))].sum() + _ROUNDING
        self._spent = np.cumsum(np.concatenate([[problem.spent(is_open)], price[paid]]))
        self._served = np.cumsum(np.concatenate([[anyway], ceiling.load[paid]]))

    def bound(self) -> float:
        """Infinite if no plan is left."""
        return float(self._bounds(0.0, 0.0))

    def bounds_with_each_site(self) -> np.ndarray:
        """For plans that open it. A site counted twice only loosens its bound."""
        return np.asarray(self._bounds(self._problem.price, self._load))

    def bounds_without_each_site(self) -> np.ndarray:
        """For plans that leave it closed, since any of them could add it for its price."""
        return np.asarray(self._bounds(-self._problem.price, -self._load))

    def _bounds(self, price: np.ndarray | float, load: np.ndarray | float) -> Any:
        problem = self._problem
        if problem.goal.minimises_cost:
            needed = problem.target / SLACK - load
            return (price + np.interp(needed, self._served, self._spent, right=np.inf)) / SLACK
        spare = problem.goal.budget * (1 + 1e-15) - price
        return load + np.interp(spare, self._spent, self._served, left=-np.inf)

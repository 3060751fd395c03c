"""What a ceiling proves: a bound for the goal, and the sites that no better plan can use."""

from typing import Any

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root.relaxation import Ceiling

_ROUNDING = 1e-7  # percent, in sums over a million trips


class Knapsack:
    """Sites bought in parts, the best value first."""

    def __init__(self, problem: Problem, ceiling: Ceiling) -> None:
        self._problem, self._load = problem, ceiling.load
        sites = np.flatnonzero(problem.is_usable & (ceiling.load > 0))
        paid = sites[problem.price[sites] > 0]
        paid = paid[np.argsort(-ceiling.load[paid] / problem.price[paid], kind="stable")]
        for_nothing = ceiling.free + ceiling.load[sites[problem.price[sites] == 0]].sum() + _ROUNDING
        self._spent = np.r_[0.0, np.cumsum(problem.price[paid])]
        self._served = for_nothing + np.r_[0.0, np.cumsum(ceiling.load[paid])]

    def bound(self) -> float:
        return float(self._bounds(0.0, 0.0))

    def bounds_with_each_site(self) -> np.ndarray:
        """For plans that open it. A site counted twice only loosens its bound."""
        return np.asarray(self._bounds(self._problem.price, self._load))

    def _bounds(self, price: np.ndarray | float, load: np.ndarray | float) -> Any:
        problem = self._problem
        if problem.goal.minimises_cost:
            return (price + np.interp(problem.target / SLACK - load, self._served, self._spent)) / SLACK
        return load + np.interp(problem.goal.budget - price, self._spent, self._served)

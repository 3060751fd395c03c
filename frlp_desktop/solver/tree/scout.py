"""Looks for plans during the search: from the nodes whose solutions round best, and by the root's dives."""

import numpy as np

from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.root.root import Root

FIRST_PATIENCE, MOST_PATIENCE = 2, 30  # rounds between two tries


class Scout:
    def __init__(
        self, separator: Separator, incumbent: Incumbent, heuristics: Heuristics, root: Root
    ) -> None:
        self._problem, self._pool = separator.problem, separator.pool
        self._incumbent, self._heuristics, self._root = incumbent, heuristics, root
        self._seen: set[bytes] = set()
        self._best: tuple[float, np.ndarray] | None = None
        self._patience = self._waiting = FIRST_PATIENCE

    def consider(self, x: np.ndarray) -> None:
        is_open = self._heuristics.rounded(x)
        if (key := np.packbits(is_open).tobytes()) not in self._seen:
            self._seen.add(key)
            hoped = self._problem.plan_hoped_for(is_open, self._pool)
            worth = hoped.percent / ((hoped.cost or 1.0) if self._problem.goal.minimises_cost else 1.0)
            if self._best is None or worth > self._best[0]:
                self._best = worth, x

    def end_round(self) -> None:
        """Each failure makes the wait longer, so that a long proof spends its time on the bound."""
        self._waiting -= 1
        if self._waiting <= 0 and self._best is not None:
            before = self._incumbent.plan
            self._heuristics.follow(self._best[1].astype(np.float64))
            self._root.replan_a_region()
            has_found = self._incumbent.plan is not before
            self._patience = FIRST_PATIENCE if has_found else min(self._patience + 2, MOST_PATIENCE)
            self._waiting, self._best = self._patience, None

"""The search nodes that wait, and how much each still promises over the best plan."""

import heapq
from typing import Any

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.tree.branch import Branch

NO_BETTER = 1e-6  # percentage points; SCIP's tolerance is wider
ROOM_FOR_SHARES = 300_000_000  # bytes


class Frontier:
    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor
        self._heap: list[tuple[float, int, Branch]] = []
        self._bytes = 0
        self.hopeless = np.inf if problem.goal.minimises_cost else -np.inf  # the bound where no plan is left

    def budget(self) -> float:
        """The most that a better plan can spend."""
        problem, best = self._problem, self._monitor.best
        if not problem.goal.minimises_cost:
            return problem.goal.budget
        assert best is not None
        return best - problem.price_unit * (1 - 1e-6) if problem.prices_are_whole else best / SLACK**3

    def promise(self, bound: Any) -> Any:
        """By how much a bound, or each of many, leaves room for a better plan."""
        if self._problem.goal.minimises_cost:
            return self.budget() - bound
        return bound - (self._monitor.best or 0.0) - NO_BETTER

    def add(self, branch: Branch) -> None:
        rank = branch.bound if self._problem.goal.minimises_cost else -branch.bound
        heapq.heappush(self._heap, (rank, -branch.number, branch))
        self._bytes += _size(branch)
        if self._bytes > ROOM_FOR_SHARES:
            self._make_room()

    def best(self) -> Branch | None:
        return self._heap[0][2] if self._heap and self.promise(self._heap[0][2].bound) > 0 else None

    def pop(self) -> None:
        self._bytes -= _size(heapq.heappop(self._heap)[2])

    def sites_in_play(self) -> np.ndarray:
        in_play = np.zeros(self._problem.sites.count, np.bool_)
        for _, _, branch in self._heap:
            if self.promise(branch.bound) > 0:
                in_play |= branch.is_open | branch.is_free
        return in_play

    def _make_room(self) -> None:
        """The nodes whose turn comes last give up their shares."""
        self._heap.sort()
        self._bytes = 0
        for _, _, branch in self._heap:
            if self._bytes > 0.7 * ROOM_FOR_SHARES:
                branch.shares = None
            self._bytes += _size(branch)


def _size(branch: Branch) -> int:
    return branch.shares.values.nbytes if branch.shares else 0

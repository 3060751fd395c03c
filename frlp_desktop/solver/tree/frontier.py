"""The search nodes that wait, and how much each still promises over the best plan."""

import heapq
from typing import Any

import numpy as np

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.tree.branch import Branch

NO_BETTER = 1e-6  # percentage points; SCIP's tolerance is wider
ROOM_FOR_SHARES = 300_000_000  # bytes


class Frontier:
    def __init__(self, problem: Problem, incumbent: Incumbent) -> None:
        self._problem, self._incumbent = problem, incumbent
        self._heap: list[tuple[float, int, Branch]] = []
        self._bytes = 0
        self.hopeless = np.inf if problem.goal.minimises_cost else -np.inf  # the bound where no plan is left

    def _best_value(self) -> float:
        assert self._incumbent.plan is not None
        return self._problem.goal.value(self._incumbent.plan)

    def budget(self) -> float:
        """The most that a better plan can spend."""
        problem = self._problem
        if not problem.goal.minimises_cost:
            return problem.goal.budget
        if problem.prices_are_whole:
            return self._best_value() - problem.price_unit * (1 - 1e-6)
        return self._best_value() / SLACK * (1 - 1e-13)  # as bounds on a cost are lowered by the slack too

    def promise(self, bound: Any) -> Any:
        """By how much a bound, or each of many, leaves room for a better plan."""
        if self._problem.goal.minimises_cost:
            return self.budget() - bound
        return bound - self._best_value() - NO_BETTER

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
                in_play |= branch.is_open | branch.is_undecided
        return in_play

    def _make_room(self) -> None:
        """The nodes whose turn comes last give up their shares."""
        self._heap = sorted(each for each in self._heap if self.promise(each[2].bound) > 0)
        self._bytes = 0
        for _, _, branch in self._heap:
            if self._bytes > 0.7 * ROOM_FOR_SHARES:
                branch.shares = None
            self._bytes += _size(branch)


def _size(branch: Branch) -> int:
    return branch.shares.values.nbytes if branch.shares else 0

"""What a solve has learned, and which of it still holds for the next scenario."""

import numpy as np

from frlp_desktop.model.journeys import accepts_no_more
from frlp_desktop.solver.branching.grouping import group_parts
from frlp_desktop.solver.branching.rows import Rows
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.problem import Problem


class Learned:
    def __init__(self, problem: Problem, earlier: "Learned | None") -> None:
        self._network, self._scenario = problem.trips.network, problem.scenario
        self._first_row: np.ndarray = problem.trips.first_row
        self.pool: CutPool = CutPool(problem.trips.count)
        self.is_open: np.ndarray | None = None  # the last plan
        self._grouped: tuple[np.ndarray, ...] = (
            problem.optional_parts,
            problem.parts.weight,
            problem.parts.region,
        )
        self._groups: list[np.ndarray] | None = None
        if earlier is None or earlier._network is not self._network:
            return
        self.is_open = earlier.is_open
        now, then = self._scenario, earlier._scenario
        if np.array_equal(earlier._first_row, self._first_row) and accepts_no_more(now, then):
            self.pool = earlier.pool
            self.pool.drop_conditional_cuts()
        if now.capacity == then.capacity and all(map(np.array_equal, self._grouped, earlier._grouped)):
            self._groups = earlier._groups

    def rows(self, problem: Problem) -> Rows:
        self._groups = self._groups or group_parts(problem)
        return Rows(problem, self.pool, self._groups)

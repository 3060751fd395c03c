"""Finding good plans: before the search, and from fractional solutions."""

import numpy as np

from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.building import TRIPS_AT_ONCE, with_chains
from frlp_desktop.solver.plans.covers import cheap_cover
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.plans.local_search import LocalSearch
from frlp_desktop.solver.problem import Plan

# Labeling allowed after each proposal, in rounds of separation. Little at first, for an early good plan.
FIRST_EFFORTS = [0.02 * 1.3**step for step in range(10)]
LATER_EFFORTS = [0.3] * 3
COVER_EFFORTS = [1.0] * 12  # a cover is worth nothing until the last trip is served


class Heuristics:
    def __init__(self, separator: Separator, incumbent: Incumbent, monitor: Monitor) -> None:
        self._problem, self._pool = separator.problem, separator.pool
        self._separator, self._incumbent, self._stop = separator, incumbent, monitor
        self._tried: set[bytes] = set()

    def first_plans(self, earlier: np.ndarray | None) -> None:
        """`earlier` holds the stations of the last solve, if there was one."""
        problem, existing = self._problem, self._problem.sites.is_existing
        start = existing if earlier is None else self._rounded(earlier.astype(np.float64))
        is_open = self._completed(start, problem.appeal).is_open
        if not len(self._pool):
            self._separator.start()
        self._search_from(is_open, FIRST_EFFORTS)

    def follow(self, x: np.ndarray) -> None:
        is_open = self._rounded(x)
        if (key := np.packbits(is_open).tobytes()) not in self._tried:
            self._tried.add(key)
            self._search_from(is_open, COVER_EFFORTS if self._problem.serves_all else LATER_EFFORTS)

    def _rounded(self, x: np.ndarray) -> np.ndarray:
        problem, is_open = self._problem, self._problem.sites.is_existing.copy()
        sites = np.flatnonzero(problem.is_usable & (x > (0.3 if problem.minimises_cost else 1e-6)))
        sites = sites[np.lexsort((-problem.appeal[sites], -x[sites]))]
        is_open[sites[np.cumsum(problem.price[sites]) <= problem.budget]] = True
        return is_open

    def _search_from(self, is_open: np.ndarray, efforts: list[float]) -> None:
        """Each proposal that falls short yields the cuts that keep the next one from its mistakes."""
        problem, incumbent, separator = self._problem, self._incumbent, self._separator
        for effort in efforts:
            is_open = self._proposal(is_open)
            if not incumbent.would_take(problem.plan_hoped_for(is_open, self._pool)):
                return
            plan = incumbent.judge(is_open)
            incumbent.offer(plan)
            if not separator.separate(is_open.astype(np.float64), problem.unserved(plan), effort=effort):
                break
        if problem.minimises_cost and not problem.meets_goal(plan):
            self._completed(is_open, separator.favour)

    def _proposal(self, is_open: np.ndarray) -> np.ndarray:
        if self._problem.serves_all:
            return cheap_cover(self._problem, self._pool, is_open, self._stop)
        return LocalSearch(self._problem, self._pool, is_open, self._separator.favour, self._stop).improved()

    def _completed(self, start: np.ndarray, favour: np.ndarray) -> Plan:
        """Serve the heaviest unserved trips, one by one, until the budget is spent or the target met."""
        problem, plan, count = self._problem, self._incumbent.judge(start), TRIPS_AT_ONCE
        while len(unserved := problem.unserved(plan)) and not (
            problem.minimises_cost and problem.meets_goal(plan)
        ):
            if problem.minimises_cost and not problem.serves_all:
                part = (
                    problem.target - plan.percent
                ) / 4  # of what is missing, since others gain along the way
                count = int(np.searchsorted(np.cumsum(problem.weight[unserved]), part)) + 1
            is_open = with_chains(problem, plan, unserved[:count], favour, self._stop)
            if np.array_equal(is_open, plan.is_open):
                break
            plan, count = self._incumbent.judge(is_open), 4 * count
            if not problem.can_afford_more(is_open):
                break
        self._incumbent.offer(plan)
        return plan

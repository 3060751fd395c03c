"""Finding good plans: before the search, and from its fractional solutions."""

import numpy as np

from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.building_kernels import complete_plan
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.plans.local_search import LocalSearch
from frlp_desktop.solver.problem import Plan

# With a budget, lighter trips than these would only be tried and found too dear.
TRIPS_TO_BUILD_FOR = 300
# Labeling allowed after each proposal, in rounds of separation. Little at first, for an early good plan.
FIRST_EFFORTS = [0.02 * 1.3**step for step in range(10)]
LATER_EFFORTS = [0.3] * 3


class Heuristics:
    def __init__(self, separator: Separator, incumbent: Incumbent, monitor: Monitor) -> None:
        self._problem, self._pool = separator.problem, separator.pool
        self._separator, self._incumbent, self._stop = separator, incumbent, monitor.should_stop
        self._tried: set[bytes] = set()

    def first_plans(self, earlier: np.ndarray | None) -> None:
        """`earlier` holds the stations of the last solve, if there was one."""
        problem, existing = self._problem, self._problem.sites.is_existing
        start = existing if earlier is None else self._rounded(earlier.astype(np.float64))
        is_open = self._completed(start, problem.appeal).is_open
        if not len(self._pool):
            self._separator.separate(existing.astype(np.float64), problem.at_stake, effort=0.05)
        self._search_from(is_open, FIRST_EFFORTS)

    def follow(self, x: np.ndarray) -> None:
        is_open = self._rounded(x)
        if (key := np.packbits(is_open).tobytes()) not in self._tried:
            self._tried.add(key)
            self._search_from(is_open, LATER_EFFORTS)

    def _rounded(self, x: np.ndarray) -> np.ndarray:
        problem, is_open = self._problem, self._problem.sites.is_existing.copy()
        sites = problem.candidates[x[problem.candidates] > (0.3 if problem.minimises_cost else 1e-6)]
        sites = sites[np.lexsort((-problem.appeal[sites], -x[sites]))]
        is_open[sites[np.cumsum(problem.price[sites]) <= problem.budget]] = True
        return is_open

    def _search_from(self, is_open: np.ndarray, efforts: list[float]) -> None:
        """Each proposal that falls short yields the cuts that keep the next one from its mistakes."""
        problem, incumbent = self._problem, self._incumbent
        for effort in efforts:
            is_open = LocalSearch(problem, self._pool, is_open, self._stop).improved()
            if not incumbent.would_take(problem.plan_hoped_for(is_open, self._pool)):
                return
            plan = incumbent.judge(is_open)
            incumbent.offer(plan)
            if not self._separator.separate(
                is_open.astype(np.float64), problem.unserved(plan), effort=effort
            ):
                break
        if problem.minimises_cost and not problem.meets_goal(plan):
            self._completed(is_open, self._separator.favour)

    def _completed(self, start: np.ndarray, favour: np.ndarray) -> Plan:
        """Serve the heaviest unserved trips, one by one, until the budget is spent or the target met."""
        problem = self._problem
        order = np.argsort(-favour, kind="stable")
        problem.trips.hops.measure(order, self._stop)
        plan = self._incumbent.judge(start)
        if not problem.minimises_cost:
            plan = self._built_for(problem.unserved(plan)[:TRIPS_TO_BUILD_FOR], order, plan)
        while problem.minimises_cost and not problem.meets_goal(plan):
            unserved = problem.unserved(plan)
            if not problem.serves_all:  # a part of what is missing, since other trips gain along the way
                part = (problem.target - plan.percent) / 4
                unserved = unserved[: np.searchsorted(np.cumsum(problem.weight[unserved]), part) + 1]
            plan = self._built_for(unserved, order, plan)
        self._incumbent.offer(plan)
        return plan

    def _built_for(self, trips: np.ndarray, order: np.ndarray, plan: Plan) -> Plan:
        problem, prepared, is_open = self._problem, self._problem.trips, plan.is_open.copy()
        spare, added = problem.budget - problem.spent(is_open), np.empty(len(is_open), np.int64)

        def task(halt: np.ndarray) -> None:
            search = prepared.search()
            complete_plan(halt, prepared.tables, search, trips, order, problem.price, spare, is_open, added)

        run_alone(task, 30.0 * problem.corridor_size[trips].sum(), self._stop)
        return self._incumbent.judge(is_open)

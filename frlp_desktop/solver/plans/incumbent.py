"""The best plan so far. Whatever it holds has been labeled trip by trip and has no idle station.

Nor does it leave money that one more station would make use of.
"""

import numpy as np

from frlp_desktop.routing.compiling.workers import run_alone
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.building import site_that_adds
from frlp_desktop.solver.plans.building_kernels import loses_a_trip
from frlp_desktop.solver.problem import Plan, Problem


class Incumbent:
    def __init__(self, problem: Problem, pool: CutPool, monitor: Monitor) -> None:
        self._problem, self._pool, self._monitor = problem, pool, monitor
        self.plan = problem.empty_plan if problem.meets_goal(problem.empty_plan) else None
        self._last = problem.empty_plan
        self._offered: Plan | None = None

    def judge(self, is_open: np.ndarray) -> Plan:
        """Find out what these stations serve."""
        for known in (self._last, self.plan):
            if known is not None and np.array_equal(known.is_open, is_open):
                return known
        hoped = self._problem.plan_hoped_for(is_open, self._pool)
        self._last = self._problem.plan(is_open.copy(), self._monitor, hoped.served)
        return self._last

    def offer(self, plan: Plan) -> None:
        """Keep it if it meets the goal and is the best yet."""
        problem = self._problem
        if plan is self._offered or not problem.meets_goal(plan):
            return
        if self._may_win(plan) or not self.has_tried:
            finished = self._topped_up(self._without_idle_stations(plan))
            if self.would_take(finished):
                self.plan = finished
                self.announce()
        self._offered = plan

    @property
    def has_tried(self) -> bool:
        """Until then, building nothing is no plan worth showing."""
        return self._offered is not None

    def _may_win(self, plan: Plan) -> bool:
        """A cheap plan may yet lose the stations that no cut is known to need."""
        if self._problem.minimises_cost:
            plan = plan._replace(cost=self._problem.cost(plan.is_open & self._surely_needed(plan)))
        return self.would_take(plan)

    def _topped_up(self, plan: Plan) -> Plan:
        problem = self._problem
        while not (problem.minimises_cost or problem.scenario.textbook):
            if (site := site_that_adds(problem, plan, self._monitor)) is None:
                break
            is_open = plan.is_open.copy()
            is_open[site] = True
            plan = self._without_idle_stations(self.judge(is_open))
        return plan

    def announce(self) -> None:
        if self.plan is not None:
            stations = self._problem.evaluator.new_stations(self.plan.is_open)
            self._monitor.plan_found(stations, self.plan.percent, self.plan.cost)

    def would_take(self, plan: Plan) -> bool:
        value = self._problem.value
        return self.plan is None or self._problem.is_better(value(plan), value(self.plan))

    def _without_idle_stations(self, plan: Plan) -> Plan:
        problem, trips, is_open = self._problem, self._problem.trips, plan.is_open.copy()
        served = problem.at_stake[plan.served[problem.at_stake]]
        served = served[np.argsort(problem.corridor_size[served], kind="stable")]  # quick ones first
        doubtful = np.flatnonzero(is_open & problem.sites.is_candidate & ~self._surely_needed(plan))
        given = problem.known_stops, served, is_open, np.flatnonzero(is_open)

        def task(halt: np.ndarray) -> None:
            for site in doubtful[np.lexsort((problem.appeal[doubtful], -problem.sites.cost[doubtful]))]:
                is_open[site] = False
                is_open[site] = loses_a_trip(halt, trips.tables, trips.search(), *given, site)

        run_alone(task, len(doubtful) * float(problem.corridor_size[served].sum()), self._monitor)
        return plan._replace(is_open=is_open, cost=problem.cost(is_open))

    def _surely_needed(self, plan: Plan) -> np.ndarray:
        """Stations that are alone in a cut of a trip that they serve."""
        pool, x = self._pool, plan.is_open.astype(np.float64)
        sets = pool.cut_set[plan.served[pool.cut_trip] & (self._problem.weight[pool.cut_trip] > 0)]
        sets = sets[pool.set_sums(x)[sets] == 1]
        needed = np.zeros(len(x), np.bool_)
        needed[pool.set_sums(x * np.arange(len(x)))[sets].astype(np.int64)] = True
        return needed

"""The best plan so far. Whatever it holds has been labeled trip by trip and has no idle station.

Nor does it leave money that one more station would make use of.
"""

from collections import deque
from itertools import chain

import numpy as np

from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.aims.quotas import LP_NOISE
from frlp_desktop.solver.cuts.relief import cheaper_ways, most_added
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.building import TRIPS_AT_ONCE, sites_that_add, with_chains
from frlp_desktop.solver.plans.trimming import surely_needed, without_idle_stations


class Incumbent:
    def __init__(self, separator: Separator, monitor: Monitor) -> None:
        self._problem, self._pool, self._separator, self._monitor = (
            separator.problem,
            separator.pool,
            separator,
            monitor,
        )
        empty = self._problem.empty_plan
        self.plan = empty if self._problem.meets_rules(empty) else None
        self.judged = deque([empty], maxlen=8 if self._problem.has_capacities else 1)
        self._offered: Plan | None = None

    def judge(self, is_open: np.ndarray) -> Plan:
        """Find out what these stations serve."""
        for known in (*self.judged, self.plan):
            if known is not None and np.array_equal(known.is_open, is_open):
                return known
        hoped = self._problem.plan_hoped_for(is_open, self._pool)
        self.judged.append(self._problem.plan(is_open.copy(), self._monitor, hoped.served))
        return self.judged[-1]

    def offer(self, plan: Plan) -> None:
        """Keep it if it meets the rules and is the best yet."""
        if plan is self._offered or not self._problem.meets_rules(plan):
            return
        if self._may_win(plan) or not self.has_tried:
            finished = self._topped_up(self._trimmed(plan))
            if self.would_take(finished):
                self.plan = finished
                self.announce()
        self._offered = plan

    @property
    def has_tried(self) -> bool:
        """Until then, building nothing is no plan worth showing."""
        return self._offered is not None

    def announce(self) -> None:
        if self.plan is not None:
            stations = self._problem.evaluator.new_stations(self.plan.is_open)
            self._monitor.plan_found(stations, self.plan.percent, self.plan.cost)

    def would_take(self, plan: Plan) -> bool:
        goal = self._problem.goal
        return self.plan is None or goal.is_better(goal.value(plan), goal.value(self.plan))

    def relieving_sites(self, plan: Plan) -> np.ndarray:
        """Those that might take what full stations turn away, the most promising first."""
        if plan.assignment is None:
            return np.zeros(0, np.int64)
        gain = most_added(self._separator, cheaper_ways(self._separator, plan), plan.assignment.prices.paid)
        sites = np.flatnonzero((gain > LP_NOISE) & self._problem.is_usable & ~plan.is_open)
        return sites[
            np.lexsort((-self._separator.favour[sites], -self._problem.per_price(gain)[sites].round(9)))
        ]

    def _may_win(self, plan: Plan) -> bool:
        """A dear plan may yet lose the stations that nothing is known to need."""
        if self._problem.goal.minimises_cost:
            plan = plan._replace(
                cost=self._problem.cost(plan.is_open & surely_needed(self._problem, self._pool, plan))
            )
        return self.would_take(plan)

    def _trimmed(self, plan: Plan) -> Plan:
        return without_idle_stations(self._problem, self._pool, plan, self.judge, self._monitor)

    def _topped_up(self, plan: Plan) -> Plan:
        problem = self._problem
        while not (problem.goal.minimises_cost or problem.scenario.textbook) and (
            larger := self._with_chains(plan) or self._with_one_more(plan)
        ):
            plan = self._trimmed(larger)
        return plan

    def _with_chains(self, plan: Plan) -> Plan | None:
        """Where several stations are left to place, that spares judging the plan after each."""
        problem, fits = self._problem, self._problem.affordable(plan.is_open)
        if (
            problem.has_capacities
            or not fits.any()
            or problem.spare(plan.is_open) < 2 * problem.price[fits].min()
        ):
            return None
        heaviest = problem.unserved(plan)[:TRIPS_AT_ONCE]
        larger = self.judge(with_chains(problem, plan, heaviest, self._separator.favour, self._monitor))
        return larger if larger.percent > plan.percent else None

    def _with_one_more(self, plan: Plan) -> Plan | None:
        fits, noise = self._problem.affordable(plan.is_open), LP_NOISE * self._problem.has_capacities
        if not fits.any():
            return None
        relieving = self.relieving_sites(plan)
        for site in chain(relieving[fits[relieving]], sites_that_add(self._problem, plan, self._monitor)):
            larger = self.judge(plan.is_open | (np.arange(len(fits)) == site))
            if larger.percent > plan.percent + noise:
                return larger
        return None

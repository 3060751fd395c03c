"""Finding good plans: before the search, and from fractional solutions."""

from itertools import product

import numpy as np

from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.building import TRIPS_AT_ONCE, with_chains
from frlp_desktop.solver.plans.covers import cheap_cover
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.plans.local_search import LocalSearch

# Labeling allowed after each proposal, in rounds of separation. Little at first, for an early good plan.
FIRST_EFFORTS = [0.02 * 1.3**step for step in range(10)]
LATER_EFFORTS = [0.3] * 3
COVER_EFFORTS = [1.0] * 12  # a cover is worth nothing until the last trip is served
EMPHASIS = 1.6  # on the trips of a region, each time that a proposal leaves it short
RELIEF_CHOICES = 2  # of a site to open and of a station to close


class Heuristics:
    def __init__(self, separator: Separator, incumbent: Incumbent, monitor: Monitor) -> None:
        self._problem, self._pool = separator.problem, separator.pool
        self._separator, self._incumbent, self._stop = separator, incumbent, monitor
        self._tried: set[bytes] = set()
        self._emphasis = np.zeros(len(self._problem.floors))

    def first_plans(self, earlier: np.ndarray | None) -> None:
        """`earlier` holds the stations of the last solve, if there was one."""
        problem, start = self._problem, self._problem.sites.is_existing
        if earlier is not None:
            start = self.rounded(earlier.astype(np.float64))
        if not problem.spacing.is_kept_by(start):
            for _ in range(2):  # the first finds a cover, and the second has the time to improve it
                start = cheap_cover(problem, None, start, self._stop)
        if problem.spare(start) >= 0:
            is_open = self._completed(start, problem.appeal).is_open
            if not len(self._pool):
                self._separator.start()
            self._search_from(is_open, FIRST_EFFORTS)

    def follow(self, x: np.ndarray) -> None:
        is_open = self.rounded(x)
        if (key := np.packbits(is_open).tobytes()) not in self._tried:
            self._tried.add(key)
            self._search_from(is_open, COVER_EFFORTS if self._problem.is_set_cover else LATER_EFFORTS)

    def rounded(self, x: np.ndarray) -> np.ndarray:
        problem, is_open = self._problem, self._problem.sites.is_existing.copy()
        sites = np.flatnonzero(problem.is_usable & (x > (0.3 if problem.goal.minimises_cost else 1e-6)))
        sites = sites[np.lexsort((-problem.appeal[sites], -x[sites]))]
        is_open[sites[np.cumsum(problem.price[sites]) <= problem.goal.budget]] = True
        return is_open

    def _search_from(self, is_open: np.ndarray, efforts: list[float]) -> None:
        """Each proposal that falls short yields the cuts that keep the next one from its mistakes."""
        problem, incumbent, separator = self._problem, self._incumbent, self._separator
        if problem.has_capacities:  # which the local search cannot see, and so would undo what they ask for
            self._relieved(incumbent.judge(is_open))
        for effort in efforts:
            is_open = self._proposal(is_open)
            if not incumbent.would_take(problem.plan_hoped_for(is_open, self._pool)):
                return
            plan = incumbent.judge(is_open)
            incumbent.offer(plan)
            is_short = np.array([floor.shortfall(plan) > 0 for floor in problem.floors], np.bool_)
            self._emphasis = np.maximum(0.0, self._emphasis + np.where(is_short, 1.0, -0.25))
            has_learned = separator.separate(
                is_open.astype(np.float64), problem.unserved(plan), effort=effort
            )
            if not (has_learned or (is_short.any() and not problem.goal.minimises_cost)):
                break
        if problem.goal.minimises_cost and not problem.meets_rules(plan):
            self._completed(is_open, separator.favour)
        elif problem.has_capacities:
            self._relieved(plan)

    def _proposal(self, is_open: np.ndarray) -> np.ndarray:
        problem, weight = self._problem, self._problem.weight.copy()
        if problem.is_set_cover:
            return cheap_cover(problem, self._pool, is_open, self._stop)
        if problem.goal.minimises_cost and problem.floors:  # the local search knows only one target
            return is_open
        for floor, emphasis in zip(problem.floors, self._emphasis, strict=True):
            weight += floor.weight * (EMPHASIS ** min(emphasis, 20) - 1)
        return LocalSearch(
            problem, self._pool, is_open, self._separator.favour, weight, self._stop
        ).improved()

    def _completed(self, start: np.ndarray, favour: np.ndarray) -> Plan:
        """Serve the heaviest unserved trips, one by one, until the budget is spent or the quotas are met."""
        problem, plan, count = self._problem, self._incumbent.judge(start), TRIPS_AT_ONCE
        while problem.affordable(plan.is_open).any() and len(wanted := self._wanted(plan, count)):
            is_open = with_chains(problem, plan, wanted, favour, self._stop)
            if np.array_equal(is_open, plan.is_open):
                break
            plan, count = self._incumbent.judge(is_open), 4 * count
        return self._relieved(plan)

    def _wanted(self, plan: Plan, count: int) -> np.ndarray:
        """For each quota that falls short, a part of what it lacks: other trips gain along the way."""
        problem, unserved = self._problem, self._problem.unserved(plan)
        wanted = np.zeros(len(unserved), np.bool_)
        for quota in problem.quotas:
            if (shortfall := quota.shortfall(plan)) > 0:
                weight = quota.weight[unserved]
                wanted |= (weight > 0) & (
                    np.cumsum(weight) - weight <= shortfall / (4 if quota.allowed_loss else 1)
                )
        if wanted.any() or problem.goal.minimises_cost:
            return unserved[wanted][: count if problem.is_set_cover else None]
        return unserved[:count]

    def _relieved(self, plan: Plan) -> Plan:
        """Open sites beside the full stations: until the target is met, or in place of the least used."""
        problem, incumbent, sites = self._problem, self._incumbent, np.arange(len(plan.is_open))
        incumbent.offer(plan)
        while plan.assignment and not (problem.goal.minimises_cost and problem.meets_rules(plan)):
            stations = np.flatnonzero(plan.is_open & problem.sites.is_candidate)
            least_used = stations[np.argsort(plan.assignment.load[stations], kind="stable")[:RELIEF_CHOICES]]
            closing = [-1] if problem.goal.minimises_cost else least_used.tolist()
            for closed, opened in product(closing, incumbent.relieving_sites(plan)[:RELIEF_CHOICES].tolist()):
                is_open = (plan.is_open & (sites != closed)) | (sites == opened)
                if (
                    problem.spare(is_open) >= 0
                    and (other := incumbent.judge(is_open)).percent > plan.percent + 1e-6
                ):
                    incumbent.offer(plan := other)
                    break
            else:
                break
        return plan

"""Branch-and-cut: what happens at each solution of the linear program."""

import numpy as np
from pyscipopt import SCIP_RESULT
from pyscipopt.scip import Solution

from frlp_desktop.model.events import Relaxation
from frlp_desktop.routing.workers import check
from frlp_desktop.solver.heuristics import Heuristics
from frlp_desktop.solver.incumbent import Incumbent
from frlp_desktop.solver.master import Master
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.problem import Plan
from frlp_desktop.solver.rows import CoverRows, GroupRows, Row, one_of
from frlp_desktop.solver.separation import Separator

# A group may claim this much more of its weight than is served. Ten times SCIP's own tolerance,
# so that a row added for it does move the solution.
TOLERANCE = 1e-6


class Search:
    def __init__(
        self, separator: Separator, incumbent: Incumbent, heuristics: Heuristics | None, monitor: Monitor
    ) -> None:
        self.problem = problem = separator.problem
        self._separator, self._incumbent, self._heuristics = separator, incumbent, heuristics
        self.monitor = monitor
        self._rows = (CoverRows if problem.serves_all else GroupRows)(problem, separator.pool)
        self.master = Master(problem, self._rows)
        self._submitted: Plan | None = None
        self._node = self._rounds = self._labelings = self._visits = 0

    def keep_up(self) -> None:
        """Report, and end the search if a limit is reached."""
        self.monitor.search_nodes = self.master.model.getNTotalNodes()
        self.monitor.tighten(self.master.bound())
        self.monitor.report()
        check(self.monitor.should_stop)

    def is_feasible(self, solution: Solution | None) -> bool:
        x, y = self.master.values(solution)
        return self._is_honest(self._incumbent.offer(x > 0.5), y)

    def _is_honest(self, plan: Plan, y: np.ndarray) -> bool:
        if not self.problem.meets_goal(plan):
            return False
        return self.problem.minimises_cost or bool((y <= self._rows.shares(plan.served) + TOLERANCE).all())

    def enforce(self) -> int:
        """At an integer solution: accept it, or cut it off."""
        problem, separator = self.problem, self._separator
        x, y = self._current_solution()
        plan = self._incumbent.offer(x > 0.5)
        if self._is_honest(plan, y):
            return SCIP_RESULT.FEASIBLE
        if problem.spent(plan.is_open) > problem.budget:  # by less than SCIP's tolerance
            stations = np.flatnonzero(plan.is_open & problem.network.is_candidate)
            return self._add([Row(stations, -np.ones(len(stations)), 1.0 - len(stations))])
        claimed = self._rows.claimed_trips(y, TOLERANCE / 2)
        unserved = claimed[~plan.served[claimed]]
        while True:
            cut_off = separator.separate(plan.is_open.astype(np.float64), 0.5, unserved)
            if rows := self._rows.violated(x, y, separator.favour, TOLERANCE / 2)[0]:
                return self._add(rows)
            if not cut_off:
                break
        if problem.minimises_cost:  # short of the target by less than the tolerance
            return self._add([one_of(problem.sites[~plan.is_open[problem.sites]])])
        return SCIP_RESULT.INFEASIBLE

    def separate(self) -> int:
        """At a fractional solution: cut for as long as it pays, known cuts first."""
        model, separator = self.master.model, self._separator
        x, y = self._current_solution()
        at_root = model.getDepth() == 0
        if (node := model.getNTotalNodes()) != self._node:
            self._node, self._rounds, self._labelings = node, 0, 0
        self._rounds += 1
        separator.remember(x)
        best = self._incumbent.plan
        objective = self.master.in_user_terms(model.getSolObjVal(None))
        gap = abs(objective - self.problem.value(best)) if best else objective
        worthwhile = gap * (0.01 if at_root else 0.1)
        if self.problem.minimises_cost:
            worthwhile = 0.01
        rows, cut_off = self._rows.violated(x, y, separator.favour, 1e-5)
        if cut_off <= gap * 0.2 and (at_root or self._labelings < 1):
            self._labelings += 1
            if separator.separate(x, 0.01, self._rows.claimed_trips(y, TOLERANCE)):
                rows, cut_off = self._rows.violated(x, y, separator.favour, 1e-5)
        if cut_off <= worthwhile or self._rounds > (1000 if at_root else 10):
            return SCIP_RESULT.DIDNOTFIND
        return self._add(rows)

    def improve(self) -> bool:
        """Look for a plan near the current solution. True if SCIP got a better one."""
        self._visits += 1
        if self._heuristics and self._visits % 5 == 0:
            self._heuristics.follow(self.master.values()[0])
        plan = self._incumbent.plan
        if plan is None or plan is self._submitted:
            return False
        self._submitted = plan
        return self.master.model.trySol(self.master.solution(plan), printreason=False)

    def _current_solution(self) -> tuple[np.ndarray, np.ndarray]:
        self.keep_up()
        x, y = self.master.values()
        if self.monitor.is_watched:
            model, ids, sites = self.master.model, self.problem.network.ids, self.problem.sites
            objective = self.master.in_user_terms(model.getSolObjVal(None))
            values = {ids[site]: float(x[site]) for site in sites[x[sites] > 0].tolist()}
            node = focus.getNumber() if (focus := model.getCurrentNode()) else 1
            self.monitor.emit(Relaxation(self.monitor.seconds, node, objective, values))
        return x, y

    def _add(self, rows: list[Row]) -> int:
        for row in rows:
            check(self.monitor.should_stop)
            if self.master.add(row):
                return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if rows else SCIP_RESULT.DIDNOTFIND

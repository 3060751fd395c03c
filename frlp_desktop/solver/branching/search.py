"""Branch-and-cut: what happens at each solution of the linear program."""

from typing import NamedTuple

import numpy as np
from pyscipopt import SCIP_RESULT
from pyscipopt.scip import Solution

from frlp_desktop.model.stopping import check
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.branching.capacity_rows import CapacityRows
from frlp_desktop.solver.branching.master import Master
from frlp_desktop.solver.branching.rows import Row, Rows, one_of
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.plans.incumbent import Incumbent

# A group may claim this much more of its weight than is served. Ten times SCIP's own tolerance,
# so that a row added for it does move the solution.
TOLERANCE = 1e-6
FIRST_PATIENCE = 3  # solutions of the linear program between two tries of the heuristic


class Effort(NamedTuple):
    """How long to go on cutting at one search node before branching."""

    rounds: int
    labelings: int
    labeling_effort: float
    least_part_of_gap: float


AT_ROOT = Effort(rounds=1000, labelings=1000, labeling_effort=0.3, least_part_of_gap=0.08)
IN_TREE = Effort(rounds=10, labelings=1, labeling_effort=0.03, least_part_of_gap=0.2)


class Search:
    def __init__(
        self,
        rows: Rows,
        first_rows: list[Row],
        separator: Separator,
        incumbent: Incumbent,
        heuristics: Heuristics | None,
        monitor: Monitor,
    ) -> None:
        self.problem, self.monitor = separator.problem, monitor
        self._rows, self._first_rows, self._separator = rows, first_rows, separator
        self._incumbent, self._heuristics = incumbent, heuristics
        self.master = Master(self.problem, rows)
        self._capacity = CapacityRows(self.master, separator) if self.problem.has_capacities else None
        self.nodes_before = monitor.search_nodes  # by the search that has handed over
        self._submitted: Plan | None = None
        self._patience = FIRST_PATIENCE
        self._node = self._rounds = self._labelings = self._visits = 0

    def keep_up(self) -> None:
        """Report, and end the search if a limit is reached."""
        self.monitor.search_nodes = self.nodes_before + self.master.model.getNTotalNodes()
        self.monitor.tighten(self.master.bound())
        self.monitor.report()
        check(self.monitor)

    def may_be_infeasible(self) -> bool:
        return self._incumbent.plan is None and self.problem.scenario.has_rules

    def is_feasible(self, solution: Solution | None) -> bool:
        is_open = self.master.values(solution)[0] > 0.5
        hoped = self.problem.plan_hoped_for(is_open, self._separator.pool)
        return self._is_honest(hoped, solution) and self._is_honest(self._judged(is_open, solution), solution)

    def _judged(self, is_open: np.ndarray, solution: Solution | None) -> Plan:
        """A candidate that claims too much may still be the best plan yet. The textbook discards it."""
        plan = self._incumbent.judge(is_open)
        if self._heuristics or self._is_honest(plan, solution):
            self._incumbent.offer(plan)
        return plan

    def _is_honest(self, plan: Plan, solution: Solution | None) -> bool:
        if not self.problem.meets_rules(plan):
            return False
        if self.problem.goal.minimises_cost:
            return True
        if self._capacity:
            return self.master.claimed_percent(solution) <= plan.percent + 50 * TOLERANCE
        return bool((self.master.values(solution)[1] <= self._rows.shares(plan.served) + TOLERANCE).all())

    def enforce(self) -> int:
        """At an integer solution: accept it, or cut it off."""
        problem, separator = self.problem, self._separator
        if self._first_rows:
            return self._add_first_rows()
        x, y = self.current_solution()
        if self._capacity and (rows := self._known_rows(x, y, TOLERANCE / 2)):  # before the cost of judging
            return self._add(rows)
        plan = self._judged(x > 0.5, None)
        if self._is_honest(plan, None):
            return SCIP_RESULT.FEASIBLE
        if problem.spent(plan.is_open) > problem.goal.budget:  # by less than SCIP's tolerance
            stations = np.flatnonzero(plan.is_open & problem.sites.is_candidate)
            return self._add([Row(stations, -np.ones(len(stations)), 1.0 - len(stations))])
        claimed = self._rows.claimed_trips(y, TOLERANCE / 2)
        unserved = claimed[~plan.served[claimed]]
        if self._capacity:
            self._capacity.learn_from(plan)
        while True:
            cut_off = separator.separate(plan.is_open.astype(np.float64), unserved)
            if rows := self._known_rows(x, y, TOLERANCE / 2):
                return self._add(rows)
            if not cut_off:
                break
        if not problem.meets_rules(plan):  # by less than the tolerance, and fewer stations would not either
            return self._add([one_of(np.flatnonzero(~plan.is_open))])
        return SCIP_RESULT.INFEASIBLE

    def _known_rows(self, x: np.ndarray, y: np.ndarray, tolerance: float) -> list[Row]:
        rows = self._rows.violated(x, y, self._separator.favour, tolerance)[0]
        return [*rows, *(self._capacity.violated(x, y) if self._capacity else ())]

    def separate(self) -> int:
        """At a fractional solution: cut for as long as it pays, known cuts first."""
        model, separator = self.master.model, self._separator
        if self._first_rows:
            return self._add_first_rows()
        x, y = self.current_solution()
        separator.remember(x)
        if (node := model.getNTotalNodes()) != self._node:
            self._node, self._rounds, self._labelings = node, 0, 0
            if best := self._incumbent.plan:
                self.problem.rule_out(self.master.useless_sites(), best.is_open)
        self._rounds += 1
        effort = IN_TREE if model.getDepth() else AT_ROOT
        if self._rounds > effort.rounds:
            return SCIP_RESULT.DIDNOTFIND
        gap = self._gap()
        rows, cut_off = self._rows.violated(x, y, separator.favour, 10 * TOLERANCE)
        if cut_off <= 0.2 * gap and self._labelings < effort.labelings:
            self._labelings += 1
            if separator.separate(x, self._rows.claimed_trips(y, TOLERANCE), 0.02, effort.labeling_effort):
                rows, cut_off = self._rows.violated(x, y, separator.favour, 10 * TOLERANCE)
        rows = list(rows) if cut_off > effort.least_part_of_gap * gap else []
        if self._capacity:
            for plan in filter(
                None, (self.problem.empty_plan, self._incumbent.plan, self._incumbent.judged[-1])
            ):
                self._capacity.learn_from(plan)
            rows += self._capacity.violated(x, y)
        return self._add(rows)

    def _gap(self) -> float:
        """From this search node to the best plan, in the unit of what rows cut off."""
        best, objective = self._incumbent.plan, self.master.objective()
        if best is None:
            return 1.0
        if not self.problem.goal.minimises_cost:
            return abs(objective - best.percent)
        part = abs(best.cost - objective) / (best.cost or 1.0)
        return (
            part
            if self.problem.is_set_cover
            else part * max(0.1, min(self.problem.target, 100 - self.problem.target))
        )

    def improve(self) -> bool:
        """Look for a plan near the current solution. True if SCIP got a better one."""
        self._visits += 1
        if self._heuristics and self._visits >= self._patience:
            before = self._incumbent.plan
            self._heuristics.follow(self.master.values()[0])
            # Each failure doubles the wait, so that a long proof spends its time on the bound.
            found = self._incumbent.plan is not before
            self._visits, self._patience = 0, FIRST_PATIENCE if found else min(2 * self._patience, 200)
        plan = self._incumbent.plan
        if plan is None or plan is self._submitted:
            return False
        self._submitted = plan
        return self.master.model.trySol(self.master.solution(plan), printreason=False)

    def current_solution(self) -> tuple[np.ndarray, np.ndarray]:
        """x and y of the linear program, reported to whoever watches."""
        self.keep_up()
        x, y = self.master.values()
        node = focus.getNumber() if (focus := self.master.model.getCurrentNode()) else 1
        self.monitor.relaxation_solved(
            self.problem.sites, x, self.nodes_before + node, self.master.objective()
        )
        return x, y

    def _add_first_rows(self) -> int:
        rows, self._first_rows = self._first_rows, []
        return self._add(rows)

    def _add(self, rows: list[Row]) -> int:
        for row in rows:
            check(self.monitor)
            if self.master.add(row):
                return SCIP_RESULT.CUTOFF
        return SCIP_RESULT.SEPARATED if rows else SCIP_RESULT.DIDNOTFIND

"""The SCIP model: a variable for each site and each group of trips, and the goal."""

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, Model, quicksum
from pyscipopt.scip import Node, Solution, Variable

from frlp_desktop.solver.branching.budget import Budget
from frlp_desktop.solver.branching.rows import Row, Rows
from frlp_desktop.solver.problem import Plan, Problem

# Keeps the lightest groups above SCIP's absolute tolerances.
OBJECTIVE_PER_PERCENT = 1000.0

_SETTINGS: dict[str, bool | float | str] = {
    # Most constraints are not in the model yet, so what it shows of symmetry or parts is false.
    "misc/usesymmetry": 0,
    "constraints/components/maxprerounds": 0,
    "constraints/components/propfreq": -1,
    "presolving/maxrestarts": 0,
    "estimation/restarts/restartpolicy": "n",
    "misc/catchctrlc": False,
    "misc/scaleobj": False,  # so that the bounds of search nodes are in our units
    "numerics/feastol": 1e-7,
    "conflict/enable": False,
    "lp/presolving": False,
    "separating/maxstallroundsroot": -1,
    "separating/maxstallrounds": -1,
    # Strong branching cannot see the cuts that a branch would need, so a little of it is enough.
    "branching/relpscost/initcand": 15,
    "branching/relpscost/maxlookahead": 5,
    "branching/relpscost/inititer": 40,
    "branching/relpscost/maxreliable": 2,
}


class Master:
    def __init__(self, problem: Problem, rows: Rows) -> None:
        self._problem, self._rows = problem, rows
        self.model = model = Model()
        model.hideOutput()
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)  # they do not know the cuts, so their plans fail
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setParams(_SETTINGS)
        if problem.scenario.textbook:
            model.setParam("branching/pscost/priority", 100_000)  # strong branching would hide steps
        elif problem.serves_all:
            model.setParam("separating/zerohalf/freq", 1)  # closes the odd cycles of set covering
        self._sites = np.flatnonzero(problem.is_usable)
        price = problem.price[self._sites] / problem.price_unit
        x_gains = (np.round(price) if problem.prices_are_whole else price) * problem.minimises_cost
        y_gains = rows.weights * (0 if problem.minimises_cost else -OBJECTIVE_PER_PERCENT)
        self.x = {
            site: model.addVar(f"x{site}", "B", obj=gain)
            for site, gain in zip(self._sites.tolist(), x_gains, strict=True)
        }
        self.y = [model.addVar(f"y{group}", ub=1, obj=gain) for group, gain in enumerate(y_gains)]
        self._budget = None if problem.minimises_cost else Budget(model, problem, self.x)
        if problem.minimises_cost and self.y:
            # In parts of what may be lost, so that a target near 100 % is not within SCIP's tolerance.
            parts = (rows.weights / problem.allowed_loss).tolist()
            model.addCons(quicksum(part * y for part, y in zip(parts, self.y, strict=True)) >= sum(parts) - 1)

    def in_user_terms(self, objective: float) -> float:
        if self._problem.minimises_cost:
            return objective * self._problem.price_unit
        return self._problem.empty_plan.percent - objective / OBJECTIVE_PER_PERCENT

    def objective(self) -> float:
        """Of the current solution."""
        return self.in_user_terms(self.model.getSolObjVal(None))

    def bound(self) -> float:
        return self._problem.rounded_bound(self.in_user_terms(self.model.getDualbound()))

    def useless_sites(self) -> np.ndarray:
        """Those that SCIP has ruled out for good."""
        sites, is_useless = (
            self._sites[self._problem.is_usable[self._sites]],
            np.zeros(len(self._problem.price), np.bool_),
        )
        is_useless[sites] = [
            self.model.getTransformedVar(self.x[site]).getUbGlobal() < 0.5 for site in sites.tolist()
        ]
        return is_useless

    def node_bound(self, node: Node) -> float:
        return self.in_user_terms(node.getLowerbound())

    def site_id(self, variable: Variable) -> str | None:
        _, is_site, number = variable.name.rpartition("x")
        return self._problem.sites.ids[int(number)] if is_site else None

    def values(self, solution: Solution | None = None) -> tuple[np.ndarray, np.ndarray]:
        """x for every node, and y, in this solution or else the current one."""
        read = self.model.getSolVal
        x = self._problem.sites.is_existing.astype(np.float64)
        x[self._sites] = [read(solution, variable) for variable in self.x.values()]
        x[x < 1e-9] = 0.0
        return x, np.array([read(solution, variable) for variable in self.y])

    def add(self, row: Row) -> bool:
        """True if the row cannot be met at the current search node."""
        model, x = self.model, self.x
        added = model.createEmptyRowUnspec("", row.least, None, local=False, removable=True)
        model.cacheRowExtensions(added)
        is_kept = self._problem.is_usable[row.sites]
        for site, coefficient in zip(
            row.sites[is_kept].tolist(), row.coefficients[is_kept].tolist(), strict=True
        ):
            model.addVarToRow(added, x[site], coefficient)
        if row.group is not None:
            model.addVarToRow(added, self.y[row.group], -1.0)
        model.flushRowExtensions(added)
        is_infeasible = model.addCut(added, forcecut=True)
        model.releaseRow(added)
        return is_infeasible

    def solution(self, plan: Plan) -> Solution:
        solution = self.model.createOrigSol()
        for site in np.flatnonzero(plan.is_open & self._problem.sites.is_candidate).tolist():
            self.model.setSolVal(solution, self.x[site], 1.0)
        for variable, share in zip(self.y, self._rows.shares(plan.served).tolist(), strict=True):
            self.model.setSolVal(solution, variable, min(share, 1.0))
        for variable, value in self._budget.carries(plan.is_open) if self._budget else ():
            self.model.setSolVal(solution, variable, value)
        return solution

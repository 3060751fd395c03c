"""The SCIP model: a variable for each site and each group of trips, and the goal."""

import math

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, Model, quicksum
from pyscipopt.scip import Node, Solution, Variable

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.solver.branching.rows import CoverRows, GroupRows, Row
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
}


class Master:
    def __init__(self, problem: Problem, rows: GroupRows | CoverRows) -> None:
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
        sites, price = (
            problem.candidates.tolist(),
            (problem.price * problem.is_affordable)[problem.candidates],
        )
        self._price_unit, self._prices_are_whole = _price_unit(price)
        price = np.round(price / self._price_unit) if self._prices_are_whole else price / self._price_unit
        x_gains = price if problem.minimises_cost else np.zeros(len(sites))
        y_gains = rows.weights * (0 if problem.minimises_cost else -OBJECTIVE_PER_PERCENT)
        self.x = {
            site: model.addVar(f"x{site}", "B", ub=int(problem.is_affordable[site]), obj=gain)
            for site, gain in zip(sites, x_gains, strict=True)
        }
        self.y = [model.addVar(f"y{group}", ub=1, obj=gain) for group, gain in enumerate(y_gains)]
        if not problem.minimises_cost:
            spending = quicksum(each * x for each, x in zip(price.tolist(), self.x.values(), strict=True))
            budget = min(problem.budget / self._price_unit, price.sum() + 1)
            model.addCons(spending <= (math.floor(budget) if self._prices_are_whole else budget))
        elif not problem.serves_all:
            served = quicksum(each * y for each, y in zip(rows.weights.tolist(), self.y, strict=True))
            model.addCons(served >= problem.target / SLACK - problem.empty_plan.percent)

    def in_user_terms(self, objective: float) -> float:
        if self._problem.minimises_cost:
            return objective * self._price_unit
        return self._problem.empty_plan.percent - objective / OBJECTIVE_PER_PERCENT

    def objective(self) -> float:
        """Of the current solution."""
        return self.in_user_terms(self.model.getSolObjVal(None))

    def bound(self) -> float:
        bound = self.model.getDualbound()
        if self._problem.minimises_cost and self._prices_are_whole:
            bound = math.ceil(bound - 1e-6 * max(1.0, abs(bound)))
        return self.in_user_terms(bound)

    def node_bound(self, node: Node) -> float:
        return self.in_user_terms(node.getLowerbound())

    def site_id(self, variable: Variable) -> str | None:
        _, is_site, number = variable.name.rpartition("x")
        return self._problem.sites.ids[int(number)] if is_site else None

    def values(self, solution: Solution | None = None) -> tuple[np.ndarray, np.ndarray]:
        """x for every node, and y, in this solution or else the current one."""
        read = self.model.getSolVal
        x = self._problem.sites.is_existing.astype(np.float64)
        x[self._problem.candidates] = [read(solution, variable) for variable in self.x.values()]
        x[x < 1e-9] = 0.0
        return x, np.array([read(solution, variable) for variable in self.y])

    def add(self, row: Row) -> bool:
        """True if the row cannot be met at the current search node."""
        model, x = self.model, self.x
        added = model.createEmptyRowUnspec("", row.least, None, local=False, removable=True)
        model.cacheRowExtensions(added)
        for site, coefficient in zip(row.sites.tolist(), row.coefficients.tolist(), strict=True):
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
        return solution


def _price_unit(price: np.ndarray) -> tuple[float, bool]:
    """A unit that makes prices modest numbers, and whether they are then whole, so that bounds round up."""
    if not price.any():
        return 1.0, True
    cents = np.round(price * 100)
    if np.allclose(price * 100, cents, rtol=1e-13, atol=0):
        unit = int(np.gcd.reduce(cents.astype(np.int64))) / 100
        if price.max() / unit <= 1e6:
            return unit, True
    return float(max(price[price > 0].min(), price.max() / 1e6)), False

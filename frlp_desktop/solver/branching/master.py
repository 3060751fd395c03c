"""The SCIP model: a variable for each site and each group of trips, and the goal."""

from itertools import chain

import numpy as np
from pyscipopt import SCIP_PARAMSETTING, Model, quicksum
from pyscipopt.scip import Node, Solution, Variable

from frlp_desktop.model.scenario import SLACK
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.aims.quotas import LP_NOISE
from frlp_desktop.solver.branching.rows import Row, Rows
from frlp_desktop.solver.problem import Problem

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
        self.problem, self.rows = problem, rows
        self.groups, self.group_weights = rows.groups, rows.weights
        self.price_unit, self.prices_are_whole = problem.price_unit, problem.prices_are_whole
        self.model = model = Model()
        model.hideOutput()
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)  # they do not know the cuts, so their plans fail
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setParams(_SETTINGS)
        if problem.scenario.textbook:
            model.setParam("branching/pscost/priority", 100_000)  # strong branching would hide steps
            model.setParam("lp/disablecutoff", 1)  # so that a pruned node has a bound to show
        elif problem.is_set_cover or len(problem.spacing.pool):
            model.setParam("separating/zerohalf/freq", 1)  # closes the odd cycles of set covering
        self._sites = np.flatnonzero(problem.is_usable)
        price = problem.price[self._sites] / problem.price_unit
        x_gains = (np.round(price) if problem.prices_are_whole else price) * problem.goal.minimises_cost
        self.x = {
            site: model.addVar(f"x{site}", "B", obj=gain)
            for site, gain in zip(self._sites.tolist(), x_gains, strict=True)
        }
        gain = 0.0 if problem.goal.minimises_cost else -OBJECTIVE_PER_PERCENT
        y_gains = rows.weights * gain * (not problem.has_capacities)
        self.y = [model.addVar(f"y{group}", ub=1, obj=each) for group, each in enumerate(y_gains)]
        self._offset = problem.sure_percent
        if problem.has_capacities:  # the percentage is then less than what is within range
            self.served, self._offset = (
                model.addVar("served", lb=problem.target / SLACK - LP_NOISE, ub=100, obj=gain),
                0.0,
            )
            self.require([*self.y, self.served], np.r_[rows.weights, -1.0], -problem.sure_percent)
        for rule in problem.rules:
            rule.constrain(self)

    def require(self, variables: list[Variable], coefficients: np.ndarray, least: float) -> None:
        terms = zip(coefficients.tolist(), variables, strict=True)
        self.model.addCons(quicksum(each * variable for each, variable in terms if each) >= least)

    def claimed_percent(self, solution: Solution | None = None) -> float:
        """With capacities."""
        return float(self.model.getSolVal(solution, self.served))

    def in_user_terms(self, objective: float) -> float:
        if self.problem.goal.minimises_cost:
            return objective * self.problem.price_unit
        return self._offset - objective / OBJECTIVE_PER_PERCENT

    def objective(self) -> float:
        """Of the current solution."""
        return self.in_user_terms(self.model.getSolObjVal(None))

    def bound(self) -> float:
        return self.problem.rounded_bound(self.in_user_terms(self.model.getDualbound()))

    def useless_sites(self) -> np.ndarray:
        """Those that SCIP has ruled out for good."""
        sites, is_useless = (
            self._sites[self.problem.is_usable[self._sites]],
            np.zeros(len(self.problem.price), np.bool_),
        )
        is_useless[sites] = [
            self.model.getTransformedVar(self.x[site]).getUbGlobal() < 0.5 for site in sites.tolist()
        ]
        return is_useless

    def node_bound(self, node: Node) -> float:
        return self.in_user_terms(node.getLowerbound())

    def site_id(self, variable: Variable) -> str | None:
        _, is_site, number = variable.name.rpartition("x")
        return self.problem.sites.ids[int(number)] if is_site else None

    def values(self, solution: Solution | None = None) -> tuple[np.ndarray, np.ndarray]:
        """x for every site, and y, in this solution or else the current one."""
        read = self.model.getSolVal
        x = self.problem.sites.is_existing.astype(np.float64)
        x[self._sites] = [read(solution, variable) for variable in self.x.values()]
        x[x < 1e-9] = 0.0
        return x, np.array([read(solution, variable) for variable in self.y])

    def add(self, row: Row) -> bool:
        """True if the row cannot be met at the current search node."""
        model, x = self.model, self.x
        added = model.createEmptyRowUnspec("", row.least, None, local=False, removable=True)
        model.cacheRowExtensions(added)
        is_kept = self.problem.is_usable[row.sites]
        for site, coefficient in zip(
            row.sites[is_kept].tolist(), row.coefficients[is_kept].tolist(), strict=True
        ):
            model.addVarToRow(added, x[site], coefficient)
        if row.group is not None:
            model.addVarToRow(added, self.y[row.group], -1.0)
        for variable, coefficient in row.others:
            model.addVarToRow(added, variable, coefficient)
        model.flushRowExtensions(added)
        is_infeasible = model.addCut(added, forcecut=True)
        model.releaseRow(added)
        return is_infeasible

    def solution(self, plan: Plan) -> Solution:
        solution = self.model.createOrigSol()
        for site in np.flatnonzero(plan.is_open & self.problem.sites.is_candidate).tolist():
            self.model.setSolVal(solution, self.x[site], 1.0)
        for variable, share in zip(self.y, self.rows.shares(plan.served).tolist(), strict=True):
            self.model.setSolVal(solution, variable, min(share, 1.0))
        if self.problem.has_capacities:
            self.model.setSolVal(solution, self.served, plan.percent)
        for variable, value in chain.from_iterable(rule.own_values(plan) for rule in self.problem.rules):
            self.model.setSolVal(solution, variable, value)
        return solution

"""Runs a `Search` inside SCIP: its constraint handler, heuristic and event handler."""

from typing import Any

from pyscipopt import (
    SCIP_EVENTTYPE,
    SCIP_HEURTIMING,
    SCIP_LPSOLSTAT,
    SCIP_RESULT,
    Conshdlr,
    Eventhdlr,
    Heur,
    Model,
)
from pyscipopt.scip import Event, Solution

from frlp_desktop.model.events import SearchNode
from frlp_desktop.model.stopping import Cancelled
from frlp_desktop.solver.branching.guard import Guard
from frlp_desktop.solver.branching.search import Search

_LAST = -9_999_999  # after integrality and every constraint that SCIP holds itself


def run_in_scip(search: Search) -> None:
    """Returns with a proof, of the best plan or of none. Raises Cancelled if it has to end before."""
    model, guard = search.master.model, Guard(search.master.model)
    try:
        model.includeConshdlr(
            _TripsAreServed(search, guard),
            "served",
            "a trip counts only if its vehicles can make it",
            enfopriority=_LAST,
            chckpriority=_LAST,
            sepafreq=-1 if search.problem.scenario.textbook else 1,
            needscons=False,
        )
        timing = SCIP_HEURTIMING.DURINGLPLOOP | SCIP_HEURTIMING.AFTERLPNODE
        model.includeHeur(_Plans(search, guard), "plans", "rounding and swaps", "p", timingmask=timing)
        model.includeEventhdlr(_Tree(search, guard), "tree", "reports search nodes")
        with guard.watching(search.monitor):
            ending = _optimise(model)
        search.monitor.search_nodes = search.nodes_before + model.getNTotalNodes()
        if guard.failure:
            raise guard.failure
        if ending != "optimal" and not (ending == "infeasible" and search.may_be_infeasible()):
            search.monitor.give_up(f"The search ended early, since SCIP reported: {ending}.")
            raise Cancelled
    finally:
        model.free()  # left to the garbage collector, it prints errors at exit


def _optimise(model: Model) -> str:
    try:
        model.optimizeNogil()
    except Exception as error:  # out of memory, or numerical trouble: the best plan still holds
        return str(error).removeprefix("SCIP: ").rstrip("!.")
    return str(model.getStatus())


class _TripsAreServed(Conshdlr):
    def __init__(self, search: Search, guard: Guard) -> None:
        self._search, self._guard = search, guard

    def conscheck(self, constraints: Any, solution: Solution | None, *flags: Any) -> dict[str, Any]:
        feasible = self._guard(lambda: self._search.is_feasible(solution), False)
        return {"result": SCIP_RESULT.FEASIBLE if feasible else SCIP_RESULT.INFEASIBLE}

    def consenfops(self, *flags: Any) -> dict[str, Any]:
        return self.conscheck([], None)

    def consenfolp(self, *flags: Any) -> dict[str, Any]:
        return {"result": self._guard(self._search.enforce, SCIP_RESULT.CUTOFF)}

    def conssepalp(self, *flags: Any) -> dict[str, Any]:
        return {"result": self._guard(self._search.separate, SCIP_RESULT.CUTOFF)}

    def conslock(self, constraint: Any, kind: Any, positive: int, negative: int) -> None:
        """Closing a station or claiming more trips can break a cut. Without locks SCIP would fix them."""
        for variable in self._search.master.x.values():
            self.model.addVarLocksType(variable, kind, positive, negative)
        master = self._search.master
        for variable in master.y:
            self.model.addVarLocksType(variable, kind, negative, positive)
        if master.problem.has_capacities:  # whose rows may ask for more y
            self.model.addVarLocksType(master.served, kind, negative, positive)
            for variable in master.y:
                self.model.addVarLocksType(variable, kind, positive, negative)


class _Plans(Heur):
    def __init__(self, search: Search, guard: Guard) -> None:
        self._search, self._guard = search, guard

    def heurexec(self, *flags: Any) -> dict[str, Any]:
        found = self._guard(self._search.improve, False)
        return {"result": SCIP_RESULT.FOUNDSOL if found else SCIP_RESULT.DIDNOTFIND}


class _Tree(Eventhdlr):
    def __init__(self, search: Search, guard: Guard) -> None:
        self._search, self._guard = search, guard

    def eventinit(self) -> None:
        self.model.catchEvent(SCIP_EVENTTYPE.NODESOLVED, self)

    def eventexec(self, event: Event) -> None:
        self._guard(lambda: self._report(event), None)

    def _report(self, event: Event) -> None:
        search, node = self._search, event.getNode()
        outcomes = {SCIP_EVENTTYPE.NODEBRANCHED: "branched", SCIP_EVENTTYPE.NODEFEASIBLE: "plan"}
        outcome = outcomes.get(event.getType(), "pruned")
        site, opened, bound = None, False, None
        if decided := node.getParentBranchings():
            variables, bounds, _ = decided
            site, opened = search.master.site_id(variables[0]), bounds[0] > 0.5
        if outcome == "branched":
            bound = search.master.node_bound(node)
        # The textbook separates no fractional point, so none was reported yet.
        is_unseen = search.problem.scenario.textbook and outcome != "plan"
        if is_unseen and self.model.getLPSolstat() == SCIP_LPSOLSTAT.OPTIMAL:
            search.current_solution()
        monitor, before = search.monitor, search.nodes_before
        parent = before + node.getParent().getNumber() if node.getParent() else None
        monitor.node_solved(
            SearchNode(monitor.seconds, before + node.getNumber(), parent, site, opened, bound, outcome)
        )
        search.keep_up()

"""The stages of a search: first plans, the root and the tree by small steps, and SCIP for what is left."""

from contextlib import suppress

from frlp_desktop.model.stopping import Cancelled, check
from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.branching.plugins import run_in_scip
from frlp_desktop.solver.branching.search import Search
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.learned import Learned
from frlp_desktop.solver.memory import SolverMemory
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.heuristics import Heuristics
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.problem import Problem
from frlp_desktop.solver.root.root import Root, is_worth_stepping
from frlp_desktop.solver.tree.handover import suits_the_tree
from frlp_desktop.solver.tree.scout import Scout
from frlp_desktop.solver.tree.tree import Tree


def optimise(problem: Problem, monitor: Monitor, memory: SolverMemory) -> tuple[Plan | None, float]:
    """The best plan, and the seconds of separation. With no plan and no ending, the rules allow none."""
    is_textbook, goal = problem.scenario.textbook, problem.goal
    learned = Learned(problem, None if is_textbook else memory.take_learned())
    separator = Separator(problem, learned.pool, monitor)
    incumbent = Incumbent(separator, monitor)
    if not goal.minimises_cost:
        monitor.tighten(problem.reachable_percent)
    with suppress(Cancelled):
        if incumbent.plan is None or (not goal.minimises_cost and incumbent.plan.percent < monitor.bound):
            _search(learned, separator, incumbent, monitor)
        if incumbent.plan is not None:
            monitor.tighten(goal.value(incumbent.plan))
    if monitor.ending and not (incumbent.has_tried or is_textbook):
        incumbent.plan = None
    if not monitor.plans:
        incumbent.announce()  # nothing beat building nothing
    if not is_textbook:
        learned.is_open = incumbent.plan.is_open if incumbent.plan else learned.is_open
        memory.keep(learned)
    return incumbent.plan, separator.seconds


def _search(learned: Learned, separator: Separator, incumbent: Incumbent, monitor: Monitor) -> None:
    problem, solution = separator.problem, None
    heuristics = None if problem.scenario.textbook else Heuristics(separator, incumbent, monitor)
    if heuristics:
        monitor.phase("Looking for a first plan")
        heuristics.first_plans(learned.is_open)
    check(monitor)
    monitor.phase("Searching for the best plan")
    if heuristics and is_worth_stepping(problem):
        root = Root(separator, incumbent, heuristics, monitor)
        solution = root.solve()
        if incumbent.plan is not None and suits_the_tree(problem, len(separator.pool)):
            scout = Scout(separator, incumbent, heuristics, root)
            if Tree(separator, incumbent, scout, monitor).search(solution):
                return
    rows = learned.rows(problem)
    first_rows = [] if solution is None else rows.mixed(solution.shares)
    run_in_scip(Search(rows, first_rows, separator, incumbent, heuristics, monitor))

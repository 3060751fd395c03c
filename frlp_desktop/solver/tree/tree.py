"""The search: best node first, two bundles at a time, with cuts and plans from the nodes on the way."""

import math

import numpy as np

from frlp_desktop.model.events import SearchNode
from frlp_desktop.model.stopping import check
from frlp_desktop.routing.compiling.lane_kernels import LANES
from frlp_desktop.solver.cuts.separation import Separator
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.plans.incumbent import Incumbent
from frlp_desktop.solver.root.knapsack import Knapsack
from frlp_desktop.solver.root.root import LEAST_GAIN, RootSolution, fitting_effort
from frlp_desktop.solver.tree.branch import Branch
from frlp_desktop.solver.tree.bundles import solve_roughly
from frlp_desktop.solver.tree.frontier import Frontier
from frlp_desktop.solver.tree.handover import Reviews
from frlp_desktop.solver.tree.program import Program, Shares
from frlp_desktop.solver.tree.scout import Scout
from frlp_desktop.solver.tree.splits import Split, Splits

AT_ONCE = 2 * LANES  # on any number of cores, so that the search is the same
EFFORT = 0.3  # of what would fit at the root
STALE = 1.03  # the growth of the pool at which the program is made afresh
STALE_ROUNDS = 12


class Tree:
    def __init__(self, separator: Separator, incumbent: Incumbent, scout: Scout, monitor: Monitor) -> None:
        self._problem, self._pool, self._separator = separator.problem, separator.pool, separator
        self._incumbent, self._scout, self._monitor = incumbent, scout, monitor
        self._program = Program(self._problem, self._pool)
        self._frontier = Frontier(self._problem, incumbent)
        self._rounds = self._made_at = 0

    def search(self, start: RootSolution) -> bool:
        """True with a proof; False if it is a job for the simplex method."""
        frontier, monitor, reviews = self._frontier, self._monitor, Reviews()
        self._start(start)
        while (best := frontier.best()) is not None:
            monitor.tighten(self._problem.rounded_bound(best.bound))
            monitor.report()
            check(monitor)
            self._rounds += 1
            if reviews.finds_a_stall(self._rounds, frontier.promise(best.bound), best.bound):
                self._rule_out()
                return False
            self._learn_from(best)
            self._branch()
        return True

    def _start(self, start: RootSolution) -> None:
        problem, (x, by_cut, bound) = self._problem, start
        shares = Shares(by_cut, np.arange(len(by_cut)))
        is_open = problem.sites.is_existing | (problem.is_usable & (problem.price == 0))
        root = Branch(is_open, problem.is_usable & ~is_open, {}, x, shares, bound, bound)
        self._root_shares, self._splits = shares, Splits(self._program, shares, x)
        self._keep(root)

    def _solve(self, branches: list[Branch]) -> None:
        """Bound them, and decide the sites that the bound leaves no choice about."""
        problem, frontier = self._problem, self._frontier
        ceilings = solve_roughly(self._program, branches, self._root_shares, frontier.budget(), self._monitor)
        for branch, ceiling in zip(branches, ceilings, strict=True):
            branch.is_undecided &= problem.is_usable
            knapsack = Knapsack(problem, ceiling, branch.is_open, branch.is_undecided)
            branch.own_bound = knapsack.bound() if branch.can_meet_needs() else frontier.hopeless
            branch.bound = min(branch.bound, branch.own_bound, key=frontier.promise)
            if frontier.promise(branch.bound) > 0:
                must_open = branch.is_undecided & (frontier.promise(knapsack.bounds_without_each_site()) <= 0)
                branch.is_open |= must_open
                branch.is_undecided &= ~must_open & (frontier.promise(knapsack.bounds_with_each_site()) > 0)

    def _learn_from(self, branch: Branch) -> None:
        x = branch.x.astype(np.float64)
        self._monitor.relaxation_solved(self._problem.sites, x, branch.number, branch.own_bound)
        self._separator.remember(x)
        self._separator.separate(
            x, self._problem.at_stake, LEAST_GAIN, EFFORT * fitting_effort(len(self._pool))
        )
        self._scout.end_round()
        is_stale = len(self._pool) > STALE * len(self._program.place_of_cut)
        if is_stale or self._rounds >= self._made_at + STALE_ROUNDS:
            self._rule_out()
            self._program, self._made_at = Program(self._problem, self._pool), self._rounds

    def _rule_out(self) -> None:
        """The sites that no waiting node may use."""
        if (best := self._incumbent.plan) is not None:
            self._problem.rule_out(~self._frontier.sites_in_play(), best.is_open)

    def _branch(self) -> None:
        """One round: try splits of the best nodes, and keep the best split of each."""
        tried: list[tuple[Branch, list[Split]]] = []
        count, known = 0, len(self._pool)
        while count + 2 <= AT_ONCE and (branch := self._frontier.best()):
            splits = self._splits.worth_trying(branch)
            if count and count + 2 * len(splits) > AT_ONCE:
                splits = splits[: (AT_ONCE - count) // 2]
            self._frontier.pop()
            tried.append((branch, splits or self._at_a_plan(branch)))
            count += 2 * len(tried[-1][1]) or 1
        if len(self._pool) > known:
            self._program = Program(self._problem, self._pool)
        self._solve(
            [child for _, splits in tried for split in splits for child in (split.closed, split.opened)]
        )
        for branch, splits in tried:
            self._report(branch, "branched" if splits else "plan")
            if splits:
                split = splits[int(np.argmax([self._score(branch, each) for each in splits]))]
                self._keep(split.closed)
                self._keep(split.opened)

    def _at_a_plan(self, branch: Branch) -> list[Split]:
        """Judge the plan that x is near. Others lie below the node for as long as a site is undecided."""
        problem = self._problem
        is_open = branch.is_open | (branch.is_undecided & (branch.x > 0.5))
        if problem.spare(is_open) >= 0 and self._incumbent.would_take(
            problem.plan_hoped_for(is_open, self._pool)
        ):
            self._incumbent.offer(plan := self._incumbent.judge(is_open))
            self._separator.separate(is_open.astype(np.float64), problem.unserved(plan))
        left = np.flatnonzero(branch.is_undecided)
        return [self._splits.split(branch, int(left[branch.x[left].argmax()]))] if len(left) else []

    def _score(self, branch: Branch, split: Split) -> float:
        promise = self._frontier.promise
        before = promise(branch.own_bound)
        moves = [before - promise(child.own_bound) for child in (split.closed, split.opened)]
        self._splits.learn(split, [min(max(move, 0.0), 2 * max(before, 0.0)) for move in moves])
        return math.prod(max(min(move, before), 1e-4 * abs(before)) for move in moves)

    def _keep(self, branch: Branch) -> None:
        self._monitor.search_nodes += 1
        branch.number = self._monitor.search_nodes
        if self._frontier.promise(branch.bound) > 0:
            self._frontier.add(branch)
            if branch.opened:
                self._scout.consider(branch.x)
        else:
            self._report(branch, "pruned")

    def _report(self, branch: Branch, outcome: str) -> None:
        monitor, site = self._monitor, None if branch.site is None else self._problem.sites.ids[branch.site]
        bound = branch.bound if outcome == "branched" else None
        monitor.node_solved(
            SearchNode(monitor.seconds, branch.number, branch.parent, site, branch.opened, bound, outcome)
        )

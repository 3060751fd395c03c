"""Solving the linear programs of many search nodes roughly, each from where its parent left off."""

import numpy as np

from frlp_desktop.model.stopping import Stop
from frlp_desktop.routing.compiling.lane_kernels import LANES, lane_array
from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.solver.cuts.pool_kernels import Lists
from frlp_desktop.solver.root.knapsack import Ceiling
from frlp_desktop.solver.root.pacing import schedule
from frlp_desktop.solver.tree.branch import Branch, SiteSet
from frlp_desktop.solver.tree.bundle_kernels import Decisions, Iterate, Scratch, prove_bundle, step_bundle
from frlp_desktop.solver.tree.program import Program, Shares

STEPS = 80
NEED_PACE = 0.1


def solve_roughly(
    program: Program, branches: list[Branch], fallback: Shares, budget: float, stop: Stop
) -> list[Ceiling]:
    """Moves the x, the shares and the needs of each, and returns what they prove of it."""
    bundles = [branches[first : first + LANES] for first in range(0, len(branches), LANES)]
    ceilings: list[list[Ceiling]] = [[] for _ in bundles]
    steps = schedule(STEPS)

    def task(items: np.ndarray, halt: np.ndarray) -> None:
        for item in items:
            bundle = _Bundle(program, bundles[item], fallback, budget)
            step_bundle(halt, program.terms, bundle.decided, bundle.point, bundle.mean, steps, bundle.room())
            ceilings[item] = bundle.finish()

    share_out(task, len(bundles), len(bundles) * STEPS * program.work, stop)
    return [ceiling for each in ceilings for ceiling in each]


class _Bundle:
    def __init__(self, program: Program, branches: list[Branch], fallback: Shares, budget: float) -> None:
        self._program, self._branches, sites = program, branches, program.sites
        needs = dict.fromkeys(need for branch in branches for need in branch.needs)
        self._row_of: dict[SiteSet, int] = {need: row for row, need in enumerate(needs)}
        self._members = [
            places[places >= 0] for places in (program.place_of_site[list(each)] for each in needs)
        ]
        sizes = len(sites), len(program.terms.sets_of.items), len(needs)
        self.point, self.mean = (Iterate(*map(lane_array, sizes)) for _ in range(2))
        members = Lists(np.cumsum([0, *map(len, self._members)]), np.concatenate([sites[:0], *self._members]))
        self.decided = Decisions(
            budget, lane_array(len(sites)), lane_array(len(sites)), members, lane_array(len(needs))
        )
        need_step = [NEED_PACE / (program.terms.site_step[each].sum() or 1.0) for each in self._members]
        self.point.shares[:, : len(branches)] = np.array(
            [program.take(each.shares or fallback) for each in branches]
        ).T
        for lane, branch in enumerate(branches):
            self.decided.least[:, lane] = branch.is_open[sites]
            self.decided.most[:, lane] = (branch.is_open | branch.is_undecided)[sites]
            self.point.x[:, lane] = branch.x[sites]
            for need, load in branch.needs.items():
                row = self._row_of[need]
                self.point.need_load[row, lane], self.decided.need_step[row, lane] = load, need_step[row]

    def room(self, dtype: type = np.float32) -> Scratch:
        sites, sets = len(self._program.sites), len(self._program.sets.start) - 1
        return Scratch(*(lane_array(rows, dtype) for rows in (sites, sites, sets, sets, self._program.depth)))

    def finish(self) -> list[Ceiling]:
        program, mean, room, free = self._program, self.mean, self.room(np.float64), lane_array(1, np.float64)
        prove_bundle(program.terms, mean.shares, free, room)
        # A plan that meets a need gets its load at least once, so that much can be taken off again.
        for members, load in zip(self._members, mean.need_load, strict=True):
            room.load[members] += load
            free -= load
        ceilings = []
        for lane, branch in enumerate(self._branches):
            branch.x, load = np.zeros(len(branch.x), np.float32), np.zeros(len(branch.x))
            branch.x[program.sites], load[program.sites] = mean.x[:, lane], room.load[:, lane]
            branch.shares = Shares(mean.shares[:, lane].copy(), program.place_of_cut)
            branch.needs = {need: float(mean.need_load[self._row_of[need], lane]) for need in branch.needs}
            ceilings.append(Ceiling(program.without_cuts + float(free[0, lane]), load))
        return ceilings

"""What to branch on: whether a site gets a station, or whether a set of sites gets any.

Closing one site moves the bound little, since its neighbour takes over. Closing a whole cut does.
"""

from typing import NamedTuple

import numpy as np

from frlp_desktop.solver.cuts.lists import joined, picked
from frlp_desktop.solver.cuts.pool_kernels import Lists, sum_over_sets
from frlp_desktop.solver.tree.branch import Branch, SiteSet
from frlp_desktop.solver.tree.program import Program, Shares

MOST_SETS = 300
WHOLE = 0.05  # an x this near to 0 or 1 is no reason to branch
TRIED_ENOUGH = 3
TRIED_AT_DEPTH = (16, 8, 8)  # where all of the best are tried; below, only the less known of them
MOST_TRIED = 8


class Split(NamedTuple):
    choice: int
    value: float  # the sum of x over it
    closed: Branch
    opened: Branch


class Splits:
    """Each is judged by how far it has moved the bound before (pseudocosts)."""

    def __init__(self, program: Program, shares: Shares, x: np.ndarray) -> None:
        """The choices are every site, and the sets that bear most load at the root."""
        sets, kinds = (
            Lists(program.sets.start, program.sites[program.sets.items].astype(np.int32)),
            dict[bytes, int](),
        )
        for index in np.argsort(-program.load_of_sets(shares), kind="stable")[: 20 * MOST_SETS].tolist():
            members = sets.items[sets.start[index] : sets.start[index + 1]]
            if len(members) > 1 and len(kinds) < MOST_SETS:
                kinds.setdefault(members[x[members] > 0.02].tobytes(), index)
        sites = Lists(np.arange(len(x) + 1), np.arange(len(x), dtype=np.int32))
        self._choices = joined(sites, picked(sets, np.array(list(kinds.values()), np.int64)))
        self._moved, self._tries = np.zeros((2, 2, len(self._choices.start) - 1))

    def worth_trying(self, branch: Branch) -> list[Split]:
        """The likeliest best first. Empty if x is as good as whole."""
        values = self._sums(np.where(branch.is_open, 1.0, branch.x * branch.is_undecided))
        choices = np.flatnonzero((values > WHOLE) & (values < 1 - WHOLE))
        usual = self._moved.sum(1, keepdims=True) / np.maximum(self._tries.sum(1, keepdims=True), 1) + 1e-9
        moved, tries, values = self._moved[:, choices], self._tries[:, choices], values[choices]
        moves = np.where(tries > 0, moved / np.maximum(tries, 1), usual) * [values, 1 - values]
        is_high = branch.depth < len(TRIED_AT_DEPTH)
        best = np.argsort(-(moves + 1e-6).prod(axis=0), kind="stable")
        best = best[: TRIED_AT_DEPTH[branch.depth] if is_high else MOST_TRIED].tolist()
        return [
            self.split(branch, int(choices[each]), float(values[each]))
            for each in best
            if is_high or each == best[0] or tries[0, each] < TRIED_ENOUGH
            if self._is_new(branch, int(choices[each]))
        ]

    def _is_new(self, branch: Branch, choice: int) -> bool:
        """A need that rough steps have not met yet must not be asked for again and again."""
        return self._sites(choice) not in branch.needs

    def split(self, branch: Branch, choice: int, value: float = 0.5) -> Split:
        """The first choices are the sites."""
        return Split(choice, value, *(branch.child(self._sites(choice), opened) for opened in (False, True)))

    def learn(self, split: Split, moves: list[float]) -> None:
        self._moved[:, split.choice] += np.divide(moves, [split.value, 1 - split.value])
        self._tries[:, split.choice] += 1

    def _sites(self, choice: int) -> SiteSet:
        return tuple(self._choices.items[slice(*self._choices.start[choice : choice + 2])].tolist())

    def _sums(self, x: np.ndarray) -> np.ndarray:
        sums = np.empty(len(self._choices.start) - 1)
        sum_over_sets(self._choices, x.astype(np.float64), sums)
        return sums

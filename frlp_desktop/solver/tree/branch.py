"""A search node: what has been decided on the way to it, and what is known of the plans below it."""

from dataclasses import dataclass, replace

import numpy as np

from frlp_desktop.solver.tree.program import Shares

SiteSet = tuple[int, ...]


@dataclass(eq=False, slots=True)
class Branch:
    is_open: np.ndarray
    is_undecided: np.ndarray
    needs: dict[SiteSet, float]  # sets that get a station, with the load that stands for each
    x: np.ndarray
    shares: Shares | None  # None once they are given up for room
    bound: float  # the best that it or an ancestor has proven
    own_bound: float = 0.0
    depth: int = 0
    number: int = 1
    parent: int | None = None
    site: int | None = None  # if the last decision was on one alone
    opened: bool = False

    def can_meet_needs(self) -> bool:
        may_open = self.is_open | self.is_undecided
        return all(may_open[list(need)].any() for need in self.needs)

    def child(self, sites: SiteSet, opened: bool) -> "Branch":
        """With a station at one of these sites, or at none."""
        left = [site for site in sites if self.is_undecided[site]]
        child = replace(
            self,
            is_open=self.is_open.copy(),
            is_undecided=self.is_undecided.copy(),
            needs={need: load for need, load in self.needs.items() if not self.is_open[list(need)].any()},
            depth=self.depth + 1,
            parent=self.number,
            site=left[0] if len(left) == 1 else None,
            opened=opened,
        )
        if opened and len(left) > 1:
            child.needs[sites] = 0.0
        else:
            child.is_open[left], child.is_undecided[left] = opened, False
        return child

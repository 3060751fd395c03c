"""When the simplex method must do the search, because rough bounds would not end it."""

import math

from frlp_desktop.solver.problem import WIDE_SPREAD, Problem

MOST_CUTS = 1_000_000
NARROW = 1e-3  # a relative gap
# The part of a narrow gap, and of a wider one, that may be left after twice the rounds.
STALLED, FROZEN = 0.5, 0.998
FIRST_REVIEW, FROZEN_FROM = 8, 32  # rounds


def suits_the_tree(problem: Problem, cuts: int) -> bool:
    """Rough steps cannot weigh a price against one a thousand times as high, nor the last few trips."""
    paid = problem.price[problem.is_usable & (problem.price > 0)]
    is_spread = len(paid) > 0 and paid.max() > WIDE_SPREAD * paid.min()
    is_nearly_all = problem.goal.minimises_cost and problem.target > (1 - NARROW) * problem.reachable_by_range
    return not (problem.has_capacities or problem.floors or is_spread or is_nearly_all) and cuts <= MOST_CUTS


class Reviews:
    """Rough bounds cannot tell apart plans that nearly tie, and there may be no end of those."""

    def __init__(self) -> None:
        self._due, self._gap = 1, math.inf

    def finds_a_stall(self, rounds: int, gap: float, bound: float) -> bool:
        if rounds < self._due:
            return False
        last_gap, self._gap, self._due = self._gap, gap, max(FIRST_REVIEW, 2 * self._due)
        if gap < NARROW * abs(bound):
            return rounds == 1 or gap > STALLED * last_gap
        return rounds >= FROZEN_FROM and gap > FROZEN * last_gap

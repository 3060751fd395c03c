"""Finding violated cuts by labeling."""

import time

import numpy as np

from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.solver.cuts.cut_kernels import shrink_cuts
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.problem import Problem

# Shrinking a cut costs about the square of its corridor. Counting that, not seconds, keeps runs repeatable.
WORK_PER_ROUND = 3e7
WORK_PER_CUT = 300


class Separator:
    def __init__(self, problem: Problem, pool: CutPool, monitor: Monitor) -> None:
        self.problem, self.pool, self._monitor = problem, pool, monitor
        self.seconds = 0.0
        # Of sites with equal values the favoured ones open first, and so stay out of cuts. A cut made of
        # sites that good plans avoid rules out more of those plans.
        self.favour = np.zeros(problem.sites.count) if problem.scenario.textbook else problem.appeal.copy()

    def remember(self, x: np.ndarray) -> None:
        self.favour += 0.2 * (x - self.favour)

    def separate(
        self, x: np.ndarray, trips: np.ndarray, least_gain: float = 0.5, effort: float = 1.0
    ) -> float:
        """Add cuts that are tighter at x than their trips' known ones. Returns the percentage they cut off.

        Exact at integer points, where 0 means that the pool tells the truth about these trips.
        At fractional points the greedy order can miss a cut.
        """
        sites, known = self.problem.sites, self.pool.tightest(x)[0]
        trips = trips[known[trips] > least_gain]
        order = np.lexsort((-self.favour, -x, ~sites.is_existing))
        # Sites at zero cannot add to a cut's sum, so the few others tell whether it is worth finishing.
        found, activity, _ = self._shrink(
            trips, order[: np.count_nonzero(x)], x, known[trips] - least_gain, False
        )
        trips = trips[found]
        gain = self.problem.weight[trips] * (known[trips] - activity[found])
        work = self.problem.corridor_size[trips] ** 2 + WORK_PER_CUT
        best_value_first = np.argsort(-gain / work, kind="stable")
        affordable = np.searchsorted(np.cumsum(work[best_value_first]), effort * WORK_PER_ROUND) + 1
        chosen = best_value_first[:affordable]
        if len(chosen):
            self.add_cuts(trips[chosen], order, x)
        return float(gain[chosen].sum())

    def add_cuts(self, trips: np.ndarray, order: np.ndarray, x: np.ndarray) -> None:
        """The cut that this order of all sites gives for each trip, if x sums to less than 1 over it."""
        found, _, (offsets, sizes, members) = self._shrink(trips, order, x, np.ones(len(trips)), True)
        spans = zip(offsets[found].tolist(), sizes[found].tolist(), strict=True)
        first = len(self.pool)
        self.pool.add(trips[found], [members[start : start + size].tobytes() for start, size in spans])
        self._monitor.cuts_added(self.problem.trips, self.pool, first)

    def _shrink(
        self, trips: np.ndarray, order: np.ndarray, x: np.ndarray, activity: np.ndarray, is_written: bool
    ) -> tuple[np.ndarray, np.ndarray, tuple[np.ndarray, np.ndarray, np.ndarray]]:
        prepared = self.problem.trips
        prepared.hops.measure(order, self._monitor.should_stop)
        room = prepared.corridor_sizes(trips if is_written else trips[:0], order, self._monitor.should_stop)
        cuts = np.cumsum(room) - room, np.empty(len(trips), np.int64), np.empty(room.sum(), np.int32)

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            shrink_cuts(
                items,
                halt,
                prepared.tables,
                prepared.search(),
                self.problem.known_stops,
                trips,
                order,
                x,
                activity,
                *cuts,
            )

        started = time.perf_counter()
        try:
            share_out(
                task,
                len(trips),
                float(room @ room) + len(order) * len(trips) + WORK_PER_CUT * len(trips),
                self._monitor.should_stop,
            )
        finally:
            self.seconds += time.perf_counter() - started
        return cuts[1] >= 0, activity, cuts

"""Finding violated cuts by labeling. Work is counted, not timed, so that runs repeat."""

import time

import numpy as np

from frlp_desktop.routing.compiling.workers import share_out
from frlp_desktop.solver.cuts.cut_kernels import shrink_cuts
from frlp_desktop.solver.cuts.pool import CutPool
from frlp_desktop.solver.cuts.rings import end_cuts, long_trips, ring_cuts
from frlp_desktop.solver.monitor import Monitor
from frlp_desktop.solver.problem import Problem

# Shrinking a cut costs about the square of its corridor.
WORK_PER_ROUND = 3e7
WORK_PER_CUT = 300
TESTING_SHARE = 0.4  # of a round's work once more, for finding the trips that have a violated cut
IN_ORDER = (100, 15)  # see `shrink_cuts`
MANY_ROUNDS = 50  # if one cut for each trip would take more, rings stand in for most
MANY_SITES = 1000  # with more, cuts leave out the sites that are ruled out
RING_GAIN = 0.02  # the least, since rings are not minimal
_NO_PRICES = np.zeros(0), np.zeros(0)


class Separator:
    def __init__(self, problem: Problem, pool: CutPool, monitor: Monitor) -> None:
        self.problem, self.pool, self._monitor = problem, pool, monitor
        self.seconds = 0.0
        # Of sites with equal values the favoured ones open first, and so stay out of cuts. A cut made of
        # sites that good plans avoid rules out more of those plans.
        self.favour = np.zeros(problem.sites.count) if problem.scenario.textbook else problem.appeal.copy()
        self._uses_rings = (
            not problem.scenario.textbook and (problem.corridor_size**2).sum() > MANY_ROUNDS * WORK_PER_ROUND
        )
        self._testing, self._ringing = _Turns(problem.weight), _Turns(problem.weight)

    def remember(self, x: np.ndarray) -> None:
        self.favour += 0.2 * (x - self.favour)

    def start(self) -> None:
        """The first cuts, for an empty pool."""
        problem = self.problem
        for cuts in end_cuts(problem) if self._uses_rings else ():
            self._keep(*cuts)
        self.separate(problem.sites.is_existing.astype(np.float64), problem.at_stake, effort=0.05)

    def separate(
        self, x: np.ndarray, trips: np.ndarray, least_gain: float = 0.5, effort: float = 1.0
    ) -> float:
        """Add cuts that are tighter at x than their trips' known ones. Returns the percentage they cut off.

        Given trips that an integer x does not serve, 0 means that the pool tells the truth about them.
        At fractional points the greedy order can miss a cut.
        """
        by_rings = (
            self._separate_by_rings(x, trips, max(least_gain, RING_GAIN), effort) if self._uses_rings else 0.0
        )
        problem, known = self.problem, self.pool.tightest(x)[0]
        trips, order = trips[known[trips] > least_gain], self._order(x)
        # Sites at zero cannot add to a cut's sum, so the few others tell whether it is worth finishing.
        with_x = order[: np.count_nonzero(x)]
        size = problem.corridor_size[trips] * min(1.0, 2 * len(with_x) / problem.sites.count)
        trips = self._testing.next(trips, known, size**2 + len(with_x) / 4, TESTING_SHARE * effort)
        found, activity, _ = self._shrink(trips, with_x, x, known[trips] - least_gain, is_written=False)
        trips = trips[found]
        gain = problem.weight[trips] * (known[trips] - activity[found])
        size = problem.corridor_size[trips] * np.sqrt(len(order) / problem.sites.count)
        chosen = _best_value(gain, size**2, effort)
        if len(chosen):
            self._add_cuts(np.sort(trips[chosen]), order, x)
        return by_rings + float(gain[chosen].sum())

    def _separate_by_rings(self, x: np.ndarray, trips: np.ndarray, least_gain: float, effort: float) -> float:
        known = self.pool.tightest(x)[0]
        trips = long_trips(self.problem, trips[known[trips] > least_gain])
        trips = self._ringing.next(trips, known, np.full(len(trips), np.count_nonzero(x)), 2 * effort)
        cuts, cut_off = ring_cuts(self.problem, trips, x, known - least_gain, self._monitor)
        if cut_off:
            self._keep(*cuts)
        return cut_off

    def cuts_at_prices(
        self, is_open: np.ndarray, trips: np.ndarray, prices: np.ndarray, limits: np.ndarray
    ) -> list[np.ndarray]:
        """For each trip: sites, one of which every route within its price limit stops at."""
        x, never = is_open.astype(np.float64), np.full(len(trips), np.inf)
        offsets, sizes, members = self._shrink(trips, self._order(x), x, never, True, (prices, limits))[2]
        return [
            members[start : start + size]
            for start, size in zip(offsets.tolist(), sizes.tolist(), strict=True)
        ]

    def _order(self, x: np.ndarray) -> np.ndarray:
        problem = self.problem
        order = np.lexsort((-self.favour, -x, ~problem.sites.is_existing))
        return order[(problem.is_usable | (x > 0))[order]] if len(order) > MANY_SITES else order

    def _add_cuts(self, trips: np.ndarray, order: np.ndarray, x: np.ndarray) -> None:
        """The cut that this order gives for each trip, if x sums to less than 1 over it."""
        found, _, (offsets, sizes, members) = self._shrink(
            trips, order, x, np.ones(len(trips)), is_written=True
        )
        spans = zip(offsets[found].tolist(), sizes[found].tolist(), strict=True)
        if len(order) < len(x):
            self.pool.begin_conditional_cuts()
        sets = [members[start : start + size].tobytes() for start, size in spans]
        self._keep(trips[found], sets, np.arange(len(sets)))

    def _keep(self, trips: np.ndarray, sets: list[bytes], set_of: np.ndarray) -> None:
        first = len(self.pool)
        self.pool.add(trips, sets, set_of)
        self._monitor.cuts_added(self.problem.trips, self.pool, first)

    def _shrink(
        self,
        trips: np.ndarray,
        order: np.ndarray,
        x: np.ndarray,
        activity: np.ndarray,
        is_written: bool,
        prices: tuple[np.ndarray, np.ndarray] = _NO_PRICES,
    ) -> tuple[np.ndarray, np.ndarray, tuple[np.ndarray, np.ndarray, np.ndarray]]:
        prepared, stop = self.problem.trips, self._monitor
        prepared.hops.measure(order, stop)
        room = prepared.corridor_sizes(trips if is_written else trips[:0], order, stop)
        cuts = np.cumsum(room) - room, np.empty(len(trips), np.int64), np.empty(room.sum(), np.int32)
        in_order = (len(order), 0) if self.problem.scenario.textbook else IN_ORDER
        given = (
            self.problem.known_stops[: 0 if len(prices[0]) else None],
            trips,
            order,
            x,
            in_order,
            *prices,
            activity,
        )

        def task(items: np.ndarray, halt: np.ndarray) -> None:
            shrink_cuts(items, halt, prepared.tables, prepared.search(), *given, *cuts)

        started = time.perf_counter()
        try:
            share_out(task, len(trips), float(room @ room) + (len(order) + WORK_PER_CUT) * len(trips), stop)
        finally:
            self.seconds += time.perf_counter() - started
        return cuts[1] >= 0, activity, cuts


class _Turns:
    """Where a round cannot look at every trip, the light ones get their turn by waiting."""

    def __init__(self, weight: np.ndarray) -> None:
        self._weight, self._waited = weight, np.ones(len(weight))

    def next(self, trips: np.ndarray, claimed: np.ndarray, work: np.ndarray, rounds: float) -> np.ndarray:
        trips = np.sort(trips[_best_value((self._weight * claimed * self._waited)[trips], work, rounds)])
        self._waited += 1
        self._waited[trips] = 1
        return trips


def _best_value(worth: np.ndarray, work: np.ndarray, rounds: float) -> np.ndarray:
    """The items with most worth for their work that fit into so many rounds; at least one."""
    work = work + WORK_PER_CUT
    best_first = np.argsort(-worth / work, kind="stable")
    return best_first[: np.searchsorted(np.cumsum(work[best_first]), rounds * WORK_PER_ROUND) + 1]

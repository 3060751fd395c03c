"""The clock, the limits, and all that a solve reports."""

import math
import time
from collections.abc import Callable
from typing import TYPE_CHECKING

from frlp_desktop.model.events import (
    Cut,
    CutsAdded,
    Event,
    Phase,
    PlanFound,
    Progress,
    Relaxation,
    SearchNode,
)
from frlp_desktop.model.result import CUT_LOG_LENGTH, TREE_LOG_LENGTH, Status, relative_gap
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.stopping import Stop, is_stopped

if TYPE_CHECKING:
    import numpy as np

    from frlp_desktop.routing.distances.network import Sites
    from frlp_desktop.routing.labeling.trips import Trips
    from frlp_desktop.solver.cuts.pool import CutPool

REPORT_SECONDS = 0.1
QUIET_SECONDS = 0.5
# A listener that takes longer than this is pausing the solve, and the clock waits for it.
PAUSE_SECONDS = 0.25


class Monitor:
    def __init__(self, scenario: Scenario, on_event: Callable[[Event], object] | None, stop: Stop) -> None:
        self._on_event, self._stop = on_event, stop
        self._time_limit, self._gap = scenario.time_limit or math.inf, scenario.gap
        self._minimises_cost, self._reports_all = scenario.minimises_cost, scenario.textbook
        self._started = time.perf_counter()
        self.ending: Status | None = None  # why the search has to end early
        self.best: float | None = None
        self.bound = 0.0 if scenario.minimises_cost else 100.0
        self.notes: list[str] = []
        self.cuts = self.search_nodes = 0
        self.history: list[Progress] = []
        self.plans: list[PlanFound] = []
        self.cut_log: list[Cut] = []
        self.tree: list[SearchNode] = []
        self._ids_of_set: dict[int, tuple[str, ...]] = {}
        self._reported = -math.inf
        self._phase, self._told, self._is_interrupted = "", 0.0, False

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._started

    def is_set(self) -> bool:
        """Whether to stop. With `hear`, this makes the monitor the `stop` of all work in a solve."""
        if self.ending is None:
            if is_stopped(self._stop):
                self.ending = Status.STOPPED
            elif self.seconds >= self._time_limit:
                self.ending = Status.TIME_LIMIT
        return self.ending is not None

    def give_up(self, why: str) -> None:
        self.ending = self.ending or Status.STOPPED
        self.notes.append(why)

    def emit(self, event: Event) -> None:
        if self._on_event:
            before = time.perf_counter()
            self._on_event(event)
            if (taken := time.perf_counter() - before) > PAUSE_SECONDS:
                self._started += taken

    def phase(self, text: str) -> None:
        self._phase, self._told = text, self.seconds
        self.emit(Phase(self.seconds, text))

    def hear(self, doing: str, part: float) -> None:
        """Only work that holds up everything else is told."""
        if self.seconds - max(self._told, self._reported) >= QUIET_SECONDS:
            self._told, self._is_interrupted = self.seconds, True
            self.emit(Phase(self.seconds, f"{doing}: {100 * part:.0f} %"))

    def plan_found(self, stations: tuple[str, ...], percent: float, cost: float) -> None:
        self.best = cost if self._minimises_cost else percent
        self.plans.append(PlanFound(self.seconds, stations, percent, cost))
        self.emit(self.plans[-1])
        self.tighten(self.bound)
        self.report(now=True)

    def tighten(self, bound: float) -> None:
        """Take a valid bound. It never loosens, and never passes the best plan."""
        tighter, looser = (max, min) if self._minimises_cost else (min, max)
        self.bound = tighter(self.bound, bound)
        if self.best is not None:
            self.bound = looser(self.bound, self.best)
        gap = relative_gap(self.best, self.bound)
        if self.ending is None and gap is not None and gap <= self._gap:
            self.ending = Status.GAP_LIMIT

    def report(self, now: bool = False) -> None:
        seconds = self.seconds
        if not (now or self._reports_all or seconds - self._reported >= REPORT_SECONDS):
            return
        self._reported = seconds
        if self._is_interrupted:
            self._is_interrupted = False
            self.phase(self._phase)
        gap = relative_gap(self.best, self.bound)
        progress = Progress(seconds, self.best, self.bound, gap, self.cuts, self.search_nodes)
        # The history of a long run thins out, so that it stays small enough to store and draw.
        if now or len(self.history) < 500 or seconds >= 1.005 * self.history[-1].seconds:
            self.history.append(progress)
        self.emit(progress)

    def cuts_added(self, trips: "Trips", pool: "CutPool", first: int) -> None:
        """The pool's cuts from `first` on are new."""
        seconds, ids = self.seconds, trips.sites.ids
        logged = slice(first, min(pool.true_cuts, first + CUT_LOG_LENGTH - len(self.cut_log)))
        rows, sets = trips.first_row[pool.cut_trip[logged]].tolist(), pool.cut_set[logged].tolist()
        for index in set(sets).difference(self._ids_of_set):
            self._ids_of_set[index] = tuple([ids[site] for site in pool.members(index).tolist()])
        cuts = tuple(
            [Cut(seconds, row, self._ids_of_set[index]) for row, index in zip(rows, sets, strict=True)]
        )
        self.cut_log += cuts
        self.cuts += len(pool) - first
        self.emit(CutsAdded(seconds, cuts, self.cuts))
        self.report()

    def relaxation_solved(self, sites: "Sites", x: "np.ndarray", node: int, objective: float) -> None:
        if self._on_event:
            used = (sites.is_candidate & (x > 0)).nonzero()[0].tolist()
            self.emit(Relaxation(self.seconds, node, objective, {sites.ids[at]: float(x[at]) for at in used}))

    def node_solved(self, node: SearchNode) -> None:
        if len(self.tree) < TREE_LOG_LENGTH:
            self.tree.append(node)
        self.emit(node)

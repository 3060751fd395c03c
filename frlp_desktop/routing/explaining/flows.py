"""What each trip's vehicles drive. Capacities may split a trip over routes, and turn some of it away."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from frlp_desktop.model.itinerary import counted_minutes
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.trip import Reason, TripOutcome
from frlp_desktop.model.wording import share_text
from frlp_desktop.routing.explaining.evaluation import Evaluation
from frlp_desktop.routing.explaining.patterns import Pattern, Patterns

_DUST = 1e-7  # of a trip: what a linear program's rounding leaves


class Flow(NamedTuple):
    share: float  # of the trip's volume, from 0 to 1
    pattern: Pattern


class Fate(NamedTuple):
    outcome: TripOutcome  # with the route that most of it takes
    share: float  # that is served
    flows: tuple[Flow, ...]  # the largest first

    @property
    def mean_length(self) -> float | None:
        if len(self.flows) < 2:
            return self.flows[0].pattern.mean_length if self.flows else None
        shares = [flow.share for flow in self.flows]
        return float(np.average([flow.pattern.mean_length for flow in self.flows], weights=shares))


def served_shares(evaluation: Evaluation) -> np.ndarray:
    """From 0 to 1, for each row of the demands."""
    assignment = evaluation.assignment
    shares = np.array(assignment.served_share if assignment else evaluation.served, np.float64)
    return np.where(shares < _DUST, 0.0, np.where(shares > 1 - _DUST, 1.0, shares))


def changed_rows(before: np.ndarray, after: np.ndarray) -> tuple[list[int], list[int]]:
    """Those of which more is served, and those of which less is."""
    return np.flatnonzero(after > before + _DUST).tolist(), np.flatnonzero(before > after + _DUST).tolist()


class Flows:
    def __init__(self, evaluation: Evaluation) -> None:
        self._evaluation, self._patterns = evaluation, Patterns(evaluation)
        self._assignment = evaluation.assignment
        self._shares = served_shares(evaluation) if evaluation.assignment else np.zeros(0)

    def of(self, row: int) -> Fate:
        outcome = self._evaluation.trip(row)
        if self._assignment is None or outcome.route is None:
            pattern = self._patterns.of(row, outcome)
            return Fate(outcome, float(outcome.served), (Flow(1.0, pattern),) if pattern else ())
        share = float(self._shares[row])
        if not share:
            why = "It is within range, but every acceptable route needs a station that is full."
            return Fate(
                replace(outcome, route=None, minutes=None, reason=Reason.FULL, explanation=why), 0.0, ()
            )
        flows = self._assigned(row) or (Flow(share, Pattern((outcome.route,))),)  # a row without volume
        route, rules = flows[0].pattern.routes[0], self._evaluation.evaluator.trips.rules
        minutes = None if outcome.quickest is None else counted_minutes(route, rules, outcome.quickest)
        why = f"{share_text(100 * (1 - share))} of its traffic is turned away by full stations." * (share < 1)
        return Fate(replace(outcome, route=route, minutes=minutes, explanation=why), share, flows)

    def driven(
        self, rows: np.ndarray | None = None, stop: Stop = None
    ) -> Iterator[tuple[list[int], Sequence[Flow]]]:
        """The served ones among these rows of the demands, or among all, grouped by what they drive."""
        if self._assignment is None:
            for group, pattern in self._patterns.served(rows, stop):
                yield group, (Flow(1.0, pattern),)
            return
        for row in (np.flatnonzero(self._shares) if rows is None else rows[self._shares[rows] > 0]).tolist():
            check(stop)
            yield [row], self._assigned(row)

    def _assigned(self, row: int) -> tuple[Flow, ...]:
        assert self._assignment is not None
        whole = self._evaluation.instance.demands[row].volume
        routes = sorted(self._assignment.routes(row), key=lambda each: -each[0])
        return tuple(
            Flow(volume / whole, Pattern((route,))) for volume, route in routes if volume > _DUST * whole
        )

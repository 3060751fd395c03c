"""Rows that hold the served percentage to what capacities allow. docs/method.md says why they are valid."""

from typing import NamedTuple

import numpy as np

from frlp_desktop.solver.aims.plan import Plan
from frlp_desktop.solver.branching.master import Master
from frlp_desktop.solver.branching.rows import Row
from frlp_desktop.solver.cuts.pool_kernels import add_up_sets
from frlp_desktop.solver.cuts.relief import cheaper_ways, most_added
from frlp_desktop.solver.cuts.separation import Separator

TOLERANCE = 2e-6  # percent
MOST_AT_ONCE = 10


class _Ceiling(NamedTuple):
    """of_serving * served <= constant + of_x . x + of_y . y"""

    of_serving: float
    constant: float
    of_x: np.ndarray
    of_y: np.ndarray


class CapacityRows:
    def __init__(self, master: Master, separator: Separator) -> None:
        self._master, self._rows, self._separator, self._problem = (
            master,
            master.rows,
            separator,
            master.problem,
        )
        self._known: list[_Ceiling] = []
        self._seen: set[bytes] = set()

    def learn_from(self, plan: Plan) -> None:
        """Two ceilings, both exact at this plan. They differ in how they see the trips out of its range."""
        if plan.assignment is None or (key := plan.is_open.tobytes()) in self._seen:
            return
        self._seen.add(key)
        problem, separator, x = self._problem, self._separator, plan.is_open.astype(np.float64)
        parts, prices, pool = problem.parts, plan.assignment.prices, separator.pool
        while separator.separate(x, problem.unserved(plan)):
            pass
        assert problem.evaluator.capacities is not None
        of_open = prices.of_site * np.where(
            plan.is_open & (prices.of_site > 0), problem.evaluator.capacities.of_site, 0.0
        )
        value = (prices.worth - prices.paid) * parts.volume * problem.servable[parts.trip]
        set_of = np.where(plan.served, -1, pool.tightest(x + 1e-9 * separator.favour)[1])[parts.trip]
        options, unserved = cheaper_ways(separator, plan), np.flatnonzero((set_of >= 0) & (value > 0))

        def keep(value: np.ndarray, of_closed: np.ndarray) -> None:
            constant, of_x, of_y = self._by_range(value, set_of)
            self._known.append(
                _Ceiling(prices.of_serving, constant - prices.of_floors, of_x + of_open + of_closed, of_y)
            )

        keep(value, most_added(separator, options, prices.paid))
        if len(unserved):
            sets = [pool.members(index) for index in set_of[unserved].tolist()]
            more = np.repeat(unserved, [len(each) for each in sets]), np.concatenate(sets)
            gain, value[unserved] = np.where(set_of >= 0, prices.worth, prices.paid), 0.0
            keep(value, most_added(separator, (np.r_[options[0], more[0]], np.r_[options[1], more[1]]), gain))

    def _by_range(self, value: np.ndarray, set_of: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
        """A bound on the value of the parts within range: by its y, where a group's are worth alike."""
        rows, of_x = self._rows, np.zeros(self._problem.sites.count)
        low, high = np.full(len(rows.groups), np.inf), np.zeros(len(rows.groups))
        share = value[rows.parts] / self._problem.parts.weight[rows.parts]
        np.minimum.at(low, rows.group_of, share)
        np.maximum.at(high, rows.group_of, share)
        is_even, value = high - low <= 1e-9, value.copy()
        value[rows.parts[is_even[rows.group_of]]] = 0.0
        add_up_sets(self._separator.pool.sets, set_of, value, of_x)
        return float(value[set_of < 0].sum()), of_x, high * rows.weights * is_even

    def violated(self, x: np.ndarray, y: np.ndarray) -> list[Row]:
        served = self._master.claimed_percent()
        excess = np.array(
            [each.of_serving * served - each.constant - each.of_x @ x - each.of_y @ y for each in self._known]
        )
        worst = np.argsort(-excess, kind="stable")[:MOST_AT_ONCE]
        return [
            self._row(self._known[index])
            for index in worst
            if excess[index] > TOLERANCE * max(1.0, served / 10)
        ]

    def _row(self, ceiling: _Ceiling) -> Row:
        is_existing, master = self._problem.sites.is_existing, self._master
        sites = np.flatnonzero(ceiling.of_x * ~is_existing)
        others = [(master.y[group], ceiling.of_y[group]) for group in np.flatnonzero(ceiling.of_y).tolist()]
        least = -ceiling.constant - ceiling.of_x[is_existing].sum()
        return Row(sites, ceiling.of_x[sites], least, None, [*others, (master.served, -ceiling.of_serving)])
